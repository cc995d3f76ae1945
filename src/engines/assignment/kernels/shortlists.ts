// Augmenting paths on each row's cheapest columns alone, in the spirit of Volgenant's LAPMOD (1996). The matrix is never
// copied: the caller shows a row when it is first paired, and again whenever a search needs more of it.
import { FREE } from "../../matching/kernels/bipartite.js";
import { type f64, float64s, type i32, int32s, least } from "../../shared/kernel.js";
import { PathSearch } from "./path-search.js";
import { highestMinimum, largestWhole, nextAtMost } from "./row-scans.js";

/** Prices and path lengths in a matrix stay within 16 times its largest cost, so up to 2^49 doubles hold them exactly. */
export const MAX_MATRIX_COST: f64 = 562949953421312.0;
/** Why the lists were given up. */
export const NOT_WHOLE = -2;
export const OVER_BUDGET = -3;

/** The groups for a row's first list, which gives it some 20 columns. Among unrelated costs, the k-th cheapest is used with a chance of 2^-k. */
const FIRST_WIDTH = 8;
/** The lists have room for this many entries per row and column. */
const ROOM = 64;
/** Listing a row again takes as long as scanning this share of its entries. */
const LISTING_WORK = 0.25;

export class Shortlists {
  /** How often each row has been listed. */
  readonly listings: Int32Array;
  used: i32 = 0;

  constructor(
    readonly search: PathSearch,
    readonly costs: Float64Array,
    readonly limit: f64,
  ) {
    this.listings = int32s(search.rowPrice.length);
  }

  /** Of the columns that tie with the floor, a few free ones suffice. Each row looks for them from its own diagonal on. */
  list(row: i32): void {
    const { search, costs, limit } = this;
    const { items, cost, price, rowOfColumn } = search;
    const width = FIRST_WIDTH << this.listings[row];
    const highest = least(highestMinimum(costs, price, width), limit - 1);
    let most = highest;
    let freeTies = 0;
    let used = this.used;
    search.first[row] = used;
    for (let half = 0, from = row, end = price.length; half < 2; half++, from = 0, end = row) {
      for (let column = from; column < end; column++) {
        column = nextAtMost(costs, price, column, end, most);
        if (column === end) break;
        items[used] = column;
        cost[used++] = costs[column];
        if (costs[column] - price[column] === highest && rowOfColumn[column] === FREE && 4 * ++freeTies === width)
          most--;
      }
    }
    search.end[row] = used;
    search.floor[row] = most + 1;
    this.used = used;
    this.listings[row] += 1;
  }
}

/** `costs` is where the caller shows a row. A row may stay idle at `limit`. The last three arrays are the results. */
export function startShortlists(
  costs: Float64Array,
  limit: f64,
  columnOfRow: Int32Array,
  rowPrice: Float64Array,
  columnPrice: Float64Array,
): Shortlists {
  const rowCount = rowPrice.length;
  const room = ROOM * (rowCount + columnPrice.length);
  const search = new PathSearch(
    int32s(rowCount),
    int32s(rowCount),
    int32s(room),
    float64s(room),
    float64s(rowCount),
    float64s(1).fill(limit),
    columnOfRow,
    rowPrice,
    columnPrice,
  );
  return new Shortlists(search, costs, limit);
}

/** Lists the row that is shown, and goes on with the search. Returns the row that needs a longer list, or FREE, NOT_WHOLE or OVER_BUDGET. */
export function pairFromShortlist(lists: Shortlists, row: i32, budget: f64): i32 {
  const { search, costs } = lists;
  if (largestWhole(costs) > MAX_MATRIX_COST) return NOT_WHOLE;
  if (search.work > budget || lists.used + costs.length > search.items.length) return OVER_BUDGET;
  if (lists.listings[row] > 0) search.work += LISTING_WORK * costs.length;
  lists.list(row);
  return search.augment(row);
}
