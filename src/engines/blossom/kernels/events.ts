import { type Amount, type Amounts, ZERO, amounts, toAmount } from "../../shared/float64.js";
import { bytes, type i32, int32s, least } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";
import { type Blossoms, EVEN, ODD, OUTSIDE } from "./blossoms.js";
import { NONE } from "./edges.js";
import { Hubs } from "./hubs.js";
import { PairingHeaps } from "./pairing-heaps.js";

/** An even node whose best edge has gone stale this often puts all its edges in the queue, and looks at them no more. */
const MOST_RESCANS = 16;

/** The same for a node that is not even and has this many edges: it keeps them in a heap of its own. */
const LEAST_HUB_DEGREE = 32;

/**
 * What will happen next as time passes. The queue holds even nodes, then groups from `nodeCount`, then edges
 * from twice that. A time in it is never too late, but may be too early: each is looked at again when it comes up.
 */
export class Events {
  readonly queue: Heap;
  readonly due: Amounts;
  /** Per node, its tightest edge to an even node of another group: the half-edge from there, or NONE. */
  readonly best: Int32Array;
  /** That edge's slack, apart from the time and the offset of the node's own group. */
  private readonly slack: Amounts;
  /** Per group that is not even, its nodes by that slack. */
  private readonly nodes: PairingHeaps;
  private readonly rescans: Uint8Array;
  private readonly hubs: Hubs;
  work: i32 = 0;

  /** `weight` goes by edge, and `placeWeight` by the places of the half-edges. */
  constructor(
    private readonly blossoms: Blossoms,
    private readonly weight: Amounts,
    private readonly placeWeight: Amounts,
  ) {
    const count = blossoms.edges.nodeCount;
    const due = amounts(2 * count + weight.length);
    const slack = amounts(count);
    this.due = due;
    this.queue = new Heap(due);
    this.best = int32s(count).fill(NONE);
    this.slack = slack;
    this.nodes = new PairingHeaps(slack, count);
    this.rescans = bytes(count);
    this.hubs = new Hubs(blossoms, weight);
  }

  private schedule(item: i32, time: Amount): void {
    if (this.queue.has(item) && this.due[item] <= time) return;
    this.due[item] = time;
    this.queue.decreaseKey(item);
  }

  /** When an edge between two even nodes gets tight. */
  meetingTime(half: i32): Amount {
    const { blossoms } = this;
    return (
      (blossoms.level(blossoms.edges.from[half >> 1]) +
        blossoms.level(blossoms.edges.to[half >> 1]) -
        this.weight[half >> 1]) /
      toAmount(2)
    );
  }

  /** Whether a node's best edge still is what it was taken for. */
  private holds(node: i32): boolean {
    const { blossoms } = this;
    const other = blossoms.edges.headOf(this.best[node] ^ 1);
    const group = blossoms.group[other];
    if (blossoms.label[group] !== EVEN || group === blossoms.group[node]) return false;
    return blossoms.level(other) + blossoms.price[node] - this.weight[this.best[node] >> 1] === this.slack[node];
  }

  /** Finds a node's best edge. If it `offers`, each neighbour that is not even learns of its own edge to this node. */
  private scan(node: i32, offers: boolean): void {
    const { edges, group, label, price, offset } = this.blossoms;
    const { first, head, half } = edges;
    const { placeWeight, slack, best } = this;
    const own = group[node];
    const level = price[node] + offset[own];
    if (offers && this.hubs.count > 0) this.hubs.offerAll(node);
    let tightest = NONE;
    let lowest = ZERO;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      const other = head[i];
      const theirs = group[other];
      if (label[theirs] === EVEN) {
        const gap = price[other] + offset[theirs] - placeWeight[i];
        if (theirs === own || (tightest !== NONE && gap >= lowest)) continue;
        lowest = gap;
        tightest = i;
      } else if (offers && (level + price[other] - placeWeight[i] < slack[other] || best[other] === NONE))
        this.offer(other, half[i], level + price[other] - placeWeight[i]);
    }
    best[node] = tightest === NONE ? NONE : half[tightest] ^ 1;
    slack[node] = lowest + price[node];
    this.work += first[node + 1] - first[node];
  }

  /** For a node that is not even, and whose best edge has gone stale. */
  private rescan(node: i32): void {
    const { hubs, blossoms } = this;
    const { first } = blossoms.edges;
    if (first[node + 1] - first[node] < LEAST_HUB_DEGREE || !hubs.takes(node, MOST_RESCANS)) {
      this.scan(node, false);
      return;
    }
    this.best[node] = hubs.tightest(node);
    if (this.best[node] !== NONE) this.slack[node] = hubs.gapOf(this.best[node]) + blossoms.price[node];
  }

  private offer(node: i32, half: i32, slack: Amount): void {
    const group = this.blossoms.group[node];
    this.slack[node] = slack;
    if (this.best[node] === NONE) this.nodes.add(group, node);
    else this.nodes.decreaseKey(group, node);
    this.best[node] = half;
    if (this.nodes.least[group] === node && this.blossoms.label[group] === OUTSIDE) this.watchGroup(group);
  }

  /** Call once a blossom's nodes have become even. */
  watchEven(blossom: i32): void {
    const { size, firstNode, nextNode } = this.blossoms;
    for (let left = size[blossom], node = firstNode[blossom]; left > 0; left--, node = nextNode[node]) {
      this.rescans[node] = 0;
      this.scan(node, true);
      this.schedule(node, this.timeOfNode(node));
    }
  }

  /** Call once a group has stopped being even. */
  watchFormerEven(group: i32): void {
    const { size, firstNode, nextNode, blossom } = this.blossoms;
    this.nodes.least[group] = NONE;
    for (let left = size[blossom[group]], node = firstNode[blossom[group]]; left > 0; left--, node = nextNode[node]) {
      this.scan(node, false);
      if (this.best[node] !== NONE) this.nodes.add(group, node);
    }
  }

  /** Call once a blossom that was in `parent` has become a group of its own. */
  moveOut(blossom: i32, parent: i32): void {
    const { size, firstNode, nextNode, groupOf } = this.blossoms;
    if (groupOf[blossom] === parent) return;
    this.nodes.least[groupOf[blossom]] = NONE;
    for (let left = size[blossom], node = firstNode[blossom]; left > 0; left--, node = nextNode[node]) {
      if (this.best[node] === NONE) continue;
      this.nodes.remove(parent, node);
      this.nodes.add(groupOf[blossom], node);
    }
  }

  /** An odd blossom waits for its price to reach zero, and a group outside the trees for an edge to get tight. */
  private timeOfGroup(group: i32): Amount {
    const { label, setPrice, blossom, offset } = this.blossoms;
    return label[group] === ODD
      ? setPrice[blossom[group]] / toAmount(2)
      : this.slack[this.nodes.least[group]] + offset[group];
  }

  private waits(group: i32): boolean {
    const { label, blossom } = this.blossoms;
    // A group that has been merged into another may still be in the queue.
    if (this.blossoms.group[group] !== group) return false;
    return label[group] === ODD
      ? blossom[group] !== group
      : label[group] === OUTSIDE && this.nodes.least[group] !== NONE;
  }

  watchGroup(group: i32): void {
    if (this.waits(group)) this.schedule(this.best.length + group, this.timeOfGroup(group));
  }

  /** The tight edge into a group outside the trees. */
  entry(group: i32): i32 {
    return this.best[this.nodes.least[group]];
  }

  /** Whether a group's event is really due at `time`. If not, it is put back. */
  isGroupDue(group: i32, time: Amount): boolean {
    const { nodes } = this;
    if (!this.waits(group)) return false;
    const node = nodes.least[group];
    if (this.blossoms.label[group] === OUTSIDE && !this.holds(node)) {
      nodes.remove(group, node);
      this.rescan(node);
      if (this.best[node] !== NONE) nodes.add(group, node);
    } else if (this.timeOfGroup(group) === time) return true;
    this.watchGroup(group);
    return false;
  }

  private timeOfNode(node: i32): Amount {
    const level = this.blossoms.level(node);
    return this.best[node] === NONE ? level : least(level, this.meetingTime(this.best[node]));
  }

  /** The same for a node, whose event is that its best edge gets tight or its price reaches zero. It stays in the queue. */
  isNodeDue(node: i32, time: Amount): boolean {
    const { label, group } = this.blossoms;
    if (label[group[node]] !== EVEN) return false;
    if (this.best[node] !== NONE && !this.holds(node)) {
      this.rescans[node] += 1;
      if (this.rescans[node] < MOST_RESCANS) this.scan(node, false);
      else this.listEdges(node);
    }
    const due = this.timeOfNode(node);
    this.schedule(node, due);
    return due === time;
  }

  private listEdges(node: i32): void {
    const { edges, group, label } = this.blossoms;
    const { first, head, half } = edges;
    this.best[node] = NONE;
    for (let i = first[node]; i < first[node + 1]; i++)
      if (label[group[head[i]]] === EVEN && group[head[i]] !== group[node])
        this.schedule(2 * this.best.length + (half[i] >> 1), this.meetingTime(half[i]));
  }

  isEdgeDue(edge: i32, time: Amount): boolean {
    const { blossoms } = this;
    const one = blossoms.groupAt(2 * edge);
    const other = blossoms.groupAt(2 * edge + 1);
    if (one === other || blossoms.label[one] !== EVEN || blossoms.label[other] !== EVEN) return false;
    if (this.meetingTime(2 * edge) > time) this.schedule(2 * this.best.length + edge, this.meetingTime(2 * edge));
    return this.meetingTime(2 * edge) === time;
  }
}
