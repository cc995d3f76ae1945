import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { type NameIndex, enrol, givenCount, givenFields, givenPositions, givenTuples } from "../../verify/given.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { Layout } from "../assign/pair-units.js";
import type { MatchingColumns, MatchingColumnsResult, MatchingInput, MatchingResult } from "./api.js";
import { check, checkPairs } from "./check.js";
import type { MatchProblem } from "./types.js";

/** The pairs that two lists of names make. Each side numbers its own. */
export function namedEntries(lists: unknown[][], path: string): [MatchProblem, NameIndex[]] {
  const sides: NameIndex[] = [new Map<unknown, number>(), new Map<unknown, number>()];
  const [rows, columns] = sides.map((names, side) => Int32Array.from(lists[side], (name) => enrol(names, name, path)));
  return [{ rowCount: sides[0].size, columnCount: sides[1].size, rows, columns }, sides];
}

export function numberedEntries(input: Record<string, unknown>): MatchProblem {
  const [rowCount, columnCount] = ["rowCount", "columnCount"].map((field) => givenCount(input[field], field));
  const rows = givenPositions(input.rows, "rows", rowCount);
  return { rowCount, columnCount, rows, columns: givenPositions(input.columns, "columns", columnCount, rows.length) };
}

function givenProblem(given: unknown): [MatchProblem, NameIndex[]?] {
  const input = givenFields(given, "the input");
  return "rowCount" in input ? [numberedEntries(input)] : namedEntries(givenTuples(input.edges, "edges", 2), "edges");
}

/** Confirms the lists of unmatched lines, and returns each column's row. */
export function checkUnmatched(
  layout: Layout,
  claim: Claim,
  given: LibraryResult,
  sides: NameIndex[] | undefined,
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
      [...partner.keys()].filter((line) => partner[line] < 0),
    );
  });
  return partners[1];
}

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
  const [instance, sides] = givenProblem(input);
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
