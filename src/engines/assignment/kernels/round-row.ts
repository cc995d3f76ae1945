// Turns a row of costs into reduced costs in whole units as it streams in. round-row.as has it with vector instructions.
import type { f64, i32 } from "../../shared/kernel.js";

/** Below this size, doubles tell a number of units to well within a half. */
const SURE_UNITS = 2 ** 50;
/** A cost in units has been rounded to a double three times. */
const ROUNDING = 3 * Number.EPSILON;

/**
 * Replaces each cost from `start` on with min(⌊cost × scale⌋ − own − others[k], ceiling), or with `forbidden` if it is
 * infinite or above the limit. It may be one unit less, unless `isExact` says that cost × scale is whole. Where doubles
 * cannot tell, it leaves NaN and returns false.
 */
export function roundRow(
  values: Float64Array,
  start: i32,
  own: f64,
  others: Float64Array,
  scale: f64,
  isExact: boolean,
  limit: f64,
  ceiling: f64,
  forbidden: f64,
): boolean {
  const half = isExact ? 0.5 : 0;
  const margin = isExact ? 0 : ROUNDING;
  let isComplete = true;
  // Every step is taken for every cost, since a branch that is first met late has the loop compiled again.
  for (let k = 0; k < others.length; k++) {
    const cost = values[start + k];
    const units = cost * scale;
    const price = others[k] + own;
    const size = Math.abs(others[k]) + Math.abs(own);
    // The last term keeps the sign of a cost that underflows.
    const reduced = Math.min(Math.floor(units + half - margin * Math.abs(units) - 1e-9 * +(cost < 0)) - price, ceiling);
    const isSure = Math.abs(units) + size < SURE_UNITS;
    const isClipped = units * (1 - ROUNDING) - price > 3 * ROUNDING * size + ceiling;
    const isAllowed = cost < limit;
    const isForbidden = +(cost > limit) + +(Math.abs(cost) === Infinity) > 0;
    let value = NaN;
    if (isClipped) value = ceiling;
    if (isSure) value = reduced;
    if (!isAllowed) value = NaN;
    if (isForbidden) value = forbidden;
    values[start + k] = value;
    if (Number.isNaN(value)) isComplete = false;
  }
  return isComplete;
}
