import { type OneOf, type Solver, solveWith } from "../../input/results.js";
import { objectAt, WEIGHT } from "../../input/validate.js";
import type { Values } from "../../core/options.js";
import type { Form, Name } from "../../core/shape.js";
import { solveCut, solveTree } from "./solve.js";
import { refuseAt } from "../../core/errors.js";
import type { Widened } from "../../input/names.js";
import { weightedGraphAt } from "../graph/input.js";
import {
  type CutLists,
  type CutColumns,
  type CutGoals,
  type CutInstance,
  tooFewNodes,
  type CutReport,
  MINCUT_SHAPE,
  ASKS_PROOF,
  CUT_TREE_SHAPE,
  type CutInput,
  type MinCutOptions,
  type NodeCutResult,
  type MinCutResult,
  type CutTreeOptions,
  type CutTreeResult,
} from "./shape.js";

function instanceOf(input: CutLists | CutColumns, goals: Values<CutGoals>, tree = false): [CutInstance, Form] {
  // Numbers as names leave no gaps, since a node without an edge would be cut off for nothing.
  const isNamed = "edges" in objectAt(input, "the input");
  const [graph, form] = weightedGraphAt(isNamed ? { ...input, nodes: (input as CutLists).nodes ?? [] } : input, WEIGHT);
  const { directed = false, ofNodes = false, certificate = true } = goals;
  const instance = { ...graph, directed, ofNodes, tree, certificate };
  const fault = tooFewNodes(instance);
  return fault ? refuseAt("the input", fault) : [instance, { ...form, isColumnar: !isNamed }];
}

export const MINCUT_SOLVER: Solver<CutInstance, CutReport, CutGoals> = {
  shape: MINCUT_SHAPE,
  instanceOf,
  solve: solveCut,
};

export const CUT_TREE_SOLVER: Solver<CutInstance, CutReport, typeof ASKS_PROOF> = {
  shape: CUT_TREE_SHAPE,
  instanceOf: (input: CutLists | CutColumns, goals) => instanceOf(input, goals, true),
  solve: solveTree,
};

/**
 * The fewest nodes whose removal parts a graph, with flows that prove it.
 *
 * @param input The edges, between nodes with any strings or numbers as names; or columns, whose nodes count from 0.
 * @param options `ofNodes`, the kind of graph, a time limit, and a callback for progress.
 * @returns Their number, and the nodes.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCut({ edges: [["a", "b"], ["b", "c"]] }, { ofNodes: true }).nodes; // ["b"]
 */
export function minCut<N extends Name = number>(
  input: CutInput<N> | CutLists<N> | CutColumns,
  options: MinCutOptions & { ofNodes: true },
): NodeCutResult<Widened<N>>;
/**
 * The lightest set of edges that parts a graph in two, with flows that prove it.
 *
 * @param input The edges, between nodes with any strings or numbers as names; or columns, whose nodes count from 0.
 * @param options The kind of graph, a time limit, and a callback for progress.
 * @returns The total weight, one of the parts, and the edges.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCut({ edges: [["a", "b", 5], ["b", "c", 2], ["c", "a", 1]] }).side; // ["c"]
 */
export function minCut<N extends Name = number>(
  input: CutInput<N> | CutLists<N> | CutColumns,
  options?: MinCutOptions & { ofNodes?: false },
): MinCutResult<Widened<N>>;
/**
 * Either of the two, as `ofNodes` says.
 *
 * @param input The edges, between nodes with any strings or numbers as names; or columns, whose nodes count from 0.
 * @param options What is cut, the kind of graph, a time limit, and a callback for progress.
 * @returns The value, with `nodes` or with `side` and `edges`.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * [false, true].map((ofNodes) => minCut({ edges: [[1, 2, 5], [2, 3, 2]] }, { ofNodes }).value); // [2, 1]
 */
export function minCut<N extends Name = number>(
  input: CutInput<N> | CutLists<N> | CutColumns,
  options?: MinCutOptions,
): OneOf<MinCutResult<Widened<N>> | NodeCutResult<Widened<N>>>;
export function minCut(
  input: CutLists | CutColumns,
  options?: MinCutOptions,
): MinCutResult<Name> | NodeCutResult<Name> {
  return solveWith(MINCUT_SOLVER, input, options);
}

/**
 * A Gomory-Hu tree, which holds the minimum cut between every two nodes of an undirected graph.
 *
 * @param input As for `minCut`.
 * @param options A time limit, and a callback for progress.
 * @returns The tree's edges by rising weight, and flows that prove them.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * cutTree({ edges: [["a", "b", 5], ["b", "c", 2], ["c", "a", 1]] }).tree; // [["b", "c", 3], ["a", "b", 6]]
 */
export function cutTree<N extends Name = number>(
  input: CutInput<N> | CutLists<N> | CutColumns,
  options?: CutTreeOptions,
): CutTreeResult<Widened<N>> {
  return solveWith(CUT_TREE_SOLVER, input, options);
}
