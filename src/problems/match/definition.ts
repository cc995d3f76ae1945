import type { Call, Solver } from "../../core/definition.js";
import type { Form } from "../../core/shape.js";
import { solverOf } from "../../input/results.js";
import { objectAt } from "../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { entriesAt, nameEntries } from "../bipartite/input.js";
import type { Entries, MatchingColumns } from "../bipartite/shape.js";
import { MAX_MATCHING_CHECKER } from "./check.js";
import { MATCH_SHAPE, type MatchingInput, type MaxMatchingTypes } from "./shape.js";
import { solve } from "./solve.js";

function toMatchingInstance(input: MatchingInput | MatchingColumns): [Entries, Form] {
  if ("rowCount" in objectAt(input, "the input")) return [entriesAt(input as MatchingColumns), { isColumnar: true }];
  return nameEntries((input as MatchingInput).edges, "edges", 2, input as MatchingInput);
}

export const MAX_MATCHING_SOLVER: Solver<MaxMatchingTypes> = {
  shape: MATCH_SHAPE,
  instanceOf: toMatchingInstance,
  solve,
};

export const MAX_MATCHING: Definition<MaxMatchingTypes> = {
  solver: MAX_MATCHING_SOLVER,
  checker: MAX_MATCHING_CHECKER,
};

/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The allowed pairs, by name; or columns, in which positions count from 0.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the rows and columns that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ edges: [["Ann", "chess"], ["Bo", "chess"], ["Bo", "drama"]] }).size; // 2
 */
export const maxMatching: Call<MaxMatchingTypes> = /* @__PURE__ */ solverOf(MAX_MATCHING_SOLVER);

/**
 * Confirms a result of `maxMatching` and its certificate, without solving.
 *
 * @example
 * const input = { edges: [["Ann", "chess"]] };
 * checkMaxMatching(input, maxMatching(input)).ok; // true
 */
export const checkMaxMatching: Check<MaxMatchingTypes> = /* @__PURE__ */ checkerOf(MAX_MATCHING_CHECKER);
