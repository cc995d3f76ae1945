// Costs that are the distances between two clouds of points.
import { webassembly } from "../../../generated/wasm/point-pricing.js";
import { refuseAt } from "../../core/errors.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { Session } from "../shared/back-ends.js";
import type { Address } from "../shared/memory.js";
import * as float64 from "./kernels/point-pricing.js";
import { type Clouds, RUN, roundedCost } from "./sides.js";

/** In more dimensions than this, a k-d tree rules out too little. */
const MOST_DIMENSIONS = 5;
/** A longer list of distances may not fit in memory. */
const MOST_LISTED = 20_000_000;

export type Metric = "euclidean" | "squared" | "manhattan";

/** Each list has one point after the other. */
export interface Points {
  from: Float64Array;
  to: Float64Array;
  dimension: number;
  metric: Metric;
}

export function distance({ from, to, dimension, metric }: Points, row: number, column: number): number {
  let total = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const step = from[row * dimension + axis] - to[column * dimension + axis];
    total += metric === "manhattan" ? Math.abs(step) : step * step;
  }
  return metric === "euclidean" ? Math.sqrt(total) : total;
}

/** The diagonal of the box around all the points. */
function longestDistance(points: Points): number {
  const { dimension } = points;
  const from = new Float64Array(dimension).fill(Infinity);
  const to = new Float64Array(dimension).fill(-Infinity);
  for (const cloud of [points.from, points.to]) {
    for (let axis = 0; axis < dimension; axis++) {
      for (let at = axis; at < cloud.length; at += dimension) {
        if (cloud[at] < from[axis]) from[axis] = cloud[at];
        if (cloud[at] > to[axis]) to[axis] = cloud[at];
      }
    }
  }
  return points.from.length + points.to.length > 0 ? distance({ ...points, from, to }, 0, 0) : 0;
}

export function isWhole(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (Math.floor(values[k]) !== values[k]) return false;
  return true;
}

export function cloudsOf(points: Points): Clouds {
  const { from, to, dimension, metric } = points;
  const longest = longestDistance(points);
  if (!(longest < Infinity)) refuseAt("cost", "a distance is beyond the largest floating-point number");
  const isSpatial = dimension <= MOST_DIMENSIONS;
  return {
    from,
    to,
    dimension,
    isSpatial,
    longest,
    isExact: metric !== "euclidean" && longest <= MAX_SAFE && isWhole(from) && isWhole(to),
    at: (row, column) => distance(points, row, column),
    requireListable() {
      if (from.length * to.length > MOST_LISTED * dimension ** 2)
        refuseAt(
          "cost",
          `distances that span so many digits need every pair listed, which is past the limit of ${MOST_LISTED}`,
        );
    },
    builds: { javascript: { float64 }, webassembly } as unknown as Clouds["builds"],
    place(session, state, rows, columns, scale) {
      const { kernel, memory } = session as unknown as Session<typeof float64>;
      const starts = memory.float64s(rows.places.length);
      const ends = memory.float64s(columns.places.length);
      memory.view(starts, Float64Array).set(rows.places);
      const byAxis = memory.view(ends, Float64Array);
      for (let column = 0, count = columns.amounts.length; column < count; column++)
        for (let axis = 0; axis < dimension; axis++)
          byAxis[axis * count + column] = columns.places[column * dimension + axis];
      const pricer = state as Address<ReturnType<typeof float64.startPricer>>;
      kernel.placePoints(
        pricer,
        starts,
        ends,
        dimension,
        metric !== "manhattan",
        metric === "euclidean",
        isSpatial && scale > 0,
      );
    },
    centre(coarse, { amounts, offsets, places }) {
      for (let k = 0, total = 0; k < amounts.length; k++) {
        const run = Math.floor(k / RUN);
        total = Number(amounts[k]) + (k % RUN === 0 ? 0 : total);
        const share = Number(amounts[k]) / total || 0;
        coarse.offsets[run] = Math.round((1 - share) * coarse.offsets[run] + share * offsets[k]);
        for (let axis = 0, at = run * dimension; axis < dimension; axis++, at++)
          coarse.places[at] = (1 - share) * coarse.places[at] + share * places[k * dimension + axis];
      }
    },
    pairsUnder(coarse, columnRun, rows, columns, rounding) {
      const placed = { from: rows.places, to: columns.places, dimension, metric };
      const room = coarse.rows.length * RUN * columnRun;
      const pairs = { rows: new Int32Array(room), columns: new Int32Array(room), cost: new Float64Array(room) };
      for (let at = 0; at < room; at++) {
        const shipment = Math.floor(at / (RUN * columnRun));
        const firstColumn = coarse.columns[shipment] * columnRun;
        const row = Math.min(coarse.rows[shipment] * RUN + (at % RUN), rows.amounts.length - 1);
        const column = Math.min(firstColumn + (Math.floor(at / RUN) % columnRun), columns.amounts.length - 1);
        pairs.rows[at] = row;
        pairs.columns[at] = column;
        pairs.cost[at] = roundedCost(
          distance(placed, row, column),
          rows.offsets[row] + columns.offsets[column],
          rounding,
        );
      }
      return pairs;
    },
  };
}
