import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, ZERO } from "../../shared/float64.js";
import { bytes, type f64, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import type { FlowState } from "./flow.js";
import type { Residual } from "./residual.js";
import { shareAtTerminals } from "./terminals.js";

const NONE = -1;
const ROOT = -2;
const FROM_EXCESS = 1;
const TO_DEFICIT = 2;

/** Boykov and Kolmogorov's method (2004): one forest grows from the excesses and one from the deficits until they touch. */
class BoykovKolmogorov {
  private readonly forest: Uint8Array;
  /** The half-arc from a node to its parent; ROOT; or NONE for an orphan. */
  private readonly parentArc: Int32Array;
  /** `depth` was known to be right when `clock` stood at `stamp`. */
  private readonly depth: Int32Array;
  private readonly stamp: Int32Array;
  /** A ring of the nodes that may still grow. */
  private readonly active: Int32Array;
  private readonly isActive: Uint8Array;
  private readonly orphans: Int32Array;
  private activeStart: i32 = 0;
  private activeCount: i32 = 0;
  private orphanCount: i32 = 0;
  private clock: i32 = 0;
  private work: i32 = 0;

  constructor(private readonly graph: Residual) {
    const count = graph.nodeCount;
    this.forest = bytes(count);
    this.parentArc = int32s(count).fill(ROOT);
    this.depth = int32s(count);
    this.stamp = int32s(count);
    this.active = int32s(count);
    this.isActive = bytes(count);
    this.orphans = int32s(count);
  }

  run(budget: f64): boolean {
    this.plant();
    for (let spent: f64 = 0; this.activeCount > 0 && spent < budget; spent += this.work) {
      reportProgress();
      this.work = 0;
      while (this.activeCount > 0 && this.work < WORK_PER_REPORT) this.growNext();
    }
    return this.activeCount === 0;
  }

  private plant(): void {
    const { nodeCount, excess } = this.graph;
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] === ZERO) continue;
      this.forest[node] = excess[node] > 0 ? FROM_EXCESS : TO_DEFICIT;
      this.activate(node);
    }
  }

  private activate(node: i32): void {
    if (this.isActive[node] !== 0) return;
    this.isActive[node] = 1;
    const at = this.activeStart + this.activeCount++;
    this.active[at < this.active.length ? at : at - this.active.length] = node;
  }

  private growNext(): void {
    const { firstArc, head, mate, residual } = this.graph;
    const { forest, parentArc, depth, stamp } = this;
    const node = this.active[this.activeStart];
    if (++this.activeStart === this.active.length) this.activeStart = 0;
    this.activeCount--;
    this.isActive[node] = 0;
    const side = forest[node];
    const end = firstArc[node + 1];
    this.work += end - firstArc[node];
    for (let arc = firstArc[node]; arc < end && side !== 0; arc++) {
      const other = head[arc];
      if (forest[other] === side) continue;
      const bridge = side === FROM_EXCESS ? arc : mate[arc];
      if (residual[bridge] <= 0) continue;
      if (forest[other] === 0) {
        forest[other] = side;
        parentArc[other] = mate[arc];
        depth[other] = depth[node] + 1;
        stamp[other] = stamp[node];
        this.activate(other);
        continue;
      }
      this.augment(bridge);
      this.clock++;
      while (this.orphanCount > 0) this.adopt(this.orphans[--this.orphanCount]);
      if (forest[node] !== side) return;
      // The same arc may carry more. A long run of paths goes back in the queue, so that the budget is looked at.
      if (this.work > 2 * WORK_PER_REPORT) {
        this.activate(node);
        return;
      }
      arc--;
    }
  }

  private orphan(node: i32): void {
    this.parentArc[node] = NONE;
    this.orphans[this.orphanCount++] = node;
  }

  private augment(bridge: i32): void {
    const { head, mate, residual, excess } = this.graph;
    const { parentArc } = this;
    let amount = residual[bridge];
    let node = head[mate[bridge]];
    for (; parentArc[node] !== ROOT; node = head[parentArc[node]])
      amount = least(amount, residual[mate[parentArc[node]]]);
    amount = least(amount, excess[node]);
    for (node = head[bridge]; parentArc[node] !== ROOT; node = head[parentArc[node]])
      amount = least(amount, residual[parentArc[node]]);
    amount = least(amount, ZERO - excess[node]);

    residual[bridge] -= amount;
    residual[mate[bridge]] += amount;
    node = this.pushToRoot(head[mate[bridge]], ZERO - amount);
    excess[node] -= amount;
    if (excess[node] === ZERO) this.orphan(node);
    node = this.pushToRoot(head[bridge], amount);
    excess[node] += amount;
    if (excess[node] === ZERO) this.orphan(node);
  }

  /** A negative amount comes from the root. A node whose arc fills up is orphaned. Returns the root. */
  private pushToRoot(start: i32, amount: Amount): i32 {
    const { head, mate, residual } = this.graph;
    const { parentArc } = this;
    let node = start;
    for (let arc = parentArc[node]; arc !== ROOT; arc = parentArc[node]) {
      residual[arc] -= amount;
      residual[mate[arc]] += amount;
      if (residual[amount > 0 ? arc : mate[arc]] === ZERO) this.orphan(node);
      node = head[arc];
      this.work++;
    }
    return node;
  }

  /** How far a node is from its root, or NONE if an orphan lies between them. */
  private rootDistance(start: i32): i32 {
    const { head } = this.graph;
    const { parentArc, depth, stamp, clock } = this;
    let steps = 0;
    let node = start;
    for (; stamp[node] !== clock && parentArc[node] >= 0; node = head[parentArc[node]]) steps++;
    this.work += steps;
    if (parentArc[node] === NONE) return NONE;
    const distance = steps + (parentArc[node] === ROOT ? 0 : depth[node]);
    for (let at = start, left = distance; at !== node; at = head[parentArc[at]]) {
      stamp[at] = clock;
      depth[at] = left--;
    }
    return distance;
  }

  /** Finds an orphan the nearest new parent, or frees it and orphans its children. */
  private adopt(node: i32): void {
    const { nodeCount, firstArc, head, mate, residual } = this.graph;
    const { forest, parentArc } = this;
    const side = forest[node];
    const end = firstArc[node + 1];
    let nearest = nodeCount;
    let nearestArc = NONE;
    this.work += end - firstArc[node];
    for (let arc = firstArc[node]; arc < end && nearest > 0; arc++) {
      if (forest[head[arc]] !== side || residual[side === FROM_EXCESS ? mate[arc] : arc] <= 0) continue;
      const distance = this.rootDistance(head[arc]);
      if (distance === NONE || distance >= nearest) continue;
      nearest = distance;
      nearestArc = arc;
    }
    if (nearestArc !== NONE) {
      parentArc[node] = nearestArc;
      this.stamp[node] = this.clock;
      this.depth[node] = nearest + 1;
      return;
    }
    forest[node] = 0;
    for (let arc = firstArc[node]; arc < end; arc++) {
      const other = head[arc];
      if (forest[other] !== side) continue;
      if (residual[side === FROM_EXCESS ? mate[arc] : arc] > 0) this.activate(other);
      if (parentArc[other] === mate[arc]) this.orphan(other);
    }
  }
}

/** The method has no polynomial bound, so it gives up after `budget` steps. Returns whether it finished. */
export function growSearchTrees(state: FlowState, budget: f64): boolean {
  return new BoykovKolmogorov(state.graph).run(budget);
}

export function terminalShare(state: FlowState): f64 {
  return shareAtTerminals(state.graph.excess, state.graph.nodeCount);
}

/** The mean degree at the end of a half-arc, which is what an adoption scans. Hubs make it large. */
export function degreeAlongArcs(state: FlowState): f64 {
  const { nodeCount, firstArc, head } = state.graph;
  let squares: f64 = 0;
  for (let node = 0; node < nodeCount; node++) {
    const degree: f64 = firstArc[node + 1] - firstArc[node];
    squares += degree * degree;
  }
  return squares / (head.length + 1);
}
