import { type ProgressMonitor, WORK_PER_REPORT } from "../../../core/progress.js";
import type { Residual } from "./residual.js";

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
  private activeStart = 0;
  private activeCount = 0;
  private orphanCount = 0;
  private clock = 0;
  private work = 0;

  constructor(private readonly graph: Residual) {
    const count = graph.nodeCount;
    this.forest = new Uint8Array(count);
    this.parentArc = new Int32Array(count).fill(ROOT);
    this.depth = new Int32Array(count);
    this.stamp = new Int32Array(count);
    this.active = new Int32Array(count);
    this.isActive = new Uint8Array(count);
    this.orphans = new Int32Array(count);
  }

  run(budget: number, monitor: ProgressMonitor): boolean {
    this.plant();
    for (let spent = 0; this.activeCount > 0 && spent < budget; spent += this.work) {
      monitor("growing search trees");
      this.work = 0;
      while (this.activeCount > 0 && this.work < WORK_PER_REPORT) this.growNext();
    }
    return this.activeCount === 0;
  }

  private plant(): void {
    const { nodeCount, excess } = this.graph;
    for (let node = 0; node < nodeCount; node++) {
      if (!excess[node]) continue;
      this.forest[node] = excess[node] > 0 ? FROM_EXCESS : TO_DEFICIT;
      this.activate(node);
    }
  }

  private activate(node: number): void {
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
      if (this.work > 2 * WORK_PER_REPORT) return this.activate(node);
      arc--;
    }
  }

  private orphan(node: number): void {
    this.parentArc[node] = NONE;
    this.orphans[this.orphanCount++] = node;
  }

  private augment(bridge: number): void {
    const { head, mate, residual, excess } = this.graph;
    const { parentArc } = this;
    let amount = residual[bridge];
    let steps = 0;
    let node = head[mate[bridge]];
    for (let arc = parentArc[node]; arc !== ROOT; arc = parentArc[(node = head[arc])], steps++) {
      if (residual[mate[arc]] < amount) amount = residual[mate[arc]];
    }
    if (excess[node] < amount) amount = excess[node];
    node = head[bridge];
    for (let arc = parentArc[node]; arc !== ROOT; arc = parentArc[(node = head[arc])], steps++) {
      if (residual[arc] < amount) amount = residual[arc];
    }
    if (-excess[node] < amount) amount = -excess[node];
    this.work += steps + 1;

    residual[bridge] -= amount;
    residual[mate[bridge]] += amount;
    node = head[mate[bridge]];
    for (let arc = parentArc[node]; arc !== ROOT; arc = parentArc[(node = head[arc])]) {
      residual[arc] += amount;
      if ((residual[mate[arc]] -= amount) <= 0) this.orphan(node);
    }
    if ((excess[node] -= amount) <= 0) this.orphan(node);
    node = head[bridge];
    for (let arc = parentArc[node]; arc !== ROOT; arc = parentArc[(node = head[arc])]) {
      residual[mate[arc]] += amount;
      if ((residual[arc] -= amount) <= 0) this.orphan(node);
    }
    if ((excess[node] += amount) >= 0) this.orphan(node);
  }

  /** How far a node is from its root, or NONE if an orphan lies between them. */
  private rootDistance(start: number): number {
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
  private adopt(node: number): void {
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
export function growSearchTrees(graph: Residual, budget: number, monitor: ProgressMonitor): boolean {
  return new BoykovKolmogorov(graph).run(budget, monitor);
}

/**
 * Tries search trees on networks like images: most nodes lie next to a source or a sink, and there are no hubs, whose
 * many arcs each adoption would scan.
 */
export function imageShortcut(graph: Residual, monitor: ProgressMonitor): boolean {
  const { nodeCount, firstArc, excess, head } = graph;
  let terminals = 0;
  let squares = 0;
  for (let node = 0; node < nodeCount; node++) {
    const degree = firstArc[node + 1] - firstArc[node];
    squares += degree * degree;
    if (excess[node]) terminals++;
  }
  return (
    terminals * 2 > nodeCount &&
    squares <= 12 * head.length &&
    growSearchTrees(graph, 20 * (head.length + nodeCount), monitor)
  );
}
