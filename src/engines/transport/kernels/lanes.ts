// The loops over a row, from column `start` up to `end`. lanes.as has them on two doubles at a time.
import { type f64, type i32 } from "../../shared/kernel.js";

/** NaN comes from a product beyond the doubles. */
export function clipped(units: f64, ceiling: f64): f64 {
  return units < ceiling ? Math.max(units, -ceiling) : ceiling;
}

/** The first column whose cost, less its price, is below the limit; or else `end`. The row begins at `cost[first]`. */
export function nextBelow(cost: Float64Array, first: i32, prices: Float64Array, start: i32, end: i32, limit: f64): i32 {
  let column = start;
  while (column < end && cost[first + column] - prices[column] >= limit) column++;
  return column;
}

/** Turns each finite cost into floor(t − margin × |t|) − (rowOffset + offsets[column]) for t = cost × scale, clipped to ±ceiling. */
export function toWholeUnits(
  cost: Float64Array,
  first: i32,
  start: i32,
  end: i32,
  scale: f64,
  margin: f64,
  rowOffset: f64,
  offsets: Float64Array,
  ceiling: f64,
): void {
  for (let column = start; column < end; column++) {
    const value = cost[first + column];
    const units = Math.floor(value * scale - margin * Math.abs(value * scale)) - (rowOffset + offsets[column]);
    cost[first + column] = Math.abs(value) === Infinity ? Infinity : clipped(units, ceiling);
  }
}

/** From the point at `from[first]` to those of `to`, which lists them all along one axis and then along the next. */
export function measure(
  from: Float64Array,
  first: i32,
  dimension: i32,
  to: Float64Array,
  start: i32,
  end: i32,
  isSquared: boolean,
  isRooted: boolean,
  distances: Float64Array,
): void {
  const count = distances.length;
  for (let column = start; column < end; column++) {
    let total = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const step = from[first + axis] - to[axis * count + column];
      total += isSquared ? step * step : Math.abs(step);
    }
    distances[column] = isRooted ? Math.sqrt(total) : total;
  }
}
