// The heaviest closure is the source's side of a minimum cut (Picard 1976). The source supplies each positive weight, the
// sink takes each negative one, and the edges have no limit, so that no finite cut parts a node from one that it needs.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import { marked } from "../../../core/groups.js";
import { tabulate } from "../../../core/integers.js";
import type { Decimals, Numbers } from "../../../core/numbers.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Form, Name } from "../../../core/shape.js";
import { listedMaxFlow } from "../../../engines/max-flow/max-flow.js";
import { toDecimals } from "../../../input/decimals.js";
import { solveWeighted } from "../../../input/floating.js";
import { Names, type PerNode, type Widened } from "../../../input/names.js";
import { type Solved, solverOf } from "../../../input/results.js";
import { FINITE, columnAt, objectAt } from "../../../input/validate.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { unweightedAt } from "../shared/graph.js";
import { type GraphInput, unweightedShape } from "../shared/shape.js";
import { type Closure, check, given, isByPosition } from "./check.js";

/** An edge from a to b says that a needs b. `weights` go by name, where a node without one weighs 0; or they are a list, in the order of the nodes. */
export type ClosureInput<N extends Name = Name> = GraphInput<N> & { weights: PerNode<N> | Numbers };

export interface ClosureResult<N extends Name = number> extends Solved {
  /** Of several best sets, the smallest. */
  chosen: N[];
  /** The proof, one per edge: how much of a's profit goes to pay for b. */
  flows: number[];
  exactFlows?: string[];
}

export interface MaxClosureTypes {
  input: ClosureInput;
  options: SolveOptions;
  result: ClosureResult<Name>;
  instance: Closure;
  report: Report<{ chosen: Rows }, { flows: Decimals }>;
  call<N extends Name = number>(
    input: ClosureInput<N>,
    options?: this["options"],
  ): Returned<this, ClosureResult<Widened<N>>>;
}

const shape: Shape<MaxClosureTypes> = /* @__PURE__ */ unweightedShape(["weights"], {
  solution: { chosen: "nodes" },
  certificate: { flows: "amounts" },
});

function instanceOf(input: ClosureInput): [Closure, Form] {
  const { weights } = objectAt(input, "the input");
  if (isByPosition(weights) || !("edges" in input)) {
    const isUnlisted = "edges" in input && input.nodes === undefined;
    const [graph, form] = unweightedAt(
      isUnlisted ? { edges: input.edges, nodes: Array.from(weights as Numbers, (_, k) => k) } : input,
    );
    return [{ ...graph, weights: columnAt(weights as Numbers, "weights", FINITE, graph.nodeCount) }, form];
  }
  const [graph, { nodes }] = unweightedAt(input);
  const names = new Names(nodes);
  const column = names.addValues(objectAt(weights, "weights"), "weights", FINITE, 0, true)();
  return [{ ...graph, nodeCount: names.list.length, weights: column ?? [] }, { nodes: names.list }];
}

function solve({ nodeCount, from, to, weights }: Closure, monitor: ProgressMonitor): MaxClosureTypes["report"] {
  const capacity = new Float64Array(from.length).fill(Infinity);
  const role = new Uint8Array(nodeCount);
  const { found, places, answer, errorBound } = solveWeighted({
    weights,
    maximize: true,
    solve(units) {
      const supply = tabulate(nodeCount, (node) => (units[node] > 0 ? units[node] : 0));
      const demand = tabulate(nodeCount, (node) => (units[node] < 0 ? -units[node] : 0));
      return listedMaxFlow({ nodeCount, from, to, capacity, role, supply, demand }, monitor);
    },
    chosen: ({ sourceSide }) => marked(sourceSide),
  });
  return {
    answer,
    errorBound,
    solution: { chosen: positions(marked(found.sourceSide)) },
    certificate: { flows: toDecimals(found.flows, places) },
  };
}

export const MAX_CLOSURE_SOLVER: Solver<MaxClosureTypes> = { shape, instanceOf, solve };

/**
 * The heaviest set of nodes that holds b whenever it holds a, for each edge from a to b: projects with prerequisites, or an open-pit mine.
 *
 * @param input The edges, and a weight for each node, which may be negative.
 * @param options A time limit, and a callback for progress.
 * @returns The total weight, the `chosen` nodes, and a flow that proves them best.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * maxClosure({ edges: [["shop", "database"]], weights: { shop: 9, database: -6 } }).value; // 3
 */
export const maxClosure: Call<MaxClosureTypes> = /* @__PURE__ */ solverOf(MAX_CLOSURE_SOLVER);

/** Confirms a result of `maxClosure` and its certificate, without solving. */
export const checkMaxClosure: Check<MaxClosureTypes> = /* @__PURE__ */ checkerOf<MaxClosureTypes>({
  shape,
  given,
  check,
});
