// What the problems of rows and columns share.
import { Rows } from "../../core/report.js";
import { type Form, type Name, namesAt, singles } from "../../core/shape.js";

/** The allowed pairs, one entry each. */
export interface Entries {
  rowCount: number;
  columnCount: number;
  rows: Int32Array;
  columns: Int32Array;
}

/** Without the entries' rows and columns, every pair has an entry, row by row. */
export type Layout = Omit<Entries, "rows" | "columns"> & Partial<Entries>;

/** Distances count towards the tolerance as the entries of a matrix do, but only up to a million: it must stay a small share. */
export function toleranceCount(rowCount: number, columnCount: number): number {
  return Math.min(rowCount * columnCount, 1e6);
}

export interface MatchingColumns {
  rowCount: number;
  columnCount: number;
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
}

/** A pair as an object. */
export type PairObject<Row extends Name = Name, Column extends Name = Row> =
  { row: Row; column: Column } | { from: Row; to: Column };

export const PAIR_ALIASES = { row: "from", column: "to" };

/** Each fixes the order of its side, and includes the rows or columns that have no pair. */
export interface ListedNames<Row extends Name, Column extends Name = Row> {
  rows?: readonly Row[];
  columns?: readonly Column[];
}

/** The unmatched rows and columns, and in the columnar form each one's partner. */
export function impliedByPairs(
  { rowCount, columnCount }: Layout,
  pairs: Rows,
  form: Form,
  listed: (names: Name[] | undefined, positions: number[]) => unknown = namesAt,
): Record<string, unknown> {
  const columnOfRow = pairs.partners(0, rowCount);
  const rowOfColumn = pairs.partners(1, columnCount);
  const unmatchedRows = listed(form.rows, singles(columnOfRow));
  const unmatchedColumns = listed(form.columns, singles(rowOfColumn));
  if (form.isColumnar) return { unmatchedRows, unmatchedColumns, columnOfRow, rowOfColumn };
  return form.rows
    ? { unmatchedRows, unmatchedColumns, rows: form.rows, columns: form.columns }
    : { unmatchedRows, unmatchedColumns };
}
