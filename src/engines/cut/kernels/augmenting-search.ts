import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type f64, type i32, bytes, greatest, int32s, least, reportProgress } from "../../shared/kernel.js";
import { type CutGraph, longerAmounts, longerInt32s } from "./cut-graph.js";

export const NONE = -1;
/** A search that has found flow starts anew once it has done twice the work, and this much more, without finding any. */
const PATIENCE = 16;
/** So many searches for one sink may go round hubs. The later ones take shortest paths, which bounds their number (Edmonds and Karp 1972). */
const SEARCHES_ROUND_HUBS = 16;
const LATEST_CLOCK = 0x40000000;

/** Brings excess to one node along augmenting paths. It searches backwards from there, and so no further than it must. */
export class AugmentingSearch {
  readonly excess: Amounts;
  /** The nodes that no search enters. */
  readonly isSource: Uint8Array;
  /** After `fill` has failed, the first `reachedCount` are the nodes that have a residual path to the sink. */
  readonly reached: Int32Array;
  reachedCount: i32 = 0;
  /** A node gives flow without limit if it has a `strength` of `leastStrength` or more. `weakest` falls to the least that gave any. */
  strength: Amounts = amounts(0);
  leastStrength: Amount = ZERO;
  weakest: Amount = ZERO;
  /** Every push, by its half-arc. */
  loggedArcs: Int32Array = int32s(64);
  loggedAmounts: Amounts = amounts(64);
  logLength: i32 = 0;
  /** How many arcs have been looked at. */
  work: f64 = 0;
  private nextReport: f64 = WORK_PER_REPORT;
  /** A search's levels count on from those of the last, so that nothing needs clearing. */
  private readonly level: Int32Array;
  /** A node's half-arc to the level before, or NONE once it has no way to the sink. At first it is the one that the search came by. */
  private readonly onward: Int32Array;
  /** A node's level, if `onward` has since moved on. */
  private readonly movedAt: Int32Array;
  private readonly path: Int32Array;
  private clock: i32 = 0;

  constructor(
    readonly graph: CutGraph,
    public isLogging: boolean,
  ) {
    this.excess = amounts(graph.mostNodes);
    this.isSource = bytes(graph.mostNodes);
    this.reached = int32s(graph.mostNodes);
    this.level = int32s(graph.mostNodes);
    this.onward = int32s(graph.mostNodes);
    this.movedAt = int32s(graph.mostNodes);
    this.path = int32s(graph.mostNodes);
  }

  /** Returns whether the sink's excess has come up to the goal. */
  fill(sink: i32, goal: Amount): boolean {
    const { excess } = this;
    for (let searches = 0; excess[sink] < goal; searches++) {
      const before = excess[sink];
      this.spend(this.search(sink, goal, searches < SEARCHES_ROUND_HUBS));
      if (excess[sink] === before) return false;
    }
    return true;
  }

  spend(work: i32): void {
    this.work += work;
    if (this.work < this.nextReport) return;
    this.nextReport = this.work + WORK_PER_REPORT;
    reportProgress();
  }

  /** Breadth first. If it `avoidsHubs`, a node waits until the search has done half as much work as its arcs would take. Returns the work. */
  private search(sink: i32, goal: Amount, avoidsHubs: boolean): i32 {
    const { graph, excess, isSource, reached, level, onward, strength, leastStrength } = this;
    const { firstArc, head, mate, residual } = graph;
    if (this.clock > LATEST_CLOCK) {
      level.fill(0);
      this.movedAt.fill(0);
      this.clock = 0;
    }
    const start = ++this.clock;
    const hasStrengths = strength.length > 0;
    let count = 1;
    let work = 0;
    let workAtGain = 0;
    reached[0] = sink;
    level[sink] = start;
    onward[sink] = 0;
    // The nodes from `k` up to `waitingEnd` are hubs that wait.
    for (let k = 0, waitingEnd = 0; k < count && (workAtGain === 0 || work < 2 * workAtGain + PATIENCE); k++) {
      let node = reached[k];
      const mostArcs = 2 * work + PATIENCE;
      if (avoidsHubs && graph.degree(node) > mostArcs) {
        waitingEnd = greatest(waitingEnd, k + 1);
        while (waitingEnd < count && graph.degree(reached[waitingEnd]) > mostArcs) waitingEnd++;
        if (waitingEnd < count) {
          node = reached[waitingEnd];
          reached[waitingEnd++] = reached[k];
          reached[k] = node;
        }
      }
      const further = level[node] + 1;
      this.clock = greatest(this.clock, further);
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const other = head[arc];
        work++;
        if (isSource[other] !== 0 || (level[other] >= start && level[other] < further)) continue;
        if (residual[mate[arc]] <= 0) continue;
        const isUnlimited = hasStrengths && strength[other] >= leastStrength;
        if (isUnlimited || excess[other] > 0) {
          const before = excess[sink];
          work += this.augment(mate[arc], other, isUnlimited ? goal : excess[other], goal);
          if (excess[sink] > before) {
            workAtGain = work;
            if (isUnlimited) this.weakest = least(this.weakest, strength[other]);
          }
          if (excess[sink] >= goal) return work;
          if (isUnlimited || excess[other] >= goal) continue;
        }
        if (level[other] >= start) continue;
        level[other] = further;
        onward[other] = mate[arc];
        reached[count++] = other;
      }
    }
    this.reachedCount = count;
    return work;
  }

  /** Sends up to `offer` over the half-arc `first` and down the levels, as in Dinitz's blocking flow (1970). Returns the work. */
  private augment(first: i32, giver: i32, offer: Amount, goal: Amount): i32 {
    const { head, residual } = this.graph;
    const { onward, excess, path } = this;
    const sink = this.reached[0];
    let left = least(offer, residual[first]);
    let work = 0;
    path[0] = first;
    for (let length = 1; length > 0; work++) {
      const node = head[path[length - 1]];
      const arc = onward[node];
      if (node === sink) {
        let amount = left;
        for (let k = 1; k < length; k++) amount = least(amount, residual[path[k]]);
        for (let k = 0; k < length; k++) this.push(path[k], amount);
        excess[giver] -= amount;
        excess[sink] += amount;
        left -= amount;
        length = left > 0 && excess[sink] < goal ? 1 : 0;
      } else if (arc === NONE) length--;
      else if (residual[arc] > 0 && onward[head[arc]] !== NONE) path[length++] = arc;
      else work += this.moveOn(node);
    }
    return work;
  }

  /** Finds a node its next half-arc to the level before. Returns the work. */
  private moveOn(node: i32): i32 {
    const { firstArc, head, residual } = this.graph;
    const { level, onward, movedAt } = this;
    const start = movedAt[node] === level[node] ? onward[node] + 1 : firstArc[node];
    const end = firstArc[node + 1];
    let arc = start;
    while (arc < end && (residual[arc] <= 0 || level[head[arc]] !== level[node] - 1)) arc++;
    onward[node] = arc < end ? arc : NONE;
    movedAt[node] = level[node];
    return arc - start;
  }

  private push(arc: i32, amount: Amount): void {
    const { mate, residual } = this.graph;
    residual[arc] -= amount;
    residual[mate[arc]] += amount;
    if (!this.isLogging) return;
    if (this.logLength === this.loggedArcs.length) {
      this.loggedArcs = longerInt32s(this.loggedArcs, 2 * this.logLength);
      this.loggedAmounts = longerAmounts(this.loggedAmounts, 2 * this.logLength);
    }
    this.loggedArcs[this.logLength] = arc;
    this.loggedAmounts[this.logLength++] = amount;
  }

  /** Takes back the pushes from one place in the log on, and clears the excess of the nodes that they touched. */
  undo(since: i32): void {
    const { head, mate, residual } = this.graph;
    for (let k = since; k < this.logLength; k++) {
      const arc = this.loggedArcs[k];
      residual[arc] += this.loggedAmounts[k];
      residual[mate[arc]] -= this.loggedAmounts[k];
      this.excess[head[arc]] = ZERO;
      this.excess[head[mate[arc]]] = ZERO;
    }
  }
}
