// The two sides of a transport problem, and how they are put in order and made coarser.
import { type Int, type Ints, sum, tabulate } from "../../core/integers.js";
import type { Builds, Session } from "../shared/back-ends.js";
import type * as pricing from "./kernels/pricing.js";
import { clipped } from "./kernels/lanes.js";

export interface Pairs<Cost = Ints> {
  rows: Int32Array;
  columns: Int32Array;
  cost: Cost;
  capacity?: Cost;
}

/** With t = cost × scale, a finite cost is floor(t − margin × |t|) units, less the offsets of its row and column, and clipped to ±ceiling. */
export interface Rounding {
  scale: number;
  margin: number;
  ceiling: number;
  /** A pair in use may cost this share more than its prices. Pricing then does not chase ties that only rounding has broken. */
  discount?: number;
}

/** The same rounding as the kernels' `toWholeUnits`, for one cost. */
export function roundedCost(cost: number, offset: number, { scale, margin, ceiling }: Rounding): number {
  return clipped(Math.floor(cost * scale - margin * Math.abs(cost * scale)) - offset, ceiling) + 0;
}

/** The rows, or the columns. */
export interface Side {
  amounts: Ints;
  /** What each unit costs that is not shipped. If the sides lack these, their totals are equal and every pair is allowed. */
  idleCosts?: Ints;
  offsets?: Float64Array;
  /** Prices near the best ones, if they are known. */
  estimate?: Ints;
}

export interface PlacedSide extends Side {
  offsets: Float64Array;
  /** The points; or else a matrix has the cost of a pair at the sum of these two numbers. */
  places: Float64Array;
}

/** What the engine needs of two clouds of points. It comes with them, so that a program with only matrices does not hold its code. */
export interface Clouds {
  from: Float64Array;
  to: Float64Array;
  dimension: number;
  /** Whether neighbours in a k-d tree have similar costs. */
  isSpatial: boolean;
  /** No distance is longer, and whether all are whole. */
  longest: number;
  isExact: boolean;
  at(row: number, column: number): number;
  /** Throws if the pairs are too many to list. */
  requireListable(): void;
  /** The pricing kernel, and the step that gives it these points. */
  builds: Builds<typeof pricing>;
  place(session: Session<typeof pricing>, state: unknown, rows: PlacedSide, columns: PlacedSide, scale: number): void;
  /** Moves each point of the coarse side to the centre of mass of its run. */
  centre(coarse: PlacedSide, fine: PlacedSide): void;
  /** The pairs that lie under the shipments of a coarser problem. They can ship everything, at nearly the same cost. */
  pairsUnder(
    coarse: Omit<Pairs, "cost">,
    columnRun: number,
    rows: PlacedSide,
    columns: PlacedSide,
    rounding: Rounding,
  ): Pairs<Float64Array>;
}

/** The costs of all pairs of two placed sides. It does not matter which side is taken for the rows. */
export interface AllCosts extends Rounding {
  matrix?: ArrayLike<number>;
  clouds?: Clouds;
}

/** This many neighbours merge into one. */
export const RUN = 4;
/** The number of columns by which the rows of a matrix are compared. */
const LANDMARKS = 4;

export function doubles(values: Ints): Float64Array {
  return Array.isArray(values) ? Float64Array.from(values, Number) : new Float64Array(values as ArrayLike<number>);
}

/** Moves the point of rank `middle` along an axis to that position, with none above it before and none below it after (Hoare 1961). */
function select(order: Int32Array, keys: Float64Array, start: number, end: number, middle: number): void {
  // The pivot's position is scattered, so that no order of the input is slow.
  for (let low = start, high = end - 1; low < high;) {
    const pivot = keys[order[low + ((Math.imul(low + high, 0x9e3779b1) >>> 8) % (high - low + 1))]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[order[left]] < pivot) left++;
      while (keys[order[right]] > pivot) right--;
      if (left > right) break;
      const swapped = order[left];
      order[left++] = order[right];
      order[right--] = swapped;
    }
    if (middle <= right) high = right;
    else if (middle >= left) low = left;
    else return;
  }
}

function extentOf(order: Int32Array, keys: Float64Array, start: number, end: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let k = start; k < end; k++) {
    least = Math.min(least, keys[order[k]]);
    most = Math.max(most, keys[order[k]]);
  }
  return most - least;
}

/** Sorts `order` so that each aligned run whose length is a power of two is a box of a k-d tree, split across its widest axis. */
export function sortIntoBoxes(order: Int32Array, points: Float64Array, dimension: number): void {
  const axes = Array.from({ length: dimension }, (_, axis) =>
    new Float64Array(points.length / dimension).map((_, point) => points[point * dimension + axis]),
  );
  for (let half = 2 ** Math.floor(Math.log2(order.length)); half >= RUN; half /= 2) {
    for (let start = 0; start + half < order.length; start += 2 * half) {
      const end = Math.min(start + 2 * half, order.length);
      const extents = axes.map((keys) => extentOf(order, keys, start, end));
      select(order, axes[extents.indexOf(Math.max(...extents))], start, end, start + half);
    }
  }
}

export function picked({ amounts, idleCosts, estimate, offsets, places }: PlacedSide, order: Int32Array): PlacedSide {
  const dimension = places.length / amounts.length || 0;
  const ownPlaces = new Float64Array(order.length * dimension);
  for (let k = 0; k < order.length; k++)
    for (let axis = 0; axis < dimension; axis++) ownPlaces[k * dimension + axis] = places[order[k] * dimension + axis];
  const pick = (values: Ints): Ints => tabulate(order.length, (k) => values[order[k]]);
  return {
    amounts: pick(amounts),
    idleCosts: idleCosts && pick(idleCosts),
    estimate: estimate && pick(estimate),
    offsets: pick(offsets) as Float64Array,
    places: ownPlaces,
  };
}

/** Puts rows of a matrix that are alike next to each other: in k-d order by their costs in a few columns, less that in the first. */
function alikeInRuns(side: PlacedSide, other: PlacedSide, matrix: ArrayLike<number>): PlacedSide {
  const costOf = (row: number, landmark: number): number =>
    matrix[side.places[row] + other.places[Math.floor((landmark * other.places.length) / (LANDMARKS + 1))]];
  const points = new Float64Array(side.places.length * LANDMARKS).map((_, at) => {
    const row = Math.floor(at / LANDMARKS);
    const difference = costOf(row, 1 + (at % LANDMARKS)) - costOf(row, 0);
    return Number.isFinite(difference) ? difference : 0;
  });
  const order = new Int32Array(side.places.length).map((_, row) => row);
  sortIntoBoxes(order, points, LANDMARKS);
  return picked(side, order);
}

/** Each run becomes one, with the amount of all: at its centre of mass if the points lie in k-d order, and else at one of its middle two in turn. */
export function coarser(given: PlacedSide, other: PlacedSide, { matrix, clouds }: AllCosts): PlacedSide {
  const side = matrix ? alikeInRuns(given, other, matrix) : given;
  const { amounts } = side;
  const middles = new Int32Array(Math.ceil(amounts.length / RUN)).map((_, run) =>
    Math.min(run * RUN + 1 + (run % 2), amounts.length - 1),
  );
  const coarse = picked(side, middles);
  coarse.amounts = tabulate(middles.length, (run) => sum((amounts as Int[]).slice(run * RUN, (run + 1) * RUN)));
  if (clouds?.isSpatial) clouds.centre(coarse, side);
  return coarse;
}
