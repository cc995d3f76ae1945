// Finds the plan of a table of costs: a matrix, or a list of pairs.
import type { Row } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { type FoundFrame, bareFrame, findFrame, firstWideRow, frameAt } from "../../formats/tables/frames.js";
import { splitNumber } from "../../formats/tables/numbers.js";
import type { Table } from "../../formats/tables/table.js";
import { IDENTIFIER, REMARKS, SUMMARY, TOTAL, says } from "../../formats/tables/vocabulary.js";
import { PAIR_VALUE, SURE_SIDE, claimSides, headsSide } from "../bipartite/sides.js";
import { findMargins } from "../shared/margins.js";

export const COST_TABLE: TableKind = {
  layouts: ["matrix", "pairs"],
  roles: ["row", "column", "cost"],
  shared: ["cost"],
  mayLackNames: true,
};

/** Facts about a person that stand beside the costs in many a staff list. */
const PERSONAL = /^(age|year|phone.*|salary|grade|seniority|experience)$/;
/** Numbers that name things, such as rooms 101 and 205, are at least this many times the costs beside them. */
const LABEL_RATIO = 10;

export const isCostHeading = (cell: string): boolean =>
  headsSide(cell) || says(PAIR_VALUE, cell) || says(IDENTIFIER, cell);

/** Whether numbers could be labels: they are whole, and count upwards or are far beyond the costs in these rows. */
function lookLikeLabels(cells: string[], rows: Row[]): boolean {
  if (cells.length < 2 || !cells.every((cell) => /^\d+$/.test(cell)) || new Set(cells).size < cells.length)
    return false;
  const costs = rows.slice(0, 200).flatMap((row) => row.cells.slice(1));
  const largest = costs.reduce((most, cell) => Math.max(most, Math.abs(Number(cell)) || 0), 1);
  return cells.every((cell, k) => +cell === +cells[0] + k) || cells.every((cell) => +cell >= LABEL_RATIO * largest);
}

/** `labels` is that of the flag. */
export function costFrame(table: Table, header: Row | undefined, labels: string | undefined): FoundFrame {
  const top = header ?? firstWideRow(table);
  if (header || labels === "both" || labels === "columns") return frameAt(table, top);
  if (labels) return bareFrame(table);
  const frame = findFrame(table, { isHeading: isCostHeading, mayBeNumbered: true });
  const below = table.all.slice(table.all.indexOf(top) + 1);
  const mayBeLabels = !table.isNumber(top, 0) && lookLikeLabels(top.cells.slice(1), below);
  return frame.header === 0 && mayBeLabels
    ? { ...frameAt(table, top), doubt: `the numbers of row ${top.line} may be labels or costs` }
    : frame;
}

/** The columns of labels or remarks. A mistyped cost among numbers makes no such column. */
function wordColumns(draft: Draft): number[] {
  return draft.filled.filter(
    (column) =>
      !draft.holdsValues(column) && draft.shareOf(column, (cell) => /\p{L}/u.test(cell) && !/^nan$/i.test(cell)) >= 0.5,
  );
}

function findLayout(draft: Draft): string {
  if (draft.has("column")) return "pairs";
  const words = wordColumns(draft).filter((column) => !REMARKS.test(draft.wordsOf(column)));
  const headed = draft.filled.filter((column) => SURE_SIDE.test(draft.wordsOf(column).replace(/ [12ab]$/, " x")));
  const sides = [...new Set([...draft.with("row"), ...words, ...headed])].filter(
    (column, _, all) => all.length < 3 || draft.wordsOf(column) !== "id",
  );
  const numbers = [...draft.with("cost"), ...draft.numbers.filter((column) => !sides.includes(column))];
  if (sides.length < 2 || numbers.length === 0) return "matrix";
  const values = numbers.filter((column) => PAIR_VALUE.test(draft.wordsOf(column)));
  const repeats = sides.slice(0, 2).every((column) => draft.repeats(column));
  if (numbers.length === 1 || (repeats && values.length > 0)) return "pairs";
  if (repeats || values.length > 0)
    draft.doubt("the table may be a matrix of costs or a list of pairs", { menu: "layout" });
  return repeats ? "pairs" : "matrix";
}

function claimLabels(draft: Draft): void {
  const { table } = draft;
  const words = wordColumns(draft).filter((column) => !REMARKS.test(draft.wordsOf(column)));
  const isFull = (column: number): boolean => table.values(column).length === table.rows.length;
  draft.claimOne(
    "row",
    words.filter((column) => table.width > 1 && (column === 0 || (table.header && isFull(column)))).slice(0, 1),
  );
  if (draft.has("row") || !draft.free.includes(0) || table.width === 1) return;
  const heading = table.heading(0);
  const isOnlyNoun = 2 * table.columns.filter((column) => headsSide(table.heading(column))).length <= table.width;
  const isNamed = (headsSide(heading) && isOnlyNoun) || says(IDENTIFIER, heading);
  if (!draft.isEmpty(0) && (!draft.holdsValues(0) || (table.header && (!heading || isNamed)))) draft.claim([0], "row");
  else if (table.header && lookLikeLabels(table.values(0), table.rows)) draft.guess("row", 0);
}

function claimMatrix(draft: Draft, labels: string | undefined): void {
  const { table } = draft;
  const margins = table.header && findMargins(table, table.header);
  if (margins && draft.free.includes(margins.column))
    table.fail(
      `this is a transport table, with supplies and demands; "tightcut mincost" solves it. If ${table.columnName(margins.column)} is one more column of costs, say so with --column '${draft.address(margins.column)}=cost'`,
      table.header,
      margins.column,
    );
  if (labels === "both" || labels === "rows") draft.claimOne("row", [0]);
  else if (!labels && !draft.plan.noNames) claimLabels(draft);
  // Our own result adds the partner and the cost.
  for (const column of draft.headed(/^assigned to$/))
    draft.claim(
      draft.free.filter((each) => each >= column),
      "other",
    );
  const [label = -1] = draft.with("row");
  const isFull = (column: number): boolean =>
    table.rows.length > 1 &&
    table.values(column).length === table.rows.length &&
    draft.shareOf(column, (cell) => splitNumber(cell)) === 0;
  const words = table.header
    ? wordColumns(draft).filter((column) => isFull(column) || REMARKS.test(draft.wordsOf(column)))
    : [];
  const ids = draft.headed(IDENTIFIER);
  const isCost = (column: number): boolean => {
    const heading = draft.wordsOf(column);
    if (!table.header) return column > label;
    if (draft.isEmpty(column)) return heading !== "" && !REMARKS.test(heading);
    return (
      !words.includes(column) && !TOTAL.test(heading) && !(ids.includes(column) && 2 * ids.length <= draft.free.length)
    );
  };
  const costs = draft.free.filter(isCost);
  const isSummary = (column: number): boolean =>
    costs.every((later) => later < column || SUMMARY.test(draft.wordsOf(later)));
  const facts = costs.filter((column) => PERSONAL.test(draft.wordsOf(column)) || isSummary(column));
  if (facts.length > 0) draft.doubt(`${draft.names(facts)} may be costs, or facts about each row`, { columns: facts });
  draft.claim(
    costs.filter((column) => !facts.includes(column)),
    "cost",
  );
  const codes = draft.has("cost") ? [] : draft.claim(draft.filled, "cost");
  if (codes.length > 0) draft.doubt(`${draft.names(codes)} may hold words for costs`, { columns: codes });
}

/** `labels` is that of the flag. */
export function planCosts(draft: Draft, labels: string | undefined): void {
  const { plan, table } = draft;
  if (!draft.isSaved) {
    plan.layout ||= labels || plan.noNames ? "matrix" : findLayout(draft);
    if (plan.layout === "matrix") claimMatrix(draft, labels);
    else {
      const numbers = draft.numbers;
      draft.claimHeaded("cost", [/^(unit )?(cost|score)$/, PAIR_VALUE], (column) => numbers.includes(column));
      claimSides(draft);
      if (table.header) draft.guess("cost", draft.numbers[0]);
      else draft.claimOne("cost", draft.numbers);
    }
  }
  if (plan.layout === "pairs") draft.need("row", "column");
  if (table.rows.length > 0) draft.need("cost");
  if (plan.layout === "pairs" && draft.with("cost").length > 1)
    table.fail(`expected one column of costs in a list of pairs, found ${draft.names(draft.with("cost"))}`);
  if (plan.layout === "matrix" && draft.has("column"))
    table.fail('expected no column with the role "column" in a matrix; add --layout pairs');
  finishPlan(draft, ["cost"]);
}
