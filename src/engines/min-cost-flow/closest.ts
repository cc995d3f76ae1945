// Among the cheapest flows, one that differs least from a plan.
import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, narrow, subtract, tabulate, widened } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { PricedFlow } from "../shared/network.js";
import type { Memo } from "./basis.js";
import { type BoundedNetwork, integerMinCostFlow, type CostFlow } from "./min-cost-flow.js";

function tightArcs({ from, to, cost }: BoundedNetwork, potentials: Ints): Int32Array {
  if (Array.isArray(cost) || Array.isArray(potentials))
    return positionsWhere(
      from.length,
      (arc) => subtract(potentials[to[arc]], potentials[from[arc]]) === narrow(cost[arc]),
    );
  const arcs = [];
  // A difference that doubles round is larger than any cost.
  for (let arc = 0; arc < from.length; arc++)
    if ((potentials[to[arc]] as number) - (potentials[from[arc]] as number) === cost[arc]) arcs.push(arc);
  return new Int32Array(arcs);
}

/**
 * By complementary slackness, the arcs that a cheapest flow may change: those of reduced cost 0 that lie on or between
 * cycles of such.
 */
function freeArcs(network: BoundedNetwork, { potentials }: PricedFlow): Int32Array {
  const { nodeCount, from, to } = network;
  const tight = tightArcs(network, potentials);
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

function within(value: Int, least: Int, most: Int): Int {
  if (value < least) return least;
  return value > most ? most : value;
}

/** Each free arc starts at its planned flow, and gets one arc to raise that and one to lower it. */
function closest(network: BoundedNetwork, keep: Ints, found: PricedFlow, monitor: ProgressMonitor): Ints {
  const { from, to, capacity, lower } = network;
  const arcs = freeArcs(network, found);
  const planned = Array.from(arcs, (arc) => within(keep[arc] ?? found.flows[arc], lower?.[arc] ?? 0, capacity[arc]));
  if (arcs.every((arc, k) => subtract(found.flows[arc], planned[k]) === 0)) return found.flows;
  const numbers = new Map<number, number>();
  const numberOf = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const endsOf = (end: number): Int32Array =>
    new Int32Array(2 * arcs.length).map((_, k) => numberOf(((k & 1) === end ? from : to)[arcs[k >> 1]]));
  const tails = endsOf(0);
  const heads = endsOf(1);
  const nodeCount = numbers.size;
  const supply = new Array<Int>(nodeCount).fill(0);
  arcs.forEach((arc, k) => {
    const extra = subtract(found.flows[arc], planned[k]);
    supply[tails[2 * k]] = add(supply[tails[2 * k]], extra);
    supply[heads[2 * k]] = subtract(supply[heads[2 * k]], extra);
  });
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
  let flows = (found.flows as Int[]).slice();
  arcs.forEach((arc, k) => {
    const flow = add(planned[k], subtract(changes[2 * k], changes[2 * k + 1]));
    flows = widened(flows, flow);
    flows[arc] = flow;
  });
  return flows;
}

/** As `integerMinCostFlow`, and of the cheapest flows it takes one that changes the fewest units of `keep`. */
export function cheapestKeeping(network: BoundedNetwork, monitor: ProgressMonitor, memo?: Memo): CostFlow {
  const found = integerMinCostFlow(network, monitor, memo);
  return network.keep && found.status === "optimal"
    ? { ...found, flows: closest(network, network.keep, found, monitor) }
    : found;
}
