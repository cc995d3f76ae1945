import { InputError } from "../../core/errors.js";
import type { Int, Ints } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { cutCapacity, sourceCapacity } from "../../engines/max-flow/flow-bounds.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import { type Flow, type FlowNetwork, mapCapacities } from "../../engines/shared/network.js";
import { columnToUnits, placesOfAll, unitsToNumber } from "../../input/decimals.js";
import { roundingOf, truncatedToUnits } from "../../input/rounding.js";

/** A flow in the caller's numbers, with its cut. */
export interface EarlierFlow {
  flows: Decimals;
  sourceSide: Uint8Array;
}

export interface FloatingFlow extends Flow<number> {
  value: number;
  errorBound: number;
}

/** Two bits short of a double's 53, so that sums of amounts on the grid stay exact. */
const GRID_BITS = 51;
/** The grid leaves room for a node to hold this many times the flow's value. Beyond that, bigint is the lesser evil. */
const MOST_SPREAD = 16;
/** Up to this many nodes and arcs, amounts finer than the grid are worth a solve in bigint, which takes under a second. */
const MOST_WITH_ALL_DIGITS = 100_000;

export function floatingSum(a: Int, b: Int): number {
  return Number(a) + Number(b);
}

function mapped(values: ArrayLike<Int | string>, convert: (value: number) => number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = convert(Number(values[i]));
  return result;
}

/** Whether filling the cut left each node's balance right on the scale of its own flows. `filled` is what each gained or lost. */
function isBalancedEverywhere(
  { from, to, role }: FlowNetwork,
  { flows, supplied, delivered }: Flow<number>,
  filled: Float64Array,
): boolean {
  const through = filled.map((_, node) => (supplied[node] ?? 0) + (delivered[node] ?? 0));
  for (let arc = 0; arc < from.length; arc++) {
    through[from[arc]] += Math.abs(flows[arc]);
    through[to[arc]] += Math.abs(flows[arc]);
  }
  const allowed = tolerance(from.length) / 4;
  return filled.every((amount, node) => role[node] !== 0 || amount <= allowed * through[node]);
}

/** What writing each amount as a double may add to the nodes' misses. */
function writingError({ flows, supplied, delivered }: Flow<number>): number {
  let error = 0;
  for (const values of [flows, supplied, delivered])
    for (let i = 0; i < values.length; i++) if (values[i] !== 0) error += 2 * roundingOf(values[i]);
  return error;
}

/** Scales a flow back, and fills the cut's arcs exactly, so that the cut matches the flow. */
function fillCut(network: FlowNetwork, found: Flow, unit: number): FloatingFlow & { isBalanced: boolean } {
  const { nodeCount, from, to, capacity, reverse, supply, demand } = network;
  const { sourceSide } = found;
  const value = cutCapacity(network, sourceSide, floatingSum) as number;
  if (value === Infinity)
    throw new InputError("the flow's value is beyond the largest floating-point number", { path: "capacity" });
  const [flows, supplied, delivered] = [found.flows, found.supplied, found.delivered].map((units) =>
    mapped(units, (count) => (value === 0 ? 0 : count * unit)),
  );
  const filled = new Float64Array(nodeCount);
  let errorBound = 0;
  const fill = (values: Float64Array, at: number, full: number, ...nodes: number[]): void => {
    const gap = Math.abs(full - values[at]);
    // The gap upsets two nodes and the value.
    errorBound += 3 * gap + (value && roundingOf(value));
    for (const node of nodes) filled[node] += gap;
    values[at] = full;
  };
  for (let arc = 0; arc < from.length; arc++) {
    if (sourceSide[from[arc]] > sourceSide[to[arc]]) fill(flows, arc, Number(capacity[arc]), from[arc], to[arc]);
    else if (reverse && sourceSide[from[arc]] < sourceSide[to[arc]])
      fill(flows, arc, 0 - Number(reverse[arc]), from[arc], to[arc]);
  }
  for (let node = 0; node < nodeCount; node++) {
    if (supply && !sourceSide[node]) fill(supplied, node, Number(supply[node]), node);
    if (demand && sourceSide[node]) fill(delivered, node, Number(demand[node]), node);
  }
  const flow = { flows, supplied, delivered, sourceSide };
  return {
    ...flow,
    value,
    errorBound: errorBound + writingError(flow),
    isBalanced: isBalancedEverywhere(network, flow, filled),
  };
}

/** Keeps every digit, and rounds only the results. `sourceSide` is a cut of finite capacity. */
function solveWithAllDigits(network: FlowNetwork, sourceSide: Uint8Array, monitor: ProgressMonitor): FloatingFlow {
  const places = placesOfAll([network.capacity, network.reverse, network.supply, network.demand]);
  const scaled = mapCapacities(network, (values) => columnToUnits(values, places));
  const found = integerMaxFlow(scaled, monitor, cutCapacity(scaled, sourceSide));
  const [flows, supplied, delivered] = [found.flows, found.supplied, found.delivered].map((units) =>
    Float64Array.from(units, (count) => unitsToNumber(count, places)),
  );
  const flow = { flows, supplied, delivered, sourceSide: found.sourceSide };
  const value = unitsToNumber(cutCapacity(scaled, found.sourceSide), places);
  return { ...flow, value, errorBound: roundingOf(value) + writingError(flow) };
}

/** The flow on a grid that fits `known`, the capacity of some cut. */
function solveOnGrid(
  network: FlowNetwork,
  known: number,
  atSources: number,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
): ReturnType<typeof fillCut> {
  const ceiling = Math.min(2 * known, Number.MAX_VALUE) || Number.MIN_VALUE;
  const spread = Math.min(MOST_SPREAD, Math.max(2, atSources / ceiling));
  const unit = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(ceiling) + Math.log2(spread)) - GRID_BITS));
  const toGrid = (values: Ints | Decimals): Float64Array => truncatedToUnits(values, unit, ceiling);
  const onGrid = mapCapacities(network, toGrid);
  const found = integerMaxFlow(
    onGrid,
    monitor,
    Math.ceil(ceiling / unit),
    start && { ...start, flows: toGrid(start.flows) },
  );
  return fillCut(network, found, unit);
}

/**
 * Rounds capacities down to a grid, on which the flow is exact. The grid is fitted to `bound`, a cut's capacity; if
 * the minimum cut proves far smaller, the grid is fitted to that and the solve is repeated.
 */
export function floatingMaxFlow(
  network: FlowNetwork,
  bound: number,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
): FloatingFlow {
  const atSources = sourceCapacity(network, floatingSum) as number;
  for (let known = Math.min(bound, atSources, Number.MAX_VALUE); ;) {
    const flow = solveOnGrid(network, known, atSources, monitor, start);
    if (flow.isBalanced && flow.errorBound <= (tolerance(network.from.length) * flow.value) / 2) return flow;
    if (flow.value > known / 2 || flow.value === 0) {
      const isSmall = network.nodeCount + network.from.length <= MOST_WITH_ALL_DIGITS;
      return isSmall && !flow.isBalanced ? solveWithAllDigits(network, flow.sourceSide, monitor) : flow;
    }
    known = flow.value;
  }
}
