import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type f64, type i32, floor, reportProgress } from "../../shared/kernel.js";
import { measure, nextBelow, toWholeUnits } from "./lanes.js";

/** Whole costs, a row at a time: from a matrix, or worked out from points if `dimension` is above 0. */
class Pricer {
  private count: i32 = 0;
  private rowStart: i32 = 0;

  /** With points, `cost` has room for one row. The pairs that are found go into `rows`, `columns` and `costs`. */
  constructor(
    private readonly cost: Float64Array,
    private readonly from: Float64Array,
    private readonly to: Float64Array,
    private readonly dimension: i32,
    private readonly isSquared: boolean,
    private readonly isRooted: boolean,
    private readonly scale: f64,
    private readonly bias: f64,
    private readonly ceiling: f64,
    private readonly rows: Int32Array,
    private readonly columns: Int32Array,
    private readonly costs: Float64Array,
  ) {}

  /** Where the row starts in `cost`. */
  private load(row: i32, columnCount: i32): i32 {
    const { cost, dimension } = this;
    if (dimension === 0) return row * columnCount;
    measure(this.from, row * dimension, dimension, this.to, this.isSquared, this.isRooted, cost);
    toWholeUnits(cost, this.scale, this.bias, this.ceiling);
    return 0;
  }

  /** Of the first `count` pairs, which go by row, keeps the allowed ones and gives them their costs. Returns how many those are. */
  look(count: i32, columnCount: i32): i32 {
    const { cost, rows, columns, costs } = this;
    let kept = 0;
    for (let k = 0, row = -1, first = 0; k < count; k++) {
      if (rows[k] !== row) first = this.load(rows[k], columnCount);
      row = rows[k];
      rows[kept] = row;
      columns[kept] = columns[k];
      costs[kept] = cost[first + columns[k]];
      if (costs[kept] < Infinity) kept++;
    }
    return kept;
  }

  /** Keeps the row's best pairs in order. Returns what the next must beat. */
  private scan(first: i32, prices: Float64Array, start: i32, end: i32, bar: f64, most: i32): f64 {
    const { cost, columns, costs, rowStart } = this;
    let limit = bar;
    for (let column = nextBelow(cost, first, prices, start, end, limit); column < end;) {
      const own = cost[first + column] - prices[column];
      let at = this.count < rowStart + most ? this.count++ : this.count - 1;
      for (; at > rowStart && costs[at - 1] - prices[columns[at - 1]] > own; at--) {
        columns[at] = columns[at - 1];
        costs[at] = costs[at - 1];
      }
      columns[at] = column;
      costs[at] = cost[first + column];
      if (this.count === rowStart + most) limit = costs[this.count - 1] - prices[columns[this.count - 1]];
      column = nextBelow(cost, first, prices, column + 1, end, limit);
    }
    return limit;
  }

  /** Each row starts at its own place on the diagonal, so that equal costs do not send all to one column. */
  find(rowPrices: Float64Array, prices: Float64Array, firstRow: i32, step: i32, most: i32, takesOut: boolean): i32 {
    const columnCount = prices.length;
    this.count = 0;
    for (let row = firstRow, work = 0; row < rowPrices.length; row += step) {
      const first = this.load(row, columnCount);
      const start = floor(((0.0 + row) * columnCount) / rowPrices.length);
      this.rowStart = this.count;
      this.scan(first, prices, 0, start, this.scan(first, prices, start, columnCount, rowPrices[row], most), most);
      for (let k = this.rowStart; k < this.count; k++) {
        this.rows[k] = row;
        if (takesOut) this.cost[first + this.columns[k]] = Infinity;
      }
      work += columnCount;
      if (work < WORK_PER_REPORT) continue;
      work = 0;
      reportProgress();
    }
    return this.count;
  }
}

/** A cost is `floor(min(value × scale, ceiling) − bias)` units. A matrix is rounded in place. */
export function startPricer(
  cost: Float64Array,
  from: Float64Array,
  to: Float64Array,
  dimension: i32,
  isSquared: boolean,
  isRooted: boolean,
  scale: f64,
  bias: f64,
  ceiling: f64,
  rows: Int32Array,
  columns: Int32Array,
  costs: Float64Array,
): Pricer {
  if (dimension === 0 && (scale !== 1 || ceiling < Infinity)) toWholeUnits(cost, scale, bias, ceiling);
  return new Pricer(cost, from, to, dimension, isSquared, isRooted, scale, bias, ceiling, rows, columns, costs);
}

/**
 * For each `step`-th row from `firstRow` on, up to `most` of the pairs that lie furthest below their prices. Returns how many it
 * found. With `takesOut`, no pair is found twice.
 */
export function findCheap(
  pricer: Pricer,
  rowPrices: Float64Array,
  columnPrices: Float64Array,
  firstRow: i32,
  step: i32,
  most: i32,
  takesOut: boolean,
): i32 {
  return pricer.find(rowPrices, columnPrices, firstRow, step, most, takesOut);
}

export function lookUp(pricer: Pricer, count: i32, columnCount: i32): i32 {
  return pricer.look(count, columnCount);
}
