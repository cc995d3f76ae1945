import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { bytes, type f64, greatest, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { HalfArcs } from "./half-arcs.js";
import { PushRelabel } from "./push-relabel.js";

export const FROM_EXCESS = 1;
const TO_DEFICIT = 2;
/** A node's link is the direction of its parent, or one of these. */
const ROOT = 254;
const ORPHAN = 255;
const NONE = -1;
/** WebAssembly optimises a function only between its calls, so a long loop takes this many nodes a call. */
const BATCH = 1024;

function forestOf(excess: Amount): i32 {
  return (excess > 0 ? FROM_EXCESS : 0) | (excess < 0 ? TO_DEFICIT : 0);
}

/**
 * Boykov and Kolmogorov's method (2004) where node p's neighbours are p + offset[d], so that no arc is listed. Directions
 * come in opposite pairs, d and d ^ 1. A margin of idle nodes at both ends spares every test for the border, and a
 * neighbour across the edge of a row simply has no room. The trees outlive a run, as Kohli and Torr (2005) keep them.
 */
export class Grid {
  readonly degree: i32;
  /** Node p of the input is p + margin here. */
  readonly margin: i32;
  /** The room from node p in direction d is at p × degree + d. */
  readonly residual: Amounts;
  readonly excess: Amounts;
  readonly forest: Uint8Array;
  private readonly link: Uint8Array;
  /** Side by side per node: when its depth was last known to be right, and that depth. */
  private readonly measure: Int32Array;
  /** How far a half-arc's opposite lies from it in `residual`. */
  private readonly mateOffset: Int32Array;
  /** A ring of the nodes that may still grow. After planting, so may any from `unswept` on. */
  private readonly active: Int32Array;
  private readonly isActive: Uint8Array;
  private readonly orphans: Int32Array;
  private unswept: i32 = 0;
  private activeStart: i32 = 0;
  private activeCount: i32 = 0;
  private orphanCount: i32 = 0;
  private clock: i32 = 0;
  private work: i32 = 0;

  constructor(
    readonly nodeCount: i32,
    readonly offset: Int32Array,
  ) {
    const degree = offset.length;
    const mateOffset = int32s(degree);
    let margin = 1;
    for (let d = 0; d < degree; d++) {
      margin = greatest(margin, offset[d]);
      mateOffset[d] = offset[d] * degree + (d ^ 1) - d;
    }
    const size = nodeCount + 2 * margin;
    this.degree = degree;
    this.margin = margin;
    this.mateOffset = mateOffset;
    this.residual = amounts(size * degree);
    this.excess = amounts(size);
    this.forest = bytes(size);
    this.link = bytes(size);
    this.measure = int32s(2 * size);
    this.active = int32s(size);
    this.isActive = bytes(size);
    this.orphans = int32s(size);
  }

  /** Call once the room and the excesses are in. Most flow goes no further than a neighbour, and needs no tree. */
  plant(): void {
    const { margin } = this;
    const end = margin + this.nodeCount;
    for (let start = margin; start < end; start += BATCH) this.pushToNeighbours(start, least(end, start + BATCH));
    for (let start = margin; start < end; start += BATCH) this.attach(start, least(end, start + BATCH));
    this.unswept = margin;
  }

  /** A node with an excess or a deficit becomes a root. Any other becomes a child of the root next to it that could exchange most flow with it. */
  private attach(start: i32, end: i32): void {
    const { degree, offset, mateOffset, residual, excess, forest, link } = this;
    for (let node = start; node < end; node++) {
      forest[node] = forestOf(excess[node]);
      link[node] = ROOT;
      if (excess[node] !== ZERO) continue;
      let most = ZERO;
      let direction = NONE;
      for (let d = 0, arc = node * degree; d < degree; d++, arc++) {
        const own = excess[node + offset[d]];
        const amount = greatest(least(own, residual[arc + mateOffset[d]]), least(ZERO - own, residual[arc]));
        direction = greatest(direction, amount > most ? d : NONE);
        most = greatest(most, amount);
      }
      if (direction === NONE) continue;
      forest[node] = forestOf(excess[node + offset[direction]]);
      link[node] = direction;
    }
  }

  /** Where paths are long, push-relabel is far quicker than the trees. It needs the arcs listed. The trees are then planted anew. */
  pushAndRelabel(): void {
    const { degree, offset, mateOffset, residual, excess } = this;
    const firstArc = int32s(excess.length + 1);
    const head = int32s(residual.length);
    const mate = int32s(residual.length);
    for (let node = 0, arc = 0; node < excess.length; node++) {
      const isInner = node >= this.margin && node < this.margin + this.nodeCount;
      for (let d = 0; d < degree; d++, arc++) {
        head[arc] = isInner ? node + offset[d] : node;
        mate[arc] = isInner ? arc + mateOffset[d] : arc;
      }
      firstArc[node + 1] = arc;
    }
    new PushRelabel(new HalfArcs(excess.length, firstArc, head, mate, residual, excess)).run();
    this.isActive.fill(0);
    this.measure.fill(0);
    this.activeCount = 0;
    this.plant();
  }

  private pushToNeighbours(start: i32, end: i32): void {
    const { degree, offset, mateOffset, residual, excess } = this;
    for (let node = start; node < end; node++) {
      let left = excess[node];
      if (left <= 0) continue;
      for (let d = 0, arc = node * degree; d < degree; d++, arc++) {
        const other = node + offset[d];
        const amount = greatest(ZERO, least(least(left, residual[arc]), ZERO - excess[other]));
        left -= amount;
        excess[other] += amount;
        residual[arc] -= amount;
        residual[arc + mateOffset[d]] += amount;
      }
      excess[node] = left;
    }
  }

  /** Adds to a node's excess between two runs. It becomes a root, and if it changes sides, its children lose their parent. */
  shiftExcess(node: i32, change: Amount): void {
    const { degree, offset, excess, forest, link } = this;
    excess[node] += change;
    this.clock++;
    if (excess[node] === ZERO) {
      if (forest[node] !== 0 && link[node] === ROOT) this.orphan(node);
    } else {
      const side = forestOf(excess[node]);
      for (let d = 0; d < degree && forest[node] !== side; d++) {
        const other = node + offset[d];
        if (forest[other] === 0 || forest[other] === side) continue;
        this.activate(other);
        if (link[other] === (d ^ 1)) this.orphan(other);
      }
      forest[node] = side;
      link[node] = ROOT;
      this.activate(node);
    }
    this.adoptAll();
  }

  /** Afterwards the nodes that an excess reaches are those of the forest FROM_EXCESS. Returns false if `budget` ran out first. */
  run(budget: f64): boolean {
    const end = this.margin + this.nodeCount;
    for (let spent: f64 = 0; this.unswept < end || this.activeCount > 0; spent += this.work) {
      if (spent >= budget) return false;
      reportProgress();
      for (this.work = 0; this.unswept < end && this.work < WORK_PER_REPORT;)
        this.sweep(least(end, this.unswept + BATCH));
      while (this.activeCount > 0 && this.work < WORK_PER_REPORT) this.growNext();
    }
    return true;
  }

  /** Grows the forest FROM_EXCESS by a step, and wakes the other next to free nodes. One forest is enough to find where they touch. */
  private sweep(end: i32): void {
    const { degree, offset, residual, forest, isActive } = this;
    for (let node = this.unswept; node < end; node++) {
      if (forest[node] === TO_DEFICIT) continue;
      if (forest[node] === 0) {
        for (let d = 0; d < degree; d++) if (forest[node + offset[d]] === TO_DEFICIT) this.activate(node + offset[d]);
        continue;
      }
      // No branch here: in a noisy image the processor could not guess it.
      let canGrow = 0;
      for (let d = 0; d < degree; d++) canGrow |= (residual[node * degree + d] > 0 ? 1 : 0) & ~forest[node + offset[d]];
      if (canGrow > isActive[node]) this.grow(node);
    }
    this.unswept = end;
  }

  private activate(node: i32): void {
    const { active, isActive } = this;
    if (isActive[node] !== 0) return;
    isActive[node] = 1;
    const at = this.activeStart + this.activeCount++;
    active[at < active.length ? at : at - active.length] = node;
  }

  private growNext(): void {
    const node = this.active[this.activeStart];
    if (++this.activeStart === this.active.length) this.activeStart = 0;
    this.activeCount--;
    this.isActive[node] = 0;
    if (this.forest[node] !== 0) this.grow(node);
  }

  private grow(node: i32): void {
    const { degree, offset, mateOffset, residual, forest, link, measure } = this;
    const side = forest[node];
    this.work += degree;
    for (let d = 0; d < degree; d++) {
      const other = node + offset[d];
      if (forest[other] === side || residual[node * degree + d + (side === FROM_EXCESS ? 0 : mateOffset[d])] === ZERO)
        continue;
      if (forest[other] === 0) {
        forest[other] = side;
        link[other] = d ^ 1;
        measure[2 * other] = measure[2 * node];
        measure[2 * other + 1] = measure[2 * node + 1] + 1;
        this.activate(other);
        continue;
      }
      if (side === FROM_EXCESS) this.augment(node, d);
      else this.augment(other, d ^ 1);
      this.clock++;
      this.adoptAll();
      if (forest[node] !== side) return;
      // The same arc may carry more. A long run of paths goes back in the queue, so that the budget is looked at.
      if (this.work > 2 * WORK_PER_REPORT) {
        this.activate(node);
        return;
      }
      d--;
    }
  }

  private orphan(node: i32): void {
    this.link[node] = ORPHAN;
    this.orphans[this.orphanCount++] = node;
  }

  /** Sends flow from the root above `tail`, over its arc in one direction, to the root beyond. */
  private augment(tail: i32, direction: i32): void {
    const { degree, offset, mateOffset, residual, excess, link } = this;
    const bridge = tail * degree + direction;
    const head = tail + offset[direction];
    let amount = residual[bridge];
    let node = tail;
    for (let d = link[node]; d !== ROOT; d = link[node]) {
      amount = least(amount, residual[node * degree + d + mateOffset[d]]);
      node += offset[d];
    }
    amount = least(amount, excess[node]);
    node = head;
    for (let d = link[node]; d !== ROOT; d = link[node]) {
      amount = least(amount, residual[node * degree + d]);
      node += offset[d];
    }
    amount = least(amount, ZERO - excess[node]);
    residual[bridge] -= amount;
    residual[bridge + mateOffset[direction]] += amount;
    this.pushToRoot(tail, ZERO - amount);
    this.pushToRoot(head, amount);
  }

  /** A negative amount comes from the root. A node whose arc fills up is orphaned, and so is a root that is used up. */
  private pushToRoot(start: i32, amount: Amount): void {
    const { degree, offset, mateOffset, residual, excess, link } = this;
    let node = start;
    for (let d = link[node]; d !== ROOT; d = link[node]) {
      const up = node * degree + d;
      const down = up + mateOffset[d];
      residual[up] -= amount;
      residual[down] += amount;
      if (residual[amount > 0 ? up : down] === ZERO) this.orphan(node);
      node += offset[d];
      this.work++;
    }
    excess[node] += amount;
    if (excess[node] === ZERO) this.orphan(node);
  }

  /** How far a node is from its root, or NONE if an orphan lies between them. */
  private rootDistance(start: i32): i32 {
    const { offset, link, measure, clock } = this;
    let steps = 0;
    let node = start;
    for (; link[node] < ROOT && measure[2 * node] !== clock; node += offset[link[node]]) steps++;
    this.work += steps;
    if (link[node] === ORPHAN) return NONE;
    const distance = steps + (link[node] === ROOT ? 0 : measure[2 * node + 1]);
    for (let at = start, left = distance; at !== node; at += offset[link[at]], left--) {
      measure[2 * at] = clock;
      measure[2 * at + 1] = left;
    }
    return distance;
  }

  private adoptAll(): void {
    while (this.orphanCount > 0) this.adopt(this.orphans[--this.orphanCount]);
  }

  /** Finds an orphan the nearest new parent, or frees it and orphans its children. */
  private adopt(node: i32): void {
    const { degree, offset, mateOffset, residual, forest, link, measure } = this;
    const side = forest[node];
    let nearest = this.nodeCount;
    let direction = NONE;
    this.work += degree;
    for (let d = 0; d < degree && nearest > 0; d++) {
      const other = node + offset[d];
      if (forest[other] !== side || residual[node * degree + d + (side === FROM_EXCESS ? mateOffset[d] : 0)] === ZERO)
        continue;
      const distance = link[other] === ROOT ? 0 : this.rootDistance(other);
      if (distance === NONE || distance >= nearest) continue;
      nearest = distance;
      direction = d;
    }
    if (direction !== NONE) {
      link[node] = direction;
      measure[2 * node] = this.clock;
      measure[2 * node + 1] = nearest + 1;
      return;
    }
    forest[node] = 0;
    for (let d = 0; d < degree; d++) {
      const other = node + offset[d];
      if (forest[other] !== side) continue;
      if (residual[node * degree + d + (side === FROM_EXCESS ? mateOffset[d] : 0)] !== ZERO) this.activate(other);
      if (link[other] === (d ^ 1)) this.orphan(other);
    }
  }
}
