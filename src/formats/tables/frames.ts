// Evidence for where a table of names and numbers has its headings.
import { type Row, filledCount, isError } from "./cells.js";
import type { Frame } from "./plan.js";
import type { Table } from "./table.js";
import { FORBIDDEN, NO, UNLIMITED, YES, says } from "./vocabulary.js";

/** Headings are looked for in this many rows. */
export const TOP_ROWS = 20;

export function holdsNoNumber(table: Table, row: Row): boolean {
  return !row.cells.some((_, column) => table.isNumber(row, column));
}

/** A row with nothing where the next has names, and with words such as "kg" where the next has numbers. */
function isUnitsRow(table: Table, row: Row, next: Row): boolean {
  const isValue = (column: number): boolean =>
    table.isNumber(row, column) ||
    isError(row, column) ||
    [FORBIDDEN, UNLIMITED, YES, NO].some((marks) => says(marks, row.cells[column]));
  const isName = (column: number): boolean => Boolean(next.cells[column]) && !table.isNumber(next, column);
  const units = table.columns.filter(
    (column) => row.cells[column] && !says(/^(units?:?|einheit|unite|[([].*[)\]]|-)$/, row.cells[column]),
  );
  const hasUnits = units.length > 0 || row.cells.some((cell) => /^[([]/.test(cell)) || (!row.cells[0] && isName(0));
  return (
    hasUnits &&
    units.every((column) => !isValue(column) && (table.isNumber(next, column) || !next.cells[column])) &&
    !holdsNoNumber(table, next)
  );
}

/** The frame of a table whose headings are in this row, or which has none. */
export function frameAt(table: Table, header: Row | undefined): Frame {
  if (!header) {
    const firstRow = table.firstWideLine();
    return { header: 0, firstRow: firstRow > table.all[0].line ? firstRow : undefined };
  }
  const [second, third] = table.all.slice(table.all.indexOf(header) + 1, TOP_ROWS + 3);
  return { header: header.line, firstRow: third && isUnitsRow(table, second, third) ? third.line : undefined };
}

/**
 * The row of words, above the first row of data, in which `score` finds the most known headings. If it finds none, it is
 * the first row that is wide enough, if that holds only words.
 */
export function findHeadings(table: Table, leastWidth: number, score: (row: Row) => number): Row | undefined {
  const top = table.all.slice(0, TOP_ROWS);
  const isWords = (row: Row): boolean => filledCount(row) > 1 && holdsNoNumber(table, row);
  const candidates = top.filter(
    (row, index) =>
      isWords(row) &&
      top.slice(0, index).filter((above) => filledCount(above) >= Math.max(3, leastWidth) && !isWords(above)).length ===
        0,
  );
  const best = candidates.reduce<Row | undefined>(
    (most, row) => (score(row) > (most ? score(most) : 0) ? row : most),
    undefined,
  );
  const first = top.find((row) => filledCount(row) >= leastWidth);
  const holdsValues = first?.cells.some((cell, column) => isError(first, column) || says(UNLIMITED, cell));
  return best ?? (first && isWords(first) && !holdsValues ? first : undefined);
}
