// Finds the plan of a table of allowed pairs: a list of them, or a grid of yes and no.
import { quote } from "../../core/errors.js";
import { Ambiguity } from "../../formats/tables/ambiguity.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { TOP_ROWS, frameAt } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import type { Frame, TablePlan } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { NO, REMARKS, TOTAL, YES, says } from "../../formats/tables/vocabulary.js";
import { ALLOWED, PERHAPS_SIDE, SURE_SIDE } from "../bipartite/words.js";
import { holdsYesAndNo, isFact, namesThings, repeatsNames } from "../shared/clues.js";

export const PAIR_TABLE: TableKind = {
  layouts: ["pairs", "grid"],
  roles: ["row", "column", "allowed"],
  shared: ["column"],
};

/** Whether a cell allows a pair. Undefined if it says neither. */
export function allows(cell = ""): boolean | undefined {
  if (cell === "1" || cell === "0" || cell === "") return cell === "1";
  if (says(YES, cell)) return true;
  return says(NO, cell) ? false : undefined;
}

const stem = (cell = ""): string => fold(cell).replace(/\d+/g, "#");

/** Whether a row holds headings, by its words and by the rows below it. Undefined if nothing shows. */
function holdsHeadings(first: Row, below: Row[]): boolean | undefined {
  const columns = [...first.cells.keys()].filter((column) => first.cells[column]);
  const under = (column: number): string[] => below.flatMap(({ cells }) => cells[column] || []);
  const isOverMarks = (column: number): boolean =>
    under(column).length > 0 && under(column).every((cell) => allows(cell) !== undefined);
  if (
    !first.cells[0] ||
    columns
      .slice(1)
      .some(
        (column) =>
          isOverMarks(column) &&
          allows(first.cells[column]) === undefined &&
          (columns.length > 2 || !/^\d+$/.test(first.cells[column])),
      )
  )
    return true;
  const [left, right] = columns;
  if ([left, right].some((column) => under(column).some((cell) => fold(cell) === fold(first.cells[column]))))
    return false;
  const isOverNumbers = (column: number): boolean =>
    !/\d/.test(first.cells[column]) && below.length > 0 && below.every(({ cells }) => /\d/.test(cells[column] ?? ""));
  const isLikeBelow = (column: number): boolean =>
    /\d/.test(first.cells[column]) && under(column).some((cell) => stem(cell) === stem(first.cells[column]));
  if (columns.some(isOverNumbers)) return true;
  if (columns.some(isLikeBelow)) return false;
  const count = (nouns: RegExp): number => first.cells.filter((cell) => says(nouns, cell)).length;
  if (count(SURE_SIDE) > 0 || count(PERHAPS_SIDE) > 1) return true;
  return below.length === 0 || columns.some((column) => allows(first.cells[column]) !== undefined) ? false : undefined;
}

export function pairFrame(table: Table, header?: Row): Frame {
  if (header) return frameAt(table, header);
  const first =
    table.all.slice(0, TOP_ROWS).find((row) => filledCount(row) > 1) ??
    table.fail("expected two columns of names, found one");
  const isHeader = holdsHeadings(
    first,
    table.all.filter(({ line }) => line > first.line),
  );
  if (isHeader !== undefined) return frameAt(table, isHeader ? first : undefined);
  const readings = [
    { says: "as headings", flags: { header: String(first.line) } },
    { says: "as a pair", flags: { header: "0" } },
  ];
  throw new Ambiguity(
    table.at(`${quote(first.cells[0])} and ${quote(first.cells[1])} may be headings or a pair`, first),
    readings,
    table.place(first),
  );
}

function holdsMarks(draft: Draft, column: number): boolean {
  return (
    draft.shareOf(column, (cell) => allows(cell) !== undefined) > 0.5 ||
    (draft.isEmpty(column) && draft.table.heading(column) !== "")
  );
}

function findLayout(draft: Draft): string {
  const { table } = draft;
  const filled = draft.free.filter((column) => !draft.isEmpty(column) && !TOTAL.test(draft.wordsOf(column)));
  const [marks, others] = [true, false].map((wanted) =>
    filled.filter((column) => holdsMarks(draft, column) === wanted),
  );
  const sides =
    draft.with("row", "column").length + filled.filter((column) => SURE_SIDE.test(draft.wordsOf(column))).length;
  const inWords = marks.some((column) => !draft.holdsNumbers(column));
  if (sides >= 2 && (marks.length < 2 || others.length === 0)) return "pairs";
  if (marks.length >= 2 ? table.width > 2 && marks.length >= others.length : inWords && others.length === 1)
    return "grid";
  const numbers = others.slice(1).filter((column) => draft.holdsNumbers(column));
  const isMatrix =
    numbers.length > 1 && numbers[0] === others[1] && new Set(table.values(others[0])).size === table.rows.length;
  if ((isMatrix && table.header && !namesThings(draft, numbers[0])) || marks.length >= 2)
    draft.ask("the table may be a grid with a column per partner", [
      { says: "as a grid, where any number but 0 allows a pair", flags: { layout: "grid" } },
      { says: `as pairs of ${draft.names(filled.slice(0, 2))}`, flags: { layout: "pairs" } },
    ]);
  return "pairs";
}

function claimGrid(draft: Draft): void {
  const [first] = draft.free;
  if (first === 0 && !holdsMarks(draft, first)) draft.claimOne("row", [first]);
  const isPartner = (column: number): boolean =>
    (holdsMarks(draft, column) || draft.holdsNumbers(column)) &&
    !TOTAL.test(draft.wordsOf(column)) &&
    !REMARKS.test(draft.wordsOf(column));
  const numbers = draft.free.filter((column) => isPartner(column) && !holdsMarks(draft, column));
  const amongMarks =
    draft.free.some((column) => holdsMarks(draft, column) && !draft.isEmpty(column)) && !draft.given.size;
  const facts = amongMarks ? numbers.filter((column) => isFact(draft, column) || namesThings(draft, column)) : [];
  draft.claim(
    draft.free.filter((column) => isPartner(column) && !facts.includes(column)),
    "column",
  );
}

function claimPairs(draft: Draft): void {
  const filled = (): number[] => draft.free.filter((column) => !draft.isEmpty(column));
  const open = ["row", "column"].filter((role) => !draft.has(role));
  // A row's own number or date is no side, if two columns are left without it.
  const isAside = (column: number): boolean => /^(#|id|no\.?|timestamp|date)$/.test(draft.wordsOf(column));
  const named = filled().filter(
    (column) => [SURE_SIDE, PERHAPS_SIDE].some((nouns) => nouns.test(draft.wordsOf(column))) && !isAside(column),
  );
  const plain = filled().filter((column) => !isAside(column) && !REMARKS.test(draft.wordsOf(column)));
  const [leading] = filled();
  const hasRivals = named.length >= open.length && !named.includes(leading);
  if (hasRivals && open.length === 2 && !isAside(leading) && !REMARKS.test(draft.wordsOf(leading)))
    draft.askWhich("row", [named[0], leading], `${draft.names([named[0], leading])} may each be the first of a pair`);
  const usable = hasRivals && isAside(leading) ? named : filled();
  const [first, second] =
    usable.slice(0, open.length).some((column) => REMARKS.test(draft.wordsOf(column))) && plain.length >= open.length
      ? plain
      : usable;
  const later = named.filter(
    (column) => column !== first && column !== second && stem(draft.wordsOf(column)) !== stem(draft.wordsOf(second)),
  );
  const isDoubtful = (column: number): boolean =>
    !named.includes(column) ||
    draft.wordsOf(column).startsWith(draft.wordsOf(first).replace(/ (id|no\.?|number|name)$/, ""));
  if (open.length === 2 && later.length > 0 && isDoubtful(second)) {
    draft.claim([first], "row");
    draft.askWhich(
      "column",
      [second, ...later],
      `${draft.names([second, ...later])} may each hold the partners of ${draft.names([first])}`,
    );
  }
  open.forEach((role, k) =>
    draft.claim(
      [first, second].slice(k, k + 1).filter((column) => column !== undefined),
      role,
    ),
  );
  const [partners] = draft.with("column");
  const isSeries = (column: number): boolean =>
    /\d/.test(draft.wordsOf(column)) && stem(draft.wordsOf(column)) === stem(draft.wordsOf(partners));
  draft.claim(draft.free.filter(isSeries), "column");
  draft.claimOne(
    "allowed",
    draft.headed(ALLOWED).filter((column) => holdsYesAndNo(draft, column) || holdsMarks(draft, column)),
  );
  const more = filled().find((column) => !draft.holdsNumbers(column) && repeatsNames(draft, column, [partners]));
  if (more !== undefined && draft.wordsOf(more) !== "matched")
    draft.askRole(more, ["column"], `${draft.table.columnName(more)} holds names from ${draft.names([partners])} too`);
}

export function planPairs(draft: Draft): TablePlan {
  if (!draft.isSaved) {
    draft.plan.layout ||= findLayout(draft);
    if (draft.plan.layout === "grid") claimGrid(draft);
    else claimPairs(draft);
    const verdict = draft.free.find((column) => holdsYesAndNo(draft, column) && draft.wordsOf(column) !== "matched");
    if (verdict !== undefined && draft.plan.layout === "pairs" && !draft.has("allowed"))
      draft.askRole(verdict, ["allowed"], `${draft.table.columnName(verdict)} holds a yes or no for each pair`);
  }
  if (draft.plan.layout === "pairs") draft.need("row");
  draft.need("column");
  return draft.finish();
}
