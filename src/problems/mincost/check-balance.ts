// With floating amounts, conservation may fail a little. That is accepted only if the imbalances can be routed to where
// rounding explains them.
import { reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isWhole,
  larger,
  minus,
  nearest,
  negated,
  plus,
  sign,
  smaller,
  times,
  total,
} from "../../verify/exact.js";
import type { Tolerance } from "../../verify/tolerance.js";

/** A flow within its bounds, with all sources as one node and all sinks as another. */
export interface ClaimedFlow {
  from: Int32Array;
  to: Int32Array;
  flows: Exact[];
  lower: (arc: number) => Exact;
  capacity: (arc: number) => Exact;
  cost: (arc: number) => Exact;
  supply: Exact[];
  /** Each node's imbalance: supply + inflow − outflow. */
  imbalance: Exact[];
  /** The nodes that may send or take any amount. */
  open: number[];
}

/** Doubles that were meant to cancel may fail to by this share of their sizes: some 18 roundings. */
const ROUNDING = 4e-15;

/** The imbalance of a group of nodes in each direction, and the sizes that its tolerance is measured against. */
class Group {
  surplus: Exact = 0;
  shortfall: Exact = 0;
  supplies: Exact = 0;
  fractions: Exact = 0;

  add(imbalance: Exact, supply: Exact, fractions: Exact): this {
    if (sign(imbalance) > 0) this.surplus = plus(this.surplus, imbalance);
    else this.shortfall = minus(this.shortfall, imbalance);
    this.supplies = plus(this.supplies, supply);
    this.fractions = plus(this.fractions, fractions);
    return this;
  }

  /**
   * Rounding allows an imbalance of either sign. If the supplies sum to `mismatch`, one of that sign is also allowed,
   * within the tolerance.
   */
  isWithinTolerance(mismatch: Exact, tolerance: Tolerance): boolean {
    const rounding = times(exact(ROUNDING), plus(this.supplies, this.fractions));
    const room = (direction: number): Exact =>
      plus(rounding, sign(mismatch) === direction ? tolerance.at(this.supplies) : 0);
    return !isBelow(room(1), this.surplus) && !isBelow(room(-1), this.shortfall);
  }
}

/** Per node, the sum of the sizes of those flows on its arcs that pass a test. */
function flowsAt({ from, to, flows, supply }: ClaimedFlow, counts: (flow: Exact) => boolean): Exact[] {
  const sums = supply.map((): Exact => 0);
  flows.forEach((flow, arc) => {
    if (flow === 0 || from[arc] === to[arc] || !counts(flow)) return;
    for (const node of [from[arc], to[arc]]) sums[node] = plus(sums[node], abs(flow));
  });
  return sums;
}

/**
 * A spanning forest of the arcs with lower < flow < capacity, each tree rooted at its heaviest node. Each node comes
 * after its parent.
 */
function slackForest(
  { from, to, flows, lower, capacity }: ClaimedFlow,
  weights: number[],
): { node: number; arc: number; root: number }[] {
  const arcsAt = weights.map((): number[] => []);
  flows.forEach((flow, arc) => {
    if (isBelow(lower(arc), flow) && isBelow(flow, capacity(arc)))
      for (const node of [from[arc], to[arc]]) arcsAt[node].push(arc);
  });
  const reached = new Map<number, { node: number; arc: number; root: number }>();
  for (const root of [...weights.keys()].sort((a, b) => weights[b] - weights[a] || a - b)) {
    if (reached.has(root)) continue;
    reached.set(root, { node: root, arc: -1, root });
    const waiting = [root];
    for (const node of waiting) {
      for (const arc of arcsAt[node]) {
        const next = from[arc] === node ? to[arc] : from[arc];
        if (reached.has(next)) continue;
        reached.set(next, { node: next, arc, root });
        waiting.push(next);
      }
    }
  }
  return [...reached.values()];
}

/**
 * Routes each node's imbalance towards its root, as far as the bounds allow. Returns what is left, and the cost of the
 * change.
 */
function rebalance(claimed: ClaimedFlow, forest: ReturnType<typeof slackForest>): [left: Exact[], cost: Exact] {
  const { from, to, flows, lower, capacity, cost } = claimed;
  const left = claimed.imbalance.slice();
  let spent: Exact = 0;
  for (const { node, arc } of forest.slice().reverse()) {
    if (arc < 0) continue;
    const wanted = plus(flows[arc], from[arc] === node ? left[node] : negated(left[node]));
    const change = minus(larger(lower(arc), smaller(wanted, capacity(arc))), flows[arc]);
    left[from[arc]] = minus(left[from[arc]], change);
    left[to[arc]] = plus(left[to[arc]], change);
    spent = plus(spent, times(change, cost(arc)));
  }
  return [left, spent];
}

/** Rejects flows that do not meet the supplies. Returns how the total cost changes if their imbalances are repaired. */
export function checkBalance(claimed: ClaimedFlow, tolerance: Tolerance, base: number): Exact {
  const { imbalance, supply, open } = claimed;
  if (imbalance.every((excess) => sign(excess) === 0)) return 0;
  const refuse = (node: number, excess: Exact): never =>
    reject(`the flows miss the supply of node ${node + base} by ${nearest(abs(excess))}`);
  const through = flowsAt(claimed, () => true);
  imbalance.forEach(
    (excess, node) => tolerance.allows(excess, plus(abs(supply[node]), through[node])) || refuse(node, excess),
  );

  const sizes = supply.map((own, node) => (open.includes(node) ? Infinity : abs(own)));
  const mismatch = total(supply);
  const fractions = flowsAt(claimed, (flow) => !isWhole(flow));
  if (
    imbalance.every((excess, node) =>
      new Group().add(excess, sizes[node], fractions[node]).isWithinTolerance(mismatch, tolerance),
    )
  )
    return 0;

  const forest = slackForest(claimed, sizes.map(nearest));
  const [left, spent] = rebalance(claimed, forest);
  const groups = new Map<number, Group>();
  for (const { node, root } of forest)
    groups.set(root, (groups.get(root) ?? new Group()).add(left[node], sizes[node], fractions[node]));
  for (const [root, group] of groups)
    if (!group.isWithinTolerance(mismatch, tolerance)) refuse(root, larger(group.surplus, group.shortfall));
  return spent;
}
