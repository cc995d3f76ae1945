// Carries a flow that was found for rounded amounts over to the true ones. Arcs at a bound take that bound exactly, and
// the others, which form a forest, then have no choice.
import { singletons } from "../../core/disjoint-sets.js";
import type { Graph } from "../../core/graph.js";
import { groupBy, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, multiply, subtract, sum, tabulate } from "../../core/integers.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import { placesOfAll, toUnits, unitsToNumber } from "../../input/decimals.js";
import { ROUNDING_PARTS, mismatchParts } from "./forgive.js";

/** Flows in units of 10^-places. */
export interface Settled {
  flows: Ints;
  places: number;
  /** What the nodes still miss, beyond the mismatch of the supplies. */
  stray: number;
}

/** The nodes, each after its parent, and the arc to that parent or -1. Heavier nodes become roots first. */
function spanningForest(
  { nodeCount, from, to }: Graph,
  arcs: Int32Array,
  weight: Float64Array,
): { order: number[]; parentArc: Int32Array } {
  const ends = new Int32Array(2 * arcs.length).map((_, k) => (k & 1 ? to : from)[arcs[k >> 1]]);
  const { first, items } = groupBy(ends, nodeCount);
  const order: number[] = [];
  const parentArc = new Int32Array(nodeCount).fill(-1);
  const seen = new Uint8Array(nodeCount);
  let next = 0;
  for (const root of singletons(nodeCount).sort((a, b) => weight[b] - weight[a] || a - b)) {
    if (!seen[root]) order.push(root);
    seen[root] = 1;
    for (; next < order.length; next++) {
      for (let k = first[order[next]]; k < first[order[next] + 1]; k++) {
        const child = ends[items[k] ^ 1];
        if (seen[child]) continue;
        seen[child] = 1;
        parentArc[child] = arcs[items[k] >> 1];
        order.push(child);
      }
    }
  }
  return { order, parentArc };
}

class Settlement {
  readonly flows: Int[];
  readonly places: number;
  /** What each node has yet to send. */
  readonly left: Int[];
  readonly mismatch: Int;
  private readonly weight: Float64Array;
  private readonly free: Int32Array;
  /** The first node of each node's tree, once arcs that ran into a bound are taken out. */
  private readonly top: Int32Array;
  private readonly isRoot: Uint8Array;

  constructor(
    private readonly given: BoundedNetwork,
    grid: BoundedNetwork,
    onGrid: Ints,
    gridPlaces: number,
    open: number[],
  ) {
    const { nodeCount, from, to, lower, capacity, supply } = given;
    const boundOf = (arc: number): Int | undefined => {
      if (onGrid[arc] === grid.capacity[arc]) return capacity[arc];
      return onGrid[arc] === (grid.lower?.[arc] ?? 0) ? (lower?.[arc] ?? 0) : undefined;
    };
    this.free = positionsWhere(from.length, (arc) => boundOf(arc) === undefined);
    const bounds = tabulate(from.length, (arc) => boundOf(arc) ?? 0);
    const nearby = Array.from(this.free).flatMap((arc) => [lower?.[arc] ?? 0, capacity[arc]]);
    this.places = Math.max(gridPlaces, placesOfAll([supply, bounds, nearby]));
    this.flows = Array.from(bounds, (bound) => bound && toUnits(bound, this.places));
    const finer = toUnits(1, this.places - gridPlaces);
    for (const arc of this.free) this.flows[arc] = multiply(onGrid[arc], finer);
    this.left = Array.from(supply, (own) => toUnits(own, this.places));
    this.mismatch = sum(this.left);
    this.flows.forEach((flow, arc) => {
      this.left[from[arc]] = subtract(this.left[from[arc]], flow);
      this.left[to[arc]] = add(this.left[to[arc]], flow);
    });
    this.weight = Float64Array.from(supply, (own, node) => (open.includes(node) ? Infinity : Math.abs(Number(own))));
    this.top = singletons(nodeCount);
    this.isRoot = new Uint8Array(nodeCount);
  }

  private boundsOf(arc: number): Int[] {
    return [this.given.lower?.[arc] ?? 0, this.given.capacity[arc]].map((bound) => toUnits(bound, this.places));
  }

  /** Passes what each node misses to its parent, leaves first. Returns false if a flow then lies outside its bounds. */
  passMissesUp(): boolean {
    const {
      given: { from, to },
      flows,
      left,
      top,
    } = this;
    const { order, parentArc } = spanningForest(this.given, this.free, this.weight);
    for (const node of order.slice().reverse()) {
      const arc = parentArc[node];
      this.isRoot[node] = Number(arc < 0);
      if (arc < 0) continue;
      const [least, most] = this.boundsOf(arc);
      const wanted = (from[arc] === node ? add : subtract)(flows[arc], left[node]);
      const capped = wanted > most ? most : wanted;
      const flow = wanted < least ? least : capped;
      const change = subtract(flow, flows[arc]);
      flows[arc] = flow;
      left[from[arc]] = subtract(left[from[arc]], change);
      left[to[arc]] = add(left[to[arc]], change);
      if (flow > least && flow < most) top[node] = from[arc] + to[arc] - node;
    }
    for (const node of order) top[node] = top[top[node]];
    return this.free.every((arc) => {
      const [least, most] = this.boundsOf(arc);
      return flows[arc] >= least && flows[arc] <= most;
    });
  }

  /** What is still missed beyond the mismatch, or undefined if some node misses more than rounding can explain. */
  strayAmount(): number | undefined {
    const { given, flows, left, top, weight, places, mismatch } = this;
    const [supplies, fractions, through] = [0, 1, 2].map(() => new Float64Array(given.nodeCount));
    weight.forEach((own, node) => (supplies[top[node]] += own));
    flows.forEach((units, arc) => {
      if (units === 0 || given.from[arc] === given.to[arc]) return;
      const flow = Math.abs(unitsToNumber(units, places));
      for (const node of [given.from[arc], given.to[arc]]) {
        through[node] += flow;
        if (!Number.isInteger(flow)) fractions[top[node]] += flow;
      }
    });
    let stray = 0;
    let atRoots = 0;
    for (let node = 0; node < left.length; node++) {
      if (left[node] === 0 || weight[node] === Infinity) continue;
      const missed = Math.abs(unitsToNumber(left[node], places));
      const towardsBalance =
        mismatch !== 0 && mismatch > 0 === left[node] > 0 ? supplies[node] / mismatchParts(given) : 0;
      if (missed > (supplies[node] + fractions[node]) / ROUNDING_PARTS + towardsBalance) return undefined;
      if (missed > (weight[node] + through[node]) / mismatchParts(given)) return undefined;
      if (this.isRoot[node]) atRoots += missed;
      else stray += missed;
    }
    return stray + Math.max(0, atRoots - Math.abs(unitsToNumber(mismatch, places)));
  }
}

/** `open` nodes may send or take any amount. Undefined if the true amounts need another flow. */
export function settle(
  given: BoundedNetwork,
  grid: BoundedNetwork,
  onGrid: Ints,
  gridPlaces: number,
  open: number[],
): Settled | undefined {
  const settlement = new Settlement(given, grid, onGrid, gridPlaces, open);
  const stray = settlement.passMissesUp() ? settlement.strayAmount() : undefined;
  return stray === undefined ? undefined : { flows: settlement.flows, places: settlement.places, stray };
}
