import type { Call, Solver } from "../../core/definition.js";
import { solverOf } from "../../input/results.js";
import { FINITE } from "../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { weightedGraphAt } from "../graph/input.js";
import { MAX_WEIGHT_MATCHING_CHECKER } from "./check.js";
import { type MaxWeightMatchingTypes, PAIR_SHAPE, type PairColumns, type PairInput } from "./shape.js";
import { solve } from "./solve.js";

export const MAX_WEIGHT_MATCHING_SOLVER: Solver<MaxWeightMatchingTypes> = {
  shape: PAIR_SHAPE,
  instanceOf(input: PairInput | PairColumns, { mostPairs, minimize }) {
    const [graph, form] = weightedGraphAt(input, FINITE);
    return [Object.assign(graph, { mostPairs: Boolean(mostPairs || minimize), minimize: Boolean(minimize) }), form];
  },
  solve,
};

export const MAX_WEIGHT_MATCHING: Definition<MaxWeightMatchingTypes> = {
  solver: MAX_WEIGHT_MATCHING_SOLVER,
  checker: MAX_WEIGHT_MATCHING_CHECKER,
};

/**
 * The heaviest set of edges that share no node, in any graph, with prices that prove it.
 *
 * @param input The edges, between nodes with any strings or numbers as names; or columns, in which positions count from 0.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ edges: [["Ann", "Bo", 2], ["Bo", "Cy", 5]] }).pairs; // [["Bo", "Cy"]]
 */
export const maxWeightMatching: Call<MaxWeightMatchingTypes> = /* @__PURE__ */ solverOf(MAX_WEIGHT_MATCHING_SOLVER);

/**
 * Confirms a result of `maxWeightMatching` and its certificate, without solving.
 *
 * @example
 * const input = { nodeCount: 3, from: [0, 1], to: [1, 2] };
 * checkMaxWeightMatching(input, maxWeightMatching(input)).ok; // true
 */
export const checkMaxWeightMatching: Check<MaxWeightMatchingTypes> =
  /* @__PURE__ */ checkerOf(MAX_WEIGHT_MATCHING_CHECKER);
