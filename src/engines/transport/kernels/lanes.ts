// The loops over a row. lanes.as has them on two doubles at a time.
import { type f64, type i32 } from "../../shared/kernel.js";

/** The first column from `start` up to `end` whose cost, less its price, is below the limit; or else `end`. */
export function nextBelow(cost: Float64Array, first: i32, prices: Float64Array, start: i32, end: i32, limit: f64): i32 {
  let column = start;
  while (column < end && cost[first + column] - prices[column] >= limit) column++;
  return column;
}

/** Turns each value into whole units. It counts as no more than the ceiling, unless it is infinite. */
export function toWholeUnits(values: Float64Array, scale: f64, bias: f64, ceiling: f64): void {
  for (let k = 0; k < values.length; k++)
    values[k] = Math.abs(values[k]) === Infinity ? Infinity : Math.floor(Math.min(values[k] * scale, ceiling) - bias);
}

/** From one point to each of `to`, which lists them all along one axis and then along the next. */
export function measure(
  from: Float64Array,
  first: i32,
  dimension: i32,
  to: Float64Array,
  isSquared: boolean,
  isRooted: boolean,
  distances: Float64Array,
): void {
  const count = distances.length;
  for (let column = 0; column < count; column++) {
    let total = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const step = from[first + axis] - to[axis * count + column];
      total += isSquared ? step * step : Math.abs(step);
    }
    distances[column] = isRooted ? Math.sqrt(total) : total;
  }
}
