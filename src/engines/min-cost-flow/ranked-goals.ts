import type { Graph } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import type { Pulse } from "../../core/pulse.js";
import type { PricedFlow } from "../shared/network.js";
import { boundedMaxFlow } from "./cheapest-max-flow.js";
import { integerMinCostFlow } from "./min-cost-flow.js";

/** Every value is a safe integer. */
export interface SmallNetwork extends Graph {
  lower: Float64Array;
  capacity: Float64Array;
  source: number;
  sink: number;
}

export type ArcCost = (arc: number) => number;

export interface RankedFlow {
  flows: Float64Array;
  sourceSide: Uint8Array;
  potentials: Float64Array[];
}

/**
 * Solves again on the arcs that are still open. The others keep their flow. A full arc from the source is likely to
 * stay full, so it is turned round, and the solve starts nearer its end.
 */
function improve(
  network: SmallNetwork,
  flows: Float64Array,
  open: Int32Array,
  costOf: ArcCost,
  pulse: Pulse,
): Float64Array {
  const { nodeCount, lower, source } = network;
  const [from, to, cost] = [new Int32Array(open.length), new Int32Array(open.length), new Int32Array(open.length)];
  const [capacity, supply] = [new Float64Array(open.length), new Float64Array(nodeCount)];
  let settled = true;
  for (let k = 0; k < open.length; k++) {
    const arc = open[k];
    const turned = network.from[arc] === source && flows[arc] === network.capacity[arc];
    const above = turned ? 0 : flows[arc] - lower[arc];
    from[k] = turned ? network.to[arc] : network.from[arc];
    to[k] = turned ? source : network.to[arc];
    cost[k] = turned ? -costOf(arc) : costOf(arc);
    capacity[k] = network.capacity[arc] - lower[arc];
    supply[from[k]] += above;
    supply[to[k]] -= above;
    if (cost[k] > 0 ? above > 0 : cost[k] < 0 && above < capacity[k]) settled = false;
  }
  if (settled) return new Float64Array(nodeCount);
  const found = integerMinCostFlow({ nodeCount, from, to, capacity, cost, supply }, pulse) as PricedFlow<number>;
  for (let k = 0; k < open.length; k++)
    flows[open[k]] = to[k] === source ? network.capacity[open[k]] - found.flows[k] : lower[open[k]] + found.flows[k];
  return new Float64Array(found.potentials);
}

/**
 * A maximum flow that is cheapest by the first cost, then by the second among those, and so on. No weights are needed:
 * an arc whose reduced cost is not zero has the same flow in every optimum, so it is closed to the later costs.
 * Returns the nodes that bar any flow if the lower bounds cannot be met.
 */
export function rankedMaxFlow(network: SmallNetwork, costs: ArcCost[], pulse: Pulse): RankedFlow | Int32Array {
  const { nodeCount, from, to, capacity, source, sink } = network;
  const lower = network.lower.some(Boolean) ? network.lower : undefined;
  const most = boundedMaxFlow(
    { nodeCount, from, to, capacity, lower, cost: [], supply: new Int32Array(nodeCount) },
    source,
    sink,
    pulse,
  );
  if ("nodes" in most) return most.nodes;
  const [flows, { sourceSide }] = [
    new Float64Array(most.flows as ArrayLike<number>),
    most as { sourceSide: Uint8Array },
  ];
  let open = positionsWhere(
    from.length,
    (arc) => sourceSide[from[arc]] === sourceSide[to[arc]] && network.lower[arc] < capacity[arc],
  );
  const potentials = costs.map((cost) => {
    const [arcs, price] = [open, improve(network, flows, open, cost, pulse)];
    open = positionsWhere(arcs.length, (k) => cost(arcs[k]) + price[from[arcs[k]]] === price[to[arcs[k]]]).map(
      (k) => arcs[k],
    );
    return price;
  });
  return { flows, sourceSide, potentials };
}
