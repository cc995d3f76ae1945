// Where the assignment engine picks its method, its width and its back end.
import type { Int } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import { type Choice, choice, forced } from "../shared/choice.js";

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
const LEAST_SHORTLIST_ROWS = 600;
/** A problem that is not square has to be made so for the auction, which then takes longer. */
const OBLONG_PASSES = 15;
/** The set-up of an auction, as a number of scans. */
const SET_UP = 10_000;
/** Vector instructions pay for the copy into WebAssembly's memory at once, so a matrix counts as at least this large. */
const DENSE_SIZE = Infinity;

/** How many times the largest cost a price or a path length can reach. In a full matrix, any two prices are one entry apart. */
export function priceGrowth(rowCount: number, isFull: boolean): number {
  return isFull ? 16 : 8 * (rowCount + 1);
}

function budgeted(largest: number, size: number, budget: number): Budgeted {
  const { method, width, backEnd } = choice<AssignmentMethod>("assignment", "race", largest, size);
  return { method, width, backEnd, budget: { race: budget, paths: Infinity }[method as string] ?? 0 };
}

/** Whether a full matrix can go to the dense kernel, which counts in doubles. */
export function suitsDense(largestCost: Int): boolean {
  const width = forced.assignment?.width;
  return Number(largestCost) * priceGrowth(0, true) < MAX_SAFE && width !== "int64" && width !== "bigint";
}

/** Whether a full matrix first tries each row's cheapest columns alone. */
export function suitsShortlists(rowCount: number): boolean {
  const method = forced.dense?.method;
  return method ? method === "shortlists" : rowCount >= LEAST_SHORTLIST_ROWS;
}

export function chooseDense(rowCount: number, columnCount: number): Budgeted {
  return budgeted(
    MAX_SAFE - 1,
    DENSE_SIZE,
    rowCount > LEAST_AUCTION_ROWS
      ? (rowCount === columnCount ? DENSE_PASSES : OBLONG_PASSES) * columnCount * columnCount
      : Infinity,
  );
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
  const largest = Number(largestCost) * priceGrowth(isSquare ? rowCount : rowCount + columnCount, false);
  const picked = budgeted(largest, entryCount, passes * (entryCount + columnCount + SET_UP));
  return picked.width === "int64" || picked.width === "bigint"
    ? { ...picked, method: "paths", budget: Infinity }
    : picked;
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
