// Finds the row of a table's headings, for every kind of table.
import { type Row, filledCount, isError } from "./cells.js";
import { fold } from "./names.js";
import type { Frame } from "./plan.js";
import type { Table } from "./table.js";
import { FORBIDDEN, NO, UNLIMITED, YES, says } from "./vocabulary.js";

/** Headings are looked for in this many rows. */
export const TOP_ROWS = 20;
/** A column's kind shows in this many of its cells. */
export const SAMPLE_SIZE = 200;

/** A frame, and why it is not certain. */
export type FoundFrame = Frame & { doubt?: string };

/** What a kind of table has in its first rows. */
export interface FrameHints {
  isHeading: (cell: string) => boolean;
  /** Whether a cell is a value and no name, if more than numbers, yes and no are. */
  isValue?: (cell: string) => boolean;
  /** Whether numbers may head columns, as they do in a grid. */
  mayBeNumbered?: boolean;
}

export function isValue(table: Table, row: Row, column: number): boolean {
  const cell = table.said(row.cells[column] ?? "");
  return (
    table.isNumber(row, column) ||
    isError(row, column) ||
    cell !== (row.cells[column] ?? "") ||
    [FORBIDDEN, UNLIMITED, YES, NO].some((marks) => says(marks, cell))
  );
}

function holdsNumber(table: Table, row: Row): boolean {
  return row.cells.some((_, column) => table.isNumber(row, column));
}

/** A row with nothing where the next has names, and with words such as "kg" where the next has numbers. */
function isUnitsRow(table: Table, row: Row, next: Row): boolean {
  const isName = (column: number): boolean => Boolean(next.cells[column]) && !table.isNumber(next, column);
  const units = table.columns.filter(
    (column) => row.cells[column] && !says(/^(units?:?|einheit|unite|[([].*[)\]]|-)$/, row.cells[column]),
  );
  const hasUnits = units.length > 0 || row.cells.some((cell) => /^[([]/.test(cell)) || (!row.cells[0] && isName(0));
  return (
    hasUnits && units.every((column) => !isValue(table, row, column) && !isName(column)) && holdsNumber(table, next)
  );
}

/** The frame of a table whose headings are in this row. */
export function frameAt(table: Table, header: Row): Frame {
  const [second, third] = table.all.slice(table.all.indexOf(header) + 1, TOP_ROWS + 3);
  return { header: header.line, firstRow: third && isUnitsRow(table, second, third) ? third.line : undefined };
}

/** The frame of a table without headings. Rows of one word above the first wider one are titles. */
export function bareFrame(table: Table): FoundFrame {
  const isTitle = (row: Row): boolean => filledCount(row) === 1 && row.cells[0] !== "" && !isValue(table, row, 0);
  const start = table.all.findIndex((row) => !isTitle(row));
  if (start < 1) return { header: 0 };
  const last = table.all[start - 1];
  const firstRow = table.all[start].line;
  const isPlainTitle = firstRow > last.line + 1 || /:$|\S+ \S+ \S/.test(last.cells[0]);
  return { header: 0, firstRow, doubt: isPlainTitle ? undefined : `row ${last.line} may be a title or data` };
}

/** The rows below one, without those that repeat it. */
function rowsBelow({ all }: Table, row: Row): Row[] {
  const start = all.indexOf(row) + 1;
  const differs = ({ cells }: Row): boolean => row.cells.some((cell, column) => cell !== cells[column]);
  return all.slice(start, start + SAMPLE_SIZE).filter(differs);
}

/** The columns in which a row's cell is like the data: it comes again below, or "Team 1" stands above "Team 2". */
function likeData(table: Table, row: Row): number[] {
  const below = rowsBelow(table, row);
  const stem = (cell = ""): string => fold(cell).replace(/\d+/g, "0");
  const items = new Set(below.flatMap(({ cells }) => cells.slice(0, SAMPLE_SIZE).join(";").split(/[;,]/)).map(fold));
  return [...row.cells.keys()].slice(0, SAMPLE_SIZE).filter((column) => {
    const cell = row.cells[column];
    const comesAgain = cell.split(/[;,]/).every((item) => items.has(fold(item)));
    return cell !== "" && (comesAgain || below.some(({ cells }) => stem(cells[column]) === stem(cell)));
  });
}

/** Whether a cell is a word above values, or a value above words. */
export function differsFromBelow(table: Table, row: Row, column: number, hints: FrameHints): boolean {
  const holdsValue = (own: Row): boolean => isValue(table, own, column) || Boolean(hints.isValue?.(own.cells[column]));
  const below = rowsBelow(table, row).filter(({ cells }) => cells[column]);
  if (!row.cells[column] || below.length === 0) return false;
  const own = holdsValue(row);
  return (
    (!own || table.isNumber(row, column)) &&
    below.filter((other) => holdsValue(other) !== own).length > 0.8 * below.length
  );
}

/** The first row that is about as wide as those below it. */
export function firstWideRow({ all, width }: Table): Row {
  const isWide = (row: Row, k: number): boolean =>
    filledCount(row) >= Math.min(2, width) && 2 * filledCount(row) > Math.max(...all.slice(k, k + 10).map(filledCount));
  const top = all.slice(0, TOP_ROWS);
  return top.find(isWide) ?? top.find((row) => filledCount(row) > 1) ?? all[0];
}

/** The row above the data with the most known headings, if any has one. */
export function knownHeadings(table: Table, hints: FrameHints): Row | undefined {
  const wide = table.all.indexOf(firstWideRow(table));
  let best: { row: Row; count: number } | undefined;
  for (const [at, row] of table.all.slice(0, Math.min(wide + 5, TOP_ROWS)).entries()) {
    const hasNumbers = holdsNumber(table, row);
    const known = [...row.cells.keys()].filter((column) => row.cells[column] && hints.isHeading(row.cells[column]));
    const alike = known.length > 0 ? likeData(table, row) : [];
    // One letter, such as the "u" of "u, v", may as well be a name.
    const count = known.filter(
      (column) => !alike.includes(column) && (known.length > 1 || !/^[a-z]$/i.test(row.cells[column])),
    ).length;
    const above = table.all[at - 1];
    const isWider = at > 0 && filledCount(row) > filledCount(above);
    const mayHead =
      filledCount(row) >= Math.min(2, table.width) && (!hasNumbers || (hints.mayBeNumbered && at <= wide));
    // Headings replace those above them only if these were a title or a note, and not if they go on with them.
    const mayReplace =
      (isWider || (at > 0 && filledCount(above) === 1)) &&
      (row.cells[0] !== "" || above?.cells[0] !== best?.row.cells[0]);
    const isBetter = best
      ? mayReplace && (count > best.count || (count > 0 && known[0] === row.cells.findIndex(Boolean)))
      : count > (at > wide && !isWider ? 1 : 0);
    const isAgain = best?.row.cells.join() === row.cells.join();
    if (mayHead && isBetter && !isAgain) best = { row, count };
    else if (hasNumbers && at >= wide && (filledCount(row) > 2 || best)) break;
  }
  return best?.row;
}

/** The frame by the known headings, or else by how the first wide row differs from those below. `named` is that of `--header`. */
export function findFrame(table: Table, hints: FrameHints, named?: Row): FoundFrame {
  if (named) return frameAt(table, named);
  const known = knownHeadings(table, hints);
  if (known) {
    const isFull = (row: Row): boolean => row.line < known.line && filledCount(row) >= Math.max(3, filledCount(known));
    const full = table.all.slice(0, TOP_ROWS).find(isFull);
    return { ...frameAt(table, known), doubt: full && `row ${full.line}, above the headings, is as wide as they are` };
  }
  const top = firstWideRow(table);
  const hasCorner = top.cells[0] === "" && rowsBelow(table, top).some((row) => row.cells[0] && !isValue(table, row, 0));
  const mayHead = hints.mayBeNumbered || !holdsNumber(table, top);
  if (
    mayHead &&
    (hasCorner || table.columns.slice(0, SAMPLE_SIZE).some((column) => differsFromBelow(table, top, column, hints)))
  )
    return frameAt(table, top);
  if (holdsNumber(table, top) || likeData(table, top).length > 0) return bareFrame(table);
  // Where the other rows repeat their words, one whose words come nowhere else is likely to hold headings.
  const words = rowsBelow(table, top).flatMap(({ cells }) => cells.slice(1).filter(Boolean));
  const likely = 2 * new Set(words).size <= words.length ? frameAt(table, top) : bareFrame(table);
  return { ...likely, doubt: `row ${top.line} may hold headings or data` };
}
