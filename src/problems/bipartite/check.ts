import type { Form } from "../../core/shape.js";
import { Claim, reject } from "../../verify/claim.js";
import { internName, givenCount, givenPositions, listedNames, namesIn } from "../../verify/given.js";
import type { Entries, Layout } from "./shape.js";

/** Calls `visit` with the row, the column and the position of every allowed pair. */
export type EachEntry = (visit: (row: number, column: number, entry: number) => void) => void;

/**
 * Confirms that the pairs are allowed and share no row or column, and returns each row's and each column's partner, or
 * -1.
 */
export function checkPairs(
  { rowCount, columnCount }: Layout,
  entries: EachEntry,
  claim: Claim,
): [columnOf: Int32Array, rowOf: Int32Array, count: number] {
  const pairs = claim.rows("solution.pairs", [rowCount, columnCount]);
  const columnOf = new Int32Array(rowCount).fill(-1);
  const rowOf = new Int32Array(columnCount).fill(-1);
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
  const missing = unseen.findIndex((column) => column >= 0);
  if (missing >= 0)
    reject(`solution.pairs: row ${missing + claim.base} may not be paired with column ${unseen[missing] + claim.base}`);
  return [columnOf, rowOf, pairs.length / 2];
}

function claimedCover(
  { rowCount, columnCount }: Layout,
  claim: Claim,
): { rows: Uint8Array; columns: Uint8Array; counts: number[] } {
  const rows = claim.set("certificate.rows", rowCount);
  const columns = claim.set("certificate.columns", columnCount);
  return { rows, columns, counts: [rows, columns].map((set) => set.reduce((a, b) => a + b, 0)) };
}

/** König's theorem: a matching is maximum if as many rows and columns as it has pairs cover every entry. */
export function checkCover(layout: Layout, entries: EachEntry, claim: Claim, pairCount: number): void {
  const { rows, columns, counts } = claimedCover(layout, claim);
  entries(
    (row, column) =>
      rows[row] ||
      columns[column] ||
      reject(
        `the certificate's rows and columns miss the entry in row ${row + claim.base}, column ${column + claim.base}`,
      ),
  );
  if (counts[0] + counts[1] !== pairCount)
    reject(`the certificate has ${counts[0] + counts[1]} rows and columns, but there are ${pairCount} pairs`);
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
  const rowCount = givenCount(input["rowCount"], "rowCount");
  const columnCount = givenCount(input["columnCount"], "columnCount");
  const rows = givenPositions(input.rows, "rows", rowCount);
  return { rowCount, columnCount, rows, columns: givenPositions(input.columns, "columns", columnCount, rows.length) };
}
