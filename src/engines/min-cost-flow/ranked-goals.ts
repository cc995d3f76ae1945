import { IndexColumn, NumberColumn } from "../../core/column.js";
import type { Graph } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, narrow, subtract, tabulate } from "../../core/integers.js";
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

/** An objective to be minimised. */
export interface FlowGoal {
  /**
   * The marginal cost of an arc's `unit`-th unit of flow, counting from 1. It is convex: it never falls as `unit`
   * rises.
   */
  cost: (arc: number, unit: number) => Int;
  /** The arcs on which it rises. */
  isConvex?: (arc: number) => boolean;
}

export interface RankedFlow {
  flows: Float64Array;
  sourceSide: Uint8Array;
  potentials: Ints[];
}

/** A convex cost is followed in at most this many pieces on each side of the flow, and in fewer if there are many such arcs. */
const PIECES = { most: 32, least: 3, inAll: 50_000 };
/** Coarse pieces only bring the flow near the optimum, so they get no more solves than this. */
const COARSE_ROUNDS = 4;

type PieceVisitor = (arc: number, start: number, end: number) => boolean;

/** The flows that are best by the goals so far: all that keep within bounds, which close in with each goal. */
class Optima {
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private open: Int32Array;

  constructor(
    private readonly network: SmallNetwork,
    readonly flows: Float64Array,
    sourceSide: Uint8Array,
    private readonly monitor: ProgressMonitor,
  ) {
    const { from, to, lower, capacity } = network;
    this.lower = lower.slice();
    this.upper = capacity.slice();
    this.open = positionsWhere(
      from.length,
      (arc) => sourceSide[from[arc]] === sourceSide[to[arc]] && lower[arc] < capacity[arc],
    );
  }

  /** Visits the arcs, each convex one cut into pieces of size `step` around its flow, until `visit` returns false. */
  private everyPiece(
    arcs: Int32Array,
    { isConvex }: FlowGoal,
    step: number,
    reach: number,
    visit: PieceVisitor,
  ): boolean {
    const { flows, lower, upper } = this;
    for (let k = 0; k < arcs.length; k++) {
      const arc = arcs[k];
      if (!isConvex?.(arc)) {
        if (!visit(arc, lower[arc], upper[arc])) return false;
        continue;
      }
      const least = Math.max(lower[arc], flows[arc] - reach * step);
      const most = Math.min(upper[arc], flows[arc] + reach * step);
      for (let end = flows[arc]; end > least; end -= step)
        if (!visit(arc, Math.max(least, end - step), end)) return false;
      for (let start = flows[arc]; start < most; start += step)
        if (!visit(arc, start, Math.min(most, start + step))) return false;
    }
    return true;
  }

  /**
   * Splits the open arcs into leaves and others. A leaf is the only open arc of its tail, so its flow cannot change.
   * After the first goal, most people have only such an arc, and a solve would carry them all along with each change of
   * a potential.
   */
  private leavesAndOthers({ isConvex }: FlowGoal): { leaves: Int32Array; others: Int32Array } {
    const { nodeCount, from, to } = this.network;
    const { open } = this;
    const degree = new Int32Array(nodeCount);
    for (let k = 0; k < open.length; k++) {
      degree[from[open[k]]]++;
      degree[to[open[k]]]++;
    }
    const leaves = new IndexColumn(open.length);
    const others = new IndexColumn(open.length);
    for (let k = 0; k < open.length; k++) {
      const isLeaf = degree[from[open[k]]] === 1 && !isConvex?.(open[k]);
      (isLeaf ? leaves : others).push(open[k]);
    }
    return { leaves: leaves.finish(), others: others.finish() };
  }

  /** Solves on the pieces. A full one from the source is likely to stay full, so it is turned round, and the solve starts nearer its end. */
  private improve(goal: FlowGoal, step: number, reach: number): Ints {
    const { network, flows, open } = this;
    const { nodeCount, source } = network;
    const costOf = (arc: number, start: number, end: number): Int => goal.cost(arc, Math.ceil((start + end) / 2));
    const isSettled = this.everyPiece(open, goal, step, reach, (arc, start, end) => {
      const own = costOf(arc, start, end);
      return own > 0 ? flows[arc] <= start : own >= 0 || flows[arc] >= end;
    });
    if (isSettled) return new Float64Array(nodeCount);
    const { leaves, others } = this.leavesAndOthers(goal);
    const from = new IndexColumn(others.length);
    const to = new IndexColumn(others.length);
    const owners = new IndexColumn(others.length);
    const costs = new NumberColumn(others.length);
    const sizes = new NumberColumn(others.length);
    const supply = new Float64Array(nodeCount);
    // Each piece's flow is taken off its arc here, and added again after the solve.
    const emptied = flows.slice();
    this.everyPiece(others, goal, step, reach, (arc, start, end) => {
      const used = Math.max(0, Math.min(end, flows[arc]) - start);
      const isTurned = network.from[arc] === source && used === end - start;
      const tail = isTurned ? network.to[arc] : network.from[arc];
      const head = isTurned ? source : network.to[arc];
      const own = costOf(arc, start, end);
      const flow = isTurned ? 0 : used;
      from.push(tail);
      to.push(head);
      owners.push(isTurned ? ~arc : arc);
      costs.push(isTurned ? -own : own);
      sizes.push(end - start);
      emptied[arc] -= flow;
      supply[tail] += flow;
      supply[head] -= flow;
      return true;
    });
    const pieces = {
      nodeCount,
      from: from.finish(),
      to: to.finish(),
      capacity: sizes.finish(),
      cost: costs.finish(),
      supply,
    };
    const found = integerMinCostFlow(pieces, this.monitor) as PricedFlow;
    const owner = owners.finish();
    flows.set(emptied);
    for (let k = 0; k < owner.length; k++) {
      if (owner[k] < 0) flows[~owner[k]] -= Number(found.flows[k]);
      else flows[owner[k]] += Number(found.flows[k]);
    }
    const price = Array.from(found.potentials, narrow);
    for (const arc of leaves) price[network.from[arc]] = subtract(price[network.to[arc]], goal.cost(arc, 1));
    return tabulate(nodeCount, (node) => price[node]);
  }

  private reducedCost({ cost }: FlowGoal, price: Ints, arc: number, unit: number): Int {
    return subtract(add(cost(arc, unit), price[this.network.from[arc]]), price[this.network.to[arc]]);
  }

  /** Halves the pieces until they are single units, and goes on until the prices hold for the true costs. */
  private minimise(goal: FlowGoal): Ints {
    const { flows, lower, upper } = this;
    const convex = goal.isConvex ? this.open.filter(goal.isConvex) : new Int32Array(0);
    const reach = Math.max(PIECES.least, Math.min(PIECES.most, Math.floor(PIECES.inAll / (convex.length + 1))));
    const widest = convex.reduce((most, arc) => Math.max(most, upper[arc] - lower[arc]), 1);
    for (let step = 2 ** Math.ceil(Math.log2(widest / (2 * reach))); step > 1; step /= 2) {
      for (let round = 0, isFar = true; isFar && round < COARSE_ROUNDS; round++) {
        const start = flows.slice();
        this.improve(goal, step, reach);
        isFar = convex.some((arc) => Math.abs(flows[arc] - start[arc]) >= reach * step);
      }
    }
    for (;;) {
      const price = this.improve(goal, 1, reach);
      const wouldMove = (arc: number): boolean =>
        (flows[arc] < upper[arc] && this.reducedCost(goal, price, arc, flows[arc] + 1) < 0) ||
        (flows[arc] > lower[arc] && this.reducedCost(goal, price, arc, flows[arc]) > 0);
      if (!convex.some(wouldMove)) return price;
    }
  }

  /** The last flow from the lower bound up to which every unit's reduced cost is below `limit`. */
  private lastBelow(goal: FlowGoal, price: Ints, arc: number, limit: number): number {
    let low = this.lower[arc];
    for (let high = this.upper[arc]; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (this.reducedCost(goal, price, arc, middle) < limit) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /**
   * Complementary slackness: a unit whose reduced cost is not zero is used by every optimum or by none, so it is fixed
   * for the later goals.
   */
  optimiseAndFix(goal: FlowGoal): Ints {
    const { lower, upper, open } = this;
    const price = this.minimise(goal);
    let kept = 0;
    for (let k = 0; k < open.length; k++) {
      const arc = open[k];
      const isConvex = goal.isConvex?.(arc);
      if (isConvex) {
        lower[arc] = this.lastBelow(goal, price, arc, 0);
        upper[arc] = this.lastBelow(goal, price, arc, 1);
      }
      if (isConvex ? lower[arc] < upper[arc] : this.reducedCost(goal, price, arc, 1) === 0) open[kept++] = arc;
    }
    this.open = open.subarray(0, kept);
    return price;
  }
}

/**
 * A lexicographic min-cost maximum flow: cheapest by the first goal, then by the second among those, and so on. If the
 * lower bounds cannot be met, it returns a set of nodes that violates Hoffman's condition.
 */
export function rankedMaxFlow(
  network: SmallNetwork,
  goals: FlowGoal[],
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
  const flows = new Float64Array(most.flows as ArrayLike<number>);
  const { sourceSide } = most as { sourceSide: Uint8Array };
  const optima = new Optima(network, flows, sourceSide, monitor);
  return { flows, sourceSide, potentials: goals.map((goal) => optima.optimiseAndFix(goal)) };
}
