import { ZERO } from "../../shared/float64.js";
import { bytes, floor, type i32, int32s } from "../../shared/kernel.js";
import { type Blossoms, EVEN, ODD, OUTSIDE } from "./blossoms.js";
import { NONE } from "./edges.js";
import type { Events } from "./events.js";

/** So few trees are planted all at once. */
const FEW_TREES = 8;

/**
 * Edmonds' primal-dual method with the queues of Galil, Micali and Gabow (1986). An alternating tree grows from every
 * single node whose price is above zero, and only the trees that an augmentation touches are given up.
 */
export class Trees {
  /** Per group: its tree, its neighbours in that tree's ring of members, and for an odd one the half-edge to its parent. */
  private readonly tree: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly up: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly list: Int32Array;
  /** The single groups that wait for a tree, in a list and as marks. */
  private readonly pending: Int32Array;
  private readonly isPending: Uint8Array;
  private pendingCount: i32 = 0;
  private seed: i32 = 0x2545f491;
  private clock: i32 = 0;
  private treeCount: i32 = 0;

  constructor(
    private readonly blossoms: Blossoms,
    private readonly events: Events,
  ) {
    const count = blossoms.edges.nodeCount;
    this.tree = int32s(count);
    this.next = int32s(count);
    this.previous = int32s(count);
    this.up = int32s(count);
    this.seenIn = int32s(count);
    this.list = int32s(count);
    this.pending = int32s(count);
    this.isPending = bytes(count);
    for (let node = 0; node < count; node++) {
      if (blossoms.match[node] !== NONE || blossoms.price[node] <= 0) continue;
      this.isPending[node] = 1;
      this.pending[this.pendingCount++] = node;
    }
  }

  /** Plants a tree at about one in `stride` of the groups that need one, picked at random. Returns false if there are none. */
  plant(stride: i32): boolean {
    const { blossoms, pending, list } = this;
    let kept = 0;
    for (let k = 0; k < this.pendingCount; k++) if (this.isPending[pending[k]] !== 0) pending[kept++] = pending[k];
    const planted = kept <= FEW_TREES ? kept : floor((kept + 0.5) / stride);
    blossoms.time = ZERO;
    for (let k = 0; k < planted; k++) {
      this.seed ^= this.seed << 13;
      this.seed ^= this.seed >>> 17;
      this.seed ^= this.seed << 5;
      const at = stride === 1 ? kept - 1 : (this.seed & 0x7fffffff) % kept;
      const root = pending[at];
      pending[at] = pending[--kept];
      blossoms.label[root] = EVEN;
      this.tree[root] = root;
      this.next[root] = root;
      this.previous[root] = root;
      list[planted - 1 - k] = root;
    }
    this.pendingCount = kept;
    this.treeCount = planted;
    for (let k = 0; k < planted; k++) this.events.watchEven(blossoms.blossom[list[k]]);
    return planted > 0;
  }

  /** Gives up all trees. Their roots' prices have all fallen alike, so they can be planted again later. */
  uproot(): void {
    const { label, match } = this.blossoms;
    for (let group = 0; group < label.length; group++) {
      this.isPending[group] = 0;
      if (label[group] !== EVEN || match[group] !== NONE) continue;
      this.finishTree(group, NONE);
      this.isPending[group] = 1;
      this.pending[this.pendingCount++] = group;
    }
  }

  /** Returns false once no tree is left. */
  growSome(most: i32): boolean {
    const { blossoms, events } = this;
    const count = this.tree.length;
    for (events.work = 0; this.isBusy() && events.work < most; events.work++) {
      const item = events.queue.take();
      const time = events.due[item];
      let isDue = false;
      if (item < count) isDue = events.isNodeDue(item, time);
      else if (item < 2 * count) isDue = events.isGroupDue(item - count, time);
      else isDue = events.isEdgeDue(item - 2 * count, time);
      if (!isDue) continue;
      blossoms.time = time;
      if (item >= 2 * count) this.meet(2 * (item - 2 * count));
      else if (item >= count && blossoms.label[item - count] === ODD) this.expand(item - count);
      else if (item >= count) this.grow(events.entry(item - count));
      else if (events.best[item] !== NONE && events.meetingTime(events.best[item]) === time)
        this.meet(events.best[item]);
      else this.leaveSingle(item);
    }
    return this.isBusy();
  }

  /** Before more trees are planted, the clock starts again, so the events of the old ones must all have been dropped. */
  private isBusy(): boolean {
    return this.treeCount > 0 || (this.pendingCount > 0 && this.events.queue.size > 0);
  }

  private join(group: i32, label: i32, member: i32): void {
    const { next, previous } = this;
    this.blossoms.setLabel(group, label);
    this.tree[group] = this.tree[member];
    next[group] = next[member];
    previous[group] = member;
    previous[next[member]] = group;
    next[member] = group;
  }

  private leave(group: i32): void {
    const { next, previous } = this;
    this.blossoms.setLabel(group, OUTSIDE);
    next[previous[group]] = next[group];
    previous[next[group]] = previous[group];
  }

  /** An edge from an even group to one outside the trees has got tight. */
  private grow(half: i32): void {
    const { blossoms, events } = this;
    const parent = blossoms.groupAt(half ^ 1);
    const odd = blossoms.groupAt(half);
    if (blossoms.match[odd] === NONE) {
      blossoms.match[odd] = half ^ 1;
      this.isPending[odd] = 0;
      this.finishTree(parent, half);
      events.watchGroup(odd);
      return;
    }
    const even = blossoms.groupAt(blossoms.match[odd]);
    this.up[odd] = half ^ 1;
    this.join(odd, ODD, parent);
    this.join(even, EVEN, parent);
    events.watchGroup(odd);
    events.watchEven(blossoms.blossom[even]);
  }

  private leaveSingle(node: i32): void {
    const group = this.blossoms.group[node];
    this.blossoms.single[group] = node;
    this.finishTree(group, NONE);
  }

  /** An edge between two even groups has got tight. */
  private meet(half: i32): void {
    const one = this.blossoms.groupAt(half ^ 1);
    const other = this.blossoms.groupAt(half);
    if (this.tree[one] === this.tree[other]) {
      this.shrink(one, other, half);
      return;
    }
    this.finishTree(one, half);
    this.finishTree(other, half ^ 1);
  }

  /** Matches an even group by a new half-edge, flips the path from it to its root, and gives the tree up. */
  private finishTree(start: i32, first: i32): void {
    const { blossoms, events, up, next, list } = this;
    const { match, label } = blossoms;
    for (let even = start, half = first; ; even = blossoms.groupAt(half ^ 1)) {
      const old = match[even];
      match[even] = half;
      if (old === NONE) break;
      const odd = blossoms.groupAt(old);
      match[odd] = up[odd];
      half = up[odd] ^ 1;
    }
    let evenCount = 0;
    for (let group = start; label[group] !== OUTSIDE; group = next[group]) {
      const isEven = label[group] === EVEN;
      blossoms.setLabel(group, OUTSIDE);
      if (isEven) list[evenCount++] = group;
      else events.watchGroup(group);
    }
    for (let k = 0; k < evenCount; k++) {
      events.watchFormerEven(list[k]);
      events.watchGroup(list[k]);
    }
    this.treeCount--;
  }

  private upFrom(group: i32): i32 {
    return this.blossoms.label[group] === ODD ? this.up[group] : this.blossoms.match[group];
  }

  private lowestAbove(one: i32, other: i32): i32 {
    const { seenIn } = this;
    this.clock++;
    let group = one;
    for (let waiting = other; group === NONE || seenIn[group] !== this.clock;) {
      if (group !== NONE) seenIn[group] = this.clock;
      const above = group === NONE || this.upFrom(group) === NONE ? NONE : this.blossoms.groupAt(this.upFrom(group));
      group = waiting;
      waiting = above;
    }
    return group;
  }

  private shrink(one: i32, other: i32, half: i32): void {
    const { blossoms, list } = this;
    const base = this.lowestAbove(one, other);
    let oddCount = 0;
    blossoms.chain(one, half);
    for (let side = 0, start = one; side < 2; side++, start = other) {
      for (let group = start; group !== base;) {
        const up = this.upFrom(group);
        if (side === 0) blossoms.chain(blossoms.groupAt(up), up ^ 1);
        else blossoms.chain(group, up);
        if (blossoms.label[group] === ODD) list[oddCount++] = blossoms.blossom[group];
        this.leave(group);
        group = blossoms.groupAt(up);
      }
    }
    blossoms.setLabel(base, OUTSIDE);
    const whole = blossoms.merge(base);
    if (whole === base) blossoms.setLabel(whole, EVEN);
    else {
      this.join(whole, EVEN, base);
      this.leave(base);
    }
    for (let k = 0; k < oddCount; k++) this.events.watchEven(list[k]);
  }

  /** An odd blossom's price has reached zero. The even way round its ring, from its parent's edge to its base, stays in the tree. */
  private expand(group: i32): void {
    const { blossoms, events, up } = this;
    const { ring, ringHalf, groupOf, label } = blossoms;
    const entry = up[group];
    const parent = blossoms.groupAt(entry);
    this.leave(group);
    const count = blossoms.split(group);
    let start = 0;
    for (let k = 0; k < count; k++) {
      events.moveOut(ring[k], group);
      if (groupOf[ring[k]] === blossoms.groupAt(entry ^ 1)) start = k;
    }
    const step = (start & 1) === 1 ? 1 : -1;
    for (let k = start, steps = 0; k >= 0 && k <= count; k += step, steps++) {
      const child = ring[k === count ? 0 : k];
      this.join(groupOf[child], (steps & 1) === 0 ? ODD : EVEN, parent);
      if (steps === 0) up[groupOf[child]] = entry;
      else up[groupOf[child]] = step > 0 ? ringHalf[ring[k - 1]] ^ 1 : ringHalf[child];
    }
    for (let k = 0; k < count; k++) {
      if (label[groupOf[ring[k]]] === EVEN) events.watchEven(ring[k]);
      else events.watchGroup(groupOf[ring[k]]);
    }
  }
}
