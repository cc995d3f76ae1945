// The amounts of a min-cost flow. They are counted in whole units with every digit, so a flow keeps its bounds exactly.
// Floating ones come to more units than a double holds. They are solved on a coarse grid, and what that misses is then refined.
import { marked } from "../../core/groups.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  isInfinite,
  multiply,
  quotient,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Decimal, Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { transship } from "../../engines/max-flow/transship.js";
import {
  type BoundedNetwork,
  type Cheapest,
  type CostFlow,
  integerMinCostFlow,
  withoutLowerBounds,
} from "../../engines/min-cost-flow/min-cost-flow.js";
import type { PricedFlow } from "../../engines/shared/network.js";
import {
  columnToUnits,
  exactPlaces,
  placesOf,
  placesOfAll,
  shifted,
  toUnits,
  unitsToNumber,
} from "../../input/decimals.js";
import type { MinCostInstance } from "./shape.js";

/** The coarse grid counts all the flow in this many digits, so that the engine's sums fit doubles. */
const COARSE_DIGITS = 15;
const OUT_OF_REACH = 2e15;
/** A floating supply may move by one part in this many either way, which is eight roundings. */
const ROUNDING_PARTS = 2 ** 49;
/** Doubles below 10 to this power lose digits, so a smaller supply may move as much as one of this size. */
const LEAST_EXPONENT = -308;

/** An instance whose amounts are in units of 10^-places. Its costs are as given. */
export interface InUnits extends MinCostInstance {
  places: number;
  isFloating: boolean;
}

/** `more` are further amounts that must come to whole units. */
export function inUnits(given: MinCostInstance, more: (ArrayLike<Int | Decimal> | undefined)[] = []): InUnits {
  const { capacity, lower, supply, nodeCapacity, amount, keep } = given;
  const columns = [capacity, lower, supply, nodeCapacity, amount === undefined ? undefined : [amount]];
  // A plan with more places than the amounts can be kept only in those, but it never makes them floating.
  const exact = exactPlaces([...columns, keep]) ?? (keep && exactPlaces(columns));
  const places = Math.max(exact ?? placesOfAll(columns), placesOfAll(more));
  const nearestUnits = (flow: Int): Int =>
    shifted(add(shifted(toUnits(flow, placesOf(flow)), places + 1 - placesOf(flow)), 5), -1);
  const isKeptExactly = placesOfAll([keep]) <= places;
  // In Node 20, a key that is added after a leading spread costs microseconds.
  return {
    places,
    isFloating: exact === undefined,
    ...given,
    capacity: columnToUnits(capacity, places),
    lower: lower && columnToUnits(lower, places),
    supply: columnToUnits(supply, places),
    nodeCapacity: nodeCapacity && columnToUnits(nodeCapacity, places),
    amount: amount && toUnits(amount, places),
    keep: keep && (isKeptExactly ? columnToUnits(keep, places) : mapped(keep, nearestUnits)),
  };
}

function mapped(values: Ints, change: (value: Int, at: number) => Int): Ints {
  return tabulate(values.length, (at) => change(values[at], at));
}

/** The total supply and the total demand. */
export function totalsOf(supply: Ints): { supplied: Int; needed: Int } {
  const supplied = sum(mapped(supply, (own) => (own > 0 ? own : 0)));
  return { supplied, needed: subtract(supplied, sum(supply)) };
}

/** The node with the largest supply, or with the largest demand. */
function largestNode(supply: Ints, isSupply: boolean): number {
  let best = 0;
  for (let node = 1; node < supply.length; node++)
    if (isSupply ? supply[node] > supply[best] : supply[node] < supply[best]) best = node;
  return best;
}

/** The larger side scaled down to the smaller, each value to the nearest double. */
export function balanced(supply: Numbers): Int[] {
  const places = placesOfAll([supply]);
  const units = columnToUnits(supply, places);
  const { supplied, needed } = totalsOf(units);
  const hasSurplus = supplied > needed;
  const [smaller, larger] = hasSurplus ? [needed, supplied] : [supplied, needed];
  // The quotient then has more digits than a double.
  const morePlaces = String(larger).length + 20;
  const scaled = Array.from(supply, (own, node) =>
    smaller < larger && (hasSurplus ? own > 0 : own < 0)
      ? unitsToNumber(quotient(shifted(multiply(units[node], smaller), morePlaces), larger), places + morePlaces)
      : own,
  );
  // Values that happen to have few digits are taken exactly, so they must meet exactly.
  const exact = exactPlaces([scaled]);
  if (exact === undefined) return scaled;
  const left = sum(columnToUnits(scaled, exact));
  const node = largestNode(supply, hasSurplus);
  if (left !== 0) scaled[node] = unitsToNumber(subtract(toUnits(scaled[node], exact), left), exact);
  return scaled;
}

/** If an optimum exists, there is one with no more than this on any arc (by flow decomposition). */
function flowBound({ capacity, cost, lower = [], supply }: BoundedNetwork): Int {
  const forced = add(sum(mapped(supply, absolute)), sum(mapped(lower, absolute)));
  // Flow round a cycle passes an arc of negative cost, and also one of finite capacity.
  let gainful: Int = 0;
  for (let arc = 0; arc < cost.length; arc++) if (cost[arc] < 0) gainful = add(gainful, absolute(capacity[arc]));
  if (gainful !== Infinity) return add(forced, gainful);
  return add(forced, sum(mapped(capacity, (own) => (own === Infinity ? 0 : absolute(own)))));
}

/** What no flow within the bounds can meet of each supply, and the cut that is the cause. */
function unmetSupplies(network: BoundedNetwork, monitor: ProgressMonitor): ReturnType<typeof transship> {
  const plain = withoutLowerBounds(network);
  return transship(plain, plain.capacity, plain.supply, monitor);
}

/** Solves with the last `digits` of each amount rounded off. The supplies are rounded so that they still sum to 0. */
function solveCoarsely(
  network: BoundedNetwork,
  digits: number,
  cheapest: Cheapest,
  monitor: ProgressMonitor,
): CostFlow {
  const down = (units: Int): Int => shifted(units, -digits);
  const unit = Number(`1e${digits}`);
  // Bounds are rounded outwards, so that a full cut still carries its flow. One that no flow can reach need only stay out of reach.
  const rounded = (values: Ints, round: (estimate: number) => number): Ints =>
    mapped(values, (units) => {
      const nearest = Number(units);
      const estimate = unit < Infinity && Math.abs(nearest) < Infinity ? nearest / unit : Number(down(units));
      return isInfinite(units) ? units : Math.min(round(estimate), OUT_OF_REACH) + 0;
    });
  const sums: Int[] = [0];
  for (let node = 0; node < network.nodeCount; node++) sums.push(add(sums[node], network.supply[node]));
  const coarse = {
    ...network,
    lower: network.lower && rounded(network.lower, Math.floor),
    capacity: rounded(network.capacity, Math.ceil),
    supply: mapped(network.supply, (own, node) => own && subtract(down(sums[node + 1]), down(sums[node]))),
    keep: network.keep && rounded(network.keep, Math.ceil),
  };
  const found = cheapest(coarse, monitor);
  if (found.status !== "infeasible") return found;
  const { left, sourceSide } = unmetSupplies(coarse, monitor);
  // Rounding moved each supply and bound by a unit at most, so a cut that is short by more is short for the true ones too.
  if (totalsOf(left).supplied > network.nodeCount + network.from.length)
    return { status: "infeasible", nodes: marked(sourceSide) };
  return cheapest({ ...coarse, supply: mapped(coarse.supply, (own, node) => subtract(own, left[node])) }, monitor);
}

/**
 * Carries a coarse solution over to the true amounts. Each arc with a non-zero reduced cost takes the bound that
 * complementary slackness demands, and the supplies that are then missed are sent through the residual network. The
 * arcs of reduced cost 0 nearly always suffice.
 */
function refined(network: BoundedNetwork, coarse: PricedFlow, digits: number, monitor: ProgressMonitor): CostFlow {
  const { nodeCount, from, to, lower, capacity, cost } = network;
  const { potentials } = coarse;
  const reduced = mapped(cost, (own, arc) => add(own, subtract(potentials[from[arc]], potentials[to[arc]])));
  const left = Array.from(network.supply);
  const flows = Array.from(coarse.flows).map((units, arc) => {
    const least = lower?.[arc] ?? 0;
    let flow = shifted(units, digits);
    if (reduced[arc] > 0 || flow < least) flow = least;
    if (reduced[arc] < 0 || ((flow !== 0 || least < 0) && flow > capacity[arc])) flow = capacity[arc];
    if (flow === 0) return 0;
    left[from[arc]] = subtract(left[from[arc]], flow);
    left[to[arc]] = add(left[to[arc]], flow);
    return flow;
  });
  const { supplied } = totalsOf(left);

  /** An arc has a step forwards and one back, as far as it has room. More room than is needed counts as infinite. */
  const residualNetwork = (isTightOnly: boolean): BoundedNetwork & { steps: Int32Array } => {
    const list = new IndexColumn();
    const rooms = new NumberColumn();
    for (let step = 0; step < 2 * from.length; step++) {
      const arc = step >> 1;
      if (isTightOnly && reduced[arc] !== 0) continue;
      const room = step & 1 ? subtract(flows[arc], lower?.[arc] ?? 0) : subtract(capacity[arc], flows[arc]);
      if (room <= 0) continue;
      list.push(step);
      rooms.push(room > supplied ? Infinity : room);
    }
    const steps = list.finish();
    return {
      nodeCount,
      steps,
      from: steps.map((step) => (step & 1 ? to : from)[step >> 1]),
      to: steps.map((step) => (step & 1 ? from : to)[step >> 1]),
      capacity: rooms.finish(),
      cost: tabulate(steps.length, (k) => absolute(reduced[steps[k] >> 1])),
      supply: mapped(left, (own) => own),
    };
  };
  const changed = (steps: Int32Array, changes: Ints): Ints => {
    steps.forEach((step, k) => (flows[step >> 1] = (step & 1 ? subtract : add)(flows[step >> 1], changes[k])));
    return flows;
  };

  const tight = residualNetwork(true);
  const sent = unmetSupplies(tight, monitor);
  if (!sent.sourceSide.includes(1)) return { status: "optimal", flows: changed(tight.steps, sent.flows), potentials };
  const residual = residualNetwork(false);
  const found = coarseToFine(residual, integerMinCostFlow, monitor);
  if (found.status !== "optimal") return found;
  return {
    status: "optimal",
    flows: changed(residual.steps, found.flows),
    potentials: mapped(potentials, (own, node) => add(own, found.potentials[node])),
  };
}

/** As exact as `cheapest`, which it spares the amounts that are too long for doubles. */
function coarseToFine(network: BoundedNetwork, cheapest: Cheapest, monitor: ProgressMonitor): CostFlow {
  const digits = String(flowBound(network)).length - COARSE_DIGITS;
  if (digits <= 0 || sum(network.supply) !== 0) return cheapest(network, monitor);
  const coarse = solveCoarsely(network, digits, cheapest, monitor);
  if (coarse.status === "optimal") return refined(network, coarse, digits, monitor);
  return coarse.status === "infeasible" ? coarse : cheapest(network, monitor);
}

/** How far a node's supply may be lowered, or else raised. */
type Slack = (node: number, isLowered: boolean) => Int;

/** Supplies that can be met and lie within the slack of these, if there are any. */
function feasibleSupplies(network: BoundedNetwork, slack: Slack, monitor: ProgressMonitor): Ints | undefined {
  const { nodeCount, from, to, supply } = network;
  const { left } = unmetSupplies(network, monitor);
  if (Array.from(left).every((amount, node) => absolute(amount) <= slack(node, amount > 0)))
    return mapped(supply, (own, node) => subtract(own, left[node]));

  // One more node takes up the difference, over two arcs to each node that are as wide as its slack.
  const plain = withoutLowerBounds(network);
  const nodes = Array.from(supply, (_, node) => node);
  const hub = nodes.map(() => nodeCount);
  const { flows, sourceSide } = transship(
    {
      nodeCount: nodeCount + 1,
      from: Int32Array.from([...from, ...nodes, ...hub]),
      to: Int32Array.from([...to, ...hub, ...nodes]),
    },
    [
      ...Array.from(plain.capacity),
      ...nodes.map((node) => slack(node, true)),
      ...nodes.map((node) => slack(node, false)),
    ],
    [...Array.from(plain.supply), subtract(0, sum(supply))],
    monitor,
  );
  if (sourceSide.includes(1)) return undefined;
  return mapped(supply, (own, node) =>
    add(own, subtract(flows[from.length + nodeCount + node], flows[from.length + node])),
  );
}

/**
 * `cheapest` for floating amounts in units of 10^-places. Supplies that were meant to balance seldom do to the last digit.
 * Each may therefore move towards a sum of 0 by a quarter of the tolerance, and either way by a few roundings.
 */
export function forFloatingAmounts(cheapest: Cheapest, places: number): Cheapest {
  return (network, monitor) => {
    const { nodeCount, from, supply } = network;
    const mismatch = sum(supply);
    const mismatchParts = Math.ceil(4 / tolerance(nodeCount + from.length));
    const leastSize = shifted(1, places + LEAST_EXPONENT);
    const slack: Slack = (node, isLowered) => {
      const size = absolute(supply[node]);
      const helpsBalance = size > 0 && (isLowered ? mismatch > 0 : mismatch < 0);
      return helpsBalance ? quotient(add(size, leastSize), mismatchParts) : quotient(size, ROUNDING_PARTS);
    };
    const largest = largestNode(supply, mismatch > 0);
    const isEvened = mismatch !== 0 && absolute(mismatch) <= slack(largest, mismatch > 0);
    const evened = isEvened
      ? mapped(supply, (own, node) => (node === largest ? subtract(own, mismatch) : own))
      : supply;
    const found = coarseToFine({ ...network, supply: evened }, cheapest, monitor);
    if (found.status !== "infeasible") return found;
    const feasible = feasibleSupplies(network, slack, monitor);
    if (feasible) return coarseToFine({ ...network, supply: feasible }, cheapest, monitor);
    // The witness must hold for the supplies as given.
    return isEvened ? cheapest(network, monitor) : found;
  };
}
