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
  const { layout } = saved;
  if (!kind.layouts.includes(layout))
    table.fail(
      `the plan is for another kind of table: expected the layout ${kind.layouts.map(quote).join(" or ")}, found ${quote(layout)}`,
    );
  // The rest of the plan is about this very file.
  const { sheet, encoding, header, headerRows, firstRow, decimal, columns } = plan;
  Object.assign(plan, saved, { sheet, encoding, header, headerRows, firstRow, decimal, columns, skipRows: undefined });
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

export function skippedRow({ line, cells }: Row): { row: number; cells: string[] } {
  return { row: line, cells };
}

/** The rows that the plan skips, wherever they have moved, and those that it takes for comments. */
export function fitSkippedRows({ all }: Table, { skipRows = [], hashRows }: TablePlan): Row[] {
  const found = skipRows.flatMap(({ row, cells }) => {
    const same = all.filter((own) => own.cells.join("\0") === cells.join("\0"));
    return same.find(({ line }) => line === row) ?? same.slice(0, 1);
  });
  return [...found, ...all.filter(({ mayBeComment }) => mayBeComment && !hashRows)];
}
