import type { Form } from "../../core/shape.js";
import { Claim, reject } from "../../verify/claim.js";
import { internName, givenCount, givenPositions, listedNames, namesIn } from "../../verify/given.js";
import type { Entries, Layout } from "./shape.js";

/** Calls `visit` with the row, the column and the position of every allowed pair. */
export type EachEntry = (visit: (row: number, column: number, entry: number) => void) => void;

/** Confirms that the pairs are allowed and share no line, and returns each row's and each column's partner, or -1. */
export function checkPairs(
  { rowCount, columnCount }: Layout,
  entries: EachEntry,
  claim: Claim,
): [columnOf: Int32Array, rowOf: Int32Array, count: number] {
  const pairs = claim.rows("solution.pairs", [rowCount, columnCount]);
  const [columnOf, rowOf] = [rowCount, columnCount].map((count) => new Int32Array(count).fill(-1));
  for (let k = 0; k < pairs.length; k += 2) {
    if (columnOf[pairs[k]] >= 0) reject(`solution.pairs uses row ${pairs[k] + claim.base} twice`);
    if (rowOf[pairs[k + 1]] >= 0) reject(`solution.pairs uses column ${pairs[k + 1] + claim.base} twice`);
    columnOf[pairs[k]] = pairs[k + 1];
    rowOf[pairs[k + 1]] = pairs[k];
  }
  const unseen = columnOf.slice();
  entries((row, column) => {
    if (unseen[row] === column) unseen[row] = -1;
  });
  const stray = unseen.findIndex((column) => column >= 0);
  if (stray >= 0)
    reject(`solution.pairs: row ${stray + claim.base} may not be paired with column ${unseen[stray] + claim.base}`);
  return [columnOf, rowOf, pairs.length / 2];
}

export function claimedLines(
  { rowCount, columnCount }: Layout,
  claim: Claim,
): { rows: Uint8Array; columns: Uint8Array; counts: number[] } {
  const rows = claim.set("certificate.rows", rowCount);
  const columns = claim.set("certificate.columns", columnCount);
  return { rows, columns, counts: [rows, columns].map((set) => set.reduce((a, b) => a + b, 0)) };
}

export function checkCover(layout: Layout, entries: EachEntry, claim: Claim, pairCount: number): void {
  const { rows, columns, counts } = claimedLines(layout, claim);
  entries(
    (row, column) =>
      rows[row] ||
      columns[column] ||
      reject(`the certificate's lines miss the entry in row ${row + claim.base}, column ${column + claim.base}`),
  );
  if (counts[0] + counts[1] !== pairCount)
    reject(`the certificate has ${counts[0] + counts[1]} lines, but there are ${pairCount} pairs`);
}

/** The pairs that two lists of names make. Each side numbers its own. */
export function namedEntries(input: Record<string, unknown>, lists: unknown[][], path: string): [Entries, Form] {
  const sides = ["rows", "columns"].map((side) => listedNames(input[side], side));
  const [rows, columns] = sides.map((names, side) =>
    Int32Array.from(lists[side], (name) => internName(names, name, path)),
  );
  return [
    { rowCount: sides[0].size, columnCount: sides[1].size, rows, columns },
    { rows: namesIn(sides[0]), columns: namesIn(sides[1]) },
  ];
}

export function numberedEntries(input: Record<string, unknown>): Entries {
  const [rowCount, columnCount] = ["rowCount", "columnCount"].map((field) => givenCount(input[field], field));
  const rows = givenPositions(input.rows, "rows", rowCount);
  return { rowCount, columnCount, rows, columns: givenPositions(input.columns, "columns", columnCount, rows.length) };
}
