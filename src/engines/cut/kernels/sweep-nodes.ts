import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type i32, bytes, int32s } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";
import { type AugmentingSearch, NONE } from "./augmenting-search.js";
import { findRoot, numberSets, singletons } from "./contraction.js";
import { RandomSinks } from "./random-sinks.js";

/**
 * The lightest cut around a set of sources. As in Hao and Orlin's method (1994), each other node is the sink in its turn
 * and then joins the sources, and one preflow serves them all. A sink only needs as much as the best cut so far. The
 * node with most excess goes next, as in Nagamochi and Ibaraki's ordering, so most have that already.
 */
export class Sweep {
  /** All the excess outside the sources, which is the weight of the cut around them. */
  private crossing: Amount = ZERO;
  private readonly key: Amounts;
  private readonly heap: Heap;
  /** A stack of the nodes that have had enough excess. */
  private readonly ready: Int32Array;
  private readonly wasReady: Uint8Array;
  private readyCount: i32 = 0;
  private isChoosing: boolean = false;
  /** While it only orders the nodes: disjoint sets of those that no better cut parts. */
  private link: Int32Array = int32s(0);
  /** The nodes in the order in which they joined. The best cut lies behind `bestCount` of them, or else around `far`. */
  private readonly joined: Int32Array;
  private joinedCount: i32 = 0;
  private bestCount: i32 = 0;
  private readonly far: Int32Array;
  private farCount: i32 = 0;
  private readonly randomSinks: RandomSinks = new RandomSinks();

  constructor(
    private readonly search: AugmentingSearch,
    public best: Amount,
  ) {
    const count = search.graph.nodeCount;
    const key = amounts(count);
    this.key = key;
    this.heap = new Heap(key);
    this.ready = int32s(count);
    this.wasReady = bytes(count);
    this.joined = int32s(count);
    this.far = int32s(count);
  }

  /** Forgets the sources and the flow, but not the best weight. */
  restart(): void {
    this.search.graph.clearFlow();
    this.search.excess.fill(ZERO);
    this.search.isSource.fill(0);
    this.crossing = ZERO;
    this.joinedCount = 0;
  }

  /** Makes a node a source, and fills the arcs that leave it. */
  join(node: i32): void {
    const { firstArc, head, residual } = this.search.graph;
    const { isSource, excess } = this.search;
    const { link, best } = this;
    const leader = link.length > 0 ? findRoot(link, node) : NONE;
    let crossing = this.crossing - excess[node];
    isSource[node] = 1;
    this.joined[this.joinedCount++] = node;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const other = head[arc];
      if (isSource[other] !== 0) continue;
      excess[other] += residual[arc];
      crossing += residual[arc];
      if (leader !== NONE && excess[other] >= best) link[findRoot(link, other)] = leader;
      if (this.isChoosing && this.wasReady[other] === 0) this.offer(other, excess[other]);
    }
    this.crossing = crossing;
    this.search.spend(firstArc[node + 1] - firstArc[node] + 1);
  }

  private offer(node: i32, excess: Amount): void {
    if (excess >= this.best) {
      this.wasReady[node] = 1;
      this.ready[this.readyCount++] = node;
    } else if (ZERO - excess < this.key[node]) {
      this.key[node] = ZERO - excess;
      this.heap.decreaseKey(node);
    }
  }

  /** The node with most excess, of those that are no sources. Any excess of `best` or more counts as the most. */
  private mostAdjacent(): i32 {
    const { isSource } = this.search;
    const { ready, heap } = this;
    while (this.readyCount > 0 && isSource[ready[this.readyCount - 1]] !== 0) this.readyCount--;
    if (this.readyCount > 0) return ready[this.readyCount - 1];
    while (isSource[heap.first()] !== 0) heap.take();
    return heap.first();
  }

  private tryCrossing(): void {
    if (this.crossing >= this.best) return;
    this.best = this.crossing;
    this.bestCount = this.joinedCount;
    this.farCount = 0;
  }

  /** Lowers the best weight to that of the lightest cut between the sources and this node, which then joins them. */
  visit(sink: i32): void {
    const { search, far } = this;
    this.tryCrossing();
    if (!search.fill(sink, this.best)) {
      this.best = search.excess[sink];
      this.bestCount = 0;
      this.farCount = search.reachedCount;
      for (let k = 0; k < search.reachedCount; k++) far[k] = search.reached[k];
    }
    this.join(sink);
  }

  /** Visits `usual`, or else a random node below `count` that is no source. Returns the node that it has visited. */
  visitNext(usual: i32, count: i32): i32 {
    const { search, randomSinks } = this;
    const sink = randomSinks.isDue() ? randomSinks.draw(search.isSource, count) : usual;
    const workBefore = search.work;
    this.visit(sink);
    randomSinks.record(search.work - workBefore, search.graph.degree(sink));
    return sink;
  }

  /** Visits every node from node 0 on, unless a cut weighs nothing. `ends` gets the length of the log after each. */
  visitAll(order: Int32Array, ends: Int32Array): void {
    this.isChoosing = true;
    this.join(0);
    for (let k = 1; k < order.length && this.best > 0; k++) {
      this.tryCrossing();
      if (this.best <= 0) return;
      order[k] = this.mostAdjacent();
      if (this.link.length > 0) this.join(order[k]);
      else order[k] = this.visitNext(order[k], order.length);
      ends[k] = this.search.logLength;
    }
  }

  /**
   * Orders the nodes with no flow between them. Then an edge that brings its far end's excess up to the best weight is in
   * no better cut (Nagamochi and Ibaraki 1992). Numbers the groups that such edges join, and returns how many they are.
   */
  groupAll(order: Int32Array, groups: Int32Array): i32 {
    this.link = singletons(order.length);
    this.visitAll(order, groups);
    return numberSets(this.link, groups);
  }

  /** Marks the sources' side of the best cut, if one was found since the last call. */
  writeSide(side: Uint8Array): void {
    if (this.bestCount + this.farCount > 0) side.fill(this.farCount > 0 ? 1 : 0);
    for (let k = 0; k < this.bestCount; k++) side[this.joined[k]] = 1;
    for (let k = 0; k < this.farCount; k++) side[this.far[k]] = 0;
    this.bestCount = 0;
    this.farCount = 0;
  }
}
