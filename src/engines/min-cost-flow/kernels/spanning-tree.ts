import { type Amounts, amounts, copyAmounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";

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
  /** Each node's number after the last renumbering, and room to move values through. */
  readonly newNumber: Int32Array;
  private readonly spare: Int32Array;
  private readonly spareAmounts: Amounts;

  /** Starts as a star around the extra node `root`. */
  constructor(root: i32) {
    this.parent = int32s(root + 1).fill(root);
    this.parentArc = int32s(root + 1).fill(NONE);
    this.size = int32s(root + 1).fill(1);
    this.next = int32s(root + 1);
    this.last = int32s(root + 1);
    this.previous = int32s(root + 1);
    this.roomUp = amounts(root + 1);
    this.roomDown = amounts(root + 1);
    this.newNumber = int32s(root + 1);
    this.spare = int32s(root + 1);
    this.spareAmounts = amounts(root + 1);
    for (let node = 0; node <= root; node++) {
      this.link(node, node === root ? 0 : node + 1);
      this.last[node] = node;
    }
    this.parent[root] = NONE;
    this.size[root] = root + 1;
    this.last[root] = root - 1;
  }

  /** Hangs a tree that hangs from the root under `outer`, which must hang from the root as well. */
  graft(top: i32, outer: i32): void {
    this.rehang(top, top, outer, this.parent.length - 1);
  }

  /** Numbers the nodes in preorder, so that a subtree lies together in memory. The root stays last. */
  renumber(): void {
    const { parent, next, last, newNumber } = this;
    const root = parent.length - 1;
    for (let node = next[root], count = 0; count <= root; node = next[node]) newNumber[node] = count++;
    for (let node = 0; node < root; node++) parent[node] = newNumber[parent[node]];
    for (let node = 0; node <= root; node++) last[node] = newNumber[last[node]];
    this.move(parent);
    this.move(last);
    this.move(this.parentArc);
    this.move(this.size);
    this.moveAmounts(this.roomUp);
    this.moveAmounts(this.roomDown);
    for (let node = 0; node <= root; node++) this.link(node, node === root ? 0 : node + 1);
  }

  /** Moves a value per node to the nodes' new numbers. */
  move(values: Int32Array): void {
    const { newNumber, spare } = this;
    for (let node = 0, count = spare.length; node < count; node++) spare[newNumber[node]] = values[node];
    values.set(spare);
  }

  moveAmounts(values: Amounts): void {
    const { newNumber, spareAmounts } = this;
    for (let node = 0, count = newNumber.length; node < count; node++) spareAmounts[newNumber[node]] = values[node];
    copyAmounts(spareAmounts, values);
  }

  private link(before: i32, after: i32): void {
    this.next[before] = after;
    this.previous[after] = before;
  }

  /**
   * Cuts off the subtree under `top`, and hangs it from `outer` by its node `inner`. `apex` is the lowest node above
   * both. The caller then gives `inner` its arc and room.
   */
  rehang(top: i32, inner: i32, outer: i32, apex: i32): void {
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
  private turnOver(top: i32, inner: i32, moved: i32): i32 {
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
