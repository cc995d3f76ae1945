import type { Form } from "../../core/shape.js";
import type { Claim } from "../../verify/claim.js";
import { givenFields, givenTuples } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { type EachEntry, checkCover, checkPairs, namedEntries, numberedEntries } from "../bipartite/check.js";
import type { Entries } from "../bipartite/shape.js";
import { MATCH_SHAPE, type MatchProblem, type MaxMatchingTypes } from "./shape.js";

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

export const MAX_MATCHING_CHECKER: Checker<MaxMatchingTypes, MatchProblem> = {
  shape: MATCH_SHAPE,
  given: givenProblem,
  check,
};
