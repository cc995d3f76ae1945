// Supplies and demands that were meant to meet, and do not.
import { type Int, absolute, add, subtract, sum } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import { columnToUnits, exactPlaces, placesOfAll, toUnits, unitsToNumber } from "../../input/decimals.js";

/** A sum of float32 values that were meant to cancel misses by at most this share of them: 16 roundings. */
const FLOAT32_MISS = 2 ** -20;

/** The total supply, the total demand, and the first less the second, each as the nearest double. */
export function totalsOf(supply: Numbers): { supplied: number; needed: number; miss: number } {
  const places = placesOfAll([supply]);
  const units = Array.from(columnToUnits(supply, places));
  const supplied = sum(units.filter((own) => own > 0));
  const needed = absolute(sum(units.filter((own) => own < 0)));
  return {
    supplied: unitsToNumber(supplied, places),
    needed: unitsToNumber(needed, places),
    miss: unitsToNumber(subtract(supplied, needed), places),
  };
}

export function missesByFloat32Rounding(supply: Numbers): boolean {
  const { supplied, needed, miss } = totalsOf(supply);
  return miss !== 0 && Math.abs(miss) <= FLOAT32_MISS * (supplied + needed);
}

/** The larger side scaled down to the smaller. */
export function balanced(supply: Numbers): Int[] {
  const { supplied, needed, miss } = totalsOf(supply);
  const factor = Math.min(supplied, needed) / Math.max(supplied, needed);
  const isScaled = (own: Int): boolean => Math.sign(Number(own)) * miss > 0;
  const scaled = Array.from(supply, (own) => (isScaled(own) ? Number(own) * factor + 0 : own));
  // Values that happen to have few digits are taken exactly, so they must meet exactly.
  const places = exactPlaces([scaled]);
  const left = places === undefined ? 0 : sum(columnToUnits(scaled, places));
  if (places === undefined || left === 0) return scaled;
  const largest = scaled.reduce<number>(
    (best, own, node) => (Number(own) * miss > Number(scaled[best]) * miss ? node : best),
    0,
  );
  scaled[largest] = unitsToNumber(add(toUnits(scaled[largest], places), -left), places);
  return scaled;
}
