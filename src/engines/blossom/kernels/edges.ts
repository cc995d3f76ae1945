import { type i32, int32s } from "../../shared/kernel.js";

export const NONE = -1;

/** Both halves of each edge, grouped by tail. Half 2e runs along edge e, and half 2e + 1 against it. Loops are left out. */
export class Edges {
  readonly first: Int32Array;
  readonly head: Int32Array;
  /** Empty unless `listsHalves`. */
  readonly half: Int32Array;

  constructor(
    readonly nodeCount: i32,
    readonly from: Int32Array,
    readonly to: Int32Array,
    listsHalves: boolean,
  ) {
    const first = int32s(nodeCount + 2);
    const head = int32s(2 * from.length);
    const half = int32s(listsHalves ? 2 * from.length : 0);
    countEnds(from, to, first);
    placeHalves(from, to, first, head, half);
    this.first = first;
    this.head = head;
    this.half = half;
  }

  headOf(half: i32): i32 {
    return (half & 1) === 0 ? this.to[half >> 1] : this.from[half >> 1];
  }
}

function countEnds(from: Int32Array, to: Int32Array, first: Int32Array): void {
  for (let edge = 0, count = from.length; edge < count; edge++) {
    if (from[edge] === to[edge]) continue;
    first[from[edge] + 2] += 1;
    first[to[edge] + 2] += 1;
  }
  for (let node = 2; node < first.length; node++) first[node] += first[node - 1];
}

function placeHalves(from: Int32Array, to: Int32Array, first: Int32Array, head: Int32Array, half: Int32Array): void {
  const listsHalves = half.length > 0;
  for (let edge = 0, count = from.length; edge < count; edge++) {
    const u = from[edge];
    const v = to[edge];
    if (u === v) continue;
    const forth = first[u + 1];
    const back = first[v + 1];
    first[u + 1] = forth + 1;
    first[v + 1] = back + 1;
    head[forth] = v;
    head[back] = u;
    if (!listsHalves) continue;
    half[forth] = 2 * edge;
    half[back] = 2 * edge + 1;
  }
}
