import { NumberColumn } from "../../core/column.js";
import type { Graph } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, narrow, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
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

export type ArcCost = (arc: number) => Int;

export interface RankedFlow {
  flows: Float64Array;
  sourceSide: Uint8Array;
  potentials: Ints[];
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
  monitor: ProgressMonitor,
): Ints {
  const { nodeCount, lower, source } = network;
  const [from, to, costs] = [new Int32Array(open.length), new Int32Array(open.length), new NumberColumn(open.length)];
  const [capacity, supply] = [new Float64Array(open.length), new Float64Array(nodeCount)];
  let settled = true;
  for (let k = 0; k < open.length; k++) {
    const arc = open[k];
    const turned = network.from[arc] === source && flows[arc] === network.capacity[arc];
    const above = turned ? 0 : flows[arc] - lower[arc];
    from[k] = turned ? network.to[arc] : network.from[arc];
    to[k] = turned ? source : network.to[arc];
    const cost = turned ? -costOf(arc) : costOf(arc);
    costs.push(cost);
    capacity[k] = network.capacity[arc] - lower[arc];
    supply[from[k]] += above;
    supply[to[k]] -= above;
    if (cost > 0 ? above > 0 : cost < 0 && above < capacity[k]) settled = false;
  }
  if (settled) return new Float64Array(nodeCount);
  const found = integerMinCostFlow(
    { nodeCount, from, to, capacity, cost: costs.finish(), supply },
    monitor,
  ) as PricedFlow;
  for (let k = 0; k < open.length; k++)
    flows[open[k]] =
      to[k] === source ? network.capacity[open[k]] - Number(found.flows[k]) : lower[open[k]] + Number(found.flows[k]);
  return tabulate(nodeCount, (node) => narrow(found.potentials[node]));
}

/**
 * A maximum flow that is cheapest by the first cost, then by the second among those, and so on. No weights are needed:
 * an arc whose reduced cost is not zero has the same flow in every optimum, so it is closed to the later costs.
 * Returns the nodes that bar any flow if the lower bounds cannot be met.
 */
export function rankedMaxFlow(
  network: SmallNetwork,
  costs: ArcCost[],
  monitor: ProgressMonitor,
): RankedFlow | Int32Array {
  const { nodeCount, from, to, capacity, source, sink } = network;
  const lower = network.lower.some(Boolean) ? network.lower : undefined;
  const most = boundedMaxFlow(
    { nodeCount, from, to, capacity, lower, cost: [], supply: new Int32Array(nodeCount) },
    source,
    sink,
    monitor,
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
    const [arcs, price] = [open, improve(network, flows, open, cost, monitor)];
    open = positionsWhere(arcs.length, (k) => add(cost(arcs[k]), price[from[arcs[k]]]) === price[to[arcs[k]]]).map(
      (k) => arcs[k],
    );
    return price;
  });
  return { flows, sourceSide, potentials };
}
