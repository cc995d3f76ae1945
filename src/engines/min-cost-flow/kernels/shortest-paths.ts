import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { bytes, type f64, greatest, type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { BucketQueue } from "./bucket-queue.js";
import { NONE } from "./spanning-tree.js";

/** An arc of typical cost spans this many buckets. */
const BUCKETS_PER_ARC: f64 = 16;
/** A node is scanned again if its label falls within its bucket. After this many scans per arc, the search keeps exact order. */
const SCANS_PER_ARC: f64 = 2;

/**
 * Dijkstra's method from many sources, each with a label of its own that never changes. It follows the arcs that have a
 * capacity, and takes negative costs as zero.
 */
export class ShortestPaths {
  /** The arcs, grouped by tail. `arcAt` has each one's number in the input. */
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  readonly length: Amounts;
  readonly arcAt: Int32Array;
  readonly label: Amounts;
  readonly isSource: Uint8Array;
  /** The position of the last arc on the path to each node that is reached. */
  readonly via: Int32Array;
  /** The positions of arcs from other nodes to sources that would lower the source's label, as many as fit. */
  readonly shortcuts: Int32Array;
  shortcutCount: i32 = 0;
  private readonly queue: BucketQueue;

  constructor(nodeCount: i32, from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts, typicalCost: f64) {
    const label = amounts(nodeCount);
    this.firstArc = int32s(nodeCount + 2);
    this.head = int32s(from.length);
    this.length = amounts(from.length);
    this.arcAt = int32s(from.length);
    this.label = label;
    this.isSource = bytes(nodeCount);
    this.via = int32s(nodeCount).fill(NONE);
    this.shortcuts = int32s(nodeCount);
    this.queue = new BucketQueue(label, BUCKETS_PER_ARC / typicalCost);
    this.groupArcs(from, to, capacity, cost);
  }

  private groupArcs(from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts): void {
    const { firstArc, head, length, arcAt } = this;
    for (let arc = 0, count = from.length; arc < count; arc++) if (capacity[arc] > 0) firstArc[from[arc] + 2] += 1;
    for (let node = 2; node < firstArc.length; node++) firstArc[node] += firstArc[node - 1];
    for (let arc = 0, count = from.length; arc < count; arc++) {
      if (capacity[arc] <= 0) continue;
      const at = firstArc[from[arc] + 1];
      firstArc[from[arc] + 1] = at + 1;
      head[at] = to[arc];
      length[at] = greatest(ZERO, cost[arc]);
      arcAt[at] = arc;
    }
  }

  /** Gives every node but the sources the lesser of its distance and `farthest`. */
  search(farthest: Amount): void {
    const { label, isSource, queue } = this;
    const mostScans = SCANS_PER_ARC * this.head.length;
    queue.isExact = true;
    for (let node = 0, count = label.length; node < count; node++) {
      if (isSource[node] === 0) label[node] = farthest;
      else if (label[node] < farthest) queue.decreaseKey(node);
    }
    this.shortcutCount = 0;
    reportProgress();
    for (let node = queue.take(), scans: f64 = 0; node !== NONE; node = queue.take()) {
      queue.isExact = scans > mostScans;
      scans += this.scan(node);
    }
  }

  /** Returns the number of the node's arcs. */
  private scan(node: i32): i32 {
    const { firstArc, head, length, label, isSource, shortcuts } = this;
    const own = label[node];
    const end = firstArc[node + 1];
    for (let at = firstArc[node]; at < end; at++) {
      const other = head[at];
      const reached = own + length[at];
      if (reached >= label[other]) continue;
      if (isSource[other] === 0) {
        label[other] = reached;
        this.via[other] = at;
        this.queue.decreaseKey(other);
      } else if (isSource[node] === 0 && this.shortcutCount < shortcuts.length) shortcuts[this.shortcutCount++] = at;
    }
    return end - firstArc[node];
  }
}

/**
 * The forest of shortest paths from the supplies, as a basis for the simplex: `order` gets every node, each after its
 * parent, and `parentArcs` their arcs. `farthest` must exceed the cost of any path.
 */
export function growForest(
  paths: ShortestPaths,
  from: Int32Array,
  supply: Amounts,
  farthest: Amount,
  order: Int32Array,
  parentArcs: Int32Array,
): void {
  const { isSource, via, arcAt } = paths;
  const nodeCount = supply.length;
  for (let node = 0; node < nodeCount; node++) isSource[node] = supply[node] > 0 ? 1 : 0;
  paths.search(farthest);
  const children = int32s(nodeCount);
  for (let node = 0; node < nodeCount; node++) if (via[node] !== NONE) children[from[arcAt[via[node]]]] += 1;
  // The list is filled from its end, with each node as soon as all its children are in it.
  for (let leaf = 0, k = nodeCount; leaf < nodeCount; leaf++) {
    for (let node = leaf; children[node] === 0;) {
      children[node] = NONE;
      order[--k] = node;
      parentArcs[k] = via[node] === NONE ? NONE : arcAt[via[node]];
      if (via[node] === NONE) break;
      node = from[parentArcs[k]];
      children[node] -= 1;
    }
  }
}
