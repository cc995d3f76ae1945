import { bytes, type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Edges, NONE } from "./edges.js";

const EVEN = 1;
const ODD = 2;

/** Karp and Sipser's start: a node with one free neighbour takes it. Failing that, the next node takes the one with the fewest. */
function matchGreedily(edges: Edges, mate: Int32Array): void {
  const { nodeCount, first, head } = edges;
  const degree = int32s(nodeCount);
  const forced = int32s(nodeCount + 1);
  let waiting = 0;
  for (let node = 0; node < nodeCount; node++) {
    degree[node] = first[node + 1] - first[node];
    if (degree[node] === 1) forced[waiting++] = node;
  }
  for (let next = 0; next < nodeCount;) {
    const node = waiting > 0 ? forced[--waiting] : next++;
    if (degree[node] <= 0) continue;
    let partner = NONE;
    for (let i = first[node], end = first[node + 1], fewest = 0x7fffffff; i < end; i++) {
      if (degree[head[i]] <= 0 || degree[head[i]] >= fewest) continue;
      partner = head[i];
      fewest = degree[partner];
    }
    mate[node] = partner;
    mate[partner] = node;
    degree[node] = 0;
    degree[partner] = 0;
    for (let k = 0, gone = node; k < 2; k++, gone = partner) {
      for (let i = first[gone], end = first[gone + 1]; i < end; i++) {
        degree[head[i]] -= 1;
        forced[waiting] = head[i];
        waiting += degree[head[i]] === 1 ? 1 : 0;
      }
    }
  }
}

/**
 * Edmonds' method (1965) with Gabow's labels (1976). A phase grows a tree from every free node at once. Two trees that
 * touch give a pair and rest until the next phase.
 */
class Forest {
  readonly label: Uint8Array;
  /** Disjoint sets, whose leaders are the bases of the blossoms. */
  private readonly link: Int32Array;
  private readonly root: Int32Array;
  /** For an odd node, the even one that it was reached from; once a blossom takes it in, that blossom's closing edge. */
  private readonly parent: Int32Array;
  private readonly bridge: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly queue: Int32Array;
  private readonly stack: Int32Array;
  private queued: i32 = 0;
  private clock: i32 = 0;

  constructor(
    private readonly edges: Edges,
    private readonly mate: Int32Array,
  ) {
    const count = edges.nodeCount;
    this.label = bytes(count);
    this.link = int32s(count);
    this.root = int32s(count);
    this.parent = int32s(count);
    this.bridge = int32s(2 * count);
    this.seenIn = int32s(count);
    this.queue = int32s(count);
    this.stack = int32s(2 * count + 4);
  }

  baseOf(start: i32): i32 {
    const { link } = this;
    let node = start;
    for (; link[node] !== node; node = link[node]) link[node] = link[link[node]];
    return node;
  }

  /** Returns whether it added a pair. If not, the labels are Gallai and Edmonds' decomposition. */
  runPhase(): boolean {
    const { mate, root, queue } = this;
    this.label.fill(0);
    this.queued = 0;
    for (let node = 0; node < mate.length; node++) if (mate[node] === NONE) this.addEven(node, node);
    let hasGrown = false;
    for (let k = 0; k < this.queued; k++) if (mate[root[queue[k]]] === NONE && this.scan(queue[k])) hasGrown = true;
    return hasGrown;
  }

  private addEven(node: i32, root: i32): void {
    this.label[node] = EVEN;
    this.link[node] = node;
    this.root[node] = root;
    this.bridge[2 * node] = NONE;
    this.queue[this.queued++] = node;
  }

  private scan(node: i32): boolean {
    const { first, head } = this.edges;
    const { mate, label, root } = this;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      const other = head[i];
      if (label[other] === 0) {
        label[other] = ODD;
        this.parent[other] = node;
        this.addEven(mate[other], root[node]);
      } else if (label[other] === EVEN && root[other] === root[node]) {
        if (this.baseOf(node) !== this.baseOf(other)) this.shrink(node, other);
      } else if (label[other] === EVEN && mate[root[other]] === NONE) {
        this.rematch(node, other);
        this.rematch(other, node);
        return true;
      }
    }
    return false;
  }

  private shrink(u: i32, v: i32): void {
    const { mate, parent, seenIn } = this;
    this.clock++;
    let base = this.baseOf(u);
    for (let other = this.baseOf(v); base === NONE || seenIn[base] !== this.clock;) {
      if (base !== NONE) seenIn[base] = this.clock;
      const above = base === NONE || mate[base] === NONE ? NONE : this.baseOf(parent[mate[base]]);
      base = other;
      other = above;
    }
    for (let side = 0, start = u; side < 2; side++, start = v) {
      for (let even = this.baseOf(start); even !== base; even = this.baseOf(parent[mate[even]])) {
        const odd = mate[even];
        this.addEven(odd, this.root[u]);
        this.bridge[2 * odd] = u;
        this.bridge[2 * odd + 1] = v;
        this.link[odd] = base;
        this.link[even] = base;
      }
    }
  }

  /** Gives a node a new mate, and flips the path from it to its root. */
  private rematch(start: i32, partner: i32): void {
    const { mate, parent, bridge, stack } = this;
    stack[0] = start;
    stack[1] = partner;
    for (let size = 2; size > 0;) {
      size -= 2;
      const node = stack[size];
      const old = mate[node];
      mate[node] = stack[size + 1];
      if (old === NONE || mate[old] !== node) continue;
      if (bridge[2 * node] === NONE) {
        mate[old] = parent[old];
        stack[size++] = parent[old];
        stack[size++] = old;
      } else for (let k = 0; k < 4; k++) stack[size++] = bridge[2 * node + (((k + 1) >> 1) & 1)];
    }
  }
}

/**
 * A largest matching, in O(nm α) time. `part` gets -1 for a node of the barrier, -2 for one in an even part, and else
 * one node of its odd part.
 */
export function matchMost(from: Int32Array, to: Int32Array, mate: Int32Array, part: Int32Array): void {
  const edges = new Edges(mate.length, from, to, false);
  matchGreedily(edges, mate.fill(NONE));
  const forest = new Forest(edges, mate);
  do reportProgress();
  while (forest.runPhase());
  for (let node = 0; node < part.length; node++)
    part[node] = forest.label[node] === EVEN ? forest.baseOf(node) : forest.label[node] === ODD ? -1 : -2;
}
