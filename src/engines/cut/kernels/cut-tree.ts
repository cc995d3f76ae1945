import { type Amount, type Amounts, ZERO, amounts, toAmount } from "../../shared/float64.js";
import { type i32, bytes, int32s } from "../../shared/kernel.js";
import { type AugmentingSearch, NONE } from "./augmenting-search.js";
import { longerInt32s } from "./cut-graph.js";
import { RandomSinks } from "./random-sinks.js";

/** The nodes by falling degree, by a merge sort. */
function sortedBy(degree: Amounts): Int32Array {
  const count = degree.length;
  let from = int32s(count);
  let into = int32s(count);
  for (let node = 0; node < count; node++) from[node] = node;
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = start + run < count ? start + run : count;
      const end = middle + run < count ? middle + run : count;
      for (let at = start, left = start, right = middle; at < end; at++) {
        const isLeft = right === end || (left < middle && degree[from[left]] >= degree[from[right]]);
        into[at] = isLeft ? from[left++] : from[right++];
      }
    }
    const merged = into;
    into = from;
    from = merged;
  }
  return from;
}
/**
 * Gomory and Hu's method (1961). The graph falls into pieces, each with a root. A step finds a minimum cut between a node
 * and the root of its piece, and splits the piece along it: each half gets one new node, which stands for the other half.
 * A cut around the node alone needs no new nodes, since the node stands for itself.
 *
 * A node that stands for one side of a cut has that cut's weight as its strength. No lighter cut parts it from the root, so
 * it may give flow in the root's place, up to that value. If the nodes go by falling degree, most flow comes from close by.
 */
export class CutTree {
  /** For each contracted node that a step's flow passes: the end of the edge there, and the node of the input that stands for it. */
  standIns: Int32Array = int32s(64);
  standInCount: i32 = 0;
  private readonly strength: Amounts;
  private readonly root: Int32Array;
  /** For a contracted node, the sink or the root that the cut around it has parted from the rest. */
  private readonly representative: Int32Array;
  /** The newest half-arc from a contracted node to each node. */
  private readonly latestArc: Int32Array;
  private readonly isDone: Uint8Array;
  /** For each edge of a cut: the half-arc that leaves the sink's side and its tail, then the same for the other side. */
  private readonly border: Int32Array;

  /** `infinity` exceeds every cut. */
  constructor(
    private readonly search: AugmentingSearch,
    private readonly infinity: Amount,
    private readonly keepsLog: boolean,
  ) {
    const { mostNodes } = search.graph;
    this.strength = amounts(mostNodes);
    this.root = int32s(mostNodes);
    this.representative = int32s(mostNodes);
    this.latestArc = int32s(mostNodes);
    this.isDone = bytes(mostNodes);
    this.border = int32s(4 * search.graph.edges.edgeCount);
  }

  /**
   * Step k brings a flow of `values[k]` from `terminals[2k]` to `terminals[2k + 1]`, and makes the tree's edge between `pairs[2k]` and `pairs[2k + 1]`
   * with that weight. Its pushes end at `ends[k]` in the log, and its stand-ins at `standInEnds[k]`.
   */
  grow(pairs: Int32Array, values: Amounts, terminals: Int32Array, ends: Int32Array, standInEnds: Int32Array): void {
    const { search, strength, root, isDone } = this;
    const { graph } = search;
    const count = graph.nodeCount;
    const degree = amounts(count);
    for (let node = 0; node < count; node++)
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) degree[node] += graph.residual[arc];
    const order = sortedBy(degree);
    const randomSinks = new RandomSinks();
    search.strength = strength;
    search.isLogging = true;
    root.fill(order[0], 0, count);
    strength[order[0]] = this.infinity;
    isDone[order[0]] = 1;
    for (let step = 0, next = 0; step < count - 1; step++) {
      while (isDone[order[next]] !== 0) next++;
      const sink = randomSinks.isDue() ? randomSinks.draw(isDone, count) : order[next];
      const workBefore = search.work;
      const value = this.maximumFlow(sink, degree[sink]);
      isDone[sink] = 1;
      values[step] = value;
      terminals[2 * step] = root[sink];
      terminals[2 * step + 1] = sink;
      ends[step] = search.logLength;
      standInEnds[step] = this.standInCount;
      const isAlone = value === degree[sink];
      if (isAlone) strength[sink] = value;
      else this.split(sink, value);
      // The tree's edge will join the last roots of the two nodes that stand for the sides.
      pairs[2 * step] = isAlone ? sink : graph.nodeCount - 2;
      pairs[2 * step + 1] = isAlone ? NONE : graph.nodeCount - 1;
      randomSinks.record(search.work - workBefore, graph.degree(sink));
    }
    for (let at = 0; at < pairs.length; at += 2) {
      const first = pairs[at];
      pairs[at] = root[first];
      pairs[at + 1] = pairs[at + 1] === NONE ? first : root[pairs[at + 1]];
    }
  }

  /** Its value, from the root of the sink's piece. The flow is logged, and taken off the graph again. */
  private maximumFlow(sink: i32, degree: Amount): Amount {
    const { search } = this;
    const since = search.logLength;
    // Flow from nodes of any strength bounds the value from above. If a weaker one gave some, only the stronger ones may.
    let value = this.flowFrom(toAmount(1), sink, degree);
    if (search.weakest < value) {
      search.logLength = since;
      value = this.flowFrom(value, sink, degree);
    }
    if (!this.keepsLog) search.logLength = since;
    for (let k = since; k < search.logLength; k++) {
      this.noteStandIn(search.loggedArcs[k]);
      this.noteStandIn(search.graph.mate[search.loggedArcs[k]]);
    }
    return value;
  }

  private flowFrom(leastStrength: Amount, sink: i32, degree: Amount): Amount {
    const { search } = this;
    const since = search.logLength;
    search.leastStrength = leastStrength;
    search.weakest = this.infinity;
    search.fill(sink, degree);
    const value = search.excess[sink];
    search.undo(since);
    return value;
  }

  private noteStandIn(arc: i32): void {
    const { graph } = this.search;
    if (graph.head[arc] < graph.edges.nodeCount) return;
    if (this.standInCount === this.standIns.length) this.standIns = longerInt32s(this.standIns, 2 * this.standInCount);
    this.standIns[this.standInCount++] = graph.originalHead(arc);
    this.standIns[this.standInCount++] = this.representative[graph.head[arc]];
  }

  /** The nodes that the failed search has reached become a piece, with the sink as its root. */
  private split(sink: i32, value: Amount): void {
    const { search, root, border } = this;
    const { reached, reachedCount } = search;
    const { firstArc, head, mate, residual } = search.graph;
    const oldRoot = root[sink];
    this.strength[sink] = this.infinity;
    for (let k = 0; k < reachedCount; k++) root[reached[k]] = sink;
    let length = 0;
    for (let k = 0; k < reachedCount; k++) {
      for (let arc = firstArc[reached[k]]; arc < firstArc[reached[k] + 1]; arc++) {
        if (residual[arc] === ZERO || root[head[arc]] === sink) continue;
        border[length++] = arc;
        border[length++] = reached[k];
        border[length++] = mate[arc];
        border[length++] = head[arc];
      }
    }
    this.addContracted(sink, oldRoot, value, 0, length);
    this.addContracted(oldRoot, sink, value, 2, length);
  }

  /** Leads the half-arcs that leave one side of the cut to a new node. Parallel edges merge, unless the log must tell them apart. */
  private addContracted(root: i32, representative: i32, strength: Amount, start: i32, end: i32): void {
    const { border, latestArc } = this;
    const { graph } = this.search;
    const node = graph.addNode();
    this.root[node] = root;
    this.representative[node] = representative;
    this.strength[node] = strength;
    for (let at = start; at < end; at += 4) {
      const arc = border[at];
      const tail = border[at + 1];
      if (this.keepsLog || latestArc[tail] < graph.firstArc[node]) latestArc[tail] = graph.redirect(arc, tail);
      else graph.merge(arc, latestArc[tail]);
    }
  }
}
