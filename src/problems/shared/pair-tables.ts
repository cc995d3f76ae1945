import { quote } from "../../core/errors.js";
import { tabulate } from "../../core/integers.js";
import { counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Settings } from "../../formats/settings.js";
import { type Row, type Table, filledCount, fold } from "../../formats/tables/table.js";
import { Spellings, mainTable, openTables } from "../../formats/tables/tables.js";
import type { Costs } from "../assign/read.js";
import type { MatchProblem } from "../match/read.js";

const SIDE_HEADING =
  /^(row|column|col|left|right|from|to|source|target|name|person|people|student|pupil|worker|employee|volunteer|applicant|candidate|agent|mentor|mentee|driver|teacher|job|task|project|option|choice|shift|slot|room|role|position|item|class|course|skill)s?( (name|id))?$/;

export async function readMatchTable(source: Source, settings: Settings): Promise<MatchProblem> {
  const table = mainTable(await openTables(source, settings, true), settings);
  const first =
    table.rows.find((row) => filledCount(row) > 1) ?? table.fail("expected two columns of names, found one");
  const others = table.rows.filter((row) => row.line > first.line);
  const recurs = [0, 1].some((column) =>
    others.some((row) => fold(row.cells[column] ?? "") === fold(first.cells[column])),
  );
  const overNumbers =
    others.length > 0 &&
    [0, 1].some(
      (column) => !/\d/.test(first.cells[column]) && others.every((row) => /\d/.test(row.cells[column] ?? "")),
    );
  const isHeader = !recurs && (overNumbers || first.cells.slice(0, 2).some((cell) => SIDE_HEADING.test(fold(cell))));
  if (table.settings.header === undefined && !isHeader && !recurs && !/\d/.test(first.cells.join(""))) {
    table.fail(
      `${quote(first.cells[0])} and ${quote(first.cells[1])} may be headings or a pair; settle it with --header ${first.line}, or --header 0 for no headings`,
      first,
    );
  }
  table.takeHeader((row) => row === first && isHeader);
  table.skipTitle();
  const sides = [new Spellings(), new Spellings()];
  const [rows, columns] = sides.map((names, column) =>
    Int32Array.from(table.rows, (row) => names.add(table.text(row, column, "a name"))),
  );
  const [rowNames, columnNames] = sides.map((names) => names.list);
  settings.note(
    `${table.describe()}: ${counted(rows.length, "pair")} of ${counted(rowNames.length, "name")} in ${table.columnName(0)} and ${columnNames.length} in ${table.columnName(1)}${table.width > 2 ? "; the other columns are not used" : ""}.`,
  );
  for (const names of sides) names.report(settings);
  return { rowCount: rowNames.length, columnCount: columnNames.length, rows, columns, rowNames, columnNames, table };
}

/** A label is text where a cost would stand. A mistyped cost among numbers is no label. */
function findLabels(table: Table, given: string | undefined): { ofRows: boolean; ofColumns: boolean } {
  if (given)
    return { ofRows: given === "both" || given === "rows", ofColumns: given === "both" || given === "columns" };
  const isText = (row: Row, column: number): boolean =>
    Boolean(row.cells[column]) && table.tryNumber(row, column) === undefined;
  const mostly = (flags: boolean[]): boolean => flags.filter(Boolean).length * 2 >= Math.max(1, flags.length);
  const [top, ...below] = table.rows;
  const across = table.columns.slice(1);
  const [textAcross, textDown] = [
    mostly(across.map((column) => isText(top, column))),
    mostly(below.map((row) => isText(row, 0))),
  ];
  const corner = isText(top, 0);
  if (textAcross !== textDown && !top.cells[0]) return { ofRows: true, ofColumns: true };
  if (textAcross || textDown) {
    const counts = (cells: string[]): boolean =>
      cells.length > 1 && cells.every((cell, k) => Number(cell) === Number(cells[0]) + k);
    if (textAcross ? !textDown && counts(below.map((row) => row.cells[0])) : counts(top.cells.slice(1))) {
      table.fail(
        `the first ${textAcross ? "column" : "row"} counts upwards, so it may hold labels or costs; settle it with --labels both or --labels ${textAcross ? "columns" : "rows"}`,
        top,
      );
    }
    return { ofRows: textDown, ofColumns: textAcross };
  }
  if (corner && (below.length === 0 || across.length === 0))
    return { ofRows: across.length > 0, ofColumns: below.length > 0 };
  const distinct = (cells: string[]): boolean =>
    cells.length > 0 && new Set(cells).size === cells.length && cells.every((cell) => /^\d+$/.test(cell));
  if ((corner || !top.cells[0]) && distinct(top.cells.slice(1)) && distinct(below.map((row) => row.cells[0] ?? ""))) {
    table.fail("the first row and column may hold labels or costs; settle it with --labels both or --labels none", top);
  }
  return { ofRows: false, ofColumns: false };
}

export async function readCostTable(source: Source, settings: Settings): Promise<Costs> {
  const table = mainTable(await openTables(source, settings, true), settings);
  const isTitle = (row: Row): boolean =>
    filledCount(row) === 1 && Boolean(row.cells[0]) && table.tryNumber(row, 0) === undefined;
  const firstRow = table.width > 1 && !table.settings.header ? table.rows.findIndex((row) => !isTitle(row)) : 0;
  const titles = table.rows.splice(0, Math.max(0, firstRow));
  const found = findLabels(table, settings.labels as string | undefined);
  const hasHeader = table.takeHeader((_, index) => index === 0 && found.ofColumns);
  table.skipped.unshift(...titles);
  // Under a heading, a column of words in every row holds the labels, or else remarks.
  const isWords = (row: Row, column: number): boolean =>
    /\p{L}{2}/u.test(row.cells[column] ?? "") &&
    !/^(nan|#.*|none|null|no)$/i.test(row.cells[column]) &&
    table.tryNumber(row, column) === undefined;
  const wordy = table.columns.filter(
    (column) => hasHeader && table.rows.length > 1 && table.rows.every((row) => isWords(row, column)),
  );
  const labels = found.ofRows ? 0 : settings.labels ? undefined : wordy[0];
  const across = table.columns.filter((column) => column !== labels && !wordy.includes(column));
  if (labels === undefined) table.restoreEmptyRows();
  const [rowCount, columnCount] = [table.rows.length, across.length];
  const columnNames = hasHeader
    ? across.map((column) => table.text(table.header as Row, column, "a label"))
    : undefined;
  const rowNames = labels === undefined ? undefined : table.rows.map((row) => table.text(row, labels, "a label"));
  const unused = wordy.filter((column) => column !== labels);
  const isCost = (value: number | bigint): boolean => value !== -Infinity || Boolean(settings.maximize);
  const cost = tabulate(rowCount * columnCount, (i) =>
    table.number(
      table.rows[Math.floor(i / columnCount)],
      across[i % columnCount],
      "a cost, or nothing to forbid the pair",
      isCost,
      Infinity,
    ),
  );
  settings.note(
    `${table.describe()}: costs for ${counted(rowCount, "row")} ${rowNames ? "with" : "without"} labels, and ${counted(columnCount, "column")}${unused.length > 0 ? `; not used: ${listed(unused, (column) => table.columnName(column))}` : ""}.`,
  );
  return { rowCount, columnCount, cost, rowNames, columnNames, table };
}
