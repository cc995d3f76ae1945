// Finds whether the first row and the first column of a table of costs hold labels.
import { quote } from "../../core/errors.js";
import { Ambiguity, type Reading } from "../../formats/tables/ambiguity.js";
import { type Row, filledCount, isError } from "../../formats/tables/cells.js";
import { frameAt } from "../../formats/tables/frames.js";
import type { Frame } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, IDENTIFIER, says } from "../../formats/tables/vocabulary.js";
import { PAIR_VALUE, PERHAPS_SIDE, SURE_SIDE } from "../bipartite/words.js";

/** Numbers that name things, such as rooms 101 and 205, are at least this many times the costs beside them. */
const LABEL_RATIO = 10;

/** A label is text where a cost would stand. */
export function isText(table: Table, row: Row, column: number): boolean {
  const cell = row.cells[column];
  return Boolean(cell) && !table.isNumber(row, column) && !isError(row, column) && !says(FORBIDDEN, cell);
}

export function headsLabels(heading: string): boolean {
  return [SURE_SIDE, PERHAPS_SIDE, IDENTIFIER].some((nouns) => says(nouns, heading));
}

export function areDistinctWhole(cells: (string | undefined)[]): boolean {
  return cells.length > 0 && cells.every((cell) => /^\d+$/.test(cell ?? "")) && new Set(cells).size === cells.length;
}

/** Whether numbers look like labels: they count upwards, or are far beyond the `others`. */
export function lookLikeLabels(cells: string[], others: string[]): boolean {
  if (cells.length < 2 || !areDistinctWhole(cells)) return false;
  const largest = others.reduce((most, cell) => Math.max(most, Math.abs(Number(cell)) || 0), 0);
  return (
    cells.every((cell, k) => Number(cell) === Number(cells[0]) + k) ||
    cells.every((cell) => Number(cell) >= LABEL_RATIO * Math.max(1, largest))
  );
}

function stop(table: Table, row: Row, reason: string, readings: Reading[]): never {
  throw new Ambiguity(table.at(reason, row), readings, table.place(row));
}

function askLabels(table: Table, row: Row, reason: string, otherwise: string): never {
  return stop(table, row, reason, [
    { says: "as labels", flags: { labels: "both" } },
    { says: "as costs", flags: { labels: otherwise } },
  ]);
}

const mostly = (flags: boolean[]): boolean => flags.filter(Boolean).length * 2 >= Math.max(1, flags.length);

function hasHeadings(table: Table, top: Row, below: Row[]): boolean {
  const across = table.columns.slice(1);
  const corner = top.cells[0];
  const numbers = top.cells.slice(1);
  const textDown = mostly(below.map((row) => isText(table, row, 0)));
  // In a list of pairs, the first row has names and a number just as the others do.
  const differs = (column: number): boolean =>
    isText(table, top, column) && !below.slice(0, 200).every((row) => isText(table, row, column));
  const texts = across.filter((column) => isText(table, top, column));
  if (mostly(across.map((column) => texts.includes(column))))
    return below.length === 0 || texts.some(differs) || texts.length === across.length;
  if (below.length === 0 || across.length === 0)
    return across.length === 0 && below.length > 0 && isText(table, top, 0) && !textDown;
  if (textDown && (!corner || (headsLabels(corner) && !below.some(({ cells }) => headsLabels(cells[0] ?? "")))))
    return true;
  if (
    textDown &&
    lookLikeLabels(
      numbers,
      below.slice(0, 200).flatMap(({ cells }) => cells.slice(1)),
    )
  )
    askLabels(table, top, "the numbers of the first row may be labels or costs", "rows");
  if (
    !textDown &&
    (!corner || isText(table, top, 0)) &&
    areDistinctWhole(numbers) &&
    areDistinctWhole(below.map(({ cells }) => cells[0]))
  )
    askLabels(table, top, "the first row and column may hold labels or costs", "none");
  return false;
}

/** A lone word above rows that have labels may be a title, or a row whose pairs are all forbidden. */
function settleTitle(table: Table, title: Row, top: Row, isGiven: boolean): number {
  const [text] = title.cells;
  const isTitle =
    top.line > title.line + 1 || /:$|\S+ \S+ \S/.test(text) || says(PAIR_VALUE, text) || /matrix|table/i.test(text);
  if (isGiven || isTitle || !isText(table, top, 0)) return top.line;
  return stop(table, title, `${quote(text)} may be a title, or a row that can be paired with nothing`, [
    { says: "as a title", flags: { firstRow: String(top.line) } },
    { says: "as a row", flags: { firstRow: String(title.line) } },
  ]);
}

/** `labels` and `firstRow` are those of the flags. */
export function costFrame(
  table: Table,
  header: Row | undefined,
  labels: string | undefined,
  firstRow: number | undefined,
): Frame {
  if (header) return frameAt(table, header);
  const isTitle = (row: Row): boolean => filledCount(row) === 1 && isText(table, row, 0);
  const start =
    table.width > 1
      ? Math.max(
          0,
          table.all.findIndex((row) => !isTitle(row)),
        )
      : 0;
  const [top, ...below] = table.all.slice(start);
  const isWords = (row: Row): boolean => row.cells.every((cell, column) => !cell || isText(table, row, column));
  // A row that groups the headings below it has fewer cells than they.
  if (
    !labels &&
    below.length > 1 &&
    isWords(top) &&
    isWords(below[0]) &&
    filledCount(top) < filledCount(below[0]) &&
    filledCount(below[0]) === table.width
  )
    return frameAt(table, below[0]);
  if (labels ? labels === "both" || labels === "columns" : hasHeadings(table, top, below)) return frameAt(table, top);
  return {
    header: 0,
    firstRow: start > 0 ? settleTitle(table, table.all[start - 1], top, firstRow !== undefined) : undefined,
  };
}
