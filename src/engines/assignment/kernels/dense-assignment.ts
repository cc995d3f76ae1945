import { FREE } from "../../matching/kernels/bipartite.js";
import { type f64, float64s, greatest, type i32, least } from "../../shared/kernel.js";
import { Auction } from "./auction.js";
import { DenseSearch } from "./dense-search.js";
import { largestWhole, placeOfLeast, rankBlock } from "./row-scans.js";
import { MAX_MATRIX_COST } from "./shortlists.js";

export { roundRow } from "./round-row.js";
export { pairFromShortlist, startShortlists } from "./shortlists.js";

/** At this slack, rounding makes nearly every price exactly right. */
const FINEST = 0.25;

/** A row's columns come in blocks of this many. */
const BLOCK_BITS = 5;

/** Prices only fall, so the least net cost that a block once had is a lower bound for good. A bid looks only into blocks whose bound could win. */
class DenseAuction extends Auction {
  private readonly blockCount: i32;
  private readonly bound: Float64Array;
  /** The least and the second least net cost of the present bid. */
  private readonly top: Float64Array = float64s(2);

  constructor(
    private readonly search: DenseSearch,
    largestCost: f64,
  ) {
    super(search.price.length, largestCost, 1 + (search.price.length >> 2));
    const blockCount = ((search.price.length - 1) >> BLOCK_BITS) + 1;
    this.blockCount = blockCount;
    this.bound = float64s((search.lastRow + 1) * blockCount).fill(-Infinity);
  }

  private lowerBounds(): void {
    const { bound, rise } = this;
    for (let i = 0, count = bound.length; i < count; i++) bound[i] -= rise;
    this.rise = 0;
  }

  protected bid(row: i32): i32 {
    const { search, price, bound, blockCount, top } = this;
    if (this.rise !== 0) this.lowerBounds();
    const start = search.startOf(row);
    const first = least(row, search.lastRow) * blockCount;
    const likeliest = placeOfLeast(bound, first, first + blockCount) - first;
    let best = likeliest;
    top[0] = Infinity;
    top[1] = Infinity;
    for (let k = -1; k < blockCount; k++) {
      const block = k < 0 ? likeliest : k;
      if (bound[first + block] >= top[1] || k === likeliest) continue;
      const before = top[0];
      const from = block << BLOCK_BITS;
      bound[first + block] = rankBlock(
        search.cost,
        start,
        price,
        from,
        least(from + (1 << BLOCK_BITS), price.length),
        top,
      );
      best = top[0] < before ? block : best;
    }
    this.lead[0] = top[1] - top[0];
    let column = best << BLOCK_BITS;
    while (search.cost[start + column] - price[column] > top[0]) column++;
    return column;
  }

  /** The least net cost in a row. */
  leastNet(row: i32): f64 {
    this.bid(row);
    return this.top[0];
  }

  /** Makes the rounded prices its own. */
  round(): void {
    const { price, wholePrice } = this;
    let rise: f64 = 0;
    for (let column = 0; column < price.length; column++)
      rise = greatest(rise, Math.ceil(wholePrice[column] - price[column]));
    price.set(wholePrice);
    this.rise += rise;
  }
}

/** Takes over an auction's prices, and each of its pairs that is its row's best at those prices. */
function startFromAuction(search: DenseSearch, largestCost: f64): void {
  const { cost, price } = search;
  const auction = new DenseAuction(search, largestCost);
  auction.run(greatest(FINEST, largestCost / price.length / price.length));
  price.set(auction.wholePrice);
  auction.round();
  for (let row = 0; row < price.length; row++) {
    const column = auction.columnOfRow[row];
    const net = auction.leastNet(row);
    if (column === FREE || cost[search.startOf(row) + column] - price[column] > net) continue;
    search.pair(row, column);
    search.rowPrice[row] = net;
  }
}

/**
 * A cheapest pairing of all rows in O(rows² × columns) time, with the highest column price at 0. `cost` has one more row,
 * of zeros. If augmenting paths take more than `budget`, copies of that row make the problem square, and it starts again
 * from an auction's prices. A pair that costs `limit` is left out. Returns false if some cost is no integer, or too large.
 */
export function assignDense(
  cost: Float64Array,
  limit: f64,
  budget: f64,
  columnOfRow: Int32Array,
  rowPrice: Float64Array,
  columnPrice: Float64Array,
): boolean {
  const rowCount = rowPrice.length;
  const columnCount = columnPrice.length;
  const largestCost = largestWhole(cost);
  if (largestCost > MAX_MATRIX_COST) return false;
  let search = new DenseSearch(cost, rowCount, columnCount, rowCount);
  if (rowCount === columnCount && budget === Infinity) search.reduceColumns();
  if (budget === 0 || !search.finish(budget)) {
    search = new DenseSearch(cost, columnCount, columnCount, rowCount);
    startFromAuction(search, largestCost);
    search.finish(Infinity);
  }
  let highest = -Infinity;
  for (let column = 0; column < columnCount; column++) highest = greatest(highest, search.price[column]);
  for (let column = 0; column < columnCount; column++) columnPrice[column] = search.price[column] - highest;
  for (let row = 0; row < rowCount; row++) {
    const column = search.columnOfRow[row];
    columnOfRow[row] = cost[row * columnCount + column] < limit ? column : FREE;
    rowPrice[row] = search.rowPrice[row] + highest;
  }
  return true;
}
