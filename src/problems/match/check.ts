import type { Form } from "../../core/shape.js";
import type { Claim, Verdict } from "../../verify/claim.js";
import { givenFields, givenTuples } from "../../verify/given.js";
import { type Checker, checkWith } from "../../verify/result.js";
import { type EachEntry, checkCover, checkPairs, namedEntries, numberedEntries } from "../bipartite/check.js";
import type { Entries, MatchingColumns } from "../bipartite/shape.js";
import {
  MATCH_SHAPE,
  type MatchProblem,
  type MatchReport,
  type MatchingColumnsResult,
  type MatchingInput,
  type MatchingResult,
} from "./shape.js";

export function check(problem: MatchProblem, claim: Claim): void {
  const entries: EachEntry = (visit) => problem.rows.forEach((row, entry) => visit(row, problem.columns[entry], entry));
  const [, , count] = checkPairs(problem, entries, claim);
  checkCover(problem, entries, claim, count);
  claim.expectAnswer(count, "the number of pairs");
}

function givenProblem(given: unknown): [Entries, Form] {
  const input = givenFields(given, "the input");
  if ("rowCount" in input) return [numberedEntries(input), { isColumnar: true }];
  return namedEntries(input, givenTuples(input.edges, "edges", 2), "edges");
}

export const MATCH_CHECKER: Checker<Entries, MatchReport> = { shape: MATCH_SHAPE, given: givenProblem, check };

/**
 * Confirms a result of `maxMatching` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { edges: [["Ann", "chess"]] };
 * checkMaxMatching(input, maxMatching(input)).ok; // true
 */
export function checkMaxMatching(
  input: MatchingInput | MatchingColumns,
  result: MatchingResult | MatchingColumnsResult,
): Verdict {
  return checkWith(MATCH_CHECKER, input, result);
}
