import { WORK_PER_REPORT } from "../../../core/progress.js";
import { ZERO } from "../../shared/float64.js";
import { CHECKED, assertThat, type f64, type i32, bytes, int32s, least, reportProgress } from "../../shared/kernel.js";
import { Distances } from "./distances.js";
import type { HalfArcs } from "./half-arcs.js";

/** Flow moves along admissible paths of up to this many arcs at a time (Goldberg 2008). */
const PATH_LENGTH = 4;
/** A relabel counts as this many arc scans. */
const RELABEL_COST = 12;
/** All labels are set afresh after this much work (Cherkassky and Goldberg 1997). */
const WORK_PER_NODE: f64 = 12;
const WORK_PER_ARC: f64 = 2;
/** The direction is kept without a second look while each round leaves under this share of the excess. */
const QUICK_PROGRESS: f64 = 0.0625;
/** After this many rounds the direction is kept for good, so that labels only rise, and the bound on the time holds. */
const ROUNDS_WITH_CHOICE = 64;
/** In a thin graph, one excess needs d² relabels to cross a stretch of d nodes. A limit on the rise keeps it from using up the others' round. */
const FIRST_MOST_RISE = 12;
const NONE = -1;

/**
 * Highest-label push-relabel with partial augmentation, gaps and global relabelling.
 * A label is a lower bound on the distance to a deficit; the label `nodeCount` means that none can be reached.
 */
export class PushRelabel {
  private readonly label: Int32Array;
  private readonly currentArc: Int32Array;
  /** Unless `mostRise` is 0, a node whose label rises by more than that from its exact one is set aside until the next round. */
  private readonly exactLabel: Int32Array;
  private mostRise: i32 = 0;
  private hasSetAside: boolean = false;
  /** Per label, a stack of the nodes with excess. */
  private readonly firstActive: Int32Array;
  private readonly nextActive: Int32Array;
  /** Per label, a doubly linked list of all its nodes. */
  private readonly firstOfLabel: Int32Array;
  private readonly nextOfLabel: Int32Array;
  private readonly previousOfLabel: Int32Array;
  private readonly distances: Distances;
  private readonly everywhere: Uint8Array = bytes(0);
  private readonly path: Int32Array = int32s(PATH_LENGTH);
  private highestActive: i32 = NONE;
  /** The lists above this label are not in use, and hold anything. */
  private highestLabel: i32 = NONE;

  constructor(private readonly graph: HalfArcs) {
    const count = graph.nodeCount;
    this.label = int32s(count);
    this.currentArc = int32s(count);
    this.exactLabel = int32s(count);
    this.firstActive = int32s(count);
    this.nextActive = int32s(count);
    this.firstOfLabel = int32s(count);
    this.nextOfLabel = int32s(count);
    this.previousOfLabel = int32s(count);
    this.distances = new Distances(graph);
  }

  /** Moves excess into deficits until no excess can reach one. O(n²√m) time. */
  run(): void {
    this.runWithin(this.everywhere, 0);
  }

  /** The same among the nodes that have this `mark` in `side`. */
  runWithin(side: Uint8Array, mark: i32): void {
    do this.distances.measure(this.label, false, side, mark);
    while (!this.dischargeRound());
  }

  /**
   * Most of the work goes into excess that ends up stranded. So before each round, this moves the deficits instead if
   * they are the smaller total. Only those that are joined to the other kind count. It may leave the graph mirrored.
   */
  runEitherWay(): void {
    const { graph, distances, label, currentArc, everywhere } = this;
    let before: f64 = 0;
    let isDone = false;
    this.mostRise = FIRST_MOST_RISE;
    for (let round = 0; round < ROUNDS_WITH_CHOICE && !isDone; round++) {
      distances.measure(label, false, everywhere, 0);
      let moving = distances.reachedTotal(label, false);
      if (moving > QUICK_PROGRESS * before) {
        distances.measure(currentArc, true, everywhere, 0);
        const deficits = distances.reachedTotal(currentArc, true);
        if (deficits < moving) {
          graph.setMirrored(!graph.isMirrored);
          label.set(currentArc);
          moving = deficits;
        }
      }
      before = moving;
      this.exactLabel.set(label);
      this.hasSetAside = false;
      const hasRunOut = this.dischargeRound();
      isDone = hasRunOut && !this.hasSetAside;
      if (hasRunOut) this.mostRise = least(graph.nodeCount, 2 * this.mostRise);
    }
    this.mostRise = 0;
    if (!isDone) this.run();
  }

  /** Marks the nodes that some excess reaches, in the graph as it is without a mirror. */
  markSourceSide(side: Uint8Array): void {
    const { nodeCount, isMirrored } = this.graph;
    const { label } = this;
    this.distances.measure(label, !isMirrored, this.everywhere, 0);
    for (let node = 0; node < nodeCount; node++) side[node] = label[node] < nodeCount ? 1 : 0;
  }

  /** Starts from exact labels, and works until they are due to be set afresh. Returns whether it has finished. */
  private dischargeRound(): boolean {
    const { nodeCount, head } = this.graph;
    const period: f64 = WORK_PER_NODE * nodeCount + WORK_PER_ARC * head.length;
    this.listNodes();
    for (let work: f64 = 0; work < period && this.highestActive >= 0;) {
      reportProgress();
      work += this.dischargeSome(period - work);
    }
    return this.highestActive < 0;
  }

  private dischargeSome(budget: f64): i32 {
    const { firstActive, nextActive } = this;
    let work = 0;
    while (work < WORK_PER_REPORT && budget > work && this.highestActive >= 0) {
      const node = firstActive[this.highestActive];
      if (node === NONE) this.highestActive--;
      else {
        firstActive[this.highestActive] = nextActive[node];
        work += this.discharge(node);
      }
    }
    return work;
  }

  private listNodes(): void {
    const { nodeCount, firstArc, excess } = this.graph;
    this.highestActive = NONE;
    this.highestLabel = NONE;
    for (let node = 0; node < nodeCount; node++) {
      if (this.label[node] >= nodeCount) continue;
      this.currentArc[node] = firstArc[node];
      this.enlist(node, this.label[node]);
      if (excess[node] > 0) this.activate(node);
    }
  }

  private enlist(node: i32, level: i32): void {
    while (this.highestLabel < level) {
      this.firstOfLabel[++this.highestLabel] = NONE;
      this.firstActive[this.highestLabel] = NONE;
    }
    const next = this.firstOfLabel[level];
    this.nextOfLabel[node] = next;
    this.previousOfLabel[node] = NONE;
    if (next !== NONE) this.previousOfLabel[next] = node;
    this.firstOfLabel[level] = node;
  }

  private activate(node: i32): void {
    const level = this.label[node];
    this.nextActive[node] = this.firstActive[level];
    this.firstActive[level] = node;
    if (level > this.highestActive) this.highestActive = level;
  }

  /** Moves all of a node's excess on, or finds that it reaches no deficit. Returns the work spent on relabelling. */
  private discharge(start: i32): i32 {
    const { nodeCount, firstArc, head, residual, excess } = this.graph;
    const { label, currentArc, path } = this;
    let work = 1;
    let length = 0;
    let node = start;
    while (true) {
      const lower = label[node] - 1;
      const end = firstArc[node + 1];
      let arc = currentArc[node];
      while (arc < end && (residual[arc] <= 0 || label[head[arc]] !== lower)) arc++;
      if (arc < end) {
        currentArc[node] = arc;
        path[length++] = arc;
        node = head[arc];
        // A path ends at any excess, so a node that waits in a stack is never relabelled.
        if (length < PATH_LENGTH && excess[node] === ZERO) continue;
        this.augment(start, length);
        if (excess[start] <= 0) return work;
        length = 0;
      } else {
        work += RELABEL_COST + end - firstArc[node];
        this.relabel(node);
        if (label[start] === nodeCount) return work;
        if (length > 0) length--;
      }
      node = length === 0 ? start : head[path[length - 1]];
    }
  }

  /** Pushes as much as each arc of the path takes, and leaves the rest where it gets stuck. */
  private augment(start: i32, length: i32): void {
    const { head, mate, residual, excess } = this.graph;
    let moving = excess[start];
    let node = start;
    for (let i = 0; i < length; i++) {
      const arc = this.path[i];
      if (CHECKED) assertThat(residual[arc] > 0 && this.label[head[arc]] === this.label[node] - 1);
      if (residual[arc] < moving) {
        if (i > 0) {
          excess[node] = moving - residual[arc];
          this.activate(node);
        }
        moving = residual[arc];
      }
      if (i === 0) excess[start] -= moving;
      residual[arc] -= moving;
      residual[mate[arc]] += moving;
      node = head[arc];
    }
    const before = excess[node];
    excess[node] = before + moving;
    if (before <= 0 && excess[node] > 0) this.activate(node);
  }

  private relabel(node: i32): void {
    const { nodeCount, firstArc, head, residual } = this.graph;
    const { label, nextOfLabel, previousOfLabel } = this;
    const next = nextOfLabel[node];
    const previous = previousOfLabel[node];
    if (next === NONE && previous === NONE) {
      this.closeGap(label[node]);
      return;
    }
    if (previous === NONE) this.firstOfLabel[label[node]] = next;
    else nextOfLabel[previous] = next;
    if (next !== NONE) previousOfLabel[next] = previous;
    let lowest = nodeCount - 1;
    let lowestArc = 0;
    const end = firstArc[node + 1];
    for (let arc = firstArc[node]; arc < end; arc++) {
      if (residual[arc] > 0 && label[head[arc]] < lowest) {
        lowest = label[head[arc]];
        lowestArc = arc;
      }
    }
    if (CHECKED) assertThat(lowest >= label[node]);
    if (this.mostRise > 0 && lowest + 1 < nodeCount && lowest - this.exactLabel[node] >= this.mostRise) {
      lowest = nodeCount - 1;
      this.hasSetAside = true;
    }
    label[node] = lowest + 1;
    this.currentArc[node] = lowestArc;
    if (lowest + 1 < nodeCount) this.enlist(node, lowest + 1);
  }

  /** The gap heuristic: the last node with this label must leave it, so nothing from here up can reach a deficit. */
  private closeGap(gap: i32): void {
    const { label, firstOfLabel, nextOfLabel } = this;
    for (let level = gap; level <= this.highestLabel; level++)
      for (let node = firstOfLabel[level]; node !== NONE; node = nextOfLabel[node]) label[node] = this.graph.nodeCount;
    this.highestLabel = gap - 1;
    if (this.highestActive >= gap) this.highestActive = gap - 1;
  }
}
