import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { FACT, IDENTIFIER, NO, YES, says } from "../../formats/tables/vocabulary.js";
import { type Clues, NOT_PER_UNIT, quantityOf } from "../graph/words.js";

export function fitsClues(clues: Clues, words: string): boolean {
  return clues.some((pattern) => pattern.test(quantityOf(words)));
}

export function namesThings(draft: Draft, column: number): boolean {
  return IDENTIFIER.test(draft.wordsOf(column));
}

/** Gives a role to the column whose heading has the surest clue. A loose clue needs numbers beneath it. */
export function claimNumbers(draft: Draft, role: string, clues: Clues): void {
  const mayHoldIt = (column: number): boolean =>
    (draft.sample(column).length === 0 || draft.holdsNumbers(column)) &&
    !namesThings(draft, column) &&
    !NOT_PER_UNIT.test(draft.wordsOf(column).replace(role === "cost" ? "" : "total", ""));
  const groups = clues.map((pattern, k) =>
    draft.free.filter((column) => pattern.test(quantityOf(draft.wordsOf(column))) && (k === 0 || mayHoldIt(column))),
  );
  draft.claimOne(role, ...groups);
}

/** The columns without a role that measure something. */
export function spareNumbers(draft: Draft): number[] {
  return draft.free.filter((column) => draft.holdsNumbers(column) && !namesThings(draft, column));
}

export function isFact(draft: Draft, column: number): boolean {
  return FACT.test(quantityOf(draft.wordsOf(column)));
}

export function holdsYesAndNo(draft: Draft, column: number): boolean {
  const [yes, no] = [YES, NO].map((marks) => draft.shareOf(column, (cell) => says(marks, cell)));
  return yes > 0 && yes + no === 1 && (no > 0 || draft.sample(column).length < Math.min(200, draft.table.rows.length));
}

/** Whether most of a column's values also stand in one of the others. */
export function repeatsNames(draft: Draft, column: number, others: number[]): boolean {
  const names = new Set(others.flatMap((other) => draft.sample(other).map(({ cells }) => fold(cells[other]))));
  return draft.shareOf(column, (cell) => names.has(fold(cell))) > 0.5;
}
