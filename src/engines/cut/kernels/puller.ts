import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Residual } from "../../max-flow/kernels/residual.js";
import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { type i32, bytes, int32s, least, reportProgress } from "../../shared/kernel.js";

export const NONE = -1;
/** A search that has found flow starts anew once it has done twice the work, and this much more, without finding any. */
const PATIENCE = 16;
const LATEST_CLOCK = 0x40000000;

/** Brings excess to one node along shortest paths. It searches backwards from there, and so no further than it must. */
export class Puller {
  /** The nodes that no search enters. */
  readonly isShut: Uint8Array;
  /** After a pull that failed, the first `reachedCount` are the nodes that have room towards the sink. */
  readonly reached: Int32Array;
  reachedCount: i32 = 0;
  /** A node gives without limit if it has the wanted group, and at least the strength of the goal. */
  group: Int32Array = int32s(0);
  strength: Amounts = amounts(0);
  wantedGroup: i32 = NONE;
  /** Every push, by its half-arc. */
  isLogging: boolean = false;
  loggedArcs: Int32Array = int32s(64);
  loggedAmounts: Amounts = amounts(64);
  logLength: i32 = 0;
  /** A search's levels count on from those of the last, so that nothing needs clearing. */
  private readonly level: Int32Array;
  private readonly onward: Int32Array;
  private clock: i32 = 0;
  private unreported: i32 = 0;

  constructor(readonly graph: Residual) {
    this.isShut = bytes(graph.nodeCount);
    this.reached = int32s(graph.nodeCount);
    this.level = int32s(graph.nodeCount);
    this.onward = int32s(graph.nodeCount);
  }

  /** Returns whether the sink's excess has come up to the goal. */
  pull(sink: i32, goal: Amount): boolean {
    const { excess } = this.graph;
    while (excess[sink] < goal) {
      const before = excess[sink];
      this.spend(this.search(sink, goal));
      if (excess[sink] === before) return false;
    }
    return true;
  }

  spend(work: i32): void {
    this.unreported += work;
    if (this.unreported < WORK_PER_REPORT) return;
    this.unreported = 0;
    reportProgress();
  }

  private search(sink: i32, goal: Amount): i32 {
    const { firstArc, head, mate, residual, excess } = this.graph;
    const { isShut, reached, level, onward, group, wantedGroup } = this;
    if (this.clock > LATEST_CLOCK) {
      level.fill(0);
      this.clock = 0;
    }
    const start = ++this.clock;
    let count = 1;
    let work = 0;
    let workAtGain = 0;
    reached[0] = sink;
    level[sink] = start;
    for (let k = 0; k < count && (workAtGain === 0 || work < 2 * workAtGain + PATIENCE); k++) {
      const node = reached[k];
      const further = level[node] + 1;
      this.clock = further;
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const other = head[arc];
        work++;
        if (isShut[other] !== 0 || (level[other] >= start && level[other] < further)) continue;
        if (residual[mate[arc]] <= 0) continue;
        const isWell = wantedGroup !== NONE && group[other] === wantedGroup && this.strength[other] >= goal;
        if (isWell || excess[other] > 0) {
          work += further - start;
          if (this.augment(mate[arc], other, sink, isWell ? goal : excess[other])) workAtGain = work;
          if (excess[sink] >= goal) return work;
          if (isWell || excess[other] >= goal) continue;
        }
        if (level[other] === further) continue;
        level[other] = further;
        onward[other] = mate[arc];
        reached[count++] = other;
      }
    }
    this.reachedCount = count;
    return work;
  }

  /** Earlier paths of the same search may have filled this one. */
  private augment(first: i32, giver: i32, sink: i32, offer: Amount): boolean {
    const { head, residual, excess } = this.graph;
    const { onward } = this;
    let amount = least(offer, residual[first]);
    for (let node = head[first]; node !== sink && amount > 0; node = head[onward[node]])
      amount = least(amount, residual[onward[node]]);
    if (amount <= 0) return false;
    this.push(first, amount);
    for (let node = head[first]; node !== sink; node = head[onward[node]]) this.push(onward[node], amount);
    excess[giver] -= amount;
    excess[sink] += amount;
    return true;
  }

  private push(arc: i32, amount: Amount): void {
    const { mate, residual } = this.graph;
    residual[arc] -= amount;
    residual[mate[arc]] += amount;
    if (!this.isLogging) return;
    if (this.logLength === this.loggedArcs.length) this.growLog();
    this.loggedArcs[this.logLength] = arc;
    this.loggedAmounts[this.logLength++] = amount;
  }

  private growLog(): void {
    const arcs = int32s(2 * this.logLength);
    const sizes = amounts(2 * this.logLength);
    arcs.set(this.loggedArcs);
    copyAmounts(this.loggedAmounts, sizes);
    this.loggedArcs = arcs;
    this.loggedAmounts = sizes;
  }

  /** Takes back the pushes from one place in the log on, and clears the excess of the nodes that they touched. */
  undo(since: i32): void {
    const { head, mate, residual, excess } = this.graph;
    for (let k = since; k < this.logLength; k++) {
      const arc = this.loggedArcs[k];
      residual[arc] += this.loggedAmounts[k];
      residual[mate[arc]] -= this.loggedAmounts[k];
      excess[head[arc]] = ZERO;
      excess[head[mate[arc]]] = ZERO;
    }
  }
}
