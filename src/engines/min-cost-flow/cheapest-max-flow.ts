import { SINK, SOURCE } from "../../core/graph.js";
import { marked } from "../../core/groups.js";
import { type Int, type Ints, add, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { int32s } from "../../core/slab.js";
import { boundFlow } from "../max-flow/flow-bounds.js";
import { listedMaxFlow } from "../max-flow/max-flow.js";
import { transship } from "../max-flow/transship.js";
import { type BoundedNetwork, type Cheapest, type CostFlow, withoutLowerBounds } from "./min-cost-flow.js";

/** `amount` and `sourceSide` come with a maximum flow. `path` shows that there is no maximum. */
export type CheapestFlow =
  | (CostFlow & { amount?: Int; sourceSide?: Uint8Array })
  | { status: "endless"; flows: Ints; path: number[]; amount?: undefined };

/**
 * Any flow that meets the lower bounds, found with the sink and the source as one node; or a set of nodes that violates
 * Hoffman's condition.
 */
function anyFlow(
  network: BoundedNetwork,
  source: number,
  sink: number,
  monitor: ProgressMonitor,
): { flows: Ints } | { nodes: Int32Array } {
  const { lower } = network;
  if (!lower) return { flows: int32s(network.from.length) };
  const merged = (nodes: Int32Array): Int32Array => nodes.map((node) => (node === sink ? source : node));
  const loop = withoutLowerBounds({ ...network, from: merged(network.from), to: merged(network.to) });
  const { flows, sourceSide } = transship(loop, loop.capacity, loop.supply, monitor);
  sourceSide[sink] = sourceSide[source];
  return sourceSide.includes(1)
    ? { nodes: marked(sourceSide) }
    : { flows: tabulate(flows.length, (arc) => add(flows[arc], lower[arc])) };
}

function withAmount(
  { nodeCount, from, to, lower, capacity, cost, keep }: BoundedNetwork,
  source: number,
  sink: number,
  amount: Int,
): BoundedNetwork {
  return {
    nodeCount,
    from,
    to,
    lower,
    capacity,
    cost,
    keep,
    supply: tabulate(nodeCount, (node) => {
      if (node === source) return amount;
      return node === sink ? -amount || 0 : 0;
    }),
  };
}

/**
 * A maximum flow within lower bounds; a set of nodes that violates Hoffman's condition; or a flow with a path that has
 * no limit.
 */
export function boundedMaxFlow(
  network: BoundedNetwork,
  source: number,
  sink: number,
  monitor: ProgressMonitor,
): { flows: Ints; sourceSide: Uint8Array } | { nodes: Int32Array } | { flows: Ints; path: number[] } {
  const { nodeCount, from, to, lower, capacity } = network;
  const start = anyFlow(network, source, sink, monitor);
  if ("nodes" in start) return start;
  const role = new Uint8Array(nodeCount);
  role[source] = SOURCE;
  role[sink] = SINK;
  const room = lower ? tabulate(from.length, (arc) => subtract(capacity[arc], start.flows[arc])) : capacity;
  const residual = {
    nodeCount,
    from,
    to,
    role,
    capacity: room,
    reverse: lower && tabulate(from.length, (arc) => subtract(start.flows[arc], lower[arc])),
  };
  const bound = boundFlow(residual);
  if (Array.isArray(bound)) return { flows: start.flows, path: bound };
  const { flows, sourceSide } = listedMaxFlow(residual, monitor, bound);
  return { flows: lower ? tabulate(flows.length, (arc) => add(flows[arc], start.flows[arc])) : flows, sourceSide };
}

/** The cheapest of the maximum flows, in a network without supplies. */
export function cheapestMaxFlow(
  network: BoundedNetwork,
  source: number,
  sink: number,
  cheapest: Cheapest,
  monitor: ProgressMonitor,
): CheapestFlow {
  const { from, to, lower, capacity } = network;
  const most = boundedMaxFlow(network, source, sink, monitor);
  if ("nodes" in most) return { status: "infeasible", nodes: most.nodes };
  if ("path" in most) return { status: "endless", flows: most.flows, path: most.path };
  const { sourceSide } = most;
  let amount: Int = 0;
  for (let arc = 0; arc < from.length; arc++) {
    if (sourceSide[from[arc]] > sourceSide[to[arc]]) amount = add(amount, capacity[arc]);
    else if (lower && sourceSide[from[arc]] < sourceSide[to[arc]]) amount = subtract(amount, lower[arc]);
  }
  return Object.assign(cheapest(withAmount(network, source, sink, amount), monitor), { amount, sourceSide });
}
