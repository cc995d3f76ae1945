// Supplies and demands in whole units.
import { type Int, type Ints, largestFinite, sum } from "../../core/integers.js";
import type { Decimal, Numbers } from "../../core/numbers.js";
import { tolerance } from "../../core/limits.js";
import { refuseAt } from "../../core/errors.js";
import { exactPlaces, columnToUnits, toUnits, toDecimal } from "../../input/decimals.js";
import type { TransportInstance } from "./shape.js";

export interface Amounts {
  supply: Ints;
  demand: Ints;
  /** A unit is 10^-places; or for rounded amounts, `unit`. */
  places: number;
  unit?: number;
  /** How many units each line may be off, and how many may go unshipped for that reason. */
  misses?: [Float64Array, Float64Array];
  slack: number;
  written: (units: Int) => Decimal;
}

/** The larger total comes to at most this many units. */
const UNITS = 2 ** 51;
/** A sum of float32 values that were meant to cancel misses by at most this share of them: 16 roundings. */
const FLOAT32_MISS = 2 ** -20;

function totalOf(values: Float64Array, name: string, mustHaveSome: unknown): number {
  const total = values.reduce((a, b) => a + b, 0);
  if (total === Infinity) refuseAt(name, "their sum is beyond the largest floating-point number");
  return total === 0 && mustHaveSome ? refuseAt(name, "expected a sum above 0 to scale to 1, found 0") : total;
}

/** The totals that the two sides are scaled to. */
function targetsOf(instance: TransportInstance, sides: Float64Array[], totals: number[]): number[] {
  const { normalize, balance, surplus, partial } = instance;
  const miss = Math.abs(totals[0] - totals[1]) / (totals[0] + totals[1]);
  const isFloat32 = sides.every((side) => side.every((value) => Math.fround(value) === value));
  const isRounding = miss <= tolerance(sides[0].length + sides[1].length) / 8;
  const isUnasked = balance === undefined && !surplus && !partial && isFloat32 && miss <= FLOAT32_MISS;
  if (normalize) return [1, 1];
  return balance || isUnasked || isRounding ? totals.map(() => Math.min(...totals)) : totals;
}

/** No amount above 0 is rounded to nothing. Totals that are meant to be equal are made so on the largest line. */
function rounded(instance: TransportInstance): Amounts {
  const { supplies, demands, normalize } = instance;
  const sides = [supplies, demands].map((side: Numbers) => Float64Array.from(side, Number));
  const totals = sides.map((side, k) => totalOf(side, k ? "demands" : "supplies", normalize));
  const targets = targetsOf(instance, sides, totals);
  const top = 2 ** Math.min(1023, Math.ceil(Math.log2(Math.max(...targets) || 1)));
  const wanted = sides.map((side, k) => side.map((value) => value && (value / totals[k]) * (targets[k] / top) * UNITS));
  const [supply, demand] = wanted.map((side) => side.map((value) => value && Math.max(1, Math.round(value))));
  const excess = targets[0] === targets[1] ? Number(sum(supply)) - Number(sum(demand)) : 0;
  const heavier = excess > 0 ? supply : demand;
  if (excess !== 0) heavier[heavier.indexOf(largestFinite(heavier))] -= Math.abs(excess);
  // A sum is off by a rounding for each of its terms, and that scales every line.
  const drift = Number.EPSILON * (supply.length + demand.length + 8);
  // Totals that miss each other within the tolerance are scaled unasked, and that counts as a miss too.
  const shares = targets.map((target, k) => Math.abs(1 - target / totals[k]));
  const forgiven = shares.map((share) => (share <= tolerance(supply.length + demand.length) / 2 ? share : 0));
  const misses = [supply, demand].map((side, k) =>
    side.map((units, line) => Math.abs(units - wanted[k][line]) + units * (drift + forgiven[k])),
  ) as Amounts["misses"];
  const unit = top / UNITS;
  return {
    supply,
    demand,
    places: 0,
    unit,
    misses,
    slack: 2 * (supply.length + demand.length),
    written: (units) => Number(units) * unit,
  };
}

export function amountsOf(instance: TransportInstance): Amounts {
  const { supplies, demands, normalize, balance } = instance;
  const places = exactPlaces([supplies, demands]);
  if (places === undefined) return rounded(instance);
  const [supply, demand] = [supplies, demands].map((side) => columnToUnits(side, places));
  const total = sum(supply);
  const isScaled = normalize ? total !== toUnits(1, places) || total !== sum(demand) : balance && total !== sum(demand);
  return isScaled
    ? rounded(instance)
    : { supply, demand, places, slack: 0, written: (units) => toDecimal(units, places) };
}
