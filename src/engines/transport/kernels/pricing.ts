import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type f64, floor, greatest, type i32, least, reportProgress } from "../../shared/kernel.js";
import { Boxes, LEAF } from "./boxes.js";
import { measure, nextBelow, toWholeUnits } from "./lanes.js";

/** A sum of two doubles is off by less than this share of them. */
const ROUNDING = 1e-15;

/** Finds each row's pairs of least reduced cost: in a matrix, or among points if `dimension` is above 0. */
class Pricer {
  /** The row at hand, where its pairs begin in the output, and what a pair's cost less its column's price must beat. */
  private row: i32 = 0;
  private rowStart: i32 = 0;
  private limit: f64 = 0;
  /** The search starts at this column, so that equal costs do not send all rows to the same few. */
  private diagonal: i32 = 0;
  private most: i32 = 0;
  private count: i32 = 0;
  private work: i32 = 0;

  /** With points, `cost` has room for one row. The pairs that are found go into `rows`, `columns` and `costs`. */
  constructor(
    private readonly cost: Float64Array,
    private readonly from: Float64Array,
    private readonly to: Float64Array,
    private readonly dimension: i32,
    private readonly isSquared: boolean,
    private readonly isRooted: boolean,
    private readonly boxes: Boxes,
    private readonly scale: f64,
    private readonly margin: f64,
    private readonly ceiling: f64,
    private readonly rowOffsets: Float64Array,
    private readonly offsets: Float64Array,
    private readonly prices: Float64Array,
    private readonly rows: Int32Array,
    private readonly columns: Int32Array,
    private readonly costs: Float64Array,
  ) {}

  round(row: i32, first: i32, start: i32, end: i32): void {
    toWholeUnits(
      this.cost,
      first,
      start,
      end,
      this.scale,
      this.margin,
      this.rowOffsets[row],
      this.offsets,
      this.ceiling,
    );
  }

  /** Keeps the row's best pairs in order. */
  private scan(first: i32, start: i32, end: i32): void {
    const { cost, prices, columns, costs, rowStart, most } = this;
    for (let column = nextBelow(cost, first, prices, start, end, this.limit); column < end;) {
      const own = cost[first + column] - prices[column];
      let at = this.count < rowStart + most ? this.count++ : this.count - 1;
      for (; at > rowStart && costs[at - 1] - prices[columns[at - 1]] > own; at--) {
        columns[at] = columns[at - 1];
        costs[at] = costs[at - 1];
      }
      columns[at] = column;
      costs[at] = cost[first + column];
      if (this.count === rowStart + most) this.limit = costs[this.count - 1] - prices[columns[this.count - 1]];
      column = nextBelow(cost, first, prices, column + 1, end, this.limit);
    }
  }

  private searchRange(start: i32, end: i32): void {
    const { row, dimension } = this;
    const first = dimension === 0 ? row * this.prices.length : 0;
    if (dimension > 0) {
      measure(this.from, row * dimension, dimension, this.to, start, end, this.isSquared, this.isRooted, this.cost);
      this.round(row, 0, start, end);
    }
    const middle = greatest(start, least(this.diagonal, end));
    this.scan(first, middle, end);
    this.scan(first, start, middle);
    this.work += end - start;
  }

  /** Searches a box unless its bound rules it out, and the more promising half first. */
  private searchBox(box: i32, start: i32, size: i32, bound: f64): void {
    const { boxes, from } = this;
    const offset = this.rowOffsets[this.row];
    // Distances that are whole as they are cannot fall short of the limit by less than 1.
    const room: f64 = this.margin === 0 && this.scale === 1 ? 0.5 : 0;
    if (bound + room >= this.limit + offset + ROUNDING * Math.abs(offset)) return;
    const half = size >> 1;
    const middle = start + half;
    if (size === LEAF) this.searchRange(start, least(start + size, this.prices.length));
    else if (middle >= this.prices.length) this.searchBox(2 * box, start, half, bound);
    else {
      const left = boxes.bound(2 * box, from, this.row * this.dimension);
      const right = boxes.bound(2 * box + 1, from, this.row * this.dimension);
      const isLeftFirst = Math.abs(left - right) < 1 ? this.diagonal < middle : left < right;
      if (isLeftFirst) this.searchBox(2 * box, start, half, left);
      this.searchBox(2 * box + 1, middle, half, right);
      if (!isLeftFirst) this.searchBox(2 * box, start, half, left);
    }
  }

  find(rowPrices: Float64Array, wanted: Int32Array, takesOut: boolean): i32 {
    const { prices, boxes } = this;
    const columnCount = prices.length;
    const hasBoxes = boxes.size > LEAF;
    let highest: f64 = -Infinity;
    for (let column = 0; column < columnCount; column++) highest = greatest(highest, prices[column]);
    if (hasBoxes) boxes.fit(prices, this.offsets);
    this.count = 0;
    for (let row = 0; row < rowPrices.length && this.count < this.rows.length; row++) {
      this.most = least(wanted[row], this.rows.length - this.count);
      this.row = row;
      this.rowStart = this.count;
      this.limit = rowPrices[row];
      this.diagonal = floor(((0.0 + row) * columnCount) / rowPrices.length);
      if (hasBoxes) this.searchBox(1, 0, boxes.size, -Infinity);
      // The boxes know nothing of the ceiling, so they do not serve a row for which a clipped cost is good enough.
      if (!hasBoxes || this.ceiling - highest < this.limit) {
        this.count = this.rowStart;
        this.limit = rowPrices[row];
        this.searchRange(0, columnCount);
      }
      for (let k = this.rowStart; k < this.count; k++) {
        this.rows[k] = row;
        if (takesOut) this.cost[row * columnCount + this.columns[k]] = Infinity;
      }
      if (this.work < WORK_PER_REPORT) continue;
      this.work = 0;
      reportProgress();
    }
    return this.count;
  }
}

/** `toWholeUnits` says how costs are rounded; a matrix is rounded in place. With `hasBoxes`, the columns lie in k-d order. */
export function startPricer(
  cost: Float64Array,
  from: Float64Array,
  to: Float64Array,
  dimension: i32,
  isSquared: boolean,
  isRooted: boolean,
  hasBoxes: boolean,
  scale: f64,
  margin: f64,
  ceiling: f64,
  rowOffsets: Float64Array,
  offsets: Float64Array,
  prices: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  costs: Float64Array,
): Pricer {
  const columnCount = prices.length;
  const boxes = new Boxes(to, hasBoxes ? columnCount : 0, hasBoxes ? dimension : 0, isSquared, isRooted, scale);
  // prettier-ignore
  const pricer = new Pricer(cost, from, to, dimension, isSquared, isRooted, boxes, scale, margin, ceiling, rowOffsets, offsets, prices, rows, columns, costs);
  for (let row = 0; dimension === 0 && row < rowOffsets.length; row++)
    pricer.round(row, row * columnCount, 0, columnCount);
  return pricer;
}

/**
 * For each row, up to `wanted[row]` of the pairs that lie furthest below their prices, best first. Returns how many it found.
 * With `takesOut`, no pair of a matrix is found twice.
 */
export function findCheap(pricer: Pricer, rowPrices: Float64Array, wanted: Int32Array, takesOut: boolean): i32 {
  return pricer.find(rowPrices, wanted, takesOut);
}
