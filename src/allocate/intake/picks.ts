// Reads the choices in one row by the plan.
import { quote } from "../../core/errors.js";
import { type Row, isSaid } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN_CELL } from "../../formats/tables/words.js";
import type { Catalogue } from "./catalogue.js";
import { type Mark, Marks } from "./marks.js";

/** One choice. Until its number is known to be a rank or a score, `rank` is the number in the cell. */
export interface Pick {
  option: number;
  rank: number;
  score?: number;
  row: Row;
  column: number;
  form: Mark["form"];
}

export type PickReader = (row: Row) => Pick[];

/** A mark has at most the 15 digits that a spreadsheet keeps. */
const LARGEST_MARK = 1e15;
const WEIGHTED = /^(.+?) ?(?:[:=] ?([+-]?\d*[.,]?\d+)|\(([+-]?\d*[.,]?\d+)\))$/s;

/** The names and weights of a list such as "P1:5; P2:3". Undefined if some item has no weight. */
export function weightedItems(cell: string, separator = ";"): [name: string, weight: number][] | undefined {
  const items = cell
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
  const parts = items.map((item) => WEIGHTED.exec(item));
  if (!parts.every((found) => found !== null)) return undefined;
  return parts.map(([, name, plain, bracketed]) => [name, Number((plain ?? bracketed).replace(",", "."))]);
}

function markReader(table: Table, plan: TablePlan): (row: Row, column: number, option: number) => Pick[] {
  const marks = new Marks(plan.scale);
  const expected = plan.scale ? `a word of the scale (${plan.scale.join("; ")})` : "a rank, a score or a tick";
  return (row, column, option) => {
    const cell = row.cells[column] ?? "";
    const mark: Mark | undefined =
      marks.of(cell) ?? (cell === plan.columns[column].option ? { form: "tick", value: 1 } : undefined);
    if (!mark || (plan.scale && mark.form === "number" && !isSaid(row, column)))
      table.fail(
        `expected ${expected}, found ${quote(cell)}; say what it means with --word, or list all the words with --scale`,
        row,
        column,
      );
    if (mark.form === "none") return [];
    const isNumber = mark.form === "number" && mark.value === undefined;
    const rank = isNumber
      ? Number(table.number(row, column, expected, (value) => value > -LARGEST_MARK && value < LARGEST_MARK))
      : (mark.value ?? 0);
    return [{ option, rank, row, column, form: mark.form }];
  };
}

function gridReader(table: Table, plan: TablePlan, catalogue: Catalogue): PickReader {
  const columns = columnsWith(plan, "choices");
  const readMark = markReader(table, plan);
  const hint = "; if the column is no option, leave it out with --ignore";
  const options = columns.map((column) => {
    const name =
      plan.columns[column].option ||
      table.fail("expected an option's name above this column, found none", table.header ?? table.rows[0], column);
    return catalogue.option(name, table, table.header, column, hint);
  });
  return (row) => columns.flatMap((column, k) => readMark(row, column, options[k]));
}

function columnsReader(table: Table, plan: TablePlan, catalogue: Catalogue): PickReader {
  const columns = columnsWith(plan, "choices");
  const alone = new Set(
    catalogue.known ? [] : columns.flatMap((column) => [...new Set(table.values(column))].map(fold)),
  );
  // Without the names, a comma separates two options only if each also stands alone somewhere.
  const split = (cell: string): string[] =>
    cell.split(cell.includes(",") && cell.split(",").every((piece) => alone.has(fold(piece))) ? /[,;]/ : ";");
  const ranked = columns
    .map((column) => ({ column, rank: plan.columns[column].rank as number }))
    .sort((a, b) => a.rank - b.rank);
  // Most cells repeat an earlier one.
  const optionsOf = new Map<string, number[]>();
  return (row) => {
    const picks: Pick[] = [];
    for (const { column, rank } of ranked) {
      const cell = row.cells[column] ?? "";
      const options = optionsOf.get(cell) ?? catalogue.listIn(table, row, column, split).flat();
      optionsOf.set(cell, options);
      for (const option of options) picks.push({ option, rank, row, column, form: "words" });
    }
    return picks.slice();
  };
}

function listReader(table: Table, plan: TablePlan, catalogue: Catalogue): PickReader {
  const columns = columnsWith(plan, "choices");
  const split = (cell: string): string[] => cell.split(plan.separator ?? ";");
  const listIn = (row: Row, column: number): Pick[] =>
    catalogue
      .listIn(table, row, column, split)
      .flatMap((tied, k) => tied.map((option): Pick => ({ option, rank: k + 1, row, column, form: "words" })));
  return (row) => columns.flatMap((column) => listIn(row, column));
}

function weightsReader(table: Table, plan: TablePlan, catalogue: Catalogue): PickReader {
  const columns = columnsWith(plan, "choices");
  const listIn = (row: Row, column: number): Pick[] => {
    const cell = row.cells[column] ?? "";
    const items = catalogue.isBlank(cell)
      ? []
      : (weightedItems(cell, plan.separator) ??
        table.fail(`expected a number after each option, as in "Chess: 5", found ${quote(cell)}`, row, column));
    return items.flatMap(([name, weight]) => {
      const option = catalogue.option(name, table, row, column);
      const said = table.said(String(weight));
      const form = said === FORBIDDEN_CELL ? "conflict" : "number";
      return said === "" ? [] : { option, rank: Number(said) || 0, row, column, form };
    });
  };
  return (row) => columns.flatMap((column) => listIn(row, column));
}

function rowsReader(table: Table, plan: TablePlan, catalogue: Catalogue): PickReader {
  const column = columnWith(plan, "choices");
  const ranks = columnWith(plan, "rank");
  const readMark = markReader(table, plan);
  const picksOf = (row: Row, option: number): Pick[] => {
    if (ranks < 0) return [{ option, rank: 1, row, column, form: "tick" }];
    if (plan.marks === "bids" && !row.cells[ranks]) return [{ option, rank: 0, row, column, form: "number" }];
    table.text(row.given ?? row, ranks, "a rank");
    return readMark(row, ranks, option);
  };
  return (row) =>
    catalogue
      .listIn(table, row, column, (cell) => [cell])
      .flat()
      .flatMap((option) => picksOf(row, option));
}

export const PICK_READERS: Record<string, typeof gridReader> = {
  columns: columnsReader,
  list: listReader,
  weights: weightsReader,
  rows: rowsReader,
  grid: gridReader,
};

/** Whether the ranks come from marks in cells, which may yet be scores or ticks. */
export function hasMarks(plan: TablePlan): boolean {
  return plan.layout === "grid" || plan.layout === "weights" || columnWith(plan, "rank") >= 0;
}
