import { accumulate } from "../../../core/groups.js";
import { type ProgressMonitor, WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amounts, amounts } from "../../shared/float64.js";
import type { CostNetwork, PricedFlow } from "../../shared/network.js";
import { powerOfTwoAbove, roundPrices } from "../../shared/round-prices.js";

const SHRINK = 16;
const PATH_LENGTH = 4;
const NONE = -1;

/**
 * Goldberg and Tarjan's cost scaling, with partial augmentation and global price updates. Each phase makes the flow
 * optimal to within `slack`: no arc with room has a reduced cost below -slack. Prices only fall.
 */
class CostScaling {
  private readonly nodeCount: number;
  private readonly firstArc: Int32Array;
  private readonly head: Int32Array;
  private readonly mate: Int32Array;
  private readonly residual: Amounts;
  private readonly cost: Amounts;
  private readonly backward: Int32Array;
  private readonly price: Float64Array;
  private readonly excess: Float64Array;
  private readonly currentArc: Int32Array;
  /** A ring of the nodes with excess. */
  private readonly active: Int32Array;
  private readonly isActive: Uint8Array;
  private readonly path = new Int32Array(PATH_LENGTH);
  /** Dial's buckets for the price update: a doubly linked list of nodes per distance. */
  private readonly rank: Int32Array;
  private readonly firstOfRank: Int32Array;
  private readonly nextOfRank: Int32Array;
  private readonly previousOfRank: Int32Array;
  private activeStart = 0;
  private activeCount = 0;
  private relabels = 0;
  /** Set when some excess has nowhere to go, or prices have outgrown a double. */
  private stuck = false;

  constructor(network: CostNetwork<number>) {
    const count = (this.nodeCount = network.nodeCount);
    const size = 2 * network.from.length;
    this.firstArc = new Int32Array(count + 1);
    this.head = new Int32Array(size);
    this.mate = new Int32Array(size);
    this.residual = amounts(size);
    this.cost = amounts(size);
    this.backward = new Int32Array(size / 2);
    this.price = new Float64Array(count);
    this.excess = Float64Array.from(network.supply);
    this.currentArc = new Int32Array(count);
    this.active = new Int32Array(count);
    this.isActive = new Uint8Array(count);
    this.rank = new Int32Array(count);
    this.firstOfRank = new Int32Array(4 * count + 64).fill(NONE);
    this.nextOfRank = new Int32Array(count);
    this.previousOfRank = new Int32Array(count);
    this.countArcs(network);
    this.placeArcs(network);
  }

  private countArcs({ from, to }: CostNetwork<number>): void {
    for (let arc = 0; arc < from.length; arc++) {
      this.firstArc[from[arc] + 1]++;
      this.firstArc[to[arc] + 1]++;
    }
    accumulate(this.firstArc);
  }

  private placeArcs({ from, to, capacity, cost }: CostNetwork<number>): void {
    const { head, mate, residual } = this;
    const next = this.firstArc.slice();
    for (let arc = 0; arc < from.length; arc++) {
      const forth = next[from[arc]]++;
      const back = (this.backward[arc] = next[to[arc]]++);
      head[forth] = to[arc];
      head[back] = from[arc];
      mate[forth] = back;
      mate[back] = forth;
      residual[forth] = capacity[arc];
      this.cost[forth] = cost[arc];
      this.cost[back] = 0 - cost[arc];
    }
  }

  solve(largestCost: number, monitor: ProgressMonitor): PricedFlow<number> | undefined {
    for (let slack = powerOfTwoAbove(largestCost) / SHRINK; ; slack /= SHRINK) {
      this.saturate();
      while (this.activeCount > 0 && !this.stuck) {
        this.updatePrices(slack);
        for (this.relabels = 0; this.activeCount > 0 && this.relabels < this.nodeCount && !this.stuck;) {
          monitor("scaling costs");
          this.dischargeSome(slack);
        }
      }
      if (this.stuck || this.price.some((price) => price < -slack * 2 ** 50)) return undefined;
      const potentials = slack < 1 ? this.exactPrices() : undefined;
      if (potentials) return { flows: this.readFlows(), potentials };
    }
  }

  private readFlows(): Amounts {
    const flows = amounts(this.backward.length);
    for (let arc = 0; arc < flows.length; arc++) flows[arc] = this.residual[this.backward[arc]];
    return flows;
  }

  private activate(node: number): void {
    if (this.isActive[node] !== 0) return;
    this.isActive[node] = 1;
    const at = this.activeStart + this.activeCount++;
    this.active[at < this.nodeCount ? at : at - this.nodeCount] = node;
  }

  private takeActive(): number {
    const node = this.active[this.activeStart];
    if (++this.activeStart === this.nodeCount) this.activeStart = 0;
    this.activeCount--;
    this.isActive[node] = 0;
    return node;
  }

  /** Fills every arc of negative reduced cost. */
  private saturate(): void {
    const { nodeCount, firstArc, head, mate, residual, cost, price, excess } = this;
    for (let node = 0; node < nodeCount; node++) {
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const room = residual[arc];
        if (room <= 0 || cost[arc] + price[node] >= price[head[arc]]) continue;
        residual[arc] = 0;
        residual[mate[arc]] += room;
        excess[node] -= room;
        excess[head[arc]] += room;
      }
    }
    for (let node = 0; node < nodeCount; node++) if (excess[node] > 0) this.activate(node);
  }

  private dischargeSome(slack: number): void {
    for (let work = 0; work < WORK_PER_REPORT / 20 && this.activeCount > 0 && this.relabels < this.nodeCount; work++) {
      const node = this.takeActive();
      while (this.excess[node] > 0 && this.relabels < 2 * this.nodeCount) this.advance(node, slack);
      if (this.excess[node] > 0) this.activate(node);
    }
  }

  /** Finds a short path of arcs with negative reduced costs, lowering prices at dead ends, and pushes along it. */
  private advance(start: number, slack: number): void {
    const { firstArc, head, mate, residual, cost, price, excess, currentArc, path } = this;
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
        const offer = price[head[arc]] - cost[arc];
        if (offer > own) break;
        if (offer > best) best = offer;
      }
      if (arc < end) {
        currentArc[node] = path[length++] = arc;
        node = head[arc];
        continue;
      }
      for (arc = firstArc[node]; arc < resume; arc++) {
        if (residual[arc] <= 0) continue;
        const offer = price[head[arc]] - cost[arc];
        if (offer > best) best = offer;
      }
      const here = node;
      if (length > 0) {
        const arrival = path[--length];
        node = length === 0 ? start : head[path[length - 1]];
        best = Math.max(best, price[node] + cost[arrival]);
      }
      if (!(best - slack < own && best > -Infinity)) return this.giveUp();
      price[here] = best - slack;
      currentArc[here] = firstArc[here];
      if (++this.relabels > 2 * this.nodeCount) return;
    }
    node = start;
    for (let i = 0; i < length; i++) {
      const arc = path[i];
      const amount = residual[arc] < excess[node] ? residual[arc] : excess[node];
      residual[arc] -= amount;
      residual[mate[arc]] += amount;
      excess[node] -= amount;
      if (i > 0 && excess[node] > 0) this.activate(node);
      node = head[arc];
      excess[node] += amount;
    }
    if (excess[node] > 0) this.activate(node);
  }

  private giveUp(): void {
    this.stuck = true;
    this.relabels = 2 * this.nodeCount;
  }

  private enlist(node: number, level: number): void {
    const next = (this.nextOfRank[node] = this.firstOfRank[level]);
    if (next !== NONE) this.previousOfRank[next] = node;
    this.previousOfRank[node] = NONE;
    this.firstOfRank[level] = node;
    this.rank[node] = level;
  }

  private delist(node: number): void {
    const next = this.nextOfRank[node];
    const previous = this.previousOfRank[node];
    if (previous === NONE) this.firstOfRank[this.rank[node]] = next;
    else this.nextOfRank[previous] = next;
    if (next !== NONE) this.previousOfRank[next] = previous;
  }

  /** Lowers each price by its distance to a deficit, in steps of `slack`, until every excess has a way there. */
  private updatePrices(slack: number): void {
    const { nodeCount, firstArc, head, mate, residual, cost, price, excess, rank, firstOfRank } = this;
    const far = firstOfRank.length;
    const perSlack = 1 / slack;
    let waiting = 0;
    for (let node = 0; node < nodeCount; node++) {
      rank[node] = far;
      if (excess[node] < 0) this.enlist(node, 0);
      else if (excess[node] > 0) waiting++;
    }
    let level = 0;
    let cutShort = false;
    while (waiting > 0 && level < far) {
      const node = firstOfRank[level];
      if (node === NONE) {
        level++;
        continue;
      }
      this.delist(node);
      if (excess[node] > 0) waiting--;
      const own = price[node];
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const other = head[arc];
        const distance = level + 1 + (price[other] - cost[arc] - own) * perSlack;
        // An arc with room is never more than the slack below zero, which spares most looks at its room.
        if (distance < level) continue;
        const known = rank[other];
        if (distance >= known) cutShort ||= distance >= far && known === far && residual[mate[arc]] > 0;
        else if (residual[mate[arc]] > 0) {
          if (known < far) this.delist(other);
          this.enlist(other, distance | 0);
        }
      }
    }
    firstOfRank.fill(NONE, level);
    for (let node = 0; node < nodeCount; node++) {
      price[node] -= slack * Math.min(rank[node], level);
      this.currentArc[node] = firstArc[node];
      if (price[node] < -slack * 2 ** 50) this.stuck = true;
    }
    if (waiting > 0 && !cutShort) this.stuck = true;
  }

  /** Integer potentials that prove the flow optimal, if a short search from the rounded prices finds them. */
  private exactPrices(): Float64Array | undefined {
    const { nodeCount, firstArc, head, residual, cost } = this;
    const potentials = roundPrices(this.price);
    for (let node = 0; node < nodeCount; node++) this.activate(node);
    for (let budget = 3 * nodeCount; this.activeCount > 0 && budget > 0; budget--) {
      const node = this.takeActive();
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        if (residual[arc] <= 0 || potentials[node] + cost[arc] >= potentials[head[arc]]) continue;
        potentials[head[arc]] = potentials[node] + cost[arc];
        this.activate(head[arc]);
      }
    }
    const settled = this.activeCount === 0;
    while (this.activeCount > 0) this.takeActive();
    return settled ? potentials : undefined;
  }
}

/** A cheapest flow with its potentials; undefined if there is no feasible flow, or doubles cannot hold the prices. */
export function costScaling(
  network: CostNetwork<number>,
  largestCost: number,
  monitor: ProgressMonitor,
): PricedFlow<number> | undefined {
  return new CostScaling(network).solve(largestCost, monitor);
}
