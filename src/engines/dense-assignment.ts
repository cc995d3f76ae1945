import { PULSE_WORK, type Pulse } from "../core/pulse.js";
import { type Bidder, type PricedPairs, auction } from "./auction.js";
import { FREE } from "./matching.js";

/** Finite integer costs row by row, with no more rows than columns. */
export interface DenseCosts { rowCount: number; columnCount: number; cost: Float64Array }

export interface DenseSolution extends PricedPairs { rowPrice: Float64Array }

/** Jonker and Volgenant's shortest augmenting paths. Every paired row sits on a column of least cost minus price. */
class DenseSearch {
  readonly columnOfRow: Int32Array;
  readonly rowPrice: Float64Array;
  readonly columnPrice: Float64Array;
  private readonly rowOfColumn: Int32Array;
  private readonly reachedFrom: Int32Array;
  /** The columns that a search has not settled come first, and among them the free ones. */
  private readonly order: Int32Array;
  private readonly distance: Float64Array;
  private freeCount = 0;

  constructor(private readonly costs: DenseCosts) {
    const { rowCount, columnCount } = costs;
    this.columnOfRow = new Int32Array(rowCount).fill(FREE);
    this.rowPrice = new Float64Array(rowCount);
    this.columnPrice = new Float64Array(columnCount);
    this.rowOfColumn = new Int32Array(columnCount).fill(FREE);
    this.reachedFrom = new Int32Array(columnCount);
    this.order = new Int32Array(columnCount);
    this.distance = new Float64Array(columnCount);
  }

  /** For a square problem: prices each column at its least cost, and gives it to that row if the row is free. */
  reduceColumns(): void {
    const { rowCount, cost } = this.costs;
    const { columnPrice, reachedFrom } = this;
    columnPrice.fill(Infinity);
    for (let row = 0, at = 0; row < rowCount; row++) {
      for (let column = 0; column < rowCount; column++, at++) {
        if (cost[at] >= columnPrice[column]) continue;
        columnPrice[column] = cost[at];
        reachedFrom[column] = row;
      }
    }
    for (let column = 0; column < rowCount; column++) {
      if (this.columnOfRow[reachedFrom[column]] === FREE) this.rowOfColumn[(this.columnOfRow[reachedFrom[column]] = column)] = reachedFrom[column];
    }
  }

  /** Takes over the prices, and each proposed pair that is its row's best at those prices. */
  adopt(start: PricedPairs, bid: Bidder): void {
    const { columnCount, cost } = this.costs;
    const price = this.columnPrice;
    price.set(start.columnPrice);
    start.columnOfRow.forEach((column, row) => {
      const best = bid(row, price, this.distance);
      const least = cost[row * columnCount + best] - price[best];
      if (column === FREE || cost[row * columnCount + column] - price[column] > least) return;
      this.rowOfColumn[(this.columnOfRow[row] = column)] = row;
      this.rowPrice[row] = least;
    });
  }

  /** Pairs the remaining rows, unless that takes more than `budget` scanned entries. */
  finish(budget: number, pulse: Pulse): boolean {
    const { rowCount, columnCount } = this.costs;
    for (let column = 0, paired = columnCount; column < columnCount; column++) {
      this.order[this.rowOfColumn[column] === FREE ? this.freeCount++ : --paired] = column;
    }
    for (let row = 0, work = 0, pulseAt = 0; row < rowCount; row++) {
      if (work > (budget * (row + 1)) / rowCount + budget / 16) return false;
      if (work >= pulseAt) {
        pulse("augmenting");
        pulseAt = work + PULSE_WORK;
      }
      if (this.columnOfRow[row] === FREE) work += this.augment(row);
    }
    return true;
  }

  /** Shortens distances through a row. Returns the index in `order` of the nearest column; a free one wins a tie. */
  private scan(row: number, base: number, open: number): number {
    const { cost, columnCount } = this.costs;
    const { order, distance, columnPrice, reachedFrom } = this;
    const offset = row * columnCount;
    let nearest = 0;
    let least = Infinity;
    for (let k = 0; k < open; k++) {
      const column = order[k];
      let length = base + cost[offset + column] - columnPrice[column];
      if (length < distance[k]) {
        distance[k] = length;
        reachedFrom[column] = row;
      } else length = distance[k];
      if (length < least) {
        least = length;
        nearest = k;
      }
    }
    return nearest;
  }

  private swap(k: number, other: number): void {
    const { order, distance } = this;
    const column = order[k];
    const length = distance[k];
    order[k] = order[other];
    distance[k] = distance[other];
    order[other] = column;
    distance[other] = length;
  }

  private augment(start: number): number {
    const { columnCount } = this.costs;
    const { order, distance, rowOfColumn, columnOfRow, rowPrice } = this;
    distance.fill(Infinity);
    let open = columnCount;
    let nearest = this.scan(start, 0, open);
    while (nearest >= this.freeCount) {
      this.swap(nearest, --open);
      const row = rowOfColumn[order[open]];
      nearest = this.scan(row, distance[open] - rowPrice[row], open);
    }
    const shortest = (rowPrice[start] = distance[nearest]);
    for (let k = open; k < columnCount; k++) {
      this.columnPrice[order[k]] -= shortest - distance[k];
      rowPrice[rowOfColumn[order[k]]] += shortest - distance[k];
    }
    for (let column = order[nearest]; column !== FREE; ) {
      const row = (rowOfColumn[column] = this.reachedFrom[column]);
      const givenUp = columnOfRow[row];
      columnOfRow[row] = column;
      column = givenUp;
    }
    this.swap(nearest, --this.freeCount);
    return (columnCount - open + 1) * columnCount;
  }
}

function denseBidder({ columnCount, cost }: DenseCosts): Bidder {
  return (row, price, lead) => {
    const offset = row * columnCount;
    let best = 0;
    let least = Infinity;
    let second = Infinity;
    for (let column = 0; column < columnCount; column++) {
      const net = cost[offset + column] - price[column];
      if (net >= second) continue;
      second = net < least ? least : net;
      if (net >= least) continue;
      least = net;
      best = column;
    }
    lead[0] = second - least;
    return best;
  };
}

/**
 * A cheapest pairing of all rows in O(rows² × columns) time. A square problem on which augmenting paths take more than
 * `patience` passes over the matrix starts again from an auction's prices.
 */
export function denseAssignment(costs: DenseCosts, largestCost: number, pulse: Pulse, patience = 40): DenseSolution {
  const size = costs.rowCount;
  const square = size === costs.columnCount;
  const search = new DenseSearch(costs);
  if (square) search.reduceColumns();
  if (search.finish(square && size > patience * 2 ? patience * size * size : Infinity, pulse)) return search;
  const bid = denseBidder(costs);
  const second = new DenseSearch(costs);
  second.adopt(auction(size, largestCost, Math.max(1 / 4, largestCost / size / size), size, bid, pulse), bid);
  second.finish(Infinity, pulse);
  return second;
}
