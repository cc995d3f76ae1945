// Finds the plan of a table with an arc per row.
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { findHeadings, frameAt } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import type { Frame, TablePlan } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { REMARKS, plainWords } from "../../formats/tables/vocabulary.js";
import { claimNumbers, fitsClues, isFact, namesThings, spareNumbers } from "../shared/clues.js";
import { CAPACITY, COST, type Clues, FROM, LOWER, TO, quantityOf } from "./words.js";

/** In the order of a table without headings. */
export const ARC_NUMBERS = ["capacity", "cost", "lower"];

/** How many kinds of heading a row has. A row of names such as "North mill, Market" has none that count. */
export function arcHeadingCount({ cells }: Row): number {
  const words = cells.map(plainWords);
  const count = (kinds: Clues[]): number =>
    kinds.filter((clues) => words.some((each) => fitsClues(clues, each))).length;
  const numbers = count([CAPACITY, COST, LOWER]);
  const ends = count([FROM.slice(0, 2), TO.slice(0, 2)]);
  return numbers > 0 || (ends === 2 && cells.length > 2) ? numbers + ends : 0;
}

export function arcFrame(table: Table, header = findHeadings(table, 3, arcHeadingCount)): Frame {
  return frameAt(table, header);
}

/** The columns without a role that could hold the nodes, the likelier kind alone if there are enough of it. */
function endCandidates(draft: Draft, wanted: number): number[] {
  const filled = draft.free.filter((column) => !draft.isEmpty(column));
  const sieves = [
    (column: number) => !REMARKS.test(draft.wordsOf(column)),
    (column: number) => !draft.holdsNumbers(column),
    (column: number) => !namesThings(draft, column) && !isFact(draft, column),
  ];
  return sieves.reduce((kept, passes) => (kept.filter(passes).length >= wanted ? kept.filter(passes) : kept), filled);
}

/** Nodes in the middle of a network stand in both columns. */
function shareNames(draft: Draft, one: number, other: number): boolean {
  const names = new Set(draft.table.values(one).map(fold));
  return draft.table.values(other).some((name) => names.has(fold(name)));
}

function claimEndsByHeading(draft: Draft, role: string, clues: Clues): void {
  const groups = clues.map((pattern, k) =>
    draft.free.filter(
      (column) => pattern.test(quantityOf(draft.wordsOf(column))) && (k === 0 || !isFact(draft, column)),
    ),
  );
  // "A" and "de" are words for the ends only beside each other.
  draft.claimOne(
    role,
    ...groups.map((group) => group.filter((column) => draft.wordsOf(column) !== "a" || draft.has("from"))),
  );
}

export function claimEnds(draft: Draft): void {
  claimEndsByHeading(draft, "from", FROM.slice(0, 2));
  claimEndsByHeading(draft, "to", TO.slice(0, 2));
  const missing = ["from", "to"].filter((role) => !draft.has(role));
  if (missing.length === 0) return;
  let candidates = endCandidates(draft, missing.length);
  const [starts, ends] = [FROM, TO].map((clues) =>
    candidates.filter((column) => fitsClues(clues, draft.wordsOf(column))),
  );
  if (starts.length === 1 && ends.length === 1 && starts[0] !== ends[0] && missing.length === 2) {
    if (starts[0] > ends[0]) return askEnds(draft, [starts[0], ends[0]], true);
    candidates = [starts[0], ends[0]];
  }
  if (candidates.length > missing.length) {
    const all = [...draft.with("from", "to"), ...candidates];
    const linked = candidates.filter((column) =>
      all.some((other) => other !== column && shareNames(draft, column, other)),
    );
    if (linked.length !== missing.length) return askEnds(draft, candidates, false);
    candidates = linked;
  }
  missing.forEach((role, k) => draft.claim(candidates.slice(k, k + 1), role));
}

function askEnds(draft: Draft, candidates: number[], eitherWay: boolean): never {
  const [from, to] = [draft.with("from"), draft.with("to")].map((known) => (known.length > 0 ? known : candidates));
  const pairs = from.flatMap((tail) =>
    to.flatMap((head) => (tail !== head && (eitherWay || tail < head || from !== to) ? [[tail, head]] : [])),
  );
  const readings = pairs
    .slice(0, 6)
    .map(([tail, head]) => ({
      says: `from ${draft.table.columnName(tail)} to ${draft.table.columnName(head)}`,
      flags: draft.flagFor([tail, "from"], [head, "to"]),
    }));
  return draft.ask("the headings do not say where each arc starts and ends", readings);
}

/** A column of numbers without a known heading may be the role that is still open. */
function settleSpare(draft: Draft, needed: string): void {
  const spare = spareNumbers(draft);
  const unknown = spare.filter((column) => !isHeadedCost(draft, column) && !fitsClues(LOWER, draft.wordsOf(column)));
  if (needed === "capacity" && spare.length === 1 && unknown.length === 1) draft.claimOne("capacity", spare);
  if (!draft.has(needed) && spare.length > 0)
    draft.askWhich(needed, spare, `no heading says which column holds the ${needed}`);
  draft.need(needed);
  const doubtful = unknown.find((column) => !isFact(draft, column) && draft.wordsOf(column) !== "flow");
  if (!draft.has("capacity") && doubtful !== undefined)
    draft.askRole(
      doubtful,
      ["capacity"],
      `${draft.table.columnName(doubtful)} holds numbers, and no column is headed as the capacity`,
    );
}

function isHeadedCost(draft: Draft, column: number): boolean {
  return fitsClues(COST.slice(0, 2), draft.wordsOf(column));
}

function claimByHeadings(draft: Draft, roles: string[], needed: string): void {
  for (const [role, clues] of Object.entries({ cost: COST, lower: LOWER, capacity: CAPACITY }))
    if (roles.includes(role)) claimNumbers(draft, role, clues);
  // Three columns of an edge list are its two ends and then its one number, whatever that is called.
  const last = draft.free[2];
  const isPlainList = draft.table.width === 3 && last !== undefined && draft.holdsNumbers(last);
  if (
    needed === "capacity" &&
    isPlainList &&
    !fitsClues([...FROM, ...TO, ...LOWER], draft.wordsOf(last)) &&
    !isHeadedCost(draft, last)
  )
    draft.claim([last], "capacity");
  claimEnds(draft);
  for (const role of ["from", "to"]) draft.need(role);
  settleSpare(draft, needed);
}

/** `needed` is the number that every arc must have. */
export function planArcs(draft: Draft, needed: string): TablePlan {
  const roles = draft.kind.roles.filter((role) => ARC_NUMBERS.includes(role));
  draft.plan.layout = "arcs";
  if (!draft.isSaved) {
    if (draft.table.header) claimByHeadings(draft, roles, needed);
    else for (const role of ["from", "to", ...roles]) draft.guess(role, draft.free[0]);
  }
  for (const role of ["from", "to", needed]) draft.need(role);
  return draft.finish(...roles);
}
