// Among the cheapest flows, one that differs least from a plan.
import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, narrow, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { PricedFlow } from "../shared/network.js";
import { type BoundedNetwork, integerMinCostFlow, type CostFlow } from "./min-cost-flow.js";

/** The arcs that a cheapest flow may change: those of reduced cost 0 that lie on or between cycles of such. */
function freeArcs({ nodeCount, from, to, cost }: BoundedNetwork, { potentials }: PricedFlow): Int32Array {
  const tight = positionsWhere(
    from.length,
    (arc) => subtract(potentials[to[arc]], potentials[from[arc]]) === narrow(cost[arc]),
  );
  const degree = new Int32Array(nodeCount);
  // The exclusive or of a node's arcs is its last one, once it is a leaf.
  const mixed = new Int32Array(nodeCount);
  const isGone = new Uint8Array(from.length);
  const count = (arc: number, step: number): void => {
    degree[from[arc]] += step;
    degree[to[arc]] += step;
    mixed[from[arc]] ^= arc;
    mixed[to[arc]] ^= arc;
  };
  for (const arc of tight) count(arc, 1);
  for (let start = 0; start < nodeCount; start++) {
    for (let node = start; degree[node] === 1;) {
      const arc = mixed[node];
      isGone[arc] = 1;
      count(arc, -1);
      node = from[arc] + to[arc] - node;
    }
  }
  return tight.filter((arc) => !isGone[arc]);
}

export function within(value: Int, least: Int, most: Int): Int {
  if (value < least) return least;
  return value > most ? most : value;
}

/** Each free arc starts at its planned flow, and gets one arc to raise that and one to lower it. */
function closest(network: BoundedNetwork, keep: Ints, found: PricedFlow, monitor: ProgressMonitor): Ints {
  const { nodeCount, from, to, capacity, lower } = network;
  const arcs = freeArcs(network, found);
  const planned = Array.from(arcs, (arc) => within(keep[arc] ?? found.flows[arc], lower?.[arc] ?? 0, capacity[arc]));
  if (arcs.every((arc, k) => subtract(found.flows[arc], planned[k]) === 0)) return found.flows;
  const supply = new Array<Int>(nodeCount).fill(0);
  arcs.forEach((arc, k) => {
    const extra = subtract(found.flows[arc], planned[k]);
    supply[from[arc]] = add(supply[from[arc]], extra);
    supply[to[arc]] = subtract(supply[to[arc]], extra);
  });
  const [tails, heads] = [0, 1].map((end) =>
    new Int32Array(2 * arcs.length).map((_, k) => ((k & 1) === end ? from : to)[arcs[k >> 1]]),
  );
  const room = (k: number): Int =>
    k & 1 ? subtract(planned[k >> 1], lower?.[arcs[k >> 1]] ?? 0) : subtract(capacity[arcs[k >> 1]], planned[k >> 1]);
  const changing = {
    nodeCount,
    from: tails,
    to: heads,
    supply: tabulate(nodeCount, (node) => supply[node]),
    capacity: tabulate(tails.length, room),
    cost: tails.map((_, k) => Number(arcs[k >> 1] < keep.length)),
  };
  const changes = (integerMinCostFlow(changing, monitor) as PricedFlow).flows;
  const flows = Array.from(found.flows);
  arcs.forEach((arc, k) => (flows[arc] = add(planned[k], subtract(changes[2 * k], changes[2 * k + 1]))));
  return tabulate(flows.length, (arc) => flows[arc]);
}

/** As `integerMinCostFlow`, and of the cheapest flows it takes one that changes the fewest units of `keep`. */
export function cheapestKeeping(network: BoundedNetwork, monitor: ProgressMonitor): CostFlow {
  const found = integerMinCostFlow(network, monitor);
  return network.keep && found.status === "optimal"
    ? { ...found, flows: closest(network, network.keep, found, monitor) }
    : found;
}
