import { marked, positionsWhere } from "../../core/groups.js";
import { MAX_NODES } from "../../core/limits.js";
import { type ProgressMonitor, type SolveOptions, startMonitor } from "../../core/progress.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { largestMatching } from "../../engines/matching/matching.js";
import { type Name, Names, type Widened } from "../../input/names.js";
import { indicesAt, listAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";

/** The allowed pairs, one entry each. Repeats are harmless. */
export interface MatchingInstance {
  rowCount: number;
  columnCount: number;
  rows: Int32Array;
  columns: Int32Array;
}

export interface MatchingInput<N extends Name = Name> {
  /** `[row, column]` each. The two sides have their own names. */
  edges: readonly (readonly N[])[];
}

export type MatchingEdge<Row extends Name = Name, Column extends Name = Row> = readonly [Row, Column];

export interface MatchingColumns {
  rowCount: number;
  columnCount: number;
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
}

interface Largest<Lines, Columns = Lines> {
  size: number;
  unmatchedRows: Lines;
  unmatchedColumns: Columns;
  /** As many lines as pairs, which together cover every edge. */
  cover: { rows: Lines; columns: Columns };
}

export type MatchingResult<N extends Name = Name, Column extends Name = N> = Largest<N[], Column[]> & {
  pairs: [row: N, column: Column][];
};
/** An unmatched row or column has the partner -1. */
export type MatchingColumnsResult = Largest<Int32Array> & { columnOfRow: Int32Array; rowOfColumn: Int32Array };

export type Sides<N extends Name> = [rows: Names<N>, columns: Names<N>];

export function sizesAt(input: { rowCount: number; columnCount: number }): { rowCount: number; columnCount: number } {
  return {
    rowCount: wholeAt(input.rowCount, "rowCount", wholeRange(0, MAX_NODES)),
    columnCount: wholeAt(input.columnCount, "columnCount", wholeRange(0, MAX_NODES)),
  };
}

export function entriesAt(input: MatchingColumns): MatchingInstance {
  const { rowCount, columnCount } = sizesAt(input);
  const rows = indicesAt(input.rows, "rows", rowCount);
  return { rowCount, columnCount, rows, columns: indicesAt(input.columns, "columns", columnCount, rows.length) };
}

/** Numbers the first two items of each tuple. */
export function nameEntries<N extends Name>(
  entries: readonly (readonly unknown[])[],
  field: string,
  width: number,
): [MatchingInstance, Sides<N>] {
  const count = listAt(entries, field).length;
  const sides: Sides<N> = [new Names(), new Names()];
  const [rows, columns] = [new Int32Array(count), new Int32Array(count)];
  let i = 0;
  const where = (): string => `${field}[${i}]`;
  for (; i < count; i++) {
    rows[i] = sides[0].add(listAt(entries[i], where, width)[0] as N, where);
    columns[i] = sides[1].add(entries[i][1] as N, where);
  }
  return [{ rowCount: sides[0].list.length, columnCount: sides[1].list.length, rows, columns }, sides];
}

export function toMatchingInstance<N extends Name>(
  input: MatchingInput<N> | MatchingColumns,
): [MatchingInstance, Sides<N>?] {
  return "rowCount" in objectAt(input, "the input")
    ? [entriesAt(input as MatchingColumns)]
    : nameEntries<N>((input as MatchingInput<N>).edges, "edges", 2);
}

export function solveMatching(instance: MatchingInstance, monitor: ProgressMonitor): MatchingColumnsResult {
  const { cover, ...matching } = largestMatching(instance, monitor);
  const unmatched = (partners: Int32Array): Int32Array =>
    positionsWhere(partners.length, (line) => partners[line] === FREE);
  return {
    ...matching,
    unmatchedRows: unmatched(matching.columnOfRow),
    unmatchedColumns: unmatched(matching.rowOfColumn),
    cover: { rows: marked(cover.rows), columns: marked(cover.columns) },
  };
}

/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The row and the column of each allowed pair, counted from 0.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ rowCount: 2, columnCount: 1, rows: [0, 1], columns: [0, 0] }).size; // 1
 */
export function maxMatching(input: MatchingColumns, options?: SolveOptions): MatchingColumnsResult;
/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The allowed pairs, by name.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ edges: [["Ann", "chess"], ["Bo", "chess"], ["Bo", "drama"]] }).size; // 2
 */
export function maxMatching<N extends Name = Name, Column extends Name = N>(
  input: { edges: readonly MatchingEdge<N, Column>[] },
  options?: SolveOptions,
): MatchingResult<Widened<N>, Widened<Column>>;
/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The allowed pairs, by name.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ edges: [["Ann", "chess"], ["Bo", "chess"], ["Bo", "drama"]] }).size; // 2
 */
export function maxMatching<N extends Name = Name>(
  input: MatchingInput<N>,
  options?: SolveOptions,
): MatchingResult<Widened<N>>;
export function maxMatching(
  input: MatchingInput | MatchingColumns,
  options?: SolveOptions,
): MatchingResult | MatchingColumnsResult {
  const monitor = startMonitor(options);
  const [instance, sides] = toMatchingInstance(input);
  const found = solveMatching(instance, monitor);
  if (!sides) return found;
  const [rows, columns] = sides;
  const pairs: [Name, Name][] = [];
  found.columnOfRow.forEach((column, row) => column !== FREE && pairs.push([rows.list[row], columns.list[column]]));
  const cover = { rows: rows.of(found.cover.rows), columns: columns.of(found.cover.columns) };
  return {
    size: found.size,
    pairs,
    unmatchedRows: rows.of(found.unmatchedRows),
    unmatchedColumns: columns.of(found.unmatchedColumns),
    cover,
  };
}
