// Where costs are unrelated to each other, the best pairing uses only a few of each row's cheapest. So those are solved as a
// sparse problem, and its prices are held against the rest (as in Volgenant's LAPMOD, 1996).
import type { ProgressMonitor } from "../../core/progress.js";
import { type AllowedPairs, type DenseCosts, type Pairing, assignAll } from "./assignment.js";

/** A row's k-th cheapest is used with a chance of 2^-k, and the prices reach about twice as far as the pairs do. */
const USUAL_LENGTH = 16;
const MOST_LENGTH = 4 * USUAL_LENGTH;
/** The least costs of this many parts of a row show where its cheapest end. */
const PARTS = 2 * USUAL_LENGTH;
/** In this many rows, two lists that share a column may share this many more than chance explains. Beyond that, the costs have a structure. */
const SAMPLED_ROWS = 48;
const MOST_SHARED = 2;
/** The attempt ends if more than this share of the rows have a pair below its prices, or any do after this many rounds. */
const MOST_MISSED = 0.05;
const MOST_ROUNDS = 3;

interface Shortlist {
  columns: number[];
  /** No column that is left out costs less. */
  floor: number;
}

function floorOf(cost: ArrayLike<number>, start: number, count: number, lows: Float64Array): number {
  for (let part = 0, at = start; part < PARTS; part++) {
    let low = Infinity;
    for (const end = start + Math.floor(((part + 1) * count) / PARTS); at < end; at++)
      if (cost[at] < low) low = cost[at];
    lows[part] = low;
  }
  return lows.sort()[USUAL_LENGTH - 1];
}

/** Of the costs that tie with the floor, each row takes those from its own diagonal on. */
function shortlistOf({ cost, columnCount }: DenseCosts, row: number, lows: Float64Array): Shortlist {
  const start = row * columnCount;
  const columns: number[] = [];
  const floor = floorOf(cost, start, columnCount, lows);
  for (let column = 0; column < columnCount; column++) if (cost[start + column] < floor) columns.push(column);
  for (let column = row; columns.length < USUAL_LENGTH; column = (column + 1) % columnCount)
    if (cost[start + column] === floor) columns.push(column);
  return { columns, floor };
}

function lookUnrelated(lists: Shortlist[], columnCount: number): boolean {
  const listedBy = new Int32Array(columnCount).fill(-1);
  let shared = 0;
  let alsoShared = 0;
  let length = 0;
  lists.forEach(({ columns }, row) => {
    for (const column of columns) listedBy[column] = row;
    for (const other of lists.slice(0, row)) {
      const count = other.columns.filter((column) => listedBy[column] === row).length;
      shared += count;
      alsoShared += count * (count - 1);
    }
    length += columns.length / lists.length;
  });
  return alsoShared <= shared * (MOST_SHARED + (length * length) / columnCount);
}

function shortlistsOf(costs: DenseCosts): Shortlist[] | undefined {
  const lists: Shortlist[] = [];
  const lows = new Float64Array(PARTS);
  for (let row = 0; row < costs.rowCount; row++) {
    lists.push(shortlistOf(costs, row, lows));
    if (lists[row].columns.length > MOST_LENGTH) return undefined;
    if (lists.length === SAMPLED_ROWS && !lookUnrelated(lists, costs.columnCount)) return undefined;
  }
  return lists;
}

function pairsOf({ cost, columnCount }: DenseCosts, lists: Shortlist[]): AllowedPairs {
  const first = new Int32Array(lists.length + 1);
  lists.forEach(({ columns }, row) => (first[row + 1] = first[row] + columns.length));
  const items = new Int32Array(first[lists.length]);
  const kept = new Float64Array(first[lists.length]);
  let largestCost = 0;
  for (let row = 0, at = 0; row < lists.length; row++) {
    items.set(lists[row].columns, at);
    for (; at < first[row + 1]; at++) {
      kept[at] = cost[row * columnCount + items[at]];
      largestCost = Math.max(largestCost, Math.abs(kept[at]));
    }
  }
  return { first, items, cost: kept, columnCount, largestCost };
}

/** Adds the pairs that cost less than their prices. Returns how many rows had one, but stops at too many. */
function addMissed(
  { cost, columnCount }: DenseCosts,
  lists: Shortlist[],
  rowPrice: Float64Array,
  columnPrice: Float64Array,
): number {
  const dearestFirst = Int32Array.from(columnPrice.keys()).sort((a, b) => columnPrice[b] - columnPrice[a]);
  let count = 0;
  for (let row = 0; row < lists.length && count <= MOST_MISSED * lists.length; row++) {
    const { columns, floor } = lists[row];
    const known = columns.length;
    const start = row * columnCount;
    const price = rowPrice[row];
    for (let k = 0; k < columnCount && price + columnPrice[dearestFirst[k]] > floor; k++)
      if (cost[start + dearestFirst[k]] < price + columnPrice[dearestFirst[k]]) columns.push(dearestFirst[k]);
    if (columns.length > known) count++;
  }
  return count;
}

/** A cheapest pairing of all rows, or undefined if the shortlists do not lead to one. The costs run row by row. */
export function assignFromShortlists(costs: DenseCosts, monitor: ProgressMonitor): Pairing | undefined {
  const lists = costs.turned || costs.columnCount < PARTS ? undefined : shortlistsOf(costs);
  for (let round = 0; lists && round < MOST_ROUNDS; round++) {
    const found = assignAll(pairsOf(costs, lists), monitor);
    if ("rows" in found) return undefined;
    const [rowPrice, columnPrice] = [found.rowPrice, found.columnPrice].map((prices) =>
      Float64Array.from(prices, Number),
    );
    if (![...rowPrice, ...columnPrice].every((price) => Number.isSafeInteger(2 * price))) return undefined;
    const missed = addMissed(costs, lists, rowPrice, columnPrice);
    if (missed === 0) return found;
    if (missed > MOST_MISSED * lists.length) return undefined;
  }
  return undefined;
}
