import type { Call, Solver } from "../../core/definition.js";
import { refuseAt } from "../../core/errors.js";
import type { Values } from "../../core/options.js";
import type { Form } from "../../core/shape.js";
import { solverOf } from "../../input/results.js";
import { WEIGHT, objectAt } from "../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { weightedGraphAt } from "../graph/input.js";
import { CUT_TREE_CHECKER, MIN_CUT_CHECKER } from "./check.js";
import {
  CUT_TREE_SHAPE,
  type CutColumns,
  type CutGoals,
  type CutInstance,
  type CutLists,
  type CutTreeTypes,
  MINCUT_SHAPE,
  type MinCutTypes,
  tooFewNodes,
} from "./shape.js";
import { solveCut, solveTree } from "./solve.js";

function instanceOf(input: CutLists | CutColumns, goals: Values<CutGoals>, tree = false): [CutInstance, Form] {
  // Numbers as names leave no gaps, since a node without an edge would be cut off for nothing.
  const isNamed = "edges" in objectAt(input, "the input");
  const [graph, form] = weightedGraphAt(isNamed ? { ...input, nodes: (input as CutLists).nodes ?? [] } : input, WEIGHT);
  const { directed = false, ofNodes = false, certificate = true } = goals;
  const instance = { ...graph, directed, ofNodes, tree, certificate };
  const fault = tooFewNodes(instance);
  return fault ? refuseAt("the input", fault) : [instance, { ...form, isColumnar: !isNamed }];
}

export const MIN_CUT_SOLVER: Solver<MinCutTypes> = { shape: MINCUT_SHAPE, instanceOf, solve: solveCut };

export const CUT_TREE_SOLVER: Solver<CutTreeTypes> = {
  shape: CUT_TREE_SHAPE,
  instanceOf: (input: CutLists | CutColumns, goals) => instanceOf(input, goals, true),
  solve: solveTree,
};

export const MIN_CUT: Definition<MinCutTypes> = { solver: MIN_CUT_SOLVER, checker: MIN_CUT_CHECKER };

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
export const minCut: Call<MinCutTypes> = /* @__PURE__ */ solverOf(MIN_CUT_SOLVER);

/**
 * Confirms a result of `minCut` and its certificate, without solving.
 *
 * @example
 * const input = { edges: [["a", "b", 5], ["b", "c", 2]] };
 * checkMinCut(input, minCut(input)).ok; // true
 */
export const checkMinCut: Check<MinCutTypes> = /* @__PURE__ */ checkerOf(MIN_CUT_CHECKER);

export const CUT_TREE: Definition<CutTreeTypes> = { solver: CUT_TREE_SOLVER, checker: CUT_TREE_CHECKER };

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
export const cutTree: Call<CutTreeTypes> = /* @__PURE__ */ solverOf(CUT_TREE_SOLVER);

/**
 * Confirms a result of `cutTree` and its certificate, without solving.
 *
 * @example
 * const input = { edges: [["a", "b", 5], ["b", "c", 2]] };
 * checkCutTree(input, cutTree(input)).ok; // true
 */
export const checkCutTree: Check<CutTreeTypes> = /* @__PURE__ */ checkerOf(CUT_TREE_CHECKER);
