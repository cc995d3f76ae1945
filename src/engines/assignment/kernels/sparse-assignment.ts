import { FREE } from "../../matching/kernels/bipartite.js";
import { type Amounts, toAmount, toDouble } from "../../shared/float64.js";
import { type f64, float64s, floor, greater, type i32, least, lesser } from "../../shared/kernel.js";
import { Auction } from "./auction.js";
import type { PathSearch } from "./path-search.js";

export { runSearch, startSearch } from "./path-search.js";

/** At this slack, rounding makes nearly every price exactly right. */
const FINEST = 0.25;

class SparseAuction extends Auction {
  private readonly cost: Float64Array;

  constructor(
    private readonly first: Int32Array,
    private readonly items: Int32Array,
    cost: Amounts,
    largestCost: f64,
  ) {
    super(first.length - 1, largestCost, 4 + floor((0.5 + items.length) / first.length));
    const doubles = float64s(cost.length);
    for (let i = 0; i < doubles.length; i++) doubles[i] = toDouble(cost[i]);
    this.cost = doubles;
  }

  protected bid(row: i32): i32 {
    const { first, items, cost, price } = this;
    let best = 0;
    let lowest = Infinity;
    let second = Infinity;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const net = cost[i] - price[items[i]];
      second = lesser(second, greater(net, lowest));
      best += (i - best) & -(net < lowest ? 1 : 0);
      lowest = lesser(net, lowest);
    }
    this.lead[0] = second - lowest;
    return items[best];
  }
}

/** Keeps a proposed pair if it is its row's best at the present prices. */
function adopt(search: PathSearch, row: i32, column: i32): void {
  const { first, items, cost, price } = search;
  let lowest = cost[first[row]] - price[items[first[row]]];
  for (let i = first[row]; i < first[row + 1]; i++) lowest = least(lowest, cost[i] - price[items[i]]);
  for (let i = first[row]; i < first[row + 1]; i++) {
    if (items[i] !== column || cost[i] - price[column] !== lowest) continue;
    search.columnOfRow[row] = column;
    search.rowOfColumn[column] = row;
    search.rowPrice[row] = lowest;
  }
}

/** Gives a fresh search on a square problem an auction's prices and pairs to go on from. */
export function startFromAuction(search: PathSearch, largestCost: f64): void {
  const auction = new SparseAuction(search.first, search.items, search.cost, largestCost);
  auction.run(FINEST);
  const { columnOfRow, wholePrice } = auction;
  for (let column = 0; column < wholePrice.length; column++) search.price[column] = toAmount(wholePrice[column]);
  for (let row = 0; row < columnOfRow.length; row++)
    if (columnOfRow[row] !== FREE) adopt(search, row, columnOfRow[row]);
}
