import { type Int, isInfinite, tabulate } from "../../core/integers.js";
import { counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith, usedColumns } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, IDENTIFIER, REMARKS, says } from "../../formats/tables/vocabulary.js";
import { askOfGoal } from "../shared/goal.js";
import { labelOf } from "../shared/labels.js";
import type { AssignSettings } from "./options.js";
import type { Costs } from "./shape.js";
import { costFrame } from "./table-frame.js";
import { COST_TABLE, planCosts } from "./table-plan.js";

function costIn(table: Table, row: Row, column: number, maximize: boolean): Int {
  const text = row.cells[column];
  if (!text || (!/\d/.test(text) && says(FORBIDDEN, text))) return Infinity;
  return table.number(row, column, "a cost, or nothing to forbid the pair", (value) => value !== -Infinity || maximize);
}

function readMatrix(table: Table, plan: TablePlan, maximize: boolean): Costs {
  const labels = columnWith(plan, "row");
  const across = columnsWith(plan, "cost");
  if (labels < 0) table.restoreEmptyRows();
  const { header, rows } = table;
  const columnCount = across.length;
  return {
    rowCount: rows.length,
    columnCount,
    columnNames: header && across.map((column) => table.text(header, column, "a label")),
    rowNames: labels < 0 ? undefined : rows.map((row) => table.text(row, labels, "a label")),
    cost: tabulate(rows.length * columnCount, (i) =>
      costIn(table, rows[Math.floor(i / columnCount)], across[i % columnCount], maximize),
    ),
    origin: { table, nameColumns: [labels] },
  };
}

function readPairs(draft: Draft, settings: AssignSettings): Costs {
  const { table, plan } = draft;
  const left = new Spellings();
  const right = new Spellings();
  const numbered = (names: Spellings, column: number): Int32Array =>
    Int32Array.from(table.rows, (row) => names.add(table.text(row, column, "a name")));
  const rows = numbered(left, columnWith(plan, "row"));
  const columns = numbered(right, columnWith(plan, "column"));
  const costs = columnWith(plan, "cost");
  const seen = new Set<number>();
  const again = rows.findIndex((row, entry) => seen.size === seen.add(row * right.list.length + columns[entry]).size);
  const pair = draft.with("row", "column");
  const telling =
    again < 0
      ? undefined
      : draft.unclaimed.find(
          (column) =>
            !REMARKS.test(draft.wordsOf(column)) &&
            !IDENTIFIER.test(draft.wordsOf(column)) &&
            table.tellsApart(column, pair),
        );
  if (telling !== undefined)
    draft.askRole(
      telling,
      [],
      `${table.columnName(telling)} tells apart rows of one pair, of which only the best would count`,
    );
  if (again >= 0)
    settings.note(
      `Row ${table.rows[again].line} lists a pair again. Each time is an offer of its own, and the best one counts.`,
    );
  for (const names of [left, right]) names.report(settings);
  return {
    rowCount: left.list.length,
    columnCount: right.list.length,
    rows,
    columns,
    cost: tabulate(rows.length, (entry) => costIn(table, table.rows[entry], costs, Boolean(settings.maximize))),
    rowNames: left.list,
    columnNames: right.list,
  };
}

/** "Ada costs 9 with Paint and 2 with Wire". */
function firstSentence(
  { rowCount, columnCount, columns, cost, rowNames, columnNames }: Costs,
  maximize: boolean,
): string | undefined {
  if (rowCount === 0 || columnCount === 0) return undefined;
  const entries = Array.from({ length: columns ? 1 : columnCount }, (_, entry) => entry);
  const nameOf = (entry: number): string =>
    `${columnNames ? "" : "column "}${labelOf(columnNames)(columns?.[entry] ?? entry)}`;
  const [open, barred] = [false, true].map((wanted) => entries.filter((entry) => isInfinite(cost[entry]) === wanted));
  const parts = [
    open.length > 0 &&
      `${maximize ? "scores" : "costs"} ${listed(open, (entry) => `${cost[entry]} with ${nameOf(entry)}`, 4)}`,
    barred.length > 0 && `may not be paired with ${listed(barred, nameOf, 3)}`,
  ];
  return `${rowNames?.[0] ?? "the first row"} ${parts.filter(Boolean).join(", and ")}`;
}

export function readTable(source: Source, given: AssignSettings): Promise<Costs> {
  return TableReader.run(given, async (reader) => {
    const { settings } = reader;
    const book = await reader.open(source, "main");
    const table = reader.mainTable(book);
    const labels = settings.labels;
    const maximize = Boolean(settings.maximize);
    reader.reportUnused(book, [table]);
    const draft = reader.draft(table, "main", COST_TABLE, (header) =>
      costFrame(table, header, labels, settings.firstRow),
    );
    const plan = planCosts(draft, labels);
    table.frame(plan);
    table.oneCurrency = true;
    table.refuseErrors(usedColumns(plan));
    // A matrix says what its numbers are in its corner, or in its title.
    const titles = table.titles.map((row): [Row, number] => [row, row.cells.findIndex(Boolean)]);
    const heading = columnWith(plan, plan.layout === "pairs" ? "cost" : "row");
    askOfGoal(draft, settings, "minimize", [[table.header, heading], ...(plan.layout === "pairs" ? [] : titles)]);
    const costs = plan.layout === "pairs" ? readPairs(draft, settings) : readMatrix(table, plan, maximize);
    const sides = `${counted(costs.rowCount, "row")} and ${counted(costs.columnCount, "column")}`;
    reader.report(
      draft,
      plan.layout === "pairs"
        ? `a list of ${counted(costs.cost.length, "pair")} between ${sides}`
        : `a matrix of ${sides}`,
      firstSentence(costs, maximize),
    );
    return costs;
  });
}
