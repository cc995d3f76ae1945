import { WORK_PER_REPORT } from "../../../core/progress.js";
import { bytes, greatest, type i32, int32s, least, lowestBit, reportProgress } from "../../shared/kernel.js";

/** Labels are set afresh after a quarter as many moves as that costs, and no fewer than this. */
const LEAST_PERIOD = 100;

/**
 * A largest matching in a bipartite graph that lists no edges: node p is joined to p + offset[d] where bit d of its mask
 * is set. Even nodes are one side and odd nodes the other. Directions come in opposite pairs, d and d ^ 1.
 */
export class Lattice {
  readonly mask: Uint8Array;
  /** The bit of the direction in which a node's partner lies, or 0. */
  readonly partner: Uint8Array;
  /** After `cover`: 1 for each node that an alternating path from a free even node reaches. */
  readonly reached: Uint8Array;
  /** Per odd node, a lower bound on how many moves lie between it and a free one. */
  private readonly label: Int32Array;
  private readonly queue: Int32Array;
  private readonly free: Int32Array;
  private freeCount: i32 = 0;
  size: i32 = 0;

  constructor(
    pairCount: i32,
    readonly offset: Int32Array,
  ) {
    this.mask = bytes(2 * pairCount);
    this.partner = bytes(2 * pairCount);
    this.reached = bytes(2 * pairCount);
    this.label = int32s(pairCount);
    this.queue = int32s(2 * pairCount + 1);
    this.free = int32s(pairCount);
  }

  join(node: i32, direction: i32): void {
    this.mask[node] |= 1 << direction;
    this.mask[node + this.offset[direction]] |= 1 << (direction ^ 1);
  }

  partnerOf(node: i32): i32 {
    return node + this.offset[lowestBit(this.partner[node])];
  }

  /** König's cover has the even nodes that are not reached, and the odd ones that are. */
  isInCover(node: i32): boolean {
    return this.partner[node] !== 0 && this.reached[node] === (node & 1);
  }

  solve(): void {
    reportProgress();
    this.matchGreedily();
    this.listFree();
    while (this.freeCount > 0) {
      for (
        let left = (this.relabelAll() >> 2) + LEAST_PERIOD;
        this.freeCount > 0 && left > 0;
        left -= WORK_PER_REPORT
      ) {
        reportProgress();
        for (let work = least(left, WORK_PER_REPORT); this.freeCount > 0 && work > 0;) work -= this.moveFreeNodes();
      }
    }
    this.listFree();
    this.cover();
  }

  private pair(node: i32, direction: i32): void {
    this.partner[node] = 1 << direction;
    this.partner[node + this.offset[direction]] = 1 << (direction ^ 1);
  }

  /** Karp and Sipser's start: a node with one neighbour left takes it, which is never a mistake. Failing that, the next node takes its first. */
  private matchGreedily(): void {
    const { mask } = this;
    const left = bytes(mask.length);
    left.set(mask);
    for (let node = 0; node < left.length; node++)
      if (left[node] !== 0 && (left[node] & (left[node] - 1)) === 0) this.takeFirst(node, left);
    for (let node = 0; node < left.length; node++) if (left[node] !== 0) this.takeFirst(node, left);
  }

  /** Pairs a node with its first neighbour of those `left`, and goes on with every node that then has one left. */
  private takeFirst(start: i32, left: Uint8Array): void {
    const { offset, queue } = this;
    queue[0] = start;
    for (let queued = 1; queued > 0;) {
      const node = queue[--queued];
      if (left[node] === 0) continue;
      const direction = lowestBit(left[node]);
      this.pair(node, direction);
      this.size++;
      for (let end = 0, gone = node; end < 2; end++, gone += offset[direction]) {
        for (let bits = left[gone]; bits !== 0; bits &= bits - 1) {
          const other = gone + offset[lowestBit(bits)];
          const rest = left[other] & ~(1 << (lowestBit(bits) ^ 1));
          left[other] = rest;
          if (rest !== 0 && (rest & (rest - 1)) === 0) queue[queued++] = other;
        }
        left[gone] = 0;
      }
    }
  }

  private listFree(): void {
    const { mask, partner } = this;
    for (let node = 0; node < mask.length; node += 2)
      if (partner[node] === 0 && mask[node] !== 0) this.free[this.freeCount++] = node;
  }

  /** Sets every label to the true distance. Returns a measure of the work. */
  private relabelAll(): i32 {
    const { mask, partner, offset, label, queue } = this;
    const never = label.length;
    let queued = 0;
    for (let k = 0; k < never; k++) {
      const isFree = partner[2 * k + 1] === 0 && mask[2 * k + 1] !== 0;
      label[k] = isFree ? 0 : never;
      if (isFree) queue[queued++] = 2 * k + 1;
    }
    for (let k = 0; k < queued; k++) {
      const node = queue[k];
      const further = label[node >> 1] + 1;
      for (let bits = mask[node] & ~partner[node]; bits !== 0; bits &= bits - 1) {
        const even = node + offset[lowestBit(bits)];
        if (partner[even] === 0) continue;
        const odd = this.partnerOf(even);
        const known = label[odd >> 1];
        label[odd >> 1] = least(known, further);
        queue[queued] = odd;
        queued += known === never ? 1 : 0;
      }
    }
    return queued + (never >> 3);
  }

  /** Push-relabel by double pushes: each free even node takes its neighbour nearest to a free one, and the node that it ousts goes on. */
  private moveFreeNodes(): i32 {
    const { mask, partner, offset, label, free, freeCount } = this;
    const never = label.length;
    let kept = 0;
    for (let k = 0; k < freeCount; k++) {
      const node = free[k];
      let best = 0;
      let lowest = never;
      let second = never;
      for (let bits = mask[node]; bits !== 0; bits &= bits - 1) {
        const level = label[(node + offset[lowestBit(bits)]) >> 1];
        second = least(second, greatest(level, lowest));
        best = level < lowest ? lowestBit(bits) : best;
        lowest = least(level, lowest);
      }
      if (lowest === never) continue;
      const taken = node + offset[best];
      label[taken >> 1] = least(second + 1, never);
      if (partner[taken] === 0) this.size++;
      else {
        free[kept] = this.partnerOf(taken);
        partner[free[kept++]] = 0;
      }
      this.pair(node, best);
    }
    this.freeCount = kept;
    return freeCount;
  }

  private cover(): void {
    const { mask, offset, reached, free } = this;
    for (let waiting = this.freeCount; waiting > 0;) {
      const node = free[--waiting];
      reached[node] = 1;
      for (let bits = mask[node]; bits !== 0; bits &= bits - 1) {
        const odd = node + offset[lowestBit(bits)];
        if (reached[odd] !== 0) continue;
        reached[odd] = 1;
        free[waiting++] = this.partnerOf(odd);
      }
    }
  }
}
