// Finds the plan of a table of allowed pairs: a list of them, or a grid of yes and no.
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { findFrame } from "../../formats/tables/frames.js";
import type { FrameFinder } from "../../formats/tables/reader.js";
import { FACT, IDENTIFIER, NO, REMARKS, RESULT, TOTAL, YES, fitsClues, says } from "../../formats/tables/vocabulary.js";
import { ALLOWED, PAIR_VALUE, PERHAPS_SIDE, SURE_SIDE, claimSides } from "../bipartite/sides.js";

export const PAIR_TABLE: TableKind = {
  layouts: ["pairs", "grid"],
  roles: ["row", "column", "allowed"],
  shared: ["column"],
  aside: [PAIR_VALUE],
  mayLackNames: true,
};

/** Whether a cell allows a pair. Undefined if it says neither. */
export function allows(cell = ""): boolean | undefined {
  if (cell === "1" || cell === "0" || cell === "") return cell === "1";
  if (says(YES, cell)) return true;
  return says(NO, cell) ? false : undefined;
}

export const isPairHeading = (cell: string): boolean => says(SURE_SIDE, cell);

/** "Driver" alone may be a job, but two such nouns are headings. */
export const pairFrame: FrameFinder = (table, header) => {
  const nouns = table.all[0].cells.filter((cell) => says(PERHAPS_SIDE, cell));
  const isHeading = (cell: string): boolean => isPairHeading(cell) || (nouns.length > 1 && nouns.includes(cell));
  return findFrame(table, { isHeading, mayBeNumbered: true }, header);
};

function holdsMarks(draft: Draft, column: number): boolean {
  const { table } = draft;
  const isMark = (cell: string): boolean => allows(cell) !== undefined || table.said(cell) !== cell;
  return draft.shareOf(column, isMark) > 0.5 || (draft.isEmpty(column) && table.heading(column) !== "");
}

function findLayout(draft: Draft): string {
  const filled = draft.filled.filter((column) => !fitsClues([TOTAL, RESULT], draft.wordsOf(column)));
  const marks = filled.filter((column) => holdsMarks(draft, column));
  const others = filled.filter((column) => !marks.includes(column));
  const sides = draft.with("row", "column").length + draft.headed(SURE_SIDE).length;
  if (sides >= 2 && (marks.length < 2 || others.length === 0)) return "pairs";
  if (marks.length >= Math.max(2, others.length) && draft.table.width > 2) return "grid";
  if (marks.length === 1 && !draft.holdsNumbers(marks[0]) && others.length === 1) return "grid";
  const numbers = filled.slice(1).filter((column) => draft.holdsValues(column));
  if (numbers.length < 2 || numbers[0] !== filled[1] || draft.repeats(filled[0])) return "pairs";
  draft.doubt("the table may be a grid, where any number but 0 allows a pair, or a list of pairs", { menu: "layout" });
  return "grid";
}

function claimGrid(draft: Draft): void {
  if (!draft.plan.noNames && !holdsMarks(draft, 0)) draft.claimOne("row", [0]);
  const hasMarks = draft.filled.some((column) => holdsMarks(draft, column));
  const isPartner = (column: number): boolean =>
    !fitsClues([TOTAL, REMARKS], draft.wordsOf(column)) &&
    (holdsMarks(draft, column) ||
      (draft.holdsNumbers(column) && !(hasMarks && fitsClues([FACT, IDENTIFIER], draft.wordsOf(column)))));
  draft.claim(draft.free.filter(isPartner), "column");
  // Columns of words that we do not know may be partners too.
  if (!draft.has("column")) draft.claim(draft.filled, "column");
}

export function planPairs(draft: Draft): void {
  const { plan } = draft;
  if (!draft.isSaved) {
    plan.layout ||= plan.noNames ? "grid" : findLayout(draft);
    if (plan.layout === "grid") claimGrid(draft);
    else {
      draft.claimOne(
        "allowed",
        draft.headed(ALLOWED).filter((column) => holdsMarks(draft, column)),
      );
      claimSides(draft);
    }
  }
  draft.need(...(plan.layout === "pairs" ? ["row", "column"] : ["column"]));
  draft.meaningOf = (cell) => ({ true: "1", false: "no", undefined: "" })[`${allows(cell)}`];
  finishPlan(draft, plan.layout === "grid" ? ["column"] : ["allowed"]);
}
