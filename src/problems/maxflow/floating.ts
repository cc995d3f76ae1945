import { InputError } from "../../core/errors.js";
import type { Int, Ints } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Pulse } from "../../core/pulse.js";
import { integerMaxFlow, mapCapacities } from "../../engines/max-flow/choose.js";
import { cutCapacity, sourceCapacity } from "../../engines/max-flow/flow-bounds.js";
import { resumeMaxFlow } from "../../engines/max-flow/resume-flow.js";
import type { Flow, FlowNetwork } from "../../engines/shared/network.js";
import type { Figures } from "../../input/decimals.js";

export interface FloatingFlow extends Flow<number> {
  value: number;
  errorBound: number;
}

export function floatingSum(a: Int, b: Int): number {
  return Number(a) + Number(b);
}

function mapped(values: ArrayLike<Int | string>, convert: (value: number) => number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = convert(Number(values[i]));
  return result;
}

/** Scales a flow back, and fills the cut's arcs exactly, so that the cut matches the flow. */
function fillCut(network: FlowNetwork, found: Flow, unit: number): FloatingFlow {
  const { from, to, capacity, reverse, supply, demand } = network;
  const { sourceSide } = found;
  const value = cutCapacity(network, sourceSide, floatingSum) as number;
  if (value === Infinity) throw new InputError("the flow's value is beyond the largest floating-point number");
  const [flows, supplied, delivered] = [found.flows, found.supplied, found.delivered].map((units) =>
    mapped(units, (count) => (value === 0 ? 0 : count * unit)),
  );
  let errorBound = 0;
  const fill = (values: Float64Array, at: number, full: number): void => {
    errorBound += 3 * Math.abs(full - values[at]) + Number.EPSILON * value;
    values[at] = full;
  };
  for (let arc = 0; arc < from.length; arc++) {
    if (sourceSide[from[arc]] > sourceSide[to[arc]]) fill(flows, arc, Number(capacity[arc]));
    else if (reverse && sourceSide[from[arc]] < sourceSide[to[arc]]) fill(flows, arc, 0 - Number(reverse[arc]));
  }
  for (let node = 0; node < sourceSide.length; node++) {
    if (supply && !sourceSide[node]) fill(supplied, node, Number(supply[node]));
    if (demand && sourceSide[node]) fill(delivered, node, Number(demand[node]));
  }
  for (const values of [flows, supplied, delivered])
    for (const amount of values) errorBound += 2 * Number.EPSILON * Math.abs(amount);
  return { flows, supplied, delivered, sourceSide, value, errorBound };
}

/**
 * Rounds capacities down to a grid, on which the flow is exact. The grid is fitted to `bound`, a cut's capacity; if
 * the minimum cut proves far smaller, the grid is fitted to that and the solve is repeated.
 */
export function floatingMaxFlow(network: FlowNetwork, bound: number, pulse: Pulse, start?: Figures): FloatingFlow {
  const atSources = sourceCapacity(network, floatingSum) as number;
  for (let known = Math.min(bound, atSources, Number.MAX_VALUE); ;) {
    const ceiling = Math.min(2 * known, Number.MAX_VALUE) || Number.MIN_VALUE;
    const spread = Math.min(16, Math.max(2, atSources / ceiling));
    const unit = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(ceiling) + Math.log2(spread)) - 51));
    const toGrid = (values: Ints | Figures): Float64Array =>
      mapped(values, (value) => Math.trunc(Math.max(-ceiling, Math.min(value, ceiling)) / unit));
    const onGrid = mapCapacities(network, toGrid);
    const flow = fillCut(
      network,
      start ? resumeMaxFlow(onGrid, toGrid(start), pulse) : integerMaxFlow(onGrid, pulse, Math.ceil(ceiling / unit)),
      unit,
    );
    if (flow.errorBound <= (tolerance(network.from.length) * flow.value) / 2 || flow.value > known / 2) return flow;
    known = flow.value;
  }
}
