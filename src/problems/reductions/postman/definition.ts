// The Chinese postman problem (Edmonds and Johnson 1973). A connected graph has an Euler tour if every degree is even, or in a
// directed graph if every node is entered as often as it is left. So the task is to repeat the lightest edges that bring that about.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import { strongComponents } from "../../../core/directed.js";
import { type Groups, groupBy, positionsWhere } from "../../../core/groups.js";
import { type Ints, tabulate } from "../../../core/integers.js";
import type { Decimals } from "../../../core/numbers.js";
import type { Options } from "../../../core/options.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Form, Name } from "../../../core/shape.js";
import { integerMinCostFlow } from "../../../engines/min-cost-flow/min-cost-flow.js";
import type { PricedFlow } from "../../../engines/shared/network.js";
import { toDecimals } from "../../../input/decimals.js";
import { solveWeighted } from "../../../input/floating.js";
import type { Widened } from "../../../input/names.js";
import { type OneOf, type Solved, solverOf } from "../../../input/results.js";
import { WEIGHT } from "../../../input/validate.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { type PairReport, type PairResult, matesOf } from "../../pair/shape.js";
import { solve as solveMatching } from "../../pair/solve.js";
import { weightedAt } from "../shared/graph.js";
import { type GraphInput, type NodeOrder, nodeOrder, weightedShape } from "../shared/shape.js";
import { type Postman, check, given } from "./check.js";

export interface PostmanOptions extends SolveOptions {
  /** Each edge leads from its first node to its second. */
  directed?: boolean;
}

interface Walk<N> {
  /** The positions of the edges, in the order of walking. It starts with the first node of the first edge. */
  tour: number[];
  /** The nodes on the way, with the first again at the end. */
  route: N[];
}

interface Lightest<N> extends Solved, Walk<N> {
  /** The proof in a directed graph, one per node: weight + p[from] − p[to] is never negative, and is 0 on each repeated edge. */
  potentials?: number[];
  exactPotentials?: string[];
  /** The proof in an undirected graph: a lightest perfect matching of the edges' ends, with its prices. */
  matching?: Pick<PairResult, "pairs" | "nodePrices" | "oddSets" | "pairPrice" | "barrier" | "errorBound">;
}

/** The tour is empty. */
interface Disconnected<N> extends Walk<N> {
  status: "infeasible";
  /** Nodes that a tour must visit, and could then not leave. */
  part: N[];
}

export type PostmanResult<N extends Name = number> = OneOf<Lightest<N> | Disconnected<N>> & NodeOrder<N>;

const GOALS = {
  directed: { kind: "switch", about: "follow each edge only from its first node to its second" },
} as const satisfies Options;

export interface PostmanTourTypes {
  input: GraphInput;
  options: PostmanOptions;
  result: PostmanResult<Name>;
  instance: Postman;
  report: Report<
    Record<"tour" | "route", Rows>,
    {
      potentials?: Decimals;
      matching?: PairReport["solution"] & PairReport["certificate"] & { errorBound?: number };
      part?: Rows;
    }
  >;
  goals: typeof GOALS;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, PostmanResult<Widened<N>>>;
}

const shape: Shape<PostmanTourTypes> = /* @__PURE__ */ weightedShape([], {
  goals: GOALS,
  solution: { tour: "positions", route: "nodes" },
  certificate: {
    potentials: "amounts",
    matching: {
      one: {
        pairs: 2,
        nodePrices: "amounts",
        oddSets: { each: { price: "amount", nodes: "positions", sets: "positions" } },
        pairPrice: "amount",
        barrier: "positions",
        errorBound: "plain",
      },
    },
    part: "nodes",
  },
  implied: nodeOrder,
});

function instanceOf(input: GraphInput, { directed = false }): [Postman, Form] {
  const [graph, form] = weightedAt(input, WEIGHT);
  return [{ ...graph, directed }, form];
}

/** Edge k has the ends 2k and 2k + 1. These are the ends by which a walk can leave each node, and the node at each end. */
function exitsOf({ nodeCount, from, to, directed }: Postman): Groups & { nodeAt: Int32Array } {
  const nodeAt = new Int32Array(2 * from.length).map((_, end) => (end % 2 === 0 ? from : to)[end >> 1]);
  return {
    nodeAt,
    ...(directed
      ? groupBy(
          from,
          nodeCount,
          from.map((_, edge) => 2 * edge),
        )
      : groupBy(nodeAt, nodeCount)),
  };
}

type Exits = ReturnType<typeof exitsOf>;

/** If the edges lie in several strongly connected components: the first of those, which no edge leaves. */
function deadEnd({ first, items, nodeAt }: Exits): Int32Array | undefined {
  const { component } = strongComponents({ first, items: items.map((end) => nodeAt[end ^ 1]) });
  const lowest = nodeAt.reduce((least, node) => Math.min(least, component[node]), Infinity);
  return nodeAt.some((node) => component[node] !== lowest)
    ? positionsWhere(component.length, (node) => component[node] === lowest)
    : undefined;
}

/** Hierholzer's algorithm, for a tour that walks each edge once and then as often as `repeats` says. */
function eulerTour({ first, items, nodeAt }: Exits, repeats: Ints): Record<"tour" | "route", Rows> {
  const left = Int32Array.from(repeats, (count) => Number(count) + 1);
  const next = first.slice();
  const walked: number[] = [];
  const done: number[] = [];
  for (let node = nodeAt[0]; node !== undefined;) {
    while (next[node] < first[node + 1] && left[items[next[node]] >> 1] === 0) next[node]++;
    if (next[node] < first[node + 1]) {
      const end = items[next[node]];
      left[end >> 1]--;
      walked.push(end);
      node = nodeAt[end ^ 1];
    } else if (walked.length === 0) break;
    else {
      done.push(walked.pop() as number);
      node = nodeAt[done[done.length - 1]];
    }
  }
  done.reverse();
  return {
    tour: positions(done.map((end) => end >> 1)),
    route: positions([...done, ...done.slice(0, 1)].map((end) => nodeAt[end])),
  };
}

/** The repeats are a flow from the nodes that are entered too often to those that are left too often. */
function solveDirected(
  { nodeCount, from, to, weight }: Postman,
  exits: Exits,
  monitor: ProgressMonitor,
): PostmanTourTypes["report"] {
  const supply = new Int32Array(nodeCount);
  for (const node of to) supply[node]++;
  for (const node of from) supply[node]--;
  const capacity = new Int32Array(from.length).fill(from.length + 1);
  const { found, places, answer, errorBound } = solveWeighted({
    weights: weight,
    solve(cost) {
      const { flows, potentials } = integerMinCostFlow(
        { nodeCount, from, to, capacity, cost, supply },
        monitor,
      ) as PricedFlow;
      return { walk: eulerTour(exits, flows), potentials };
    },
    chosen: ({ walk }) => walk.tour.values,
  });
  return {
    answer,
    errorBound,
    solution: found.walk,
    certificate: { potentials: toDecimals(found.potentials, places) },
  };
}

/**
 * The repeats are a lightest perfect matching in a sparse graph, whose nodes are the edges' ends. Matching the two ends of
 * an edge repeats it. The other ends at a node must be even in number, so they may be matched to each other for nothing. A
 * node with more than four ends is first split into groups of four, which are joined by new edges that weigh nothing.
 */
function solveUndirected(
  { nodeCount, weight }: Postman,
  exits: Exits,
  monitor: ProgressMonitor,
): PostmanTourTypes["report"] {
  const from = Array.from(weight, (_, edge) => 2 * edge);
  const to = from.map((end) => end + 1);
  const join = (one: number, other: number): void => {
    from.push(one);
    to.push(other);
  };
  const joinAll = (ends: number[]): void =>
    ends.forEach((end, k) => ends.slice(0, k).forEach((other) => join(other, end)));
  let endCount = 2 * weight.length;
  for (let node = 0; node < nodeCount; node++) {
    const ends = [...exits.items.subarray(exits.first[node], exits.first[node + 1])];
    for (; ends.length > 4; endCount += 2) {
      joinAll([...ends.splice(-3), endCount]);
      join(endCount, endCount + 1);
      ends.push(endCount + 1);
    }
    joinAll(ends);
  }
  const graph = {
    nodeCount: endCount,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    weight: tabulate(from.length, (k) => weight[k] ?? 0),
  };
  const matched = solveMatching({ ...graph, mostPairs: true, minimize: true }, monitor);
  const mate = matesOf(graph, matched);
  // The two ends of a loop may be matched for nothing, so a loop is never repeated.
  const isRepeated = (edge: number): boolean =>
    mate[2 * edge] === 2 * edge + 1 && exits.nodeAt[2 * edge] !== exits.nodeAt[2 * edge + 1];
  const solution = eulerTour(
    exits,
    tabulate(weight.length, (edge) => Number(isRepeated(edge))),
  );
  const { answer, errorBound } = solveWeighted({
    weights: weight,
    solve: () => solution.tour.values,
    chosen: (tour) => tour,
  });
  return {
    answer,
    errorBound: errorBound === undefined ? undefined : errorBound + (matched.errorBound ?? 0),
    solution,
    certificate: { matching: { ...matched.solution, ...matched.certificate, errorBound: matched.errorBound } },
  };
}

function solve(problem: Postman, monitor: ProgressMonitor): PostmanTourTypes["report"] {
  const exits = exitsOf(problem);
  const part = deadEnd(exits);
  if (part)
    return {
      answer: "INFEASIBLE",
      solution: { tour: positions([]), route: positions([]) },
      certificate: { part: positions(part) },
    };
  return (problem.directed ? solveDirected : solveUndirected)(problem, exits, monitor);
}

export const POSTMAN_TOUR_SOLVER: Solver<PostmanTourTypes> = { shape, instanceOf, solve };

/**
 * The lightest closed walk along every edge: the Chinese postman's tour.
 *
 * @param input The edges, with weights of 0 or more.
 * @param options `directed`, a time limit, and a callback for progress.
 * @returns The total weight, the `tour` and its proof; or, if `status` is "infeasible", a `part` that cannot be left.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * postmanTour({ edges: [["a", "b", 2], ["b", "c", 3]] }).route; // ["a", "b", "c", "b", "a"]
 */
export const postmanTour: Call<PostmanTourTypes> = /* @__PURE__ */ solverOf(POSTMAN_TOUR_SOLVER);

/** Confirms a result of `postmanTour` and its certificate, without solving. */
export const checkPostmanTour: Check<PostmanTourTypes> = /* @__PURE__ */ checkerOf<PostmanTourTypes>({
  shape,
  given,
  check,
});
