import { networkSimplex as simplexBigint } from "../../../generated/bigint/simplex.js";
import { costScaling as scalingInt32 } from "../../../generated/int32/cost-scaling.js";
import { networkSimplex as simplexInt32 } from "../../../generated/int32/simplex.js";
import { groupBy, marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, absolute, add, multiply, narrow, subtract, sum, tabulate } from "../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { transship } from "../max-flow/transship.js";
import { asBigints, asNumbers } from "../shared/convert.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { costScaling as scalingFloat64 } from "./kernels/cost-scaling.js";
import { networkSimplex as simplexFloat64 } from "./kernels/simplex.js";

/** Capacities may be infinite, and supplies need not balance. */
export interface BoundedNetwork extends CostNetwork {
  lower?: Ints;
}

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

interface Survey {
  totalSupply: Int;
  /** If any flow is cheapest, one is that carries less than this on every arc. */
  limit: Int;
  largestCapacity: Int;
  largestCost: Int;
  /** Whether some arc of infinite capacity has a negative cost. */
  mayBeUnbounded: boolean;
}

function survey({ capacity, cost, supply }: CostNetwork): Survey {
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
  return {
    totalSupply,
    limit: add(add(totalSupply, circling), 1),
    largestCapacity,
    largestCost,
    mayBeUnbounded: gainful === Infinity,
  };
}

/** The simplex in the narrowest exact arithmetic, with cost scaling for long paths and tiny costs. `isFeasible` is asked only if cost scaling gets stuck. */
function solveFinite(
  network: CostNetwork,
  facts: Survey,
  monitor: ProgressMonitor,
  isFeasible: () => boolean,
): PricedFlow | undefined {
  const { nodeCount, from, to, cost, supply } = network;
  const { limit, largestCapacity, largestCost } = facts;
  const capacity =
    largestCapacity > limit && largestCapacity >= MAX_INT32
      ? tabulate(from.length, (arc) => (network.capacity[arc] > limit ? limit : network.capacity[arc]))
      : network.capacity;
  const penalty = add(multiply(nodeCount, largestCost), 1);
  const ample = add(facts.totalSupply, 1);
  const amount = Math.max(Number(ample), Number(capacity === network.capacity ? largestCapacity : limit));
  if (amount >= MAX_SAFE || penalty >= MAX_SAFE / 4) {
    const wide = {
      nodeCount,
      from,
      to,
      capacity: asBigints(capacity),
      cost: asBigints(cost),
      supply: asBigints(supply),
    };
    const flow = simplexBigint(wide, BigInt(penalty), BigInt(ample), monitor);
    return flow && { flows: Array.from(flow.flows, narrow), potentials: Array.from(flow.potentials, narrow) };
  }
  const plain = {
    nodeCount,
    from,
    to,
    capacity: asNumbers(capacity),
    cost: asNumbers(cost),
    supply: asNumbers(supply),
  };
  const byScaling = (): { flow?: PricedFlow<number> } | undefined => {
    if (amount * (from.length + 1) >= MAX_SAFE || Number(largestCost) * nodeCount >= 2 ** 44) return undefined;
    const flow = (amount < MAX_INT32 && largestCost < MAX_INT32 ? scalingInt32 : scalingFloat64)(
      plain,
      Number(largestCost),
      monitor,
    );
    return flow || !isFeasible() ? { flow } : undefined;
  };
  // Where nearly all costs tie, most pivots gain nothing, while scaling needs only a phase or two.
  const scalesFirst = nodeCount >= 5000 && largestCost <= 2;
  const scaled = scalesFirst ? byScaling() : undefined;
  if (scaled) return scaled.flow;
  return (amount < MAX_INT32 && penalty < MAX_INT32 / 2 ? simplexInt32 : simplexFloat64)(
    plain,
    Number(penalty),
    Number(ample),
    monitor,
    scalesFirst ? undefined : byScaling,
  );
}

/** Among the arcs of infinite capacity, each given room for one unit, a cheapest circulation uses a negative cycle if there is one. */
function findEndlessCycle(network: CostNetwork, monitor: ProgressMonitor): number[] | undefined {
  const { nodeCount } = network;
  const arcs = positionsWhere(network.from.length, (arc) => network.capacity[arc] === Infinity);
  const [from, to] = [arcs.map((arc) => network.from[arc]), arcs.map((arc) => network.to[arc])];
  const cost = tabulate(arcs.length, (k) => network.cost[arcs[k]]);
  const unit = {
    nodeCount,
    from,
    to,
    cost,
    capacity: new Int32Array(arcs.length).fill(1),
    supply: new Int32Array(nodeCount),
  };
  const { flows, potentials } = solveFinite(unit, survey(unit), monitor, () => true) as PricedFlow;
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
  for (let k = -1, node = from[first]; k !== first; node = from[k])
    cycle.push(arcs[(k = reachedBy.get(node) as number)]);
  return cycle.reverse();
}

/** A cheapest flow that meets every supply exactly, or the reason why there is none. Exact for integers of any size. */
export function integerMinCostFlow(bounded: BoundedNetwork, monitor: ProgressMonitor): CostFlow {
  const { lower, nodeCount } = bounded;
  if (sum(bounded.supply) !== 0) return { status: "infeasible", nodes: positionsWhere(nodeCount, () => true) };
  const network = withoutLowerBounds(bounded);
  const restored = (flows: Ints): Ints =>
    lower ? tabulate(flows.length, (arc) => add(flows[arc], lower[arc])) : flows;
  let routed: ReturnType<typeof transship> | undefined;
  const route = (): NonNullable<typeof routed> =>
    (routed ??= transship(network, network.capacity, network.supply, monitor));
  const isFeasible = (): boolean => !route().sourceSide.includes(1);

  const facts = survey(network);
  if (facts.largestCost === 0 && isFeasible())
    return { status: "optimal", flows: restored(route().flows), potentials: new Int32Array(nodeCount) };
  const cycle = facts.mayBeUnbounded ? findEndlessCycle(network, monitor) : undefined;
  if (cycle && isFeasible()) return { status: "unbounded", flows: restored(route().flows), cycle };
  const flow = cycle ? undefined : solveFinite(network, facts, monitor, isFeasible);
  if (!flow) return { status: "infeasible", nodes: marked(route().sourceSide) };
  return { status: "optimal", flows: restored(flow.flows), potentials: flow.potentials };
}
