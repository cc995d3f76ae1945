// How floating input is rounded to whole units, and when a solve on those is good enough. Solvers keep to half of what the checkers allow.
import { type Int, type Ints, isInfinite, narrow, tabulate } from "../core/integers.js";
import { MAX_SAFE, tolerance } from "../core/limits.js";
import { MAX_PLACES, powerOfTen, toUnits } from "./decimals.js";

export { SAFETY, floorToUnits, roundingOf } from "./floating.js";

/** The most places at which values up to `largest` keep below `room` units; undefined outside 0..MAX_PLACES. */
export function placesWithin(largest: number, room: number): number | undefined {
  let places = -1;
  while (places < MAX_PLACES && largest * powerOfTen(places + 1) < room) places++;
  return places < 0 ? undefined : places;
}

/** Each value as the nearest whole number of units. */
export function nearestUnits(values: ArrayLike<Int | string>, places: number): Ints {
  if (places === 0 && values instanceof Int32Array) return values;
  return tabulate(values.length, (i) => {
    const units = Math.round(Number(values[i]) * powerOfTen(places)) + 0;
    if (Math.abs(units) <= MAX_SAFE || isInfinite(values[i] as Int)) return units;
    return Number.isFinite(units) ? narrow(BigInt(units)) : toUnits(values[i], places);
  });
}

/** Each value in whole units of a power of two, towards zero, and no larger in size than `ceiling`. */
export function truncatedToUnits(values: ArrayLike<Int | string>, unit: number, ceiling: number): Float64Array {
  const units = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++)
    units[i] = Math.trunc(Math.max(-ceiling, Math.min(Number(values[i]), ceiling)) / unit);
  return units;
}

/** A subnormal double may lie half of the smallest one from the decimal that it stands for. No relative bound covers that. */
export function writingFloor(count: number): number {
  return count * Number.MIN_VALUE;
}

/** The costs that a solution uses, each with how much rounding took off it. */
export class RoundedCosts {
  private readonly sizes: number[] = [];
  private readonly losses: number[] = [];
  private leastTerm = Infinity;
  private readonly allowed: number;

  /** `count` is the number of values in the input. */
  constructor(count: number) {
    this.allowed = tolerance(count) / 2;
  }

  add(cost: number, amount: number, loss: number): void {
    const term = Math.abs(cost * amount);
    if (term > 0 && term < this.leastTerm) this.leastTerm = term;
    this.sizes.push(Math.abs(cost));
    this.losses.push(loss);
  }

  /** Each loss must be negligible beside its own cost or the median one, and `errorBound` beside the answer. */
  areFineEnough(answer: number, errorBound: number): boolean {
    const { sizes, losses, allowed } = this;
    const scale = this.leastTerm < Infinity ? Math.abs(answer) + this.leastTerm : 0;
    if (!(errorBound <= allowed * scale && errorBound < Infinity)) return false;
    if (losses.every((loss, k) => loss <= allowed * sizes[k])) return true;
    const sorted = new Float64Array(sizes.filter((size) => size > 0)).sort();
    const median = sorted.length > 0 ? sorted[Math.ceil(sorted.length / 2) - 1] : 0;
    return losses.every((loss, k) => loss <= allowed * (sizes[k] + median));
  }
}
