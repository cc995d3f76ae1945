// Start with every node as a path of its own. Each link from the end of one path to the start of another saves a path, so the
// most links are wanted: a bipartite matching of tails to heads (Fulkerson 1956). With overlap, a link may pass through other nodes.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import { topologicalOrder } from "../../../core/directed.js";
import { quote } from "../../../core/errors.js";
import { groupBy, marked, positionsWhere } from "../../../core/groups.js";
import type { Options } from "../../../core/options.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import { type Form, type Name, namesAt, singles } from "../../../core/shape.js";
import { listed } from "../../../core/words.js";
import { largestMatching } from "../../../engines/matching/matching.js";
import { listedMaxFlow } from "../../../engines/max-flow/max-flow.js";
import type { Widened } from "../../../input/names.js";
import { type Solved, solverOf } from "../../../input/results.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { refuseEdge, unweightedAt } from "../shared/graph.js";
import { type GraphInput, unweightedShape } from "../shared/shape.js";
import { type PathCover, check, given } from "./check.js";

export interface PathCoverOptions extends SolveOptions {
  /** Lets the paths share nodes. */
  overlap?: boolean;
}

export interface PathCoverResult<N extends Name = number> extends Solved {
  /** The nodes of each path, in order. */
  paths: N[][];
  /** Without `overlap`: every edge has its tail or its head here, and there are n − `value` of these. */
  cover?: { tails: N[]; heads: N[] };
  /** With `overlap`: as many nodes as paths, none of which leads to another. */
  antichain?: N[];
}

const GOALS = { overlap: { kind: "switch", about: "let the paths share nodes" } } as const satisfies Options;

export interface MinPathCoverTypes {
  input: GraphInput;
  options: PathCoverOptions;
  result: PathCoverResult<Name>;
  instance: PathCover;
  report: Report<{ paths: Rows[] }, { cover?: Record<"tails" | "heads", Rows>; antichain?: Rows }>;
  goals: typeof GOALS;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, PathCoverResult<Widened<N>>>;
}

const shape: Shape<MinPathCoverTypes> = /* @__PURE__ */ unweightedShape([], {
  goals: GOALS,
  solution: { paths: { lists: "nodes" } },
  certificate: { cover: { one: { tails: "nodes", heads: "nodes" } }, antichain: "nodes" },
});

function instanceOf(input: GraphInput, { overlap = false }): [PathCover, Form] {
  const [graph, form] = unweightedAt(input);
  const { cycle } = topologicalOrder(graph);
  if (!cycle) return [{ ...graph, overlap }, form];
  const nodes = namesAt(
    form.nodes,
    cycle.map((edge) => graph.from[edge]),
  );
  return refuseEdge(
    graph,
    form,
    cycle[cycle.length - 1],
    `closes a cycle through ${listed(nodes, quote)}, but the graph must be acyclic`,
  );
}

/** The paths from each start, as far as `nextOf` leads. It gives -1 at an end. */
function follow(starts: ArrayLike<number>, nextOf: (node: number) => number): Rows[] {
  return Array.from(starts, (start) => {
    const path = [];
    for (let node = start; node >= 0; node = nextOf(node)) path.push(node);
    return positions(path);
  });
}

function disjointCover({ nodeCount, from, to }: PathCover, monitor: ProgressMonitor): MinPathCoverTypes["report"] {
  const entries = { rowCount: nodeCount, columnCount: nodeCount, rows: from, columns: to };
  const { columnOfRow, rowOfColumn, cover } = largestMatching(entries, monitor);
  const paths = follow(singles(rowOfColumn), (node) => columnOfRow[node]);
  return {
    answer: paths.length,
    solution: { paths },
    certificate: { cover: { tails: positions(marked(cover.rows)), heads: positions(marked(cover.columns)) } },
  };
}

/** Node v is a tail, v, which can start one link, and a head, n + v, which can end one. An arc from its head to its tail lets links pass. */
function overlappingCover(
  { nodeCount: n, from, to }: PathCover,
  monitor: ProgressMonitor,
): MinPathCoverTypes["report"] {
  const m = from.length;
  const network = {
    nodeCount: 2 * n,
    from: new Int32Array(m + n).map((_, arc) => (arc < m ? from[arc] : n + arc - m)),
    to: new Int32Array(m + n).map((_, arc) => (arc < m ? n + to[arc] : arc - m)),
    capacity: new Int32Array(m + n).fill(n + 1),
    role: new Uint8Array(2 * n),
    supply: new Int32Array(2 * n).fill(1, 0, n),
    demand: new Int32Array(2 * n).fill(1, n),
  };
  const { flows, delivered, sourceSide } = listedMaxFlow(network, monitor);
  const left = Int32Array.from(from, (_, edge) => Number(flows[edge]));
  const { first, items } = groupBy(from, n);
  const next = first.slice();
  const nextOf = (node: number): number => {
    while (next[node] < first[node + 1] && left[items[next[node]]] === 0) next[node]++;
    if (next[node] === first[node + 1]) return -1;
    left[items[next[node]]]--;
    return to[items[next[node]]];
  };
  const paths = follow(
    positionsWhere(n, (node) => !delivered[n + node]),
    nextOf,
  );
  const antichain = positionsWhere(n, (node) => sourceSide[node] > sourceSide[n + node]);
  return { answer: paths.length, solution: { paths }, certificate: { antichain: positions(antichain) } };
}

export const MIN_PATH_COVER_SOLVER: Solver<MinPathCoverTypes> = {
  shape,
  instanceOf,
  solve: (problem, monitor) => (problem.overlap ? overlappingCover : disjointCover)(problem, monitor),
};

/**
 * The fewest paths that cover an acyclic graph, such as the fewest vehicles for a timetable. With `overlap`, also a largest antichain.
 *
 * @param input The directed edges.
 * @param options `overlap`, a time limit, and a callback for progress.
 * @returns The number of paths, the `paths`, and a vertex cover or an antichain that proves them fewest.
 * @throws {InputError} If the input is malformed or has a cycle. `place.path` names the part.
 * @example
 * minPathCover({ edges: [["a", "b"], ["b", "c"], ["b", "d"]] }).value; // 2
 */
export const minPathCover: Call<MinPathCoverTypes> = /* @__PURE__ */ solverOf(MIN_PATH_COVER_SOLVER);

/** Confirms a result of `minPathCover` and its certificate, without solving. */
export const checkMinPathCover: Check<MinPathCoverTypes> = /* @__PURE__ */ checkerOf<MinPathCoverTypes>({
  shape,
  given,
  check,
});
