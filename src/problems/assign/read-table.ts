import { type Int, isInfinite, tabulate } from "../../core/integers.js";
import { capitalised, counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, says } from "../../formats/tables/vocabulary.js";
import { cornerAndTitles, findGoal } from "../shared/goal.js";
import { labelOf } from "../shared/labels.js";
import type { AssignSettings } from "./options.js";
import type { Costs } from "./shape.js";
import { COST_TABLE, costFrame, isCostHeading, planCosts } from "./table-plan.js";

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

function readPairs(draft: Draft, settings: AssignSettings, maximize: boolean): Costs {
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
  const repeated = `row ${table.rows[again]?.line} lists a pair again`;
  if (
    again >= 0 &&
    !draft.isSaved &&
    draft.with("other").some((column) => !draft.given.has(column) && !draft.isEmpty(column))
  )
    draft.doubt(`${repeated}, and only its best row counts`, { row: table.rows[again] });
  else if (again >= 0)
    settings.note(`${capitalised(repeated)}. Each time is an offer of its own, and the best one counts.`);
  for (const names of [left, right]) names.report(settings);
  return {
    rowCount: left.list.length,
    columnCount: right.list.length,
    rows,
    columns,
    cost: tabulate(rows.length, (entry) => costIn(table, table.rows[entry], costs, maximize)),
    rowNames: left.list,
    columnNames: right.list,
  };
}

/** "Ada costs 9 with Paint and 2 with Wire". */
function sentenceOf(
  { columnCount, rows, columns, cost, rowNames, columnNames }: Costs,
  k: number,
  maximize: boolean,
): string {
  const entries = columns ? [k] : Array.from({ length: columnCount }, (_, column) => k * columnCount + column);
  const nameOf = (entry: number): string =>
    `${columnNames ? "" : "column "}${labelOf(columnNames)(columns?.[entry] ?? entry % columnCount)}`;
  const open = entries.filter((entry) => !isInfinite(cost[entry]));
  const barred = entries.filter((entry) => isInfinite(cost[entry]));
  const parts = [
    open.length > 0 &&
      `${maximize ? "scores" : "costs"} ${listed(open, (entry) => `${cost[entry]} with ${nameOf(entry)}`, 4)}`,
    barred.length > 0 && `may not be paired with ${listed(barred, nameOf, 3, "or")}`,
  ];
  return `${rowNames?.[rows?.[k] ?? k] ?? `row ${k + 1} of the matrix`} ${parts.filter(Boolean).join(", and ")}`;
}

/** The costs, and whether the greatest total is sought. */
export function readTable(source: Source, given: AssignSettings): Promise<[costs: Costs, maximize: boolean]> {
  return TableReader.run(given, isCostHeading, async (reader) => {
    const { settings } = reader;
    const table = reader.mainTable(await reader.open(source, "main"));
    const draft = reader.draft(table, "main", COST_TABLE, (own, header) => costFrame(own, header, settings.labels));
    planCosts(draft, settings.labels);
    table.oneCurrency = true;
    const isList = draft.plan.layout === "pairs";
    const headings = isList ? [table.heading(draft.values[0])] : cornerAndTitles(draft, draft.with("row")[0]);
    const maximize = findGoal(draft, settings, "minimize", headings) === "maximize";
    const costs = isList ? readPairs(draft, settings, maximize) : readMatrix(table, draft.plan, maximize);
    const sides = `${counted(costs.rowCount, "row")} and ${counted(costs.columnCount, "column")}`;
    const summary = isList
      ? `a list of ${counted(costs.cost.length, "pair")} between ${sides}`
      : `a matrix of ${sides}`;
    reader.report(draft, summary, (k) => sentenceOf(costs, k, maximize));
    return [costs, maximize];
  });
}
