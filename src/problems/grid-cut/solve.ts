import { refuse, refuseAt } from "../../core/errors.js";
import { type Int, add } from "../../core/integers.js";
import { MAX_SAFE, tolerance } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { GridCutter, type GridUnits, type Plane, gridGrowth } from "../../engines/max-flow/grid-cut.js";
import { exactPlaces, powerOfTen, toDecimal } from "../../input/decimals.js";
import { type Value, digitsOf } from "../../input/results.js";
import type { GridInstance } from "./input.js";

export interface GridCutResult extends Value {
  /** 1 for each pixel on the source's side. Of several best cuts, this has the fewest. */
  mask: Uint8Array;
  /** The proof: for each of `gridSteps`, the flow from each pixel to the one a step on. It is negative the other way. */
  flows: Float64Array[];
}

/** Floating amounts are counted in this many bits. */
const GRID_BITS = 52;
/** 2^1023 is the largest power of two. */
const MOST_EXPONENT = 1000;

/** The weights of the edges that the mask cuts. */
function cutWeights({ sizes, steps, edges, reverse }: GridInstance, mask: Uint8Array): number[] {
  const [width, height, depth] = sizes;
  const weights: number[] = [];
  const at = (plane: Plane, pixel: number): number => (typeof plane === "number" ? plane : plane[pixel]);
  steps.forEach(([dx, dy, dz], step) => {
    const offset = dx + width * (dy + height * dz);
    for (let line = 0; line < height * (depth - dz); line++) {
      if ((line % height) + dy < 0 || (line % height) + dy >= height) continue;
      for (
        let pixel = line * width + Math.max(0, -dx), end = (line + 1) * width - Math.max(0, dx);
        pixel < end;
        pixel++
      )
        if (mask[pixel] !== mask[pixel + offset]) weights.push(at(mask[pixel] ? edges[step] : reverse[step], pixel));
    }
  });
  return weights;
}

/** The mask's cost in units of 1 / scale. */
function exactCost(instance: GridInstance, mask: Uint8Array, scale: number): Int {
  const { source, sink } = instance;
  let total: Int = 0;
  for (let pixel = 0; pixel < mask.length; pixel++) {
    const term = mask[pixel] ? sink[pixel] : source[pixel];
    total = add(total, scale === 1 ? term : Math.round(term * scale));
  }
  return cutWeights(instance, mask).reduce<Int>((sum, weight) => add(sum, Math.round(weight * scale)), total);
}

/** The mask's cost, the sum of its terms' sizes, and what it costs beyond each pixel's own cheaper side. */
function floatingCost(
  instance: GridInstance,
  mask: Uint8Array,
): { value: number; size: number; extra: number; cutCount: number } {
  const { source, sink } = instance;
  const weights = cutWeights(instance, mask);
  let [value, lost, size, extra] = [0, 0, 0, 0];
  for (let k = 0; k < mask.length + weights.length; k++) {
    const isPixel = k < mask.length;
    const term = isPixel ? (mask[k] ? sink[k] : source[k]) : weights[k - mask.length];
    // Neumaier's sum keeps what each addition rounds off.
    const next = value + term;
    lost += Math.abs(value) >= Math.abs(term) ? value - next + term : term - next + value;
    value = next;
    size += Math.abs(term);
    extra += isPixel ? term - Math.min(source[k], sink[k]) : term;
  }
  if (size === Infinity) refuseAt("source", "the cut's cost is beyond the largest floating-point number");
  return { value: value + lost, size, extra, cutCount: weights.length };
}

/** Solves a grid, and again after its terms have changed. */
export class GridSolver {
  private cutter: GridCutter | undefined;
  private units: GridUnits | undefined;

  constructor(readonly instance: GridInstance) {}

  /** Call after a pixel's terms have changed in the instance. */
  update(pixel: number): void {
    this.cutter?.setTerms(pixel, this.instance.source[pixel], this.instance.sink[pixel]);
  }

  close(): void {
    this.cutter?.close();
    this.cutter = undefined;
  }

  solve(monitor: ProgressMonitor): GridCutResult {
    const { source, sink, edges, reverse, heaviest, steps, isPlain } = this.instance;
    const places = isPlain
      ? 0
      : exactPlaces([
          source,
          sink,
          ...[...edges, ...reverse].map((plane) => (typeof plane === "number" ? [plane] : plane)),
        ]);
    if (places === undefined) return this.solveFloating(heaviest, monitor);
    const scale = powerOfTen(places);
    const most = MAX_SAFE / 2 / gridGrowth(steps.length) / scale;
    if (heaviest > most) refuse("edges", `weights below ${most.toPrecision(2)}, which maxFlow does not need`, heaviest);
    const { mask, flows } = this.solveIn({ scale, isExact: true, ceiling: heaviest }, monitor);
    const value = toDecimal(exactCost(this.instance, mask, scale), places);
    return { value: Number(value), exact: digitsOf(value), mask, flows };
  }

  private solveIn(units: GridUnits, monitor: ProgressMonitor): ReturnType<GridCutter["solve"]> {
    if (JSON.stringify(units) !== JSON.stringify(this.units)) this.close();
    this.units = units;
    this.cutter ??= GridCutter.open(this.instance, units);
    return this.cutter.solve(monitor);
  }

  /** The units are fitted to the heaviest edge. If the cut proves far lighter, they are fitted to that, and the solve is repeated. */
  private solveFloating(ceiling: number, monitor: ProgressMonitor): GridCutResult {
    const { steps } = this.instance;
    const scale =
      2 ** Math.min(MOST_EXPONENT, GRID_BITS - Math.ceil(Math.log2(ceiling) + Math.log2(gridGrowth(steps.length))));
    const { mask, flows } = this.solveIn({ scale, isExact: false, ceiling }, monitor);
    const { value, size, extra, cutCount } = floatingCost(this.instance, mask);
    // Where every pixel has its cheaper side for nothing, no flow is needed as proof.
    if (extra === 0) for (const plane of flows) plane.fill(0);
    const errorBound = (extra === 0 ? 0 : (3 * (mask.length + cutCount)) / scale) + 4 * Number.EPSILON * size;
    if (errorBound > (tolerance(mask.length) * (size + extra)) / 2 && 4 * extra < ceiling)
      return this.solveFloating(2 * extra, monitor);
    return { value, exact: digitsOf(value), errorBound, mask, flows };
  }
}
