import { solveFlow as solveBigint } from "../../../generated/bigint/flow.js";
import { imageShortcut as shortcutInt32 } from "../../../generated/int32/boykov-kolmogorov.js";
import { solveFlow as solveInt32 } from "../../../generated/int32/flow.js";
import { type Int, type Ints, add, narrow, tabulate } from "../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { asBigints, asNumbers } from "../shared/convert.js";
import type { Flow, FlowNetwork } from "../shared/network.js";
import { boundFlow, sourceCapacity } from "./flow-bounds.js";
import { imageShortcut as shortcutFloat64 } from "./kernels/boykov-kolmogorov.js";
import { solveFlow as solveFloat64 } from "./kernels/flow.js";

export function mapCapacities<T>(network: FlowNetwork, convert: (values: Ints) => ArrayLike<T>): FlowNetwork<T> {
  const { nodeCount, from, to, role, capacity, reverse, supply, demand } = network;
  const back = reverse === capacity ? undefined : reverse && convert(reverse);
  const forth = convert(capacity);
  return {
    nodeCount,
    from,
    to,
    role,
    capacity: forth,
    reverse: reverse && (back ?? forth),
    supply: supply && convert(supply),
    demand: demand && convert(demand),
  };
}

/** No node ever holds more than the sources can send with their capacities cut down to `limit`. */
function largestExcess({ nodeCount }: FlowNetwork, atSources: Int, limit: Int): number {
  return Math.min(Number(atSources), nodeCount * Number(limit));
}

/**
 * A maximum flow and the minimum cut nearest the sources, in the narrowest arithmetic that is exact.
 * Some cut must be finite; `bound` is such a cut's capacity, if the caller knows one.
 */
export function integerMaxFlow(network: FlowNetwork, monitor: ProgressMonitor, bound?: Int): Flow {
  const atSources = sourceCapacity(network);
  const known = bound ?? (atSources < MAX_INT32 / 4 ? atSources : (boundFlow(network) as Int));
  const limit = add(known < atSources ? known : atSources, 1);
  const largest = Math.max(2 * Number(limit), largestExcess(network, atSources, limit));
  if (largest < MAX_INT32) return solveInt32(mapCapacities(network, asNumbers), Number(limit), monitor, shortcutInt32);
  if (largest < MAX_SAFE)
    return solveFloat64(mapCapacities(network, asNumbers), Number(limit), monitor, shortcutFloat64);
  const flow = solveBigint(
    mapCapacities(network, (values) => asBigints(values, limit)),
    BigInt(limit),
    monitor,
  );
  const narrowed = (values: Ints): Ints => tabulate(values.length, (i) => narrow(values[i]));
  return {
    flows: narrowed(flow.flows),
    sourceSide: flow.sourceSide,
    supplied: narrowed(flow.supplied),
    delivered: narrowed(flow.delivered),
  };
}
