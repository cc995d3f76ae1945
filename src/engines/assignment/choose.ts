// Where the assignment engine picks its method, its width and its back end.
import type { Int } from "../../core/integers.js";
import { type Choice, type KernelChoice, choice, forced } from "../shared/choice.js";

/** "race" gives augmenting paths a budget, after which an auction starts them again. */
export type AssignmentMethod = "paths" | "auction" | "race";

/** The scans that augmenting paths may take, and the pick that they follow from. */
export interface Budgeted extends Choice<AssignmentMethod> {
  budget: number;
}

/** Passes over the costs that paths may take. An easy problem needs no more, and on a hard one the auction wins by far. */
const DENSE_PASSES = 2;
const SPARSE_PASSES = 1;
/** With fewer rows, paths are quick whatever the costs. */
const LEAST_AUCTION_ROWS = 200;
/** A smaller matrix stays in the cache, where scanning whole rows is as quick. */
const LEAST_SHORTLIST_COLUMNS = 200;
/** Passes over the costs that shortlists may take in all, and on the first rows. Each pass counts this many rows more. */
const SHORTLIST_PASSES = 1;
const FIRST_SHARE = 0.015;
const SHORTLIST_ROWS = 1000;
/** A problem that is not square has to be made so for the auction, which then takes longer. */
const OBLONG_PASSES = 15;
/** The set-up of an auction, as a number of scans. */
const SET_UP = 10_000;

/** How many times the largest cost a price or a path length can reach on lists of entries. */
export function priceGrowth(rowCount: number): number {
  return 8 * (rowCount + 1);
}

/** Tests can force either method to run alone. */
function budgetOrForced(budget: number): number {
  const method = forced.assignment?.method ?? "race";
  if (method === "race") return budget;
  return method === "paths" ? Infinity : 0;
}

/** Whether a matrix first tries each row's cheapest columns alone. */
export function suitsShortlists(columnCount: number): boolean {
  const method = forced.dense?.method;
  return method ? method === "shortlists" : columnCount >= LEAST_SHORTLIST_COLUMNS;
}

/** The work that shortlists may have taken once a share of the rows is `done`. The last rows cost the most. */
export function shortlistBudget(rowCount: number, columnCount: number, done: number): number {
  return (rowCount + SHORTLIST_ROWS) * columnCount * (FIRST_SHARE + SHORTLIST_PASSES * done ** 4);
}

/** The entries of a matrix that augmenting paths may scan before the auction takes over. */
export function denseBudget(rowCount: number, columnCount: number): number {
  const passes = rowCount === columnCount ? DENSE_PASSES : OBLONG_PASSES;
  return budgetOrForced(rowCount > LEAST_AUCTION_ROWS ? passes * columnCount * columnCount : Infinity);
}

/** A matrix counts in doubles. Vector instructions pay for the copy into WebAssembly's memory at any size. */
export function chooseDense(): KernelChoice {
  return { width: "float64", backEnd: forced.assignment?.backEnd ?? "webassembly" };
}

/** The auction counts in doubles, so wider costs go without. */
export function chooseSparse(
  rowCount: number,
  columnCount: number,
  entryCount: number,
  largestCost: Int,
  isSquare: boolean,
): Budgeted {
  const passes = isSquare ? SPARSE_PASSES : OBLONG_PASSES;
  const largest = Number(largestCost) * priceGrowth(isSquare ? rowCount : rowCount + columnCount);
  const picked = choice<AssignmentMethod>("assignment", "race", largest, entryCount);
  const isWide = picked.width === "int64" || picked.width === "bigint";
  return { ...picked, budget: isWide ? Infinity : budgetOrForced(passes * (entryCount + columnCount + SET_UP)) };
}

/** Tests that force a pick mean the kernels. */
export function suitsSmallLists(): boolean {
  return forced.assignment === undefined && forced.dense === undefined;
}

/** From this many entries on, the dense kernel's vector instructions pay for the copy into its memory. */
const LEAST_DENSE_ENTRIES = 120;

export function suitsFullRows(entryCount: number): boolean {
  return entryCount >= LEAST_DENSE_ENTRIES;
}
