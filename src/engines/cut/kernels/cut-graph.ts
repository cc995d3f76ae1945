import { type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";

/** A weighted graph as a list. Its arrays may be longer than `edgeCount`. */
export class EdgeList {
  constructor(
    readonly nodeCount: i32,
    readonly edgeCount: i32,
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly weight: Amounts,
    /** After a contraction, each edge's position in the input. Empty before. */
    readonly given: Int32Array,
    readonly isDirected: boolean,
  ) {}
}

export function longerInt32s(values: Int32Array, length: i32): Int32Array {
  const longer = int32s(length);
  longer.set(values);
  return longer;
}

export function longerAmounts(values: Amounts, length: i32): Amounts {
  const longer = amounts(length);
  copyAmounts(values, longer);
  return longer;
}

/** A residual graph, as half-arcs grouped by tail, to which nodes can be added. */
export class CutGraph {
  nodeCount: i32;
  readonly firstArc: Int32Array;
  head: Int32Array;
  residual: Amounts;
  /** The half-arc that runs the other way. */
  mate: Int32Array;
  /** Twice the half-arc's edge, plus 1 if it runs against that edge. */
  origin: Int32Array;

  /** It has room for `mostNodes`. Unless it `carriesFlow`, it goes without `mate` and `origin`. */
  constructor(
    readonly edges: EdgeList,
    readonly mostNodes: i32,
    carriesFlow: boolean,
  ) {
    const { nodeCount, edgeCount, from, to } = edges;
    const firstArc = int32s(mostNodes + 1);
    for (let edge = 0; edge < edgeCount; edge++) {
      if (from[edge] === to[edge]) continue;
      firstArc[from[edge]] += 1;
      firstArc[to[edge]] += 1;
    }
    for (let node = 0; node < nodeCount; node++) firstArc[node + 1] += firstArc[node];
    const arcCount = firstArc[nodeCount];
    this.nodeCount = nodeCount;
    this.firstArc = firstArc;
    this.head = int32s(arcCount);
    this.residual = amounts(arcCount);
    this.mate = int32s(carriesFlow ? arcCount : 0);
    this.origin = int32s(carriesFlow ? arcCount : 0);
    this.placeArcs(carriesFlow);
  }

  /** Fills each node's arcs from the back, which moves `firstArc` from their end to their start. */
  private placeArcs(carriesFlow: boolean): void {
    const { edgeCount, from, to, weight, isDirected } = this.edges;
    const { firstArc, head, residual, mate, origin } = this;
    for (let edge = edgeCount - 1; edge >= 0; edge--) {
      if (from[edge] === to[edge]) continue;
      const forward = firstArc[from[edge]] - 1;
      const backward = firstArc[to[edge]] - 1;
      firstArc[from[edge]] = forward;
      firstArc[to[edge]] = backward;
      head[forward] = to[edge];
      head[backward] = from[edge];
      residual[forward] = weight[edge];
      if (!isDirected) residual[backward] = weight[edge];
      if (!carriesFlow) continue;
      mate[forward] = backward;
      mate[backward] = forward;
      origin[forward] = 2 * edge;
      origin[backward] = 2 * edge + 1;
    }
  }

  degree(node: i32): i32 {
    return this.firstArc[node + 1] - this.firstArc[node];
  }

  /** The node of the list at which a half-arc first ended. */
  originalHead(arc: i32): i32 {
    const origin = this.origin[arc];
    return (origin & 1) === 0 ? this.edges.to[origin >> 1] : this.edges.from[origin >> 1];
  }

  clearFlow(): void {
    const { weight, isDirected } = this.edges;
    const { residual, origin } = this;
    for (let arc = 0; arc < residual.length; arc++)
      residual[arc] = isDirected && (origin[arc] & 1) !== 0 ? ZERO : weight[origin[arc] >> 1];
  }

  addNode(): i32 {
    this.firstArc[this.nodeCount + 1] = this.firstArc[this.nodeCount];
    return this.nodeCount++;
  }

  /** Makes a half-arc of an undirected edge without flow end at the newest node, which gets its new mate. Returns that. */
  redirect(arc: i32, tail: i32): i32 {
    const added = this.firstArc[this.nodeCount];
    if (added === this.head.length) {
      this.head = longerInt32s(this.head, 2 * added);
      this.mate = longerInt32s(this.mate, 2 * added);
      this.origin = longerInt32s(this.origin, 2 * added);
      this.residual = longerAmounts(this.residual, 2 * added);
    }
    this.firstArc[this.nodeCount] = added + 1;
    this.head[arc] = this.nodeCount - 1;
    this.mate[arc] = added;
    this.head[added] = tail;
    this.mate[added] = arc;
    this.origin[added] = this.origin[arc] ^ 1;
    this.residual[added] = this.residual[arc];
    return added;
  }

  /** Moves a half-arc's weight to both halves of another undirected edge, and leaves it as a loop without room. */
  merge(arc: i32, into: i32): void {
    const { residual, mate } = this;
    residual[into] += residual[arc];
    residual[mate[into]] += residual[arc];
    residual[arc] = ZERO;
    mate[arc] = arc;
  }
}
