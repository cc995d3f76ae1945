import type { Call, Solver } from "../../../core/definition.js";
import { refuseAt } from "../../../core/errors.js";
import { MAX_NODES } from "../../../core/limits.js";
import { solverOf } from "../../../input/results.js";
import { COUNT, listAt, objectAt, tupleColumn, wholeAt, wholeRange } from "../../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { TREE_CHECKER } from "./check.js";
import { type SpannedGraph, spanGraph } from "./instance.js";
import { TREE_SHAPE, type TreeInput, type TreeTypes } from "./shape.js";
import { solve } from "./solve.js";

function toSpannedGraph(input: TreeInput): SpannedGraph {
  const nodeCount = wholeAt(objectAt(input, "the input").nodeCount, "nodeCount", wholeRange(1, MAX_NODES));
  const nodes = wholeRange(0, nodeCount - 1);
  const from = new Int32Array(tupleColumn(input.edges, "edges", 3, 0, nodes));
  const to = new Int32Array(tupleColumn(input.edges, "edges", 3, 1, nodes));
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

const TREE_SOLVER: Solver<TreeTypes> = { shape: TREE_SHAPE, instanceOf: (input) => [toSpannedGraph(input), {}], solve };

export const TREE: Definition<TreeTypes> = { solver: TREE_SOLVER, checker: TREE_CHECKER };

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
export const tree: Call<TreeTypes> = /* @__PURE__ */ solverOf(TREE_SOLVER);

/**
 * Confirms a result of `tree` and its certificate, without solving.
 *
 * @example
 * const input = { nodeCount: 3, edges: [[0, 1, 5], [1, 2, 1], [0, 2, 2]], treeEdges: [[0, 1], [1, 2]] };
 * checkTree(input, tree(input)).ok; // true
 */
export const checkTree: Check<TreeTypes> = /* @__PURE__ */ checkerOf(TREE_CHECKER);
