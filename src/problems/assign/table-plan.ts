// Finds the plan of a table of costs: a matrix, or a list of pairs.
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import { REMARKS, SUMMARY, TOTAL } from "../../formats/tables/vocabulary.js";
import { PAIR_VALUE, SURE_SIDE } from "../bipartite/words.js";
import { namesThings, spareNumbers } from "../shared/clues.js";
import { findMargins } from "../shared/margins.js";
import { areDistinctWhole, headsLabels, isText, lookLikeLabels } from "./table-frame.js";

export const COST_TABLE: TableKind = {
  layouts: ["matrix", "pairs"],
  roles: ["row", "column", "cost"],
  shared: ["cost"],
};

/** Facts about a person that stand beside the costs in many a staff list. */
const PERSONAL = /^(age|year|phone.*|salary|grade|seniority|experience)$/;

/** Words in every row that has anything: labels or remarks. A mistyped cost among numbers is no such column. */
function holdsWords(draft: Draft, column: number): boolean {
  const rows = draft.sample(column);
  const isWord = (cell: string): boolean => /\p{L}/u.test(cell) && !/^nan$/i.test(cell);
  return rows.length > 0 && rows.every((row) => isText(draft.table, row, column) && isWord(row.cells[column]));
}

/** The columns that could be a side of a list of pairs. */
function sideColumns(draft: Draft): number[] {
  return draft.free.filter(
    (column) =>
      !REMARKS.test(draft.wordsOf(column)) &&
      !draft.isEmpty(column) &&
      (holdsWords(draft, column) || SURE_SIDE.test(draft.wordsOf(column).replace(/ [12ab]$/, " x"))),
  );
}

function findLayout(draft: Draft): string {
  if (draft.has("column")) return "pairs";
  const sides = [...draft.with("row"), ...sideColumns(draft)];
  const numbers = [...draft.with("cost"), ...spareNumbers(draft).filter((column) => !sides.includes(column))];
  if (sides.length < 2 || numbers.length === 0) return "matrix";
  const values = numbers.filter((column) => PAIR_VALUE.test(draft.wordsOf(column)));
  const [left, right] = sides.slice(0, 2).map((column) => draft.repeats(column));
  if (
    numbers.length === 1 ? values.length === 1 || left || !draft.table.header : left && (right || values.length > 0)
  ) {
    if (numbers.length === 1 || values.length > 0) return "pairs";
  } else if (numbers.length > 1 && values.length < numbers.length) return "matrix";
  return draft.ask("the table may be a matrix of costs or a list of pairs", [
    { says: `as a matrix, with ${draft.names(numbers)} as its columns`, flags: { layout: "matrix" } },
    { says: `as pairs of ${draft.names(sides.slice(0, 2))}`, flags: { layout: "pairs" } },
  ]);
}

function claimPairs(draft: Draft): void {
  const open = ["row", "column"].filter((role) => !draft.has(role));
  const found = sideColumns(draft).filter(
    (column, _, all) => all.length <= open.length || draft.wordsOf(column) !== "id",
  );
  const sides = found.length >= open.length ? found : draft.free;
  const named = sides.filter((column) => headsLabels(draft.table.heading(column)));
  if (open.length === 2 && sides.length > 2 && found === sides && named.length !== 2) {
    draft.claim([sides[0]], "row");
    draft.askWhich(
      "column",
      sides.slice(1),
      `${draft.names(sides.slice(1))} may each hold the partners of ${draft.names([sides[0]])}`,
    );
  }
  open.forEach((role, k) => draft.claim((named.length === open.length ? named : sides).slice(k, k + 1), role));
  const numbers = spareNumbers(draft);
  draft.claimOne(
    "cost",
    numbers.filter((column) => /^(unit )?(cost|score)$/.test(draft.wordsOf(column))),
    numbers.filter((column) => PAIR_VALUE.test(draft.wordsOf(column))),
    numbers,
  );
}

/** Whether a column's numbers are the sums of the others, row by row. */
function sumsUp({ table }: Draft, column: number, others: number[]): boolean {
  return table.rows.slice(0, 200).every((row) => {
    const numberAt = (at: number): number =>
      Number(table.numberWith(row, at, table.source.delimiter === ";" ? "comma" : "point") ?? 0);
    const sum = others.reduce((total, other) => total + numberAt(other), 0);
    return Math.abs(sum - numberAt(column)) <= 1e-9 * Math.abs(sum);
  });
}

function claimLabels(draft: Draft, labels: string | undefined): void {
  const { table } = draft;
  if (labels)
    return draft.claimOne(
      "row",
      labels === "both" || labels === "rows" ? draft.free.filter((column) => column === 0) : [],
    );
  const texts = table.rows.slice(0, 200).filter((row) => isText(table, row, 0)).length;
  const hasTextFirst = texts * 2 >= Math.min(200, table.rows.length) && table.width > 1;
  const words =
    table.header && table.rows.length > 1
      ? draft.free.filter((column) => holdsWords(draft, column) && table.values(column).length === table.rows.length)
      : [];
  draft.claimOne(
    "row",
    hasTextFirst ? [0] : [],
    words.filter((column) => !REMARKS.test(draft.wordsOf(column))).slice(0, 1),
  );
  if (draft.has("row") || !table.header || !draft.free.includes(0)) return;
  const cells = table.rows.map((row) => row.cells[0] ?? "");
  const isNamed =
    headsLabels(table.heading(0)) && table.header.cells.slice(1).filter(headsLabels).length * 2 < table.width - 1;
  if (!table.heading(0) || (isNamed && areDistinctWhole(cells))) draft.claim([0], "row");
  else if (
    lookLikeLabels(
      cells,
      table.rows.slice(0, 200).flatMap((row) => row.cells.slice(1)),
    )
  )
    draft.ask("the numbers of the first column may be labels or costs", [
      { says: "as labels", flags: { labels: "both" } },
      { says: "as costs", flags: { labels: "columns" } },
    ]);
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
  claimLabels(draft, labels);
  if (!table.header)
    return void draft.claim(
      draft.free.filter((column) => draft.with("row").every((first) => column > first)),
      "cost",
    );
  const isRemark = (column: number): boolean =>
    (holdsWords(draft, column) &&
      table.rows.length > 1 &&
      (REMARKS.test(draft.wordsOf(column)) || table.values(column).length === table.rows.length)) ||
    (draft.isEmpty(column) && (!table.heading(column) || REMARKS.test(draft.wordsOf(column))));
  const numbered = draft.free.filter((column) => namesThings(draft, column));
  const results = draft.headed(/^assigned to$/).flatMap((column) => [column, column + 1]);
  const costs = draft.free.filter(
    (column) =>
      !isRemark(column) &&
      !results.includes(column) &&
      !(numbered.includes(column) && numbered.length * 2 <= draft.free.length),
  );
  const totals = costs.filter(
    (column) =>
      TOTAL.test(draft.wordsOf(column)) &&
      sumsUp(
        draft,
        column,
        costs.filter((other) => other !== column && !SUMMARY.test(draft.wordsOf(other))),
      ),
  );
  const kept = costs.filter((column) => !totals.includes(column));
  const isSum = (column: number): boolean =>
    kept.length > 3 &&
    table.rows.length > 2 &&
    column === kept[kept.length - 1] &&
    sumsUp(draft, column, kept.slice(0, -1));
  const isSummary = (column: number): boolean =>
    SUMMARY.test(draft.wordsOf(column)) &&
    kept.slice(kept.indexOf(column)).every((later) => SUMMARY.test(draft.wordsOf(later)));
  const doubtful = kept.find(
    (column) =>
      [TOTAL, PERSONAL].some((words) => words.test(draft.wordsOf(column))) || isSummary(column) || isSum(column),
  );
  if (doubtful !== undefined)
    draft.askRole(
      doubtful,
      ["cost"],
      `${table.columnName(doubtful)} may be a column of costs, or a sum or a fact about each row`,
    );
  draft.claim([...totals, ...results.filter((column) => draft.free.includes(column))], "other");
  draft.claim(kept, "cost");
}

/** `labels` is that of the flag. */
export function planCosts(draft: Draft, labels: string | undefined): TablePlan {
  const { plan, table } = draft;
  if (!draft.isSaved) {
    plan.layout ||= labels ? "matrix" : findLayout(draft);
    if (plan.layout === "pairs") claimPairs(draft);
    else claimMatrix(draft, labels);
  }
  if (plan.layout === "pairs") for (const role of COST_TABLE.roles) draft.need(role);
  if (plan.layout === "pairs" && draft.with("cost").length > 1)
    table.fail(`expected one column of costs in a list of pairs, found ${draft.names(draft.with("cost"))}`);
  if (plan.layout === "matrix" && draft.has("column"))
    table.fail('expected no column with the role "column" in a matrix; add --layout pairs');
  return draft.finish("cost");
}
