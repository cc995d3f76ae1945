import { type ProgressMonitor, WORK_PER_REPORT } from "../../core/progress.js";
import { FREE } from "../matching/matching.js";
import { powerOfTwoAbove, roundPrices } from "../shared/round-prices.js";

const SHRINK = 8;

/** `bid` finds a row's best column at the prices, and writes its lead over the second best into `lead[0]`. */
export interface Market {
  price: Float64Array;
  lead: Float64Array;
  bid: (row: number) => number;
}

export interface PricedPairs {
  columnOfRow: Int32Array;
  columnPrice: Float64Array;
}

/**
 * Bertsekas's auction with a shrinking slack, for a square problem that has a full pairing. The result is only a start
 * for augmenting paths, which make it exact, so the auction stops early rather than let prices lose precision.
 */
export function auction(
  { price, lead, bid }: Market,
  largestCost: number,
  finest: number,
  scanCost: number,
  monitor: ProgressMonitor,
): PricedPairs {
  const size = price.length;
  const columnOfRow = new Int32Array(size);
  const rowOfColumn = new Int32Array(size);
  const waiting = new Int32Array(size);
  const bidsPerReport = Math.ceil(WORK_PER_REPORT / scanCost);
  const run = (slack: number): boolean => {
    rowOfColumn.fill(FREE);
    for (let row = 0; row < size; row++) waiting[row] = row;
    for (let count = size, untilReport = 0; count > 0;) {
      let kept = 0;
      for (let k = 0; k < count; k++) {
        if (untilReport-- === 0) {
          monitor("bidding");
          untilReport = bidsPerReport;
        }
        const row = waiting[k];
        const column = bid(row);
        price[column] -= Math.min(lead[0], 2 * largestCost) + slack;
        if (price[column] < -(2 ** 50) * Math.min(slack, 1)) return false;
        if (rowOfColumn[column] !== FREE) waiting[kept++] = rowOfColumn[column];
        rowOfColumn[column] = row;
        columnOfRow[row] = column;
      }
      count = kept;
    }
    return true;
  };
  let best: PricedPairs = { columnOfRow: new Int32Array(size).fill(FREE), columnPrice: new Float64Array(size) };
  for (let slack = powerOfTwoAbove(largestCost) / SHRINK / SHRINK; run(slack); slack /= SHRINK) {
    best = { columnOfRow: columnOfRow.slice(), columnPrice: price.slice() };
    if (slack < finest) break;
  }
  return { columnOfRow: best.columnOfRow, columnPrice: roundPrices(best.columnPrice) };
}
