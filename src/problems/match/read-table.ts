import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { labelOf } from "../shared/labels.js";
import type { MatchSettings } from "./options.js";
import type { MatchProblem } from "./shape.js";
import { PAIR_TABLE, allows, isPairHeading, pairFrame, planPairs } from "./table-plan.js";

function isAllowed(table: Table, row: Row, column: number): boolean {
  const number = table.numberWith(row, column, "point");
  if (number !== undefined) return number !== 0;
  return allows(row.cells[column]) ?? table.fail(`expected yes or no, found ${quote(row.cells[column])}`, row, column);
}

function readGrid(table: Table, plan: TablePlan): MatchProblem {
  const labels = columnWith(plan, "row");
  const across = columnsWith(plan, "column");
  const rows: number[] = [];
  const columns: number[] = [];
  table.rows.forEach((row, r) =>
    across.forEach((column, c) => {
      if (!isAllowed(table, row, column)) return;
      rows.push(r);
      columns.push(c);
    }),
  );
  const { header } = table;
  return {
    rowCount: table.rows.length,
    columnCount: across.length,
    rows: Int32Array.from(rows),
    columns: Int32Array.from(columns),
    rowNames: labels < 0 ? undefined : table.rows.map((row) => table.text(row, labels, "a name")),
    columnNames: header && across.map((column) => table.text(header, column, "a name")),
  };
}

function readList(table: Table, plan: TablePlan, settings: MatchSettings): MatchProblem {
  const labels = columnWith(plan, "row");
  const partners = columnsWith(plan, "column");
  const allowed = columnWith(plan, "allowed");
  const left = new Spellings();
  const right = new Spellings();
  const rows: number[] = [];
  const columns: number[] = [];
  for (const row of table.rows) {
    const own = left.add(table.text(row, labels, "a name"));
    for (const column of partners.filter((each) => partners.length === 1 || row.cells[each])) {
      const partner = right.add(table.text(row, column, "a name"));
      if (allowed >= 0 && !isAllowed(table, row, allowed)) continue;
      rows.push(own);
      columns.push(partner);
    }
  }
  for (const names of [left, right]) names.report(settings);
  return {
    rowCount: left.list.length,
    columnCount: right.list.length,
    rows: Int32Array.from(rows),
    columns: Int32Array.from(columns),
    rowNames: left.list,
    columnNames: right.list,
    origin: partners.length === 1 && allowed < 0 ? { table, nameColumns: [labels, ...partners] } : undefined,
  };
}

/** What the row with this number may be paired with. */
function sentenceOf({ rows, columns, rowNames, columnNames }: MatchProblem, row: number): string {
  const partners = columns.filter((_, entry) => rows[entry] === row);
  return `${labelOf(rowNames)(row)} may be paired with ${partners.length > 0 ? listed(partners, labelOf(columnNames), 4) : "nothing"}`;
}

export function readTable(source: Source, given: MatchSettings): Promise<MatchProblem> {
  return TableReader.run(given, isPairHeading, async (reader) => {
    const { settings } = reader;
    const table = reader.mainTable(await reader.open(source, "main"));
    const draft = reader.draft(table, "main", PAIR_TABLE, pairFrame);
    const { plan } = draft;
    planPairs(draft);
    const problem = plan.layout === "grid" ? readGrid(table, plan) : readList(table, plan, settings);
    const pairs = `${counted(problem.rows.length, "allowed pair")} between ${counted(problem.rowCount, "row")} and ${counted(problem.columnCount, "column")}`;
    const names = problem.rowNames?.map(fold) ?? [];
    const rowAt = (k: number): number =>
      plan.layout === "grid" ? k : names.indexOf(fold(table.rows[k].cells[columnWith(plan, "row")]));
    reader.report(draft, `a ${plan.layout === "grid" ? "grid" : "list"} of ${pairs}`, (k) =>
      sentenceOf(problem, rowAt(k)),
    );
    return problem;
  });
}
