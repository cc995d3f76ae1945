import { bytes, type i32, int32s } from "../../shared/kernel.js";
import { type Edges, NONE } from "./edges.js";

export const EVEN = 1;
export const ODD = 2;

/**
 * Edmonds' method (1965) with Gabow's labels (1976). A phase grows a tree from every free node at once. Two trees that
 * touch give a pair and rest until the next phase.
 */
export class Forest {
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
    for (let k = 0; k < this.queued; k++)
      if (mate[root[queue[k]]] === NONE && this.scan(queue[k]) !== NONE) hasGrown = true;
    return hasGrown;
  }

  /** Grows one tree, of at most `most` even nodes, before the first phase. Returns the other free node that it paired, or NONE. */
  augmentNear(start: i32, most: i32): i32 {
    const { mate, label, queue } = this;
    this.queued = 0;
    this.addEven(start, start);
    let end = NONE;
    for (let k = 0; k < this.queued && k < most && end === NONE; k++) end = this.scan(queue[k]);
    for (let k = 0; k < this.queued; k++) {
      label[queue[k]] = 0;
      if (mate[queue[k]] !== NONE) label[mate[queue[k]]] = 0;
    }
    return end;
  }

  private addEven(node: i32, root: i32): void {
    this.label[node] = EVEN;
    this.link[node] = node;
    this.root[node] = root;
    this.bridge[2 * node] = NONE;
    this.queue[this.queued++] = node;
  }

  /** If it adds a pair, it returns the far end of the edge that closed the path; else NONE. */
  private scan(node: i32): i32 {
    const { first, head } = this.edges;
    const { mate, label, root } = this;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      const other = head[i];
      if (label[other] === 0 && mate[other] === NONE) {
        this.rematch(node, other);
        mate[other] = node;
        return other;
      } else if (label[other] === 0) {
        label[other] = ODD;
        this.parent[other] = node;
        this.addEven(mate[other], root[node]);
      } else if (label[other] === EVEN && root[other] === root[node]) {
        if (this.baseOf(node) !== this.baseOf(other)) this.shrink(node, other);
      } else if (label[other] === EVEN && mate[root[other]] === NONE) {
        this.rematch(node, other);
        this.rematch(other, node);
        return other;
      }
    }
    return NONE;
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
