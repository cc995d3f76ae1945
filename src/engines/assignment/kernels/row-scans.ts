// The inner loops of dense assignment, over the row of `cost` that begins at `start`. row-scans.as has them with vector instructions.
import type { f64, i32 } from "../../shared/kernel.js";

/** Lowers each distance to base + cost - gate. Returns the first column of least distance. */
export function relax(cost: Float64Array, start: i32, gate: Float64Array, distance: Float64Array, base: f64): i32 {
  let nearest = 0;
  let least = Infinity;
  for (let column = 0; column < gate.length; column++) {
    let length = base + cost[start + column] - gate[column];
    if (length < distance[column]) distance[column] = length;
    else length = distance[column];
    if (length >= least) continue;
    least = length;
    nearest = column;
  }
  return nearest;
}

/** Counts cost - price of some columns into `top`, the least and the second least so far. Returns the least of these columns. */
export function rankBlock(
  cost: Float64Array,
  start: i32,
  price: Float64Array,
  from: i32,
  end: i32,
  top: Float64Array,
): f64 {
  let least = Infinity;
  for (let column = from; column < end; column++) {
    const net = cost[start + column] - price[column];
    if (net < least) least = net;
    if (net >= top[1]) continue;
    top[1] = Math.max(net, top[0]);
    top[0] = Math.min(net, top[0]);
  }
  return least;
}

export function placeOfLeast(values: Float64Array, from: i32, end: i32): i32 {
  let place = from;
  for (let at = from + 1; at < end; at++) if (values[at] < values[place]) place = at;
  return place;
}

/** The largest size of the values, or Infinity if one is no integer. */
export function largestWhole(values: Float64Array): f64 {
  let largest = 0;
  for (const value of values) largest = Number.isInteger(value) ? Math.max(largest, Math.abs(value)) : Infinity;
  return largest;
}

/**
 * Deals the columns out in turn to `width` groups, a multiple of 8, and returns the highest of the groups' least cost - price.
 * About width × ln(width) columns lie at or below that. Columns after the last full 8 are left out.
 */
export function highestMinimum(cost: Float64Array, price: Float64Array, width: i32): f64 {
  let highest = -Infinity;
  for (let group = 0; group < width; group++) {
    let least = Infinity;
    for (let column = group; column < (price.length & ~7); column += width)
      least = Math.min(least, cost[column] - price[column]);
    highest = Math.max(highest, least);
  }
  return highest;
}

/** The first column from `from` on whose cost - price is at most `most`, or else `end`. */
export function nextAtMost(cost: Float64Array, price: Float64Array, from: i32, end: i32, most: f64): i32 {
  let column = from;
  while (column < end && cost[column] - price[column] > most) column++;
  return column;
}
