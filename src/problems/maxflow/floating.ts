// Maximum flow on floating capacities. They are rounded down to a binary grid, on which sums of doubles are exact. A
// further round sends flow through the last one's residual network, on a grid that fits the gap to its cut.
import type { Int, Ints } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { sourceCapacity } from "../../engines/max-flow/flow-bounds.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import type { Flow, FlowNetwork } from "../../engines/shared/network.js";
import { type Gap, type Grid, roundingOf, solveFloating } from "../../input/floating.js";

/** A flow in the caller's numbers, with its cut. */
export interface EarlierFlow {
  flows: Decimals;
  sourceSide: Uint8Array;
}

/** Two bits short of a double's 53, so that sums of amounts on the grid stay exact. */
const GRID_ROOM = 2 ** 51;
/**
 * The grid leaves room for a node to hold this many times the ceiling. Beyond that, the engine counts in bigints rather
 * than lose more digits.
 */
const MOST_SPREAD = 16;
/** Up to this many nodes and arcs, further rounds balance even a node whose flows are far below the value. */
const MOST_WITH_FINE_BALANCE = 100_000;
/** A flow is of no use to the next round if its cut is this many times below the ceiling that it was found under. */
const FAR_BELOW = 64;

export function floatingSum(a: Int, b: Int): number {
  return Number(a) + Number(b);
}

/**
 * The residual capacities, in whole units and at most the ceiling. A `direction` of -1 gives those of the reverse arcs.
 */
function residualUnits(
  grid: Grid,
  capacities: Ints | undefined,
  flows: ArrayLike<number> | undefined,
  direction = 1,
): Float64Array {
  const { ceiling, scale, boost } = grid;
  const units = new Float64Array((capacities ?? flows ?? []).length);
  for (let i = 0; i < units.length; i++) {
    const room = (capacities ? Number(capacities[i]) : 0) - (flows ? direction * flows[i] : 0);
    units[i] = Math.floor(Math.min(room, ceiling) * scale * boost);
  }
  return units;
}

/** The flows so far plus those of a round. A sum may be rounded, so it is kept within its bounds. */
function added(grid: Grid, units: Ints, before?: ArrayLike<number>, most: Ints = [], back?: Ints): Float64Array {
  const flows = new Float64Array(units.length);
  for (let i = 0; i < flows.length; i++) {
    const flow = grid.toNumber(units[i]);
    flows[i] = before
      ? Math.max(0 - Number(back?.[i] ?? 0), Math.min(before[i] + flow, Number(most[i] ?? Infinity)))
      : flow;
  }
  return flows;
}

function solveRound(
  network: FlowNetwork,
  grid: Grid,
  monitor: ProgressMonitor,
  last?: Flow<number>,
  start?: EarlierFlow,
): Flow<number> {
  const { nodeCount, from, to, role, capacity, reverse, supply, demand } = network;
  const forward = residualUnits(grid, capacity, last?.flows);
  const back =
    reverse === capacity && !last ? forward : (reverse ?? last) && residualUnits(grid, reverse, last?.flows, -1);
  const residual = {
    nodeCount,
    from,
    to,
    role,
    capacity: forward,
    reverse: back,
    supply: supply && residualUnits(grid, supply, last?.supplied),
    demand: demand && residualUnits(grid, demand, last?.delivered),
  };
  const toUnits = (flow: number | string): number =>
    Math.sign(Number(flow)) * Number(grid.down(Math.abs(Number(flow))));
  const resumed = start && { ...start, flows: Float64Array.from(start.flows, toUnits) };
  const found = integerMaxFlow(residual, monitor, Number(grid.down(grid.ceiling)) + 1, resumed);
  return {
    flows: added(grid, found.flows, last?.flows, capacity, reverse),
    supplied: added(grid, found.supplied, last?.supplied, supply),
    delivered: added(grid, found.delivered, last?.delivered, demand),
    sourceSide: found.sourceSide,
  };
}

/** Visits each amount that must be at a bound for the cut to match the flow: its list, its place, that bound and its nodes. */
function forEachInCut(
  { nodeCount, from, to, capacity, reverse, supply, demand }: FlowNetwork,
  { flows, supplied, delivered, sourceSide }: Flow<number>,
  visit: (values: ArrayLike<number>, at: number, bound: number, tail: number, head?: number) => void,
): void {
  for (let arc = 0; arc < from.length; arc++) {
    const direction = sourceSide[from[arc]] - sourceSide[to[arc]];
    if (direction !== 0)
      visit(flows, arc, direction > 0 ? Number(capacity[arc]) : 0 - Number(reverse?.[arc] ?? 0), from[arc], to[arc]);
  }
  for (let node = 0; (supply || demand) && node < nodeCount; node++) {
    if (supply && !sourceSide[node]) visit(supplied, node, Number(supply[node]), node);
    if (demand && sourceSide[node]) visit(delivered, node, Number(demand[node]), node);
  }
}

/** Adds the cut's capacities and their residuals to the gap. Returns the cut's total residual capacity. */
function measure(network: FlowNetwork, flow: Flow<number>, gap: Gap): number {
  const { nodeCount, from, to, role } = network;
  const imbalance = new Float64Array(nodeCount);
  let left = 0;
  forEachInCut(network, flow, (values, at, bound, tail, head) => {
    const room = Math.abs(bound - values[at]);
    gap.addTerm(Math.abs(bound));
    // Saturating the arc changes the balance of its two ends, and the value.
    gap.addViolation(room, 3);
    left += room;
    imbalance[tail] += room;
    if (head !== undefined) imbalance[head] += room;
  });
  if (nodeCount + from.length > MOST_WITH_FINE_BALANCE) return left;
  const through = imbalance.map((_, node) => (flow.supplied[node] ?? 0) + (flow.delivered[node] ?? 0));
  for (let arc = 0; arc < from.length; arc++) {
    through[from[arc]] += Math.abs(flow.flows[arc]);
    through[to[arc]] += Math.abs(flow.flows[arc]);
  }
  if (imbalance.some((amount, node) => role[node] === 0 && amount > (gap.allowed / 2) * through[node]))
    gap.addViolation(Infinity);
  return left;
}

/** A bound on the imbalance that comes from rounding each flow to a double. */
function representationError({ flows, supplied, delivered }: Flow<number>): number {
  let error = 0;
  for (const values of [flows, supplied, delivered])
    for (let i = 0; i < values.length; i++) if (values[i] !== 0) error += 2 * roundingOf(values[i]);
  return error;
}

/** `bound` is the capacity of some cut. The arcs of the minimum cut come out exactly full. */
export function floatingMaxFlow(
  network: FlowNetwork,
  bound: number,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
): Flow<number> & { value: number; errorBound: number } {
  const atSources = sourceCapacity(network, floatingSum) as number;
  const ceiling = 2 * Math.min(bound, atSources) || Number.MIN_VALUE;
  let keepsFlow = false;
  const { found, value, errorBound } = solveFloating<Flow<number>>({
    count: network.from.length,
    ceiling,
    room: GRID_ROOM / Math.min(MOST_SPREAD, Math.max(2, atSources / ceiling || 0)),
    radix: 2,
    solve: (grid, last) => solveRound(network, grid, monitor, keepsFlow ? last : undefined, last ? undefined : start),
    measure(flow, gap, grid) {
      const left = measure(network, flow, gap);
      // A flow that fills the highest ceiling has a value that no double holds.
      if (left > grid.ceiling / 2 && gap.value === Infinity) return undefined;
      keepsFlow = gap.value > grid.ceiling / FAR_BELOW;
      return 2 * (keepsFlow ? left : gap.value);
    },
  });
  // A flow of nothing needs no cycles.
  if (value === 0) (found.flows as Float64Array).fill(0);
  forEachInCut(network, found, (values, at, full) => ((values as Float64Array)[at] = full));
  return { ...found, value, errorBound: value && errorBound + representationError(found) };
}
