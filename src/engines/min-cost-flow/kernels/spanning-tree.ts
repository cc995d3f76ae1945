import { int32s } from "../../../core/slab.js";
import { type Amounts, amounts } from "../../shared/float64.js";

export const NONE = -1;

/**
 * The network simplex's basis. Each node holds the arc to its parent and the room on it in both directions.
 * `next` and `previous` thread the nodes in preorder, so a subtree is the run from a node to its `last`.
 */
export class SpanningTree {
  readonly parent: Int32Array;
  /** NONE for the artificial arc to the root. */
  readonly parentArc: Int32Array;
  readonly roomUp: Amounts;
  readonly roomDown: Amounts;
  readonly size: Int32Array;
  readonly next: Int32Array;
  readonly last: Int32Array;
  private readonly previous: Int32Array;
  private scratch: [Int32Array, Int32Array, Amounts] | undefined;

  /** Starts as a star around the extra node `root`. */
  constructor(root: number) {
    this.parent = int32s(root + 1).fill(root);
    this.parentArc = int32s(root + 1).fill(NONE);
    this.size = int32s(root + 1).fill(1);
    this.next = int32s(root + 1);
    this.last = int32s(root + 1);
    this.previous = int32s(root + 1);
    this.roomUp = amounts(root + 1);
    this.roomDown = amounts(root + 1);
    for (let node = 0; node <= root; node++) {
      this.link(node, node === root ? 0 : node + 1);
      this.last[node] = node;
    }
    this.parent[root] = NONE;
    this.size[root] = root + 1;
    this.last[root] = root - 1;
  }

  /** Numbers the nodes in preorder, so that a subtree lies together in memory. Returns each node's new number. */
  renumber(potential: Amounts, origin: Int32Array): Int32Array {
    const { parent, next, last } = this;
    const root = parent.length - 1;
    const [number, spare] = (this.scratch ??= [int32s(root + 1), int32s(root + 1), amounts(root + 1)]);
    for (let node = next[root], count = 0; count <= root; node = next[node]) number[node] = count++;
    for (const values of [parent, last])
      for (let node = 0; node <= root; node++) if (values[node] !== NONE) values[node] = number[values[node]];
    for (const values of [parent, last, this.parentArc, this.size, origin]) {
      spare.set(values);
      for (let node = 0; node < root; node++) values[number[node]] = spare[node];
    }
    for (const values of [this.roomUp, this.roomDown, potential]) {
      const old = this.scratch[2];
      for (let node = 0; node < root; node++) old[number[node]] = values[node];
      for (let node = 0; node < root; node++) values[node] = old[node];
    }
    for (let node = 0; node <= root; node++) this.link(node, node === root ? 0 : node + 1);
    return number;
  }

  private link(before: number, after: number): void {
    this.next[before] = after;
    this.previous[after] = before;
  }

  /**
   * Cuts off the subtree under `top`, and hangs it from `outer` by its node `inner`. `apex` is the lowest node above
   * both. The caller then gives `inner` its arc and room.
   */
  rehang(top: number, inner: number, outer: number, apex: number): void {
    const { parent, size, last, next, previous } = this;
    const moved = size[top];
    const oldLast = last[top];
    const before = previous[top];
    this.link(before, next[oldLast]);
    for (let node = parent[top]; node !== NONE && last[node] === oldLast; node = parent[node]) last[node] = before;
    for (let node = parent[top]; node !== apex; node = parent[node]) size[node] -= moved;

    const tail = this.turnOver(top, inner, moved);
    parent[inner] = outer;
    size[inner] = moved;
    for (let node = top; node !== outer; node = parent[node]) last[node] = tail;

    this.link(tail, next[outer]);
    this.link(outer, inner);
    for (let node = outer; node !== NONE && last[node] === outer; node = parent[node]) last[node] = tail;
    for (let node = outer; node !== apex; node = parent[node]) size[node] += moved;
  }

  /** Reverses the path from `inner` up to `top`, and rethreads the subtree to start at `inner`. Returns its last node. */
  private turnOver(top: number, inner: number, moved: number): number {
    const { parent, parentArc, roomUp, roomDown, size, last, next, previous } = this;
    let tail = last[inner];
    // These hold the old state of `child`, whose entries are overwritten one step ahead.
    let child = inner;
    let above = parent[child];
    let arc = parentArc[child];
    let up = roomUp[child];
    let down = roomDown[child];
    let childSize = size[child];
    let beforeChild = previous[child];
    let afterChild = next[tail];
    while (child !== top) {
      const node = above;
      const nodeArc = parentArc[node];
      const nodeUp = roomUp[node];
      const nodeDown = roomDown[node];
      const nodeSize = size[node];
      const beforeNode = previous[node];
      above = parent[node];
      parent[node] = child;
      parentArc[node] = arc;
      roomUp[node] = down;
      roomDown[node] = up;
      size[node] = moved - childSize;
      this.link(tail, node);
      tail = beforeChild;
      if (last[node] !== last[child]) {
        this.link(tail, afterChild);
        tail = last[node];
        afterChild = next[tail];
      }
      child = node;
      arc = nodeArc;
      up = nodeUp;
      down = nodeDown;
      childSize = nodeSize;
      beforeChild = beforeNode;
    }
    return tail;
  }
}
