// Finds the plan of a table with an arc per row.
import type { Draft } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { findFrame } from "../../formats/tables/frames.js";
import type { FrameFinder } from "../../formats/tables/reader.js";
import { type Clues, FACT, IDENTIFIER, KIND, REMARKS, fitsClues, plainWords } from "../../formats/tables/vocabulary.js";
import { CAPACITY, COST, FROM, LOWER, NOT_PER_UNIT, TO } from "./words.js";

/** A row of names such as "North mill, Market" has no headings that count. */
export function isArcHeading(cell: string): boolean {
  return fitsClues([...CAPACITY, ...COST, ...LOWER, ...FROM.slice(0, 2), ...TO.slice(0, 2)], plainWords(cell));
}

export const arcFrame: FrameFinder = (table, header) => findFrame(table, { isHeading: isArcHeading }, header);

/** Gives a role by its heading. A loose clue needs numbers beneath it. */
export function claimNumbers(draft: Draft, role: string, clues: Clues): void {
  const numbers = draft.numbers;
  const mayHoldIt = (column: number): boolean =>
    (draft.isEmpty(column) || numbers.includes(column)) &&
    !NOT_PER_UNIT.test(draft.wordsOf(column).replace(role === "cost" ? "" : "total", ""));
  draft.claimHeaded(role, clues, mayHoldIt);
}

/** The columns without a role that could hold the nodes, the likelier kind alone if there are enough of it. */
function endCandidates(draft: Draft, wanted: number): number[] {
  const sieves = [
    (column: number) => !REMARKS.test(draft.wordsOf(column)),
    (column: number) => !draft.holdsNumbers(column),
    (column: number) => !fitsClues([IDENTIFIER, FACT, KIND], draft.wordsOf(column)),
  ];
  return sieves.reduce(
    (kept, passes) => (kept.filter(passes).length >= wanted ? kept.filter(passes) : kept),
    draft.filled,
  );
}

/** Finds the two ends. Returns false if only their order says which is which. */
export function claimEnds(draft: Draft): boolean {
  // "A" and "de" are words for the ends only beside each other.
  const isEnd = (column: number): boolean =>
    !fitsClues([FACT], draft.wordsOf(column)) && (draft.wordsOf(column) !== "a" || draft.has("from"));
  draft.claimHeaded("from", FROM.slice(0, 2), isEnd);
  draft.claimHeaded("to", TO.slice(0, 2), isEnd);
  const open = (): string[] => ["from", "to"].filter((role) => !draft.has(role));
  // A heading such as "Plant" counts where no other column has one like it.
  for (const role of open()) {
    const clues = (role === "from" ? FROM : TO).slice(2);
    const headed = endCandidates(draft, open().length).filter((column) => fitsClues(clues, draft.wordsOf(column)));
    if (headed.length === 1) draft.claim(headed, role);
  }
  const missing = open();
  const candidates = endCandidates(draft, missing.length);
  missing.forEach((role, k) => {
    if (candidates.length === missing.length) draft.claim([candidates[k]], role);
    else draft.guess(role, candidates[k]);
  });
  return missing.length < 2;
}

/** A table without headings has its columns in the order of its kind's roles. */
export function claimInOrder(draft: Draft, roles: string[]): void {
  const isWhole = draft.filled.length <= roles.filter((role) => !draft.has(role)).length;
  for (const role of roles) {
    if (isWhole) draft.claimOne(role, draft.filled.slice(0, 1));
    else draft.guess(role, draft.filled[0]);
  }
}

/** `numbers` has the clues of each number. The first is the one that every arc must have. Returns as `claimEnds` does. */
export function planArcs(draft: Draft, numbers: Record<string, Clues>): boolean {
  const [needed] = Object.keys(numbers);
  let isDirected = true;
  draft.plan.layout = "arcs";
  if (!draft.isSaved && !draft.table.header) claimInOrder(draft, draft.kind.roles);
  else if (!draft.isSaved) {
    for (const [role, clues] of Object.entries(numbers)) claimNumbers(draft, role, clues);
    isDirected = claimEnds(draft);
    draft.guess(needed, draft.numbers[0]);
    const unknown = draft.numbers.filter(
      (column) => !fitsClues([FACT, ...COST, ...LOWER, /^flow$/], draft.wordsOf(column)),
    );
    draft.guess("capacity", unknown[0]);
  }
  draft.need("from", "to", needed);
  finishPlan(draft, Object.keys(numbers));
  return isDirected;
}
