import { refuseAt } from "../../core/errors.js";
import { type Int, add, largestFinite } from "../../core/integers.js";
import { MAX_SAFE, tolerance } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { GridCutter, type GridUnits, gridGrowth } from "../../engines/max-flow/grid-cut.js";
import { ROUND_TRIP, exactPlaces, powerOfTen, toDecimal, toUnits } from "../../input/decimals.js";
import { type Solved, digitList, digitsOf, typedList } from "../../input/results.js";
import { writingFloor } from "../../input/rounding.js";
import type { GridInstance } from "./input.js";
import type { GridCutResult } from "./shape.js";
import { cutAsNetwork, forEachLine, weightAt } from "./wide.js";

/** Floating amounts are counted in this many bits. */
const GRID_BITS = 52;
/** Every double is a whole number of 2^-1074, so no unit need be smaller. Its inverse is beyond the doubles, and takes two factors. */
const MOST_EXPONENT = { inAll: 1074, ofScale: 1000 };

/** The weights of the edges that the mask cuts. */
function cutWeights(instance: GridInstance, mask: Uint8Array): number[] {
  const { edges, reverse } = instance;
  const weights: number[] = [];
  forEachLine(instance, (step, start, end, offset) => {
    for (let pixel = start; pixel < end; pixel++)
      if (mask[pixel] !== mask[pixel + offset])
        weights.push(weightAt(mask[pixel] ? edges[step] : reverse[step], pixel));
  });
  return weights;
}

function exactValue(instance: GridInstance, mask: Uint8Array, places: number): Solved {
  const { source, sink } = instance;
  let total: Int = 0;
  for (let pixel = 0; pixel < mask.length; pixel++) {
    const term = mask[pixel] ? sink[pixel] : source[pixel];
    total = add(total, places === 0 ? term : toUnits(term, places));
  }
  for (const weight of cutWeights(instance, mask)) total = add(total, toUnits(weight, places));
  const value = toDecimal(total, places);
  return { status: "optimal", value: Number(value), exact: digitsOf(value) };
}

/** The mask's cost, the sum of its terms' sizes, and what it costs beyond each pixel's own cheaper side. */
function floatingCost(
  instance: GridInstance,
  mask: Uint8Array,
): { value: number; size: number; extra: number; cutCount: number } {
  const { source, sink } = instance;
  const weights = cutWeights(instance, mask);
  let value = 0;
  let lost = 0;
  let size = 0;
  let extra = 0;
  for (let k = 0; k < mask.length + weights.length; k++) {
    const isPixel = k < mask.length;
    const terms = isPixel && mask[k] ? sink : source;
    const term = isPixel ? terms[k] : weights[k - mask.length];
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
    const isNarrow =
      heaviest * scale <= MAX_SAFE / 2 / gridGrowth(steps.length) &&
      (places === 0 || Math.max(largestFinite(source), largestFinite(sink)) * scale < ROUND_TRIP);
    if (isNarrow) {
      const { mask, flows } = this.solveIn({ scale, boost: 1, isExact: true, ceiling: heaviest }, monitor);
      return { ...exactValue(this.instance, mask, places), mask, flows };
    }
    this.close();
    const { mask, flows } = cutAsNetwork(this.instance, places, monitor);
    const digits = flows.some(digitList) && { exactFlows: flows.map((plane) => Array.from(plane, digitsOf)) };
    return { ...exactValue(this.instance, mask, places), mask, flows: flows.map(typedList), ...digits };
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
    const bits = Math.ceil(Math.log2(ceiling) + Math.log2(gridGrowth(steps.length)));
    const exponent = Math.min(MOST_EXPONENT.inAll, GRID_BITS - bits);
    const scale = 2 ** Math.min(MOST_EXPONENT.ofScale, exponent);
    const boost = 2 ** Math.max(0, exponent - MOST_EXPONENT.ofScale);
    const { mask, flows } = this.solveIn({ scale, boost, isExact: false, ceiling }, monitor);
    const { value, size, extra, cutCount } = floatingCost(this.instance, mask);
    // Where every pixel has its cheaper side for nothing, no flow is needed as proof.
    if (extra === 0) for (const plane of flows) plane.fill(0);
    const rounding = extra === 0 ? 0 : (3 * (mask.length + cutCount)) / boost / scale;
    const errorBound = rounding + 4 * Number.EPSILON * size + writingFloor(mask.length + cutCount);
    if (
      rounding > (tolerance(mask.length) * (size + extra)) / 4 &&
      4 * extra < ceiling &&
      exponent < MOST_EXPONENT.inAll
    )
      return this.solveFloating(2 * extra, monitor);
    return { status: "optimal", value, exact: digitsOf(value), errorBound, mask, flows };
  }
}
