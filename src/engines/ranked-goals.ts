import { positionsWhere } from "../core/groups.js";
import type { Pulse } from "../core/pulse.js";
import { cheapestMaxFlow } from "./cheapest-max-flow.js";
import { integerMinCostFlow } from "./min-cost-flow.js";
import type { Graph, PricedFlow } from "./network.js";

/** Every value is a safe integer. */
export interface SmallNetwork extends Graph { lower: Float64Array; capacity: Float64Array; source: number; sink: number }

export type ArcCost = (arc: number) => number;

export interface RankedFlow { flows: Float64Array; sourceSide: Uint8Array; potentials: Float64Array[] }

/** Solves again on the arcs that are still open. The others keep their flow. */
function improve(network: SmallNetwork, flows: Float64Array, open: Int32Array, cost: Int32Array, pulse: Pulse): Float64Array {
  const { nodeCount, lower } = network;
  const [from, to] = [open.map((arc) => network.from[arc]), open.map((arc) => network.to[arc])];
  const [capacity, supply] = [new Float64Array(open.length), new Float64Array(nodeCount)];
  let settled = true;
  for (let k = 0; k < open.length; k++) {
    const above = flows[open[k]] - lower[open[k]];
    capacity[k] = network.capacity[open[k]] - lower[open[k]];
    supply[from[k]] += above;
    supply[to[k]] -= above;
    if (cost[k] > 0 ? above > 0 : cost[k] < 0 && above < capacity[k]) settled = false;
  }
  if (settled) return new Float64Array(nodeCount);
  const found = integerMinCostFlow({ nodeCount, from, to, capacity, cost, supply }, pulse) as PricedFlow<number>;
  for (let k = 0; k < open.length; k++) flows[open[k]] = lower[open[k]] + found.flows[k];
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
  const first = cheapestMaxFlow({ nodeCount, from, to, capacity, lower, cost: from.map((_, arc) => costs[0](arc)), supply: new Int32Array(nodeCount) }, source, sink, pulse);
  if (first.status === "infeasible") return first.nodes;
  const { sourceSide, ...best } = first as PricedFlow<number> & { sourceSide: Uint8Array };
  const [flows, potentials] = [new Float64Array(best.flows), [new Float64Array(best.potentials)] as Float64Array[]];
  let open = positionsWhere(from.length, (arc) => sourceSide[from[arc]] === sourceSide[to[arc]] && network.lower[arc] < capacity[arc]);
  for (let stage = 1; stage < costs.length; stage++) {
    const [cost, price] = [costs[stage - 1], potentials[stage - 1]];
    open = open.filter((arc) => cost(arc) + price[from[arc]] === price[to[arc]]);
    potentials.push(improve(network, flows, open, open.map((arc) => costs[stage](arc)), pulse));
  }
  return { flows, sourceSide, potentials };
}
