import { groupBy, marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, absolute, add, subtract, sum, tabulate } from "../../core/integers.js";
import { MAX_INT32 } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Transshipment, transship } from "../max-flow/transship.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import type { Memo } from "./basis.js";
import { type Bounds, cheapestFiniteFlow } from "./finite-flow.js";

/** Capacities may be infinite, and supplies need not balance. */
export interface BoundedNetwork extends CostNetwork {
  lower?: Ints;
  /** An earlier plan's flows on the first arcs. */
  keep?: Ints;
}

export type Cheapest = (network: BoundedNetwork, monitor: ProgressMonitor) => CostFlow;

export type CostFlow =
  | ({ status: "optimal" } & PricedFlow)
  | { status: "infeasible"; nodes: Int32Array }
  | { status: "unbounded"; flows: Ints; cycle: number[] };

/** The same problem with each lower bound already sent. */
export function withoutLowerBounds(network: BoundedNetwork): CostNetwork {
  const { nodeCount, from, to, lower, capacity, cost } = network;
  if (!lower) return network;
  const supply = Array.from(network.supply);
  for (let arc = 0; arc < from.length; arc++) {
    supply[from[arc]] = subtract(supply[from[arc]], lower[arc]);
    supply[to[arc]] = add(supply[to[arc]], lower[arc]);
  }
  return {
    nodeCount,
    from,
    to,
    cost,
    supply,
    capacity: tabulate(from.length, (arc) => subtract(capacity[arc], lower[arc])),
  };
}

interface ArcTotals extends Bounds {
  /** Whether some arc of infinite capacity has a negative cost. */
  mayBeUnbounded: boolean;
}

function totalsOf({ capacity, cost, supply }: CostNetwork): ArcTotals {
  let totalSupply: Int = 0;
  for (let node = 0; node < supply.length; node++) if (supply[node] > 0) totalSupply = add(totalSupply, supply[node]);
  let gainful: Int = 0;
  let largestCapacity: Int = 0;
  let largestCost: Int = 0;
  for (let arc = 0; arc < cost.length; arc++) {
    if (cost[arc] < 0) gainful = add(gainful, capacity[arc]);
    if (capacity[arc] > largestCapacity) largestCapacity = capacity[arc];
    if (absolute(cost[arc]) > largestCost) largestCost = absolute(cost[arc]);
  }
  // Flow round cycles passes an arc of negative cost, and also one of finite capacity.
  const circling =
    gainful === Infinity
      ? sum(tabulate(cost.length, (arc) => (capacity[arc] === Infinity ? 0 : capacity[arc])))
      : gainful;
  // If any flow is cheapest, one is that carries less than this on every arc.
  const limit = add(add(totalSupply, circling), 1);
  return {
    totalSupply,
    largestCapacity: largestCapacity > limit && largestCapacity >= MAX_INT32 ? limit : largestCapacity,
    largestCost,
    hasGains: gainful > 0,
    mayBeUnbounded: gainful === Infinity,
  };
}

/** Among the arcs of infinite capacity, each given room for one unit, a cheapest circulation uses a negative cycle if there is one. */
function findUnboundedCycle(network: CostNetwork, monitor: ProgressMonitor): number[] | undefined {
  const { nodeCount } = network;
  const arcs = positionsWhere(network.from.length, (arc) => network.capacity[arc] === Infinity);
  const from = arcs.map((arc) => network.from[arc]);
  const to = arcs.map((arc) => network.to[arc]);
  const cost = tabulate(arcs.length, (k) => network.cost[arcs[k]]);
  const unit = {
    nodeCount,
    from,
    to,
    cost,
    capacity: new Int32Array(arcs.length).fill(1),
    supply: new Int32Array(nodeCount),
  };
  const { flows, potentials } = cheapestFiniteFlow(unit, totalsOf(unit), monitor, () => true) as PricedFlow;
  const first = arcs.findIndex((_, k) => add(cost[k], potentials[from[k]]) < potentials[to[k]]);
  if (first < 0) return undefined;
  // No arc that carries flow has a positive reduced cost, so any way back along them closes a negative cycle.
  const leaving = groupBy(from, nodeCount);
  const reachedBy = new Map([[to[first], first]]);
  for (const node of reachedBy.keys()) {
    for (const k of leaving.items.subarray(leaving.first[node], leaving.first[node + 1])) {
      if (flows[k] > 0 && !reachedBy.has(to[k])) reachedBy.set(to[k], k);
    }
  }
  const cycle = [];
  for (let k = -1, node = from[first]; k !== first; node = from[k]) {
    k = reachedBy.get(node) as number;
    cycle.push(arcs[k]);
  }
  return cycle.reverse();
}

/** A cheapest flow that meets every supply exactly, or the reason why there is none. Exact for integers of any size. */
export function integerMinCostFlow(bounded: BoundedNetwork, monitor: ProgressMonitor, memo?: Memo): CostFlow {
  const { lower, nodeCount } = bounded;
  if (sum(bounded.supply) !== 0) return { status: "infeasible", nodes: positionsWhere(nodeCount, () => true) };
  const network = withoutLowerBounds(bounded);
  const restored = (flows: Ints): Ints =>
    lower ? tabulate(flows.length, (arc) => add(flows[arc], lower[arc])) : flows;
  let routed: Transshipment | undefined;
  const route = (): Transshipment => {
    routed ??= transship(network, network.capacity, network.supply, monitor);
    return routed;
  };
  const isFeasible = (): boolean => !route().sourceSide.includes(1);

  const facts = totalsOf(network);
  if (facts.largestCost === 0 && isFeasible())
    return { status: "optimal", flows: restored(route().flows), potentials: new Int32Array(nodeCount) };
  const cycle = facts.mayBeUnbounded ? findUnboundedCycle(network, monitor) : undefined;
  if (cycle && isFeasible()) return { status: "unbounded", flows: restored(route().flows), cycle };
  const flow = cycle ? undefined : cheapestFiniteFlow(network, facts, monitor, isFeasible, memo);
  if (!flow) return { status: "infeasible", nodes: marked(route().sourceSide) };
  return { status: "optimal", flows: restored(flow.flows), potentials: flow.potentials };
}
