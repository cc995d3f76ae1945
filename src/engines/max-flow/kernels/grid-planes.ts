// Fills a grid from planes, which hold one double per pixel, and reads planes back. Amounts count units of 1 / scale.
// No double holds the scale of the smallest doubles, so it comes as two factors, `scale` and `boost`.
import { type Amount, type Amounts, amounts, toAmount, toDouble } from "../../shared/float64.js";
import { type f64, greater, greatest, type i32, int32s, lesser } from "../../shared/kernel.js";
import { FROM_EXCESS, Grid } from "./grid.js";
import { shareAtTerminals } from "./terminals.js";

class Planes {
  readonly grid: Grid;
  /** Each pixel's capacity from the source less that to the sink, cut down to `limit`. */
  readonly surplus: Amounts;
  /** Plane by plane, the capacities along the steps. */
  readonly capacity: Amounts;

  /** `sizes` has x, y and z, and `steps` has those for each pair of directions. `bias` is added before rounding down. */
  constructor(
    readonly sizes: Int32Array,
    readonly steps: Int32Array,
    stepCount: i32,
    readonly scale: f64,
    readonly boost: f64,
    readonly bias: f64,
    readonly limit: f64,
  ) {
    const count = sizes[0] * sizes[1] * sizes[2];
    const offset = int32s(2 * stepCount);
    for (let k = 0; k < stepCount; k++) {
      offset[2 * k] = steps[3 * k] + sizes[0] * (steps[3 * k + 1] + sizes[1] * steps[3 * k + 2]);
      offset[2 * k + 1] = -offset[2 * k];
    }
    this.grid = new Grid(count, offset);
    this.surplus = amounts(count);
    this.capacity = amounts(count * stepCount);
  }

  surplusOf(source: f64, sink: f64): Amount {
    const { scale, boost, limit, bias } = this;
    const units =
      bias > 0
        ? Math.floor(source * scale + bias) - Math.floor(sink * scale + bias)
        : Math.trunc((source - sink) * scale * boost);
    return toAmount(greater(-limit, lesser(limit, units)));
  }
}

export function makePlanes(
  sizes: Int32Array,
  steps: Int32Array,
  stepCount: i32,
  scale: f64,
  boost: f64,
  bias: f64,
  limit: f64,
): Planes {
  return new Planes(sizes, steps, stepCount, scale, boost, bias, limit);
}

/** Gives the edges of one step their room, forwards (side 0) or backwards (side 1). Edges that leave the grid get none. */
export function loadEdges(planes: Planes, step: i32, side: i32, weights: Float64Array, ceiling: f64): void {
  const { sizes, steps, scale, boost, bias, capacity } = planes;
  const { degree, margin, residual, offset, nodeCount } = planes.grid;
  const shift = (margin + side * offset[2 * step]) * degree + 2 * step + side;
  const dx = steps[3 * step];
  const dy = steps[3 * step + 1];
  for (let z = 0; z + steps[3 * step + 2] < sizes[2]; z++) {
    for (let y = greatest(0, -dy); y < sizes[1] - greatest(0, dy); y++) {
      const start = (z * sizes[1] + y) * sizes[0];
      for (let pixel = start + greatest(0, -dx), end = start + sizes[0] - greatest(0, dx); pixel < end; pixel++) {
        const room = toAmount(Math.floor(lesser(weights[pixel], ceiling) * scale * boost + bias));
        residual[pixel * degree + shift] = room;
        if (side === 0) capacity[step * nodeCount + pixel] = room;
      }
    }
  }
}

export function plant(planes: Planes, source: Float64Array, sink: Float64Array): void {
  const { grid, surplus } = planes;
  for (let pixel = 0; pixel < surplus.length; pixel++) {
    surplus[pixel] = planes.surplusOf(source[pixel], sink[pixel]);
    grid.excess[pixel + grid.margin] = surplus[pixel];
  }
  grid.plant();
}

export function setTerms(planes: Planes, pixel: i32, source: f64, sink: f64): void {
  const { grid, surplus } = planes;
  const wanted = planes.surplusOf(source, sink);
  if (wanted !== surplus[pixel]) grid.shiftExcess(pixel + grid.margin, wanted - surplus[pixel]);
  surplus[pixel] = wanted;
}

export function terminalShare(planes: Planes): f64 {
  return shareAtTerminals(planes.surplus, planes.surplus.length);
}

/** The trees get a budget, after which push-relabel moves the rest. */
export function cut(planes: Planes, budget: f64, mask: Uint8Array): void {
  const { forest, margin } = planes.grid;
  if (!planes.grid.run(budget)) planes.grid.pushAndRelabel();
  planes.grid.run(Infinity);
  for (let pixel = 0, count = mask.length; pixel < count; pixel++)
    mask[pixel] = forest[pixel + margin] === FROM_EXCESS ? 1 : 0;
}

export function readFlows(planes: Planes, step: i32, flows: Float64Array): void {
  const { capacity, scale, boost } = planes;
  const { degree, margin, residual, nodeCount } = planes.grid;
  for (let pixel = 0; pixel < nodeCount; pixel++)
    flows[pixel] =
      toDouble(capacity[step * nodeCount + pixel] - residual[(pixel + margin) * degree + 2 * step]) / boost / scale;
}
