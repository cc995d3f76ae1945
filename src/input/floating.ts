// The one driver for floating input, by iterative refinement (Gleixner, Steffy and Wolter 2016). The engines see only integers, so it
//   1. has the caller's numbers rounded to a grid, and the problem solved there;
//   2. has the duality gap measured, and the value computed, from the numbers as given;
//   3. while that gap is too wide, goes on with a finer grid. The problem subtracts the prices or flows found so far, and clips what is far from tight.
// A problem keeps its own storage throughout. Solvers keep to half of the tolerance that the checkers allow.
import {
  type Int,
  type Ints,
  absolute,
  add,
  isInfinite,
  largestFinite,
  multiply,
  subtract,
  sum,
  tabulate,
} from "../core/integers.js";
import { tolerance } from "../core/limits.js";
import type { Decimal, Numbers } from "../core/numbers.js";
import {
  MAX_PLACES,
  ROUND_TRIP,
  columnToUnits,
  exactPlaces,
  floatingTotal,
  placesOf,
  placesOfAll,
  powerOfTen,
  shifted,
  toDecimal,
  toUnits,
  unitsToNumber,
} from "./decimals.js";

/** An error bound is itself worked out in floating point, so it is raised by this factor. */
export const SAFETY = 1.01;
/** The smallest normal double. Smaller ones have ever fewer digits, so no error is measured against less. */
const LEAST_NORMAL = 2 ** -1022;
/** By radix: every double is a whole number of units at `most` places, and a power of up to `ofScale` is a finite double. */
const PLACES = { 2: { most: 1074, ofScale: 1000 }, 10: { most: 324, ofScale: 300 } };
/** A finer grid has at least one more digit, and doubles span fewer decimal digits than this. */
const MOST_ROUNDS = 700;
/** Where no lower ceiling makes room for more places, a round adds as many as a double has, and the engine counts in bigints. */
const PLACES_PER_ROUND = 16;
/** A sum of Float32 values that were meant to cancel misses by at most this share of their sizes: 16 roundings. */
const FLOAT32_MISS = 2 ** -20;

/** How far a double may lie from the exact value that was rounded to it. */
export function roundingOf(value: number): number {
  return Number.EPSILON * Math.abs(value) + Number.MIN_VALUE;
}

/** The most units that do not exceed the value, for a `power` of ten up to MAX_PLACES. They must be fewer than ROUND_TRIP. */
function floorToUnits(value: number, power: number): number {
  // Math.round and a conditional would each branch, and on real data nothing predicts which way.
  const units = Math.floor(value * power + 0.5);
  return units - +(units / power > value);
}

/** value − units × 10^-places, with its true sign and to three digits or more. Only a near cancellation takes bigints. */
function lessUnits(value: Int, units: Int, places: number): number {
  if (units === 0) return Number(value);
  const estimate = Number(value) - unitsToNumber(units, places);
  if (Math.abs(estimate) > 1000 * roundingOf(Number(value)) && !isInfinite(estimate)) return estimate;
  const all = Math.max(places, placesOf(value));
  const difference = subtract(toUnits(value, all), shifted(units, all - places));
  return unitsToNumber(difference, all) || Math.sign(Number(difference)) * Number.MIN_VALUE;
}

/** Whole units of radix^-places, for values up to a ceiling. `places` is negative where a unit is more than 1. */
export class Grid {
  /** A value times `scale` times `boost` is in units. `boost` is 1 unless one double cannot hold the whole factor. */
  readonly scale: number;
  readonly boost: number;

  constructor(
    readonly ceiling: number,
    readonly places: number,
    readonly radix: 2 | 10 = 10,
  ) {
    const power = (exponent: number): number => (radix === 2 ? 2 ** exponent : Number(`1e${exponent}`));
    const first = Math.min(places, PLACES[radix].ofScale);
    this.scale = places >= 0 && places <= MAX_PLACES && radix === 10 ? powerOfTen(places) : power(first);
    this.boost = places === first ? 1 : power(places - first);
  }

  /** The finest grid on which the ceiling comes to at most `room` units, but none with fewer than `leastPlaces`. */
  static fitting(ceiling: number, room: number, radix: 2 | 10 = 10, leastPlaces = -Infinity): Grid {
    const top = Math.min(ceiling, Number.MAX_VALUE);
    const places = top === 0 ? 0 : Math.floor((Math.log2(room) - Math.log2(top)) / Math.log2(radix));
    return new Grid(top, Math.min(Math.max(places, leastPlaces), PLACES[radix].most), radix);
  }

  /** The value, clipped to ± the ceiling and rounded down exactly. It is a number if the ceiling is below ROUND_TRIP units. */
  down(given: Int): Int {
    const { ceiling, places, scale } = this;
    // A bigint beyond the doubles has no ceiling that could hold it.
    const isClipped =
      (given > ceiling || given < -ceiling) && (ceiling < Number.MAX_VALUE || typeof given === "number");
    const value = isClipped ? Math.sign(Number(given)) * ceiling : given;
    const units = Number(value) * scale * this.boost;
    if (this.radix === 2) return Math.floor(units) + 0;
    if (typeof value === "number" && Math.abs(units) < ROUND_TRIP) {
      if (places >= 0 && places <= MAX_PLACES) return floorToUnits(value, scale);
      if (Math.abs(units - Math.round(units)) > 4 * roundingOf(value) * scale * this.boost) return Math.floor(units);
    }
    const own = placesOf(value);
    return shifted(toUnits(value, own), places - own);
  }

  /** `down` for each value; or with a `sign` of -1, the same upwards. An infinite value stays infinite. */
  roundAll(values: Numbers, sign = 1): Ints {
    const { ceiling, places, scale } = this;
    const isQuick = this.radix === 10 && places >= 0 && places <= MAX_PLACES && ceiling * scale < ROUND_TRIP;
    if (!isQuick || !(values instanceof Float64Array))
      return tabulate(values.length, (k) =>
        isInfinite(values[k]) ? values[k] : multiply(this.down(sign < 0 ? -values[k] : values[k]), sign),
      );
    const units = new Float64Array(values.length);
    for (let k = 0; k < units.length; k++) {
      const clipped = Math.max(-ceiling, Math.min(sign * values[k], ceiling));
      units[k] = isInfinite(values[k]) ? values[k] : sign * floorToUnits(clipped, scale) + 0;
    }
    return units;
  }

  /** What `down` takes off a value on a decimal grid, to three digits or more. */
  lossOf(value: Int): number {
    const places = Math.max(0, this.places);
    return lessUnits(value, shifted(this.down(value), places - this.places), places);
  }

  /** So many units as a double. */
  toNumber(units: Int): number {
    return Number(units) / this.boost / this.scale;
  }
}

/**
 * Node potentials, summed exactly over the rounds on decimal grids. An arc's reduced cost is cost + p[from] − p[to].
 * Rows and columns are the nodes of one list, with p = −u for a row and p = v for a column.
 */
export class Potentials {
  /** In units of 10^-places. */
  units: Ints = [];
  places = 0;

  /** Adds the potentials that a round found for the reduced costs. */
  add(found: Ints, grid: Grid): void {
    const { units, places } = this;
    this.places = Math.max(places, grid.places);
    const isFirst = units.length === 0 && grid.places >= 0;
    const total = (node: number): Int =>
      add(shifted(units[node] ?? 0, this.places - places), shifted(found[node], this.places - grid.places));
    this.units = isFirst ? found : tabulate(found.length, total);
  }

  /** The reduced cost of the cost as given, with its true sign and to three digits or more. */
  reducedCost(cost: Int, from: number, to: number): number {
    return lessUnits(cost, subtract(this.units[to], this.units[from]), this.places);
  }

  /** The reduced cost for the next round: clipped, and rounded down exactly. Only one that is nearly tight takes bigints. */
  reducedUnits(cost: Int, from: number, to: number, grid: Grid): Int {
    const difference = this.units.length === 0 ? 0 : subtract(this.units[from], this.units[to]);
    if (difference === 0) return grid.down(cost);
    const estimate = Number(cost) + unitsToNumber(difference, this.places);
    if (Math.abs(estimate) > grid.ceiling + 4 * roundingOf(Number(cost))) return grid.down(estimate);
    const places = Math.max(this.places, placesOf(cost));
    const units = shifted(add(toUnits(cost, places), shifted(difference, places - this.places)), grid.places - places);
    const most = grid.down(grid.ceiling);
    if (units > most) return most;
    return units < -most ? -most : units;
  }
}

/** A solution's value, and how far it may lie from the optimum. Both come from the numbers as given. */
export class Gap {
  /** The largest violation per unit. */
  worst = 0;
  /** The sum of the sizes of the value's terms. */
  size = 0;
  /** Set by a problem whose checker measures errors against something else than the value plus its smallest term. */
  scale: number | undefined;
  private width = 0;
  private sum = 0;
  private lost = 0;
  private leastTerm = Infinity;
  private hasSubnormal = false;
  private exactValue: number | undefined;
  private readonly costs: Int[] = [];
  private readonly amounts: (Int | string)[] = [];
  /** The violations that are not negligible beside their own cost: for each, the median cost that would excuse it. */
  private neededMedian = 0;
  /** The relative error that a solver allows itself. */
  readonly allowed: number;

  /** `count` is the number of values in the input. */
  constructor(count: number) {
    this.allowed = tolerance(count) / 2;
  }

  /** Adds cost × amount to the value. */
  addTerm(cost: Int, amount: Int | Decimal = 1): void {
    if (cost === 0 || amount === 0) return;
    this.costs.push(cost);
    this.amounts.push(amount);
    const term = Number(cost) * Number(amount);
    // Neumaier's sum keeps what each addition rounds off.
    const next = this.sum + term;
    this.lost += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
    this.size += Math.abs(term);
    this.leastTerm = Math.min(this.leastTerm, Math.abs(term));
    this.hasSubnormal ||= Math.min(Math.abs(Number(cost)), Math.abs(Number(amount)), Math.abs(term)) < LEAST_NORMAL;
  }

  /**
   * Complementary slackness is missed by `excess` per unit on `amount` units, which adds their product to the gap. If
   * `cost` is given, the excess must also be negligible beside that cost plus the median cost in use.
   */
  addViolation(excess: number, amount = 1, cost = Infinity): void {
    if (excess <= 0) return;
    this.worst = Math.max(this.worst, excess);
    this.width += (excess + Number.MIN_VALUE) * (amount + Number.MIN_VALUE) + Number.MIN_VALUE;
    this.neededMedian = Math.max(this.neededMedian, excess / this.allowed - Math.abs(cost));
  }

  /** Whether the sum in doubles will do: its terms neither cancel nor leave the range of normal doubles. */
  get isWellConditioned(): boolean {
    const isAccurate = 16 * Number.EPSILON * this.size <= this.allowed * (Math.abs(this.sum) + this.leastTerm);
    return isAccurate && this.size < Infinity && !this.hasSubnormal;
  }

  /** The sum of the terms. */
  get value(): number {
    if (this.isWellConditioned) return this.sum + this.lost;
    this.exactValue ??= this.exactSum();
    return this.exactValue;
  }

  private exactSum(): number {
    const costPlaces = placesOfAll([this.costs]);
    const amountPlaces = placesOfAll([this.amounts]);
    const terms = this.costs.map((cost, k) =>
      multiply(toUnits(cost, costPlaces), toUnits(this.amounts[k], amountPlaces)),
    );
    return unitsToNumber(sum(terms), costPlaces + amountPlaces);
  }

  get errorBound(): number {
    const summing = this.isWellConditioned ? 4 * Number.EPSILON * this.size : roundingOf(this.value);
    return SAFETY * this.width + summing;
  }

  get isNarrow(): boolean {
    if (this.width === 0) return true;
    const scale = this.scale ?? (this.costs.length === 0 ? 0 : Math.abs(this.value) + this.leastTerm);
    const hasScale = scale > 0 || this.costs.length > 0;
    // A value beyond the doubles is refused, but only once it is sure to be the optimum's.
    const most = this.allowed * Math.min(Math.max(scale, LEAST_NORMAL), Number.MAX_VALUE);
    if (!hasScale || !(SAFETY * this.width <= most)) return false;
    if (this.neededMedian <= 0) return true;
    const smallCount = this.costs.filter((cost) => Math.abs(Number(cost)) < this.neededMedian).length;
    return 2 * smallCount < this.costs.length;
  }
}

/** What a problem supplies: its own numbers, and its own measure of the gap. */
export interface FloatingProblem<Found> {
  /** The number of values in the input, which sets the tolerance. */
  count: number;
  /** Where the first round clips its numbers. */
  ceiling: number;
  /** How many units the ceiling should come to. It is passed only if a round's ceiling is not far below the last. */
  room: number;
  /** 10 unless given, so that prices are short decimals. With 2, sums and differences of flows are exact in doubles. */
  radix?: 2 | 10;
  /** Rounds to the grid and solves in integers. `last` is what the round before found. */
  solve(grid: Grid, last?: Found): Found;
  /**
   * Adds the terms and the violations to `gap`; for a witness such as "infeasible", nothing. Returns the next round's
   * ceiling, which may be higher if this one clipped too much, or undefined to accept what was found.
   */
  measure(found: Found, gap: Gap, grid: Grid): number | undefined;
}

export interface Refined<Found> {
  found: Found;
  value: number;
  errorBound: number;
  /** Those of the last round. */
  grid: Grid;
  gap: Gap;
}

/** Solves on ever finer grids, until the gap is within the tolerance. */
export function solveFloating<Found>(problem: FloatingProblem<Found>): Refined<Found> {
  const { count, room, radix } = problem;
  let grid = Grid.fitting(problem.ceiling, room, radix);
  let found: Found | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    found = problem.solve(grid, found);
    const gap = new Gap(count);
    const ceiling = problem.measure(found, gap, grid);
    if (ceiling === undefined || gap.isNarrow)
      return { found, value: floatingTotal(gap.value), errorBound: gap.errorBound, grid, gap };
    const morePlaces = ceiling === grid.ceiling ? PLACES_PER_ROUND : 1;
    grid = Grid.fitting(ceiling, room, radix, ceiling > grid.ceiling ? -Infinity : grid.places + morePlaces);
  }
  throw new Error("the rounds of refinement did not close the gap");
}

/** A problem whose value is the sum of some of its weights. */
export interface WeightedProblem<Found> {
  weights: Numbers;
  maximize?: boolean;
  /** No best solution has a weight larger than this in size. Unless given, it is the largest finite weight. */
  ceiling?: () => number;
  /** The best solution has the least mean, so one of its weights may be far above another solution's total. */
  isMean?: boolean;
  /** No digit before the point may be rounded off, since the checker repeats the rounding from `places`. */
  keepsWholeDigits?: boolean;
  /** Solves for weights in units of 10^-places. */
  solve(units: Ints, places: number): Found;
  /** The positions of the weights that the solution adds up, each as often as it counts. */
  chosen(found: Found): ArrayLike<number>;
}

/**
 * Solves exact and floating weights alike. Floating ones are rounded down, or up to maximise, so that a certificate
 * for the units also bounds the true optimum. Infinite weights stay infinite.
 */
export function solveWeighted<Found>(problem: WeightedProblem<Found>): {
  found: Found;
  places: number;
  answer: Decimal;
  errorBound?: number;
} {
  const { weights } = problem;
  const places = exactPlaces([weights]);
  if (places !== undefined) {
    const units = columnToUnits(weights, places);
    const found = problem.solve(units, places);
    const total = sum(Array.from(problem.chosen(found), (k) => units[k]));
    return { found, places, answer: toDecimal(total, places) };
  }
  const sign = problem.maximize ? -1 : 1;
  const signed = (weight: Int): Int => (problem.maximize ? -weight : weight);
  const { found, value, errorBound, grid } = solveFloating({
    count: weights.length,
    ceiling: problem.ceiling?.() ?? largestFinite(weights),
    room: ROUND_TRIP / Math.max(4, weights.length / 256),
    solve(own) {
      if (own.places < 0 && problem.keepsWholeDigits)
        return problem.solve(new Grid(own.ceiling, 0).roundAll(weights, sign), 0);
      const units = own.roundAll(weights, sign);
      if (own.places >= 0) return problem.solve(units, own.places);
      return problem.solve(
        tabulate(units.length, (k) => shifted(units[k], -own.places)),
        0,
      );
    },
    measure(last, gap, own) {
      for (const weight of Array.from(problem.chosen(last), (k) => weights[k])) {
        gap.addTerm(weight);
        gap.addViolation(own.lossOf(signed(weight)));
      }
      if (gap.isNarrow) return undefined;
      const mayClip = !problem.maximize && !problem.isMean && Array.from(weights).every((weight) => weight >= 0);
      // No weight of a best solution is more than the total of this one.
      return mayClip ? Math.min(own.ceiling, 2 * gap.value) : own.ceiling;
    },
  });
  return { found, places: Math.max(0, grid.places), answer: value, errorBound };
}

/**
 * Whether signed amounts were meant to cancel, and miss that only because they were rounded to Float32. They are then
 * balanced unasked. In a list of another kind, that takes floating input whose values are all Float32 values.
 */
export function missesByFloat32Rounding(amounts: Numbers): boolean {
  if (!(amounts instanceof Float32Array) && exactPlaces([amounts]) !== undefined) return false;
  const values = Array.from(amounts);
  if (!values.every((value) => typeof value === "number" && Math.fround(value) === value)) return false;
  const units = Array.from(columnToUnits(values, placesOfAll([values])));
  const miss = absolute(sum(units));
  return miss > 0 && multiply(miss, 1 / FLOAT32_MISS) <= sum(units.map(absolute));
}
