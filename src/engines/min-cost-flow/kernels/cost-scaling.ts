import { WORK_PER_REPORT } from "../../../core/progress.js";
import { ZERO, toAmount, toDouble } from "../../shared/float64.js";
import { bytes, type f64, greatest, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { roundPrices } from "../../shared/kernels/round-prices.js";
import { PriceUpdate } from "./price-update.js";
import type { PricedGraph } from "./priced-graph.js";

/** Flow moves along admissible paths of up to this many arcs at a time (Király and Kovács 2012). */
const PATH_LENGTH = 4;
/** All prices are updated after this many relabels per node, which cost about as much as the update. */
const RELABELS_PER_NODE = 2;
/** Prices are multiples of the slack, and a double holds this many of those exactly, with room for a sum. */
const MOST_STEPS: f64 = 1125899906842624.0;
/** Rounded prices are corrected with up to this many scans per node before another phase is tried instead. */
const SCANS_PER_NODE = 3;

/**
 * Goldberg and Tarjan's cost scaling (1990), with partial augmentation and global price updates. Each phase makes the
 * flow ε-optimal, where `slack` is ε: no residual arc has a reduced cost below -slack. Prices only fall.
 */
export class CostScaling {
  private readonly update: PriceUpdate;
  private readonly period: i32;
  private readonly currentArc: Int32Array;
  /** A ring of the nodes with excess. */
  private readonly active: Int32Array;
  private readonly isActive: Uint8Array;
  private readonly path: Int32Array = int32s(PATH_LENGTH);
  private activeStart: i32 = 0;
  private activeCount: i32 = 0;
  private relabels: i32 = 0;
  private work: i32 = 0;
  /** Set when some excess has nowhere to go, or prices have outgrown a double. */
  private isStuck: boolean = false;

  constructor(
    private readonly graph: PricedGraph,
    private readonly price: Float64Array,
    private readonly excess: Float64Array,
  ) {
    this.period = RELABELS_PER_NODE * graph.nodeCount;
    this.update = new PriceUpdate(graph, price, excess);
    this.currentArc = int32s(graph.nodeCount);
    this.active = int32s(graph.nodeCount);
    this.isActive = bytes(graph.nodeCount);
  }

  /** Returns false if there is no feasible flow, or doubles cannot hold the prices. */
  refine(slack: f64, tolerance: f64): boolean {
    const { nodeCount, firstArc } = this.graph;
    this.saturate(tolerance);
    while (this.activeCount > 0 && !this.isStuck) {
      if (!this.update.run(slack) || !this.isPrecise(slack)) return false;
      for (let node = 0; node < nodeCount; node++) this.currentArc[node] = firstArc[node];
      for (this.relabels = 0; this.activeCount > 0 && this.relabels < this.period;) {
        reportProgress();
        this.dischargeSome(slack);
      }
    }
    return !this.isStuck && this.isPrecise(slack);
  }

  private isPrecise(slack: f64): boolean {
    const { nodeCount } = this.graph;
    const { price } = this;
    for (let node = 0; node < nodeCount; node++) if (price[node] < -least(slack, 1.0) * MOST_STEPS) return false;
    return true;
  }

  private activate(node: i32): void {
    if (this.isActive[node] !== 0) return;
    this.isActive[node] = 1;
    const at = this.activeStart + this.activeCount++;
    this.active[at < this.active.length ? at : at - this.active.length] = node;
  }

  private takeActive(): i32 {
    const node = this.active[this.activeStart];
    if (++this.activeStart === this.active.length) this.activeStart = 0;
    this.activeCount--;
    this.isActive[node] = 0;
    return node;
  }

  /** Fills every arc whose reduced cost is below -tolerance. */
  private saturate(tolerance: f64): void {
    const { nodeCount, firstArc, head, mate, residual, cost } = this.graph;
    const { price, excess } = this;
    for (let node = 0; node < nodeCount; node++) {
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const room = residual[arc];
        if (room <= 0 || toDouble(cost[arc]) + price[node] + tolerance >= price[head[arc]]) continue;
        residual[arc] = ZERO;
        residual[mate[arc]] += room;
        excess[node] -= toDouble(room);
        excess[head[arc]] += toDouble(room);
      }
    }
    for (let node = 0; node < nodeCount; node++) if (excess[node] > 0) this.activate(node);
  }

  private dischargeSome(slack: f64): void {
    const { excess } = this;
    for (this.work = 0; this.work < WORK_PER_REPORT && this.activeCount > 0 && this.relabels < this.period;) {
      const node = this.takeActive();
      while (excess[node] > 0 && this.relabels < 2 * this.period) this.augment(node, this.findPath(node, slack));
      if (excess[node] > 0) this.activate(node);
    }
  }

  /** Finds a short path of arcs with negative reduced costs, lowering prices at dead ends. Returns its length. */
  private findPath(start: i32, slack: f64): i32 {
    const { firstArc, head, residual, cost } = this.graph;
    const { price, excess, currentArc, path } = this;
    let length = 0;
    let node = start;
    while (length < PATH_LENGTH && excess[node] >= 0) {
      const own = price[node];
      const resume = currentArc[node];
      const end = firstArc[node + 1];
      // The price at which the best arc would have a reduced cost of zero.
      let best = -Infinity;
      let arc = resume;
      for (; arc < end; arc++) {
        if (residual[arc] <= 0) continue;
        const offer = price[head[arc]] - toDouble(cost[arc]);
        if (offer > own) break;
        best = greatest(offer, best);
      }
      if (arc < end) {
        currentArc[node] = arc;
        path[length++] = arc;
        node = head[arc];
        continue;
      }
      for (arc = firstArc[node]; arc < resume; arc++)
        if (residual[arc] > 0) best = greatest(price[head[arc]] - toDouble(cost[arc]), best);
      const deadEnd = node;
      if (length > 0) {
        const arrival = path[--length];
        node = length === 0 ? start : head[path[length - 1]];
        best = greatest(price[node] + toDouble(cost[arrival]), best);
      }
      if (!(best - slack < own && best > -Infinity)) return this.giveUp();
      price[deadEnd] = best - slack;
      currentArc[deadEnd] = firstArc[deadEnd];
      this.work += end - firstArc[deadEnd];
      if (++this.relabels > 2 * this.period) return 0;
    }
    return length;
  }

  private augment(start: i32, length: i32): void {
    const { head, mate, residual } = this.graph;
    const { excess } = this;
    for (let i = 0, node = start; i < length; i++) {
      const arc = this.path[i];
      const amount = least(toDouble(residual[arc]), excess[node]);
      residual[arc] -= toAmount(amount);
      residual[mate[arc]] += toAmount(amount);
      excess[node] -= amount;
      if (i > 0 && excess[node] > 0) this.activate(node);
      node = head[arc];
      excess[node] += amount;
      if (i + 1 === length && excess[node] > 0) this.activate(node);
    }
    this.work += length;
  }

  private giveUp(): i32 {
    this.isStuck = true;
    this.relabels = 2 * this.period;
    return 0;
  }

  /** Writes integer potentials that prove the flow cheapest, if a short search from the rounded prices finds those. */
  findPotentials(potentials: Float64Array): boolean {
    const { nodeCount, firstArc, head, residual, cost } = this.graph;
    const { price } = this;
    roundPrices(price, potentials);
    for (let node = 0; node < nodeCount; node++) this.activate(node);
    for (let budget = SCANS_PER_NODE * nodeCount; this.activeCount > 0 && budget > 0; budget--) {
      const node = this.takeActive();
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        if (residual[arc] <= 0 || potentials[node] + toDouble(cost[arc]) >= potentials[head[arc]]) continue;
        potentials[head[arc]] = potentials[node] + toDouble(cost[arc]);
        this.activate(head[arc]);
      }
    }
    return this.activeCount === 0;
  }
}
