import { positionsWhere } from "../../core/groups.js";
import type { Name } from "../../input/names.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { Layout } from "../assign/pair-units.js";
import {
  type MatchingColumns,
  type MatchingColumnsResult,
  type MatchingInput,
  type MatchingResult,
  type Sides,
  toMatchingInstance,
} from "./api.js";
import { check, checkPairs } from "./check.js";

/** Confirms the lists of unmatched lines, and returns each column's row. */
export function checkUnmatched(
  layout: Layout,
  claim: Claim,
  given: LibraryResult,
  sides: Sides<Name> | undefined,
): Int32Array {
  const pairs = claim.rows("solution.pairs", [layout.rowCount, layout.columnCount]);
  const partners = checkPairs(
    layout,
    (visit) => pairs.forEach((row, k) => k % 2 || visit(row, pairs[k + 1], k)),
    claim,
  );
  ["unmatchedRows", "unmatchedColumns"].forEach((field, side) => {
    const partner = partners[side] as Int32Array;
    given.expectList(
      field,
      sides?.[side],
      positionsWhere(partner.length, (line) => partner[line] < 0),
    );
  });
  return partners[1];
}

export function checkMaxMatching(
  input: MatchingInput | MatchingColumns,
  result: MatchingResult | MatchingColumnsResult,
): Verdict {
  const [instance, sides] = toMatchingInstance(input);
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const pairs = sides
      ? given.pairs(sides)
      : Array.from(new Claim(result, 0).list("columnOfRow", instance.rowCount), (column, row) => [row, column]).filter(
          ([, column]) => column !== -1,
        );
    const certificate = {
      rows: given.positions("cover.rows", sides?.[0]),
      columns: given.positions("cover.columns", sides?.[1]),
    };
    const claim = new Claim({ answer: given.get("size"), solution: { pairs }, certificate }, 0);
    check(instance, claim);
    const rowOfColumn = checkUnmatched(instance, claim, given, sides);
    if (!sides) given.expectList("rowOfColumn", undefined, rowOfColumn);
  });
}
