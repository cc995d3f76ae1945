import { refuseAt } from "../../../core/errors.js";
import { MAX_NODES } from "../../../core/limits.js";
import { type SolveOptions, startMonitor } from "../../../core/progress.js";
import { COUNT, listAt, objectAt, tupleColumn, wholeAt, wholeRange } from "../../../input/validate.js";
import { type SpannedGraph, spanGraph } from "./instance.js";
import { solve } from "./solve.js";

export interface TreeInput {
  nodeCount: number;
  /** `[u, v, weight]` each. */
  edges: readonly (readonly number[])[];
  /** `[u, v]` for each of the tree's `nodeCount - 1` edges, in either direction. */
  treeEdges: readonly (readonly number[])[];
}

export interface TreeResult {
  /** The nearest double. */
  answer: number;
  /** The answer's digits. */
  exact: string;
  solution: { weights: number[] };
  /** Positions in `edges`. The tree edge lies on the other's cycle, and the differences sum to the answer. */
  certificate: { pairs: [treeEdge: number, otherEdge: number][] };
}

export function toSpannedGraph(input: TreeInput): SpannedGraph {
  const nodeCount = wholeAt(objectAt(input, "the input").nodeCount, "nodeCount", wholeRange(1, MAX_NODES));
  const nodes = wholeRange(0, nodeCount - 1);
  const [from, to] = [0, 1].map((k) => new Int32Array(tupleColumn(input.edges, "edges", 3, k, nodes)));
  const sides = [0, 1].map((k) =>
    tupleColumn(listAt(input.treeEdges, "treeEdges", nodeCount - 1), "treeEdges", 2, k, nodes),
  );
  const ends = Int32Array.from({ length: 2 * (nodeCount - 1) }, (_, i) => sides[i & 1][i >> 1]);
  return spanGraph(
    nodeCount,
    { from, to, amounts: tupleColumn(input.edges, "edges", 3, 2, COUNT) },
    ends,
    0,
    (k, message) => refuseAt(`treeEdges[${k}]`, message),
  );
}

/**
 * The least total change of weights that makes a given spanning tree minimum.
 *
 * @param input The weighted edges, and the ends of those that form the tree.
 * @param options A time limit, and a callback for progress.
 * @returns The total, the new weights, and pairs of edges that force that much change.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * tree({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 1], [0, 2, 2]], treeEdges: [[0, 1], [1, 2]] }).answer; // 3
 */
export function tree(input: TreeInput, options?: SolveOptions): TreeResult {
  const { answer, solution, certificate } = solve(toSpannedGraph(input), startMonitor(options));
  return {
    answer: Number(answer),
    exact: String(answer),
    solution: { weights: Array.from(solution.weights) },
    certificate: { pairs: certificate.pairs.toRows() },
  };
}
