// The textbook's transport table: a cost per cell, each row's supply in a column, and each column's demand in a row.
import { quote } from "../../core/errors.js";
import { type Int, isInfinite } from "../../core/integers.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { TOP_ROWS } from "../../formats/tables/frames.js";
import { Spellings } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith, usedColumns } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, TOTAL, says } from "../../formats/tables/vocabulary.js";
import { findMargins } from "../shared/margins.js";

export interface Transport {
  names: Spellings;
  from: Int32Array;
  to: Int32Array;
  cost: Int[];
  supply: Int[];
}

/** The heading row, if the table is a transport table. */
export function tableauHeadings(table: Table): Row | undefined {
  return table.all.slice(0, TOP_ROWS).find((row) => filledCount(row) > 1 && findMargins(table, row));
}

export function planTableau(draft: Draft): TablePlan {
  const { table, plan } = draft;
  plan.layout = "tableau";
  if (!draft.isSaved) {
    const margins = table.header && findMargins(table, table.header);
    if (margins && draft.with("supply", "demand").length === 0) draft.claim([margins.column], margins.role);
    draft.claimOne("node", draft.free.filter((column) => !draft.isEmpty(column)).slice(0, 1));
    const isCost = (column: number): boolean =>
      table.heading(column) !== "" &&
      !TOTAL.test(draft.wordsOf(column)) &&
      (draft.holdsNumbers(column) || draft.sample(column).length === 0);
    draft.claim(draft.free.filter(isCost), "cost");
  }
  for (const role of ["node", "cost", draft.has("demand") ? "demand" : "supply"]) draft.need(role);
  return draft.finish("cost", "supply", "demand");
}

/** The last row gives the amounts of the columns. With a column of demands, the goods go from columns to rows. */
export function readTableau(table: Table, plan: TablePlan): Transport {
  table.frame(plan);
  table.oneCurrency = true;
  table.refuseErrors(usedColumns(plan));
  const header = table.header ?? table.fail("expected a row that names the columns of the transport table, found none");
  const rowsSupply = columnWith(plan, "supply") >= 0;
  const labels = columnWith(plan, "node");
  const margin = columnWith(plan, rowsSupply ? "supply" : "demand");
  const costs = columnsWith(plan, "cost");
  const rows = table.rows.slice(0, -1);
  const last = table.rows[table.rows.length - 1] ?? header;
  const names = new Spellings();
  const supply: Int[] = [];
  const addNode = (name: string, row: Row, column: number, supplies: boolean): void => {
    const isAmount = (value: Int): boolean => value >= 0 && !isInfinite(value);
    const amount = table.number(row, column, `a ${supplies ? "supply" : "demand"} of 0 or more`, isAmount);
    if (names.add(name) < supply.length)
      table.fail(`expected each place once, found ${quote(name)} again`, row, column);
    supply.push(supplies || amount === 0 ? amount : -amount);
  };
  for (const row of rows) addNode(table.text(row, labels, "a name"), row, margin, rowsSupply);
  // A town may both make and use the goods, and they still pay to get from the one to the other.
  for (const column of costs) {
    const name = table.text(header, column, "a name");
    const isAlsoRow = (names.find(name) ?? Infinity) < rows.length;
    addNode(isAlsoRow ? `${name} (${rowsSupply ? "demand" : "supply"})` : name, last, column, !rowsSupply);
  }
  const ofRow: number[] = [];
  const ofColumn: number[] = [];
  const cost: Int[] = [];
  rows.forEach((row, r) =>
    costs.forEach((column, c) => {
      const isOpen = row.cells[column] && (table.isNumber(row, column) || !says(FORBIDDEN, row.cells[column]));
      const value = isOpen
        ? table.number(row, column, "a cost, or nothing if there is no route", (each) => each !== -Infinity)
        : Infinity;
      if (value === Infinity) return;
      ofRow.push(r);
      ofColumn.push(rows.length + c);
      cost.push(value);
    }),
  );
  const [from, to] = (rowsSupply ? [ofRow, ofColumn] : [ofColumn, ofRow]).map((nodes) => Int32Array.from(nodes));
  return { names, from, to, cost, supply };
}
