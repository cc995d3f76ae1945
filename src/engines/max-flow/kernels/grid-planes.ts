// Fills a grid from planes, which hold one double per pixel, and reads planes back. Amounts count units of 1 / scale.
// No double holds the scale of the smallest doubles, so it comes as two factors, `scale` and `boost`.
// A plane passes through a window, which holds its pixels from `start` up to `end`.
import { type Amount, type Amounts, ZERO, amounts, toAmount, toDouble } from "../../shared/float64.js";
import { type f64, floor, greater, greatest, type i32, int32s, least, lesser } from "../../shared/kernel.js";
import { FROM_EXCESS, Grid } from "./grid.js";
import { shareAtTerminals } from "./terminals.js";

class Planes {
  readonly grid: Grid;
  /** Each pixel's capacity from the source less that to the sink, cut down to `limit`. */
  readonly surplus: Amounts;
  /** Plane by plane, each edge's capacity along its step less that against it. Empty if these are the same. */
  readonly skew: Amounts;

  /** `sizes` has x, y and z, and `steps` has those for each pair of directions. `bias` is added before rounding down. */
  constructor(
    readonly sizes: Int32Array,
    readonly steps: Int32Array,
    stepCount: i32,
    isSymmetric: boolean,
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
    this.skew = amounts(isSymmetric ? 0 : count * stepCount);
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
  isSymmetric: boolean,
  scale: f64,
  boost: f64,
  bias: f64,
  limit: f64,
): Planes {
  return new Planes(sizes, steps, stepCount, isSymmetric, scale, boost, bias, limit);
}

/** Gives the edges of one step their room. Edges that leave the grid get none. */
export function loadEdges(
  planes: Planes,
  step: i32,
  start: i32,
  end: i32,
  weights: Float64Array,
  reverse: Float64Array,
  ceiling: f64,
): void {
  const { sizes, steps, scale, boost, bias, skew } = planes;
  const { degree, margin, residual, offset, nodeCount } = planes.grid;
  const along = margin * degree + 2 * step;
  const against = along + offset[2 * step] * degree + 1;
  const isSymmetric = skew.length === 0;
  const width = sizes[0];
  const height = sizes[1];
  const dx = steps[3 * step];
  for (let row = floor((0.5 + start) / width); row * width < end; row++) {
    const y = (row % height) + steps[3 * step + 1];
    const z = floor((0.5 + row) / height) + steps[3 * step + 2];
    if (y < 0 || y >= height || z >= sizes[2]) continue;
    const stop = least(end, (row + 1) * width - greatest(0, dx));
    for (let pixel = greatest(start, row * width + greatest(0, -dx)); pixel < stop; pixel++) {
      const room = toAmount(Math.floor(lesser(weights[pixel - start], ceiling) * scale * boost + bias));
      let back = room;
      if (!isSymmetric) {
        back = toAmount(Math.floor(lesser(reverse[pixel - start], ceiling) * scale * boost + bias));
        skew[step * nodeCount + pixel] = room - back;
      }
      residual[pixel * degree + along] = room;
      residual[pixel * degree + against] = back;
    }
  }
}

export function loadTerms(planes: Planes, start: i32, end: i32, source: Float64Array, sink: Float64Array): void {
  const { surplus } = planes;
  const { excess, margin } = planes.grid;
  for (let pixel = start; pixel < end; pixel++) {
    const own = planes.surplusOf(source[pixel - start], sink[pixel - start]);
    surplus[pixel] = own;
    excess[pixel + margin] = own;
  }
}

export function plant(planes: Planes): void {
  planes.grid.plant();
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
export function cut(planes: Planes, budget: f64): void {
  if (!planes.grid.run(budget)) planes.grid.pushAndRelabel();
  planes.grid.run(Infinity);
}

/** Returns whether the flow is conserved at these pixels: each keeps no more excess or deficit than its own surplus. */
export function readMask(planes: Planes, start: i32, end: i32, mask: Uint8Array): boolean {
  const { surplus } = planes;
  const { forest, excess, margin } = planes.grid;
  let stranded = ZERO;
  for (let pixel = start; pixel < end; pixel++) {
    const left = excess[pixel + margin];
    mask[pixel - start] = forest[pixel + margin] & FROM_EXCESS;
    stranded = greatest(stranded, greatest(left - greatest(ZERO, surplus[pixel]), least(ZERO, surplus[pixel]) - left));
  }
  return stranded === ZERO;
}

/** A flow takes as much from the room along an edge as it adds to the room against it. */
export function readFlows(planes: Planes, step: i32, start: i32, end: i32, flows: Float64Array): void {
  const { skew, scale, boost } = planes;
  const { degree, margin, residual, offset, nodeCount } = planes.grid;
  const along = margin * degree + 2 * step;
  const against = along + offset[2 * step] * degree + 1;
  const isSymmetric = skew.length === 0;
  const isScaled = scale !== 1;
  for (let pixel = start; pixel < end; pixel++) {
    const difference = residual[pixel * degree + against] - residual[pixel * degree + along];
    const flow = 0.5 * toDouble(isSymmetric ? difference : difference + skew[step * nodeCount + pixel]);
    flows[pixel - start] = isScaled ? flow / boost / scale : flow;
  }
}
