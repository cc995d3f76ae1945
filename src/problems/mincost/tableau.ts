// The textbook's transport table: a cost per cell, each row's supply in a column, and each column's demand in a row.
import { quote } from "../../core/errors.js";
import { type Int, isInfinite } from "../../core/integers.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { TOP_ROWS } from "../../formats/tables/frames.js";
import { Spellings } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, TOTAL, says } from "../../formats/tables/vocabulary.js";
import type { Tableau } from "../shared/labels.js";
import { findMargins } from "../shared/margins.js";

interface Transport {
  names: string[];
  tableau: Tableau;
  from: Int32Array;
  to: Int32Array;
  cost: Int[];
  supply: Int[];
}

/** The heading row, if the table is a transport table. */
export function tableauHeadings(table: Table): Row | undefined {
  return table.all.slice(0, TOP_ROWS).find((row) => filledCount(row) > 1 && findMargins(table, row));
}

export function planTableau(draft: Draft): void {
  const { table, plan } = draft;
  plan.layout = "tableau";
  if (!draft.isSaved) {
    const margins = table.header && findMargins(table, table.header);
    const [last] = draft.filled.filter((column) => !TOTAL.test(draft.wordsOf(column))).slice(-1);
    if (draft.with("supply", "demand").length === 0) {
      if (margins) draft.claim([margins.column], margins.role);
      else if (table.heading(last)) draft.guess("supply", last);
      else draft.claimOne("supply", [last]);
    }
    const [first] = draft.filled;
    if (!plan.noNames && (table.header || !draft.holdsValues(first))) draft.claimOne("node", [first]);
    else if (!plan.noNames && !draft.has("node")) draft.doubt("no column names the rows", { menu: "names" });
    plan.noNames = draft.has("node") ? undefined : true;
    const isCost = (column: number): boolean =>
      (!table.header || table.heading(column) !== "") &&
      !TOTAL.test(draft.wordsOf(column)) &&
      (draft.holdsValues(column) || draft.isEmpty(column));
    draft.claim(draft.free.filter(isCost), "cost");
  }
  draft.need("cost", draft.has("demand") ? "demand" : "supply");
  finishPlan(draft, ["cost"], ["supply", "demand"]);
}

/** The row without an amount of its own, at the bottom or the top, gives those of the columns. With a column of demands, the goods go from columns to rows. */
export function readTableau(draft: Draft): Transport {
  const { table, plan } = draft;
  const { header } = table;
  table.oneCurrency = true;
  const rowsSupply = draft.has("supply");
  const labels = columnWith(plan, "node");
  const margin = columnWith(plan, rowsSupply ? "supply" : "demand");
  const costs = draft.with("cost");
  const last = table.rows.at(-1) ?? table.fail("expected rows of costs, found none");
  const lacksOwnAmount = (row: Row): boolean =>
    !row.cells[margin] && costs.every((column) => table.isNumber(row.given ?? row, column));
  const ofColumns = [last, table.rows[0], ...table.titles.slice(-1)].find(lacksOwnAmount) ?? last;
  const rows = table.rows.filter((row) => row !== ofColumns);
  // What the user has said of a cost does not hold for an amount.
  const amounts = ofColumns.given ?? ofColumns;
  const names = new Spellings();
  const supply: Int[] = [];
  const addNode = (name: string, row: Row, column: number, supplies: boolean): void => {
    const isAmount = (value: Int): boolean => value >= 0 && !isInfinite(value);
    const amount = table.number(row, column, `a ${supplies ? "supply" : "demand"} of 0 or more`, isAmount);
    if (names.add(name) < supply.length)
      table.fail(`expected each place once, found ${quote(name)} again`, row, column);
    supply.push(supplies || amount === 0 ? amount : -amount);
  };
  rows.forEach((row, k) =>
    addNode(labels < 0 ? `row ${k + 1}` : table.text(row, labels, "a name"), row, margin, rowsSupply),
  );
  // A town may both make and use the goods, and they still pay to get from the one to the other.
  for (const [k, column] of costs.entries()) {
    const name = header ? table.text(header, column, "a name") : `column ${k + 1}`;
    const isAlsoRow = (names.find(name) ?? Infinity) < rows.length;
    addNode(isAlsoRow ? `${name} (${rowsSupply ? "demand" : "supply"})` : name, amounts, column, !rowsSupply);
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
  const from = Int32Array.from(rowsSupply ? ofRow : ofColumn);
  const to = Int32Array.from(rowsSupply ? ofColumn : ofRow);
  return {
    names: names.list,
    from,
    to,
    cost,
    supply,
    tableau: { table, rows, amounts, labels, costs, margin, rowsSupply },
  };
}
