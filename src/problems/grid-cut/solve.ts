import { refuseAt } from "../../core/errors.js";
import { type Int, add, largestFinite, subtract, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { GridCutter, type GridUnits, type Plane, gridGrowth } from "../../engines/max-flow/grid-cut.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import { ROUND_TRIP, exactPlaces, powerOfTen, toDecimal, toUnits } from "../../input/decimals.js";
import { type Gap, type Grid, solveFloating } from "../../input/floating.js";
import { digitList, digitsOf, typedList } from "../../input/results.js";
import { preflowToFlow } from "./flow.js";
import type { GridCutTypes, GridInstance } from "./shape.js";

type GridReport = GridCutTypes["report"];
type GridFlow = { mask: Uint8Array; flows: Float64Array[] };

/** The kernel's amounts come to at most this many units. */
const GRID_ROOM = 2 ** 52;
/** The pixels' terms are summed this many at a time, so that the gap need not keep each one. */
const BLOCK = 64;

function weightAt(plane: Plane, pixel: number): number {
  return typeof plane === "number" ? plane : plane[pixel];
}

/** Visits each row of pixels that have a neighbour one step on, at `offset` from them. */
function forEachRow(
  { sizes, steps }: GridInstance,
  visit: (step: number, start: number, end: number, offset: number) => void,
): void {
  const [width, height, depth] = sizes;
  steps.forEach(([dx, dy, dz], step) => {
    for (let row = 0; row < height * (depth - dz); row++)
      if ((row % height) + dy >= 0 && (row % height) + dy < height)
        visit(
          step,
          row * width + Math.max(0, -dx),
          (row + 1) * width - Math.max(0, dx),
          dx + width * (dy + height * dz),
        );
  });
}

/** Exact input whose amounts outgrow the grid's kernel is solved as a network, which takes integers of any size. */
function cutAsNetwork(
  instance: GridInstance,
  places: number,
  monitor: ProgressMonitor,
): { mask: Uint8Array; flows: Decimals[] } {
  const { source, sink, edges, reverse, steps } = instance;
  const nodeCount = source.length;
  const arcs: { step: number; pixel: number; offset: number }[] = [];
  forEachRow(instance, (step, start, end, offset) => {
    for (let pixel = start; pixel < end; pixel++) arcs.push({ step, pixel, offset });
  });
  const weights = (planes: Plane[]): ArrayLike<Int> =>
    tabulate(arcs.length, (arc) => toUnits(weightAt(planes[arcs[arc].step], arcs[arc].pixel), places));
  const beyond = (own: ArrayLike<number>, other: ArrayLike<number>): ArrayLike<Int> =>
    tabulate(nodeCount, (pixel) =>
      own[pixel] > other[pixel] ? subtract(toUnits(own[pixel], places), toUnits(other[pixel], places)) : 0,
    );
  const found = integerMaxFlow(
    {
      nodeCount,
      from: Int32Array.from(arcs, ({ pixel }) => pixel),
      to: Int32Array.from(arcs, ({ pixel, offset }) => pixel + offset),
      role: new Uint8Array(nodeCount),
      capacity: weights(edges),
      reverse: weights(reverse),
      supply: beyond(source, sink),
      demand: beyond(sink, source),
    },
    monitor,
  );
  const flows = steps.map(() => new Array<number | string>(nodeCount).fill(0));
  arcs.forEach(({ step, pixel }, arc) => (flows[step][pixel] = toDecimal(found.flows[arc], places)));
  return { mask: found.sourceSide, flows };
}

/** Visits the weight of each edge that the mask cuts. */
function forEachCutWeight(instance: GridInstance, mask: Uint8Array, visit: (weight: number) => void): void {
  const { edges, reverse } = instance;
  const words = new DataView(mask.buffer, mask.byteOffset);
  forEachRow(instance, (step, start, end, offset) => {
    for (let pixel = start; pixel < end; pixel++) {
      // Few edges are cut, so most pixels are passed over four at a time.
      while (pixel + 4 < end && words.getInt32(pixel, true) === words.getInt32(pixel + offset, true)) pixel += 4;
      if (mask[pixel] !== mask[pixel + offset]) visit(weightAt(mask[pixel] ? edges[step] : reverse[step], pixel));
    }
  });
}

function exactValue(instance: GridInstance, mask: Uint8Array, places: number): Decimal {
  const { source, sink } = instance;
  let total: Int = 0;
  for (let pixel = 0; pixel < mask.length; pixel++) {
    const term = mask[pixel] ? sink[pixel] : source[pixel];
    total = add(total, places === 0 ? term : toUnits(term, places));
  }
  forEachCutWeight(instance, mask, (weight) => (total = add(total, toUnits(weight, places))));
  return toDecimal(total, places);
}

/** Adds the mask's cost and the rounding to the gap. Returns what the mask costs beyond each pixel's own cheaper side. */
function measure(instance: GridInstance, mask: Uint8Array, gap: Gap, grid: Grid): number {
  const { source, sink } = instance;
  let extra = 0;
  let termCount = mask.length;
  for (let start = 0; start < mask.length; start += BLOCK) {
    let costs = 0;
    let gains = 0;
    for (let pixel = start; pixel < Math.min(start + BLOCK, mask.length); pixel++) {
      const term = mask[pixel] ? sink[pixel] : source[pixel];
      costs += Math.max(term, 0);
      gains += Math.min(term, 0);
      extra += term - Math.min(source[pixel], sink[pixel]);
    }
    gap.addTerm(costs);
    gap.addTerm(gains);
  }
  forEachCutWeight(instance, mask, (weight) => {
    gap.addTerm(weight);
    extra += weight;
    termCount++;
  });
  gap.scale = gap.size + extra;
  if (gap.scale === Infinity) refuseAt("source", "the cut's cost is beyond the largest floating-point number");
  // Each term loses less than a unit to the grid, and as much again twice to the doubles that hold its flows.
  if (extra > 0) gap.addViolation(grid.toNumber(3) + 2 * Number.MIN_VALUE, termCount);
  if (gap.scale > 0)
    gap.addViolation(BLOCK * Number.EPSILON * gap.size + Number.EPSILON * extra + termCount * Number.MIN_VALUE);
  return extra;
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

  solve(monitor: ProgressMonitor): GridReport {
    const { source, sink, edges, reverse, heaviest, steps, isPlain } = this.instance;
    const places = isPlain
      ? 0
      : exactPlaces([
          source,
          sink,
          ...[...edges, ...reverse].map((plane) => (typeof plane === "number" ? [plane] : plane)),
        ]);
    if (places === undefined) return this.solveFloating(monitor);
    const scale = powerOfTen(places);
    const isNarrow =
      heaviest * scale <= MAX_SAFE / 2 / gridGrowth(steps.length) &&
      (places === 0 || Math.max(largestFinite(source), largestFinite(sink)) * scale < ROUND_TRIP);
    if (isNarrow) {
      const { mask, flows } = this.solveIn({ scale, boost: 1, isExact: true, ceiling: heaviest }, monitor);
      return { answer: exactValue(this.instance, mask, places), solution: { mask }, certificate: { flows } };
    }
    this.close();
    const { mask, flows } = cutAsNetwork(this.instance, places, monitor);
    const exactFlows = flows.some(digitList) ? flows.map((plane) => Array.from(plane, digitsOf)) : undefined;
    const certificate = { flows: flows.map(typedList), exactFlows };
    return { answer: exactValue(this.instance, mask, places), solution: { mask }, certificate };
  }

  private solveIn(units: GridUnits, monitor: ProgressMonitor): GridFlow {
    if (JSON.stringify(units) !== JSON.stringify(this.units)) this.close();
    this.units = units;
    this.cutter ??= GridCutter.open(this.instance, units);
    const { mask, flows, isFlow } = this.cutter.solve(monitor);
    if (!isFlow) preflowToFlow(this.instance, flows, units);
    return { mask, flows };
  }

  /** The grid first fits the heaviest edge. If the cut proves far lighter, the next one fits that. */
  private solveFloating(monitor: ProgressMonitor): GridReport {
    const { instance } = this;
    const { found, value, errorBound } = solveFloating<GridFlow>({
      count: instance.source.length,
      ceiling: instance.heaviest,
      room: GRID_ROOM / gridGrowth(instance.steps.length),
      radix: 2,
      solve: ({ scale, boost, ceiling }) => this.solveIn({ scale, boost, isExact: false, ceiling }, monitor),
      measure({ mask, flows }, gap, grid) {
        const extra = measure(instance, mask, gap, grid);
        // Where every pixel has its cheaper side for nothing, no flow is needed as proof.
        if (extra === 0) for (const plane of flows) plane.fill(0);
        return 4 * extra < grid.ceiling ? 2 * extra : undefined;
      },
    });
    return { answer: value, errorBound, solution: { mask: found.mask }, certificate: { flows: found.flows } };
  }
}
