// Fits a saved plan to a new export of the same table, whose columns may have moved and whose titles may have changed.
import { quote } from "../../core/errors.js";
import { nearestHint } from "../../core/words.js";
import type { Row } from "./cells.js";
import type { Draft } from "./draft.js";
import { fold } from "./names.js";
import type { Frame, TablePlan } from "./plan.js";
import type { Table } from "./table.js";

/** The saved frame, moved to the row that holds the most of the saved headings. */
export function fitFrame(table: Table, { header, headerRows, firstRow, decimal, columns }: TablePlan): Frame {
  const headings = new Set(columns.map(({ heading }) => fold(heading)).filter(Boolean));
  const fit = (row?: Row): number => row?.cells.filter((cell) => headings.has(fold(cell))).length ?? 0;
  const own = table.all.find(({ line }) => line === header);
  const best = table.all.slice(0, 20).reduce<Row | undefined>((most, row) => (fit(row) > fit(most) ? row : most), own);
  const shift = best && header > 0 && !headerRows ? best.line - header : 0;
  return { header: header + shift, headerRows, firstRow: firstRow && firstRow + shift, decimal };
}

/** Gives each column the role that the plan has for its heading, or without headings for its position. */
export function fitColumns(draft: Draft, saved: TablePlan): void {
  const { table, kind, plan } = draft;
  const { layout, marks, absent, firstRank, scale, separator, keepLast, priorityOrder } = saved;
  if (!kind.layouts.includes(layout))
    table.fail(
      `the plan is for another kind of table: expected the layout ${kind.layouts.map(quote).join(" or ")}, found ${quote(layout)}`,
    );
  Object.assign(plan, { layout, marks, absent, firstRank, scale, separator, keepLast, priorityOrder });
  const waiting = new Map<string, number[]>();
  for (const column of table.columns.slice().reverse()) {
    const heading = fold(table.heading(column));
    waiting.set(heading, [...(waiting.get(heading) ?? []), column]);
  }
  for (const { heading, role, ...more } of saved.columns) {
    const column = waiting.get(fold(heading))?.pop();
    if (role !== "other" && !kind.roles.includes(role))
      table.fail(`the plan gives ${quote(heading)} the role ${quote(role)}, which this table cannot have`);
    if (column !== undefined) draft.claim([column], role, more);
    else if (role !== "other" && heading !== "")
      table.fail(
        `expected the column ${quote(heading)} that the plan names, found none${nearestHint(heading, table.header?.cells ?? [])}`,
      );
  }
  draft.isSaved = true;
}

/** A column that the plan does not know is carried along only if nothing in it looks like the columns in use. */
export function askOfNewColumns(draft: Draft): void {
  const fresh = draft.free.filter((column) => !draft.isEmpty(column));
  if (fresh.length === 0) return;
  const used = draft.with(...draft.kind.roles);
  const known = new Set(used.flatMap((column) => draft.sample(column).map(({ cells }) => fold(cells[column]))));
  for (const column of fresh) {
    if (draft.holdsNumbers(column) || draft.shareOf(column, (cell) => known.has(fold(cell))) >= 0.5) {
      const roles = draft.kind.roles.filter((role) => (draft.kind.shared?.includes(role) ?? false) === draft.has(role));
      draft.askRole(column, roles, `${draft.table.columnName(column)} is not in the plan, and may change the answer`);
    }
  }
}
