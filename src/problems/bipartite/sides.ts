// Finds the two columns of names in a list of pairs.
import type { Draft } from "../../formats/tables/draft.js";
import { REMARKS, RESULT, containing, exactly, says } from "../../formats/tables/vocabulary.js";

/** A row's own number or date. */
const OF_THE_ROW = /^(#|id|no\.?|timestamp|date)$/;

export function headsSide(heading: string): boolean {
  return says(SURE_SIDE, heading) || says(PERHAPS_SIDE, heading);
}

/** The sides are certain if just enough columns could hold them, or if the first of those have the only known headings. */
export function claimSides(draft: Draft): void {
  const open = ["row", "column"].filter((role) => !draft.has(role));
  const isHeaded = (column: number): boolean => headsSide(draft.table.heading(column));
  const sieves = [
    (column: number) => ![REMARKS, RESULT].some((words) => words.test(draft.wordsOf(column))),
    (column: number) => !OF_THE_ROW.test(draft.wordsOf(column)),
    (column: number) => !draft.holdsValues(column) || isHeaded(column),
  ];
  const enough = (kept: number[], passes: (column: number) => boolean): number[] =>
    kept.filter(passes).length >= open.length ? kept.filter(passes) : kept;
  const candidates = sieves.reduce(enough, draft.filled);
  const stem = (column: number): string => draft.wordsOf(column).replace(/\d+/g, "0");
  const sides = enough(candidates, isHeaded);
  // "Job 1" and "Job 2" are further partners, and no rivals.
  const isSeries = sides
    .slice(open.length)
    .every((column) => /0/.test(stem(column)) && stem(column) === stem(sides[open.length - 1]));
  const isCertain = isSeries && sides[0] === candidates[0];
  open.forEach((role, k) => (isCertain ? draft.claim(sides.slice(k, k + 1), role) : draft.guess(role, sides[k])));
  if (isSeries && draft.kind.shared?.includes("column")) draft.claim(sides.slice(open.length), "column");
}

const side = (nouns: string): RegExp => exactly(`(${nouns})(e?s)?( (name|id|no\\.?|number|[12ab]))?`);

/** Nouns that are never anybody's name, or the name of a job. */
export const SURE_SIDE = side(
  "row|column|col|left|right|side|from|to|source|target|name|who|person|people|student|pupil|worker|employee|staff|applicant|candidate|mentee|job|task|project|option|choice|shift|slot|room|role|position|item|class|course|subject|skill|machine|route|vehicle|team|paper|id|nom|nombre|nome|mitarbeiter|aufgabe|tache|tarea|tarefa|氏名|名前",
);
/** Nouns that head a column in one table, and are a job in another. */
export const PERHAPS_SIDE = side("volunteer|agent|mentor|driver|teacher|tutor|nurse|doctor|reviewer|supervisor");

/** The heading of a column that says whether its row's pair is allowed. */
export const ALLOWED = containing(
  "allowed|can|able|qualified|eligible|compatible|possible|available|willing|suitable|ok",
);
/** The heading of a pair's number. */
export const PAIR_VALUE = containing(
  "costs?|price|scores?|value|weight|profit|benefit|utility|rating|points|time|hours|minutes|distance|km|kosten|cout|cost[eo]|custo",
);
