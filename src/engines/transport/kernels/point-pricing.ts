import { type f64, float64s, greatest, type i32, least } from "../../shared/kernel.js";
import { Boxes, LEAF } from "./boxes.js";
import { measure } from "./lanes.js";
import { Pricer } from "./pricing.js";

/** A sum of two doubles is off by less than this share of them. */
const ROUNDING = 1e-15;

/** Works out the distances that it needs, and has room for one row of them. */
class PointPricer extends Pricer {
  private from: Float64Array = float64s(0);
  private to: Float64Array = float64s(0);
  private dimension: i32 = 0;
  private isSquared: boolean = false;
  private isRooted: boolean = false;
  private boxes: Boxes = new Boxes(float64s(0), 0, 0, false, false, 0);
  private highestPrice: f64 = 0;

  place(
    from: Float64Array,
    to: Float64Array,
    dimension: i32,
    isSquared: boolean,
    isRooted: boolean,
    hasBoxes: boolean,
  ): void {
    this.from = from;
    this.to = to;
    this.dimension = dimension;
    this.isSquared = isSquared;
    this.isRooted = isRooted;
    if (hasBoxes) this.boxes = new Boxes(to, this.prices.length, dimension, isSquared, isRooted, this.scale);
  }

  takePrices(): void {
    const { prices } = this;
    this.highestPrice = -Infinity;
    for (let column = 0; column < prices.length; column++)
      this.highestPrice = greatest(this.highestPrice, prices[column]);
    this.boxes.fit(prices, this.offsets);
  }

  private searchPoints(start: i32, end: i32): void {
    const { row, dimension } = this;
    measure(this.from, row * dimension, dimension, this.to, start, end, this.isSquared, this.isRooted, this.cost);
    this.round(row, 0, start, end);
    this.searchRange(0, start, end);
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
    if (size === LEAF) this.searchPoints(start, least(start + size, this.prices.length));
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

  protected override searchRow(): void {
    const { boxes, limit } = this;
    if (boxes.size > LEAF) this.searchBox(1, 0, boxes.size, -Infinity);
    // The boxes know nothing of the ceiling, so they do not serve a row for which a clipped cost is good enough.
    if (boxes.size > LEAF && this.ceiling - this.highestPrice >= this.limit) return;
    this.count = this.rowStart;
    this.limit = limit;
    this.searchPoints(0, this.prices.length);
  }
}

/** This and `findCheap` are as in pricing.ts, but `cost` has room for one row. */
export function startPricer(
  cost: Float64Array,
  scale: f64,
  margin: f64,
  ceiling: f64,
  rowOffsets: Float64Array,
  offsets: Float64Array,
  prices: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  costs: Float64Array,
): PointPricer {
  return new PointPricer(cost, scale, margin, ceiling, rowOffsets, offsets, prices, rows, columns, costs);
}

/** `to` lists the columns along one axis and then along the next. With `hasBoxes`, they lie in k-d order. */
export function placePoints(
  pricer: PointPricer,
  from: Float64Array,
  to: Float64Array,
  dimension: i32,
  isSquared: boolean,
  isRooted: boolean,
  hasBoxes: boolean,
): void {
  pricer.place(from, to, dimension, isSquared, isRooted, hasBoxes);
}

export function findCheap(pricer: PointPricer, rowPrices: Float64Array, wanted: Int32Array, takesOut: boolean): i32 {
  pricer.takePrices();
  return pricer.find(rowPrices, wanted, takesOut);
}
