// Disjoint paths of least total weight are a minimum-cost flow of `count` units, where every edge carries one (Suurballe 1974).
// For paths that share no node, each inner node is split into an entry and an exit, with one unit of room between them.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import { refuse } from "../../../core/errors.js";
import type { Graph } from "../../../core/graph.js";
import { maskOf, positionsWhere } from "../../../core/groups.js";
import { type Ints, tabulate } from "../../../core/integers.js";
import type { Decimals } from "../../../core/numbers.js";
import type { Options } from "../../../core/options.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Form, Name } from "../../../core/shape.js";
import { decompose } from "../../../engines/max-flow/decompose.js";
import { integerMinCostFlow } from "../../../engines/min-cost-flow/min-cost-flow.js";
import { toDecimals } from "../../../input/decimals.js";
import { solveWeighted } from "../../../input/floating.js";
import { Names, type Widened } from "../../../input/names.js";
import { type OneOf, type Solved, solverOf } from "../../../input/results.js";
import { WEIGHT, wholeAt, wholeRange } from "../../../input/validate.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { weightedAt } from "../shared/graph.js";
import { type GraphInput, type NodeOrder, nodeOrder, weightedShape } from "../shared/shape.js";
import { type DisjointPaths, check, given } from "./check.js";

/** The weights are 0 or more. */
export type DisjointPathsInput<N extends Name = Name> = GraphInput<N> & { source: N; sink: N; count: number };

export interface DisjointPathsOptions extends SolveOptions {
  /** Each edge leads from its first node to its second. */
  directed?: boolean;
  /** The paths share no node either, except for the source and the sink. */
  ofNodes?: boolean;
}

interface Paths<N> {
  /** The nodes of each path, from the source to the sink, and the positions of its edges. */
  paths: N[][];
  pathEdges: number[][];
}

interface Lightest<N> extends Solved, Paths<N> {
  /** The proof, one per node. With `ofNodes`, edges leave a node at its exit's potential. */
  potentials: number[];
  exitPotentials?: number[];
  exactPotentials?: string[];
  exactExitPotentials?: string[];
}

/** There are no paths. */
interface TooFew<N> extends Paths<N> {
  status: "infeasible";
  /** Edges and nodes that part the source from the sink. Together they number as many as there can be paths. */
  cut: { edges: number[]; nodes: N[] };
}

export type DisjointPathsResult<N extends Name = number> = OneOf<Lightest<N> | TooFew<N>> & NodeOrder<N>;

const GOALS = {
  directed: { kind: "switch", about: "follow each edge only from its first node to its second" },
  ofNodes: { kind: "switch", about: "share no inner node" },
} as const satisfies Options;

export interface DisjointPathsTypes {
  input: DisjointPathsInput;
  options: DisjointPathsOptions;
  result: DisjointPathsResult<Name>;
  instance: DisjointPaths;
  report: Report<
    Record<"paths" | "pathEdges", Rows[]>,
    { potentials?: Decimals; exitPotentials?: Decimals; cut?: Record<"edges" | "nodes", Rows> }
  >;
  goals: typeof GOALS;
  call<N extends Name = number>(
    input: DisjointPathsInput<N>,
    options?: this["options"],
  ): Returned<this, DisjointPathsResult<Widened<N>>>;
}

const shape: Shape<DisjointPathsTypes> = /* @__PURE__ */ weightedShape(["source", "sink", "count"], {
  goals: GOALS,
  solution: { paths: { lists: "nodes" }, pathEdges: { lists: "positions" } },
  certificate: {
    potentials: "amounts",
    exitPotentials: "amounts",
    cut: { one: { edges: "positions", nodes: "nodes" } },
  },
  implied: nodeOrder,
});

function instanceOf(input: DisjointPathsInput, { directed = false, ofNodes = false }): [DisjointPaths, Form] {
  const [graph, form] = weightedAt(input, WEIGHT);
  const names = form.nodes && new Names(form.nodes);
  const nodeAt = (field: "source" | "sink"): number =>
    names?.known(input[field], field) ?? wholeAt(input[field], field, wholeRange(0, graph.nodeCount - 1));
  const source = nodeAt("source");
  const sink = nodeAt("sink");
  if (source === sink) refuse("sink", "a node that is not the source", input.sink);
  return [{ ...graph, source, sink, count: wholeAt(input.count, "count"), directed, ofNodes }, form];
}

/** The edges come first among the arcs; then, unless they are directed, their reverses; then, with `ofNodes`, an arc per node. */
function networkOf({
  nodeCount: n,
  from,
  to,
  source,
  sink,
  directed,
  ofNodes,
}: DisjointPaths): Graph & { exit: Int32Array; outer: number } {
  const m = from.length;
  const exit = new Int32Array(n).map((_, node) => (ofNodes && node !== source && node !== sink ? n + node : node));
  const outer = directed ? m : 2 * m;
  const tails = new Int32Array(outer + (ofNodes ? n : 0));
  const heads = tails.slice();
  tails.set(from);
  heads.set(to);
  if (!directed) tails.set(to, m);
  if (!directed) heads.set(from, m);
  for (let arc = 0; ofNodes && arc < tails.length; arc++) {
    tails[arc] = arc < outer ? exit[tails[arc]] : arc - outer;
    if (arc >= outer) heads[arc] = exit[arc - outer];
  }
  return { nodeCount: ofNodes ? 2 * n : n, from: tails, to: heads, exit, outer };
}

/** The paths of a flow. Flows both ways along an edge cancel, and cycles, which weigh nothing, are left out. */
function pathsOf(
  { nodeCount, from, to, directed }: DisjointPaths,
  flows: Ints,
): { nodes: number[]; edges: number[] }[] {
  const netFlow = (edge: number): number => Number(flows[edge]) - (directed ? 0 : Number(flows[from.length + edge]));
  const used = positionsWhere(from.length, netFlow);
  const { paths } = decompose(
    { nodeCount, from: used.map((edge) => from[edge]), to: used.map((edge) => to[edge]) },
    used.map(netFlow),
  );
  return paths.map(({ nodes, arcs }) => ({ nodes, edges: arcs.map((k) => used[k]) }));
}

function solve(problem: DisjointPaths, monitor: ProgressMonitor): DisjointPathsTypes["report"] {
  const { nodeCount, from, weight, source, sink, count, ofNodes } = problem;
  const { exit, outer, ...network } = networkOf(problem);
  const capacity = new Int32Array(network.from.length).fill(1);
  const supply = new Float64Array(network.nodeCount);
  supply[source] = count;
  supply[sink] = 0 - count;
  const { found, places, answer, errorBound } = solveWeighted({
    weights: weight,
    solve(units) {
      const cost =
        capacity.length === from.length
          ? units
          : tabulate(capacity.length, (arc) => (arc < outer ? units[arc % from.length] : 0));
      const flow = integerMinCostFlow({ ...network, capacity, cost, supply }, monitor);
      return { flow, paths: flow.status === "optimal" ? pathsOf(problem, flow.flows) : [] };
    },
    chosen: ({ paths }) => paths.flatMap(({ edges }) => edges),
  });
  const { flow, paths } = found;
  const solution = {
    paths: paths.map(({ nodes }) => positions(nodes)),
    pathEdges: paths.map(({ edges }) => positions(edges)),
  };
  if (flow.status === "optimal") {
    const potentialsAt = (nodeOf: (node: number) => number): Decimals =>
      toDecimals(
        tabulate(nodeCount, (node) => flow.potentials[nodeOf(node)]),
        places,
      );
    const exitPotentials = ofNodes ? potentialsAt((node) => exit[node]) : undefined;
    return { answer, errorBound, solution, certificate: { potentials: potentialsAt(Number), exitPotentials } };
  }
  // No weight is negative, so the flow is infeasible and not unbounded.
  const side = maskOf((flow as { nodes: Int32Array }).nodes, network.nodeCount);
  const isCut = (arc: number): boolean => arc < outer && side[network.from[arc]] > side[network.to[arc]];
  const edges = positionsWhere(from.length, (edge) => isCut(edge) || isCut(from.length + edge));
  const nodes = positionsWhere(nodeCount, (node) => side[node] > side[exit[node]]);
  return { answer: "INFEASIBLE", solution, certificate: { cut: { edges: positions(edges), nodes: positions(nodes) } } };
}

export const DISJOINT_PATHS_SOLVER: Solver<DisjointPathsTypes> = { shape, instanceOf, solve };

/**
 * `count` paths from the source to the sink that share no edge, or no inner node, with the least total weight.
 *
 * @param input The edges, the two ends, and how many paths are wanted.
 * @param options `directed`, `ofNodes`, a time limit, and a callback for progress.
 * @returns The total weight, the `paths` and potentials that prove them best; or, if `status` is "infeasible", a `cut` that is too small.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * disjointPaths({ edges: [["s", "t", 5], ["s", "a", 1], ["a", "t", 1]], source: "s", sink: "t", count: 2 }).value; // 7
 */
export const disjointPaths: Call<DisjointPathsTypes> = /* @__PURE__ */ solverOf(DISJOINT_PATHS_SOLVER);

/** Confirms a result of `disjointPaths` and its certificate, without solving. */
export const checkDisjointPaths: Check<DisjointPathsTypes> = /* @__PURE__ */ checkerOf<DisjointPathsTypes>({
  shape,
  given,
  check,
});
