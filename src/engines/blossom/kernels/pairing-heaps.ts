import type { Amounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";
import { NONE } from "./edges.js";

/** Numbered pairing heaps (Fredman and others 1986) over one set of items. The keys are the caller's. */
export class PairingHeaps {
  /** Each heap's item of least key, or NONE. */
  readonly least: Int32Array;
  private readonly child: Int32Array;
  private readonly next: Int32Array;
  /** The sibling before, or the parent of a first child. */
  private readonly previous: Int32Array;

  constructor(
    private readonly key: Amounts,
    heapCount: i32,
  ) {
    this.least = int32s(heapCount).fill(NONE);
    this.child = int32s(key.length);
    this.next = int32s(key.length);
    this.previous = int32s(key.length);
  }

  add(heap: i32, item: i32): void {
    this.child[item] = NONE;
    this.least[heap] = this.meld(this.least[heap], item);
  }

  /** Call after an item's key has fallen. */
  decreaseKey(heap: i32, item: i32): void {
    if (this.least[heap] === item) return;
    this.cutOut(item);
    this.least[heap] = this.meld(this.least[heap], item);
  }

  remove(heap: i32, item: i32): void {
    const isLeast = this.least[heap] === item;
    if (!isLeast) this.cutOut(item);
    this.least[heap] = this.meld(isLeast ? NONE : this.least[heap], this.meldAll(this.child[item]));
  }

  private cutOut(item: i32): void {
    const { child, next, previous } = this;
    if (child[previous[item]] === item) child[previous[item]] = next[item];
    else next[previous[item]] = next[item];
    if (next[item] !== NONE) previous[next[item]] = previous[item];
  }

  private meld(a: i32, b: i32): i32 {
    if (a === NONE || b === NONE) return a === NONE ? b : a;
    const { child, next, previous } = this;
    const upper = this.key[b] < this.key[a] ? b : a;
    const lower = a + b - upper;
    next[lower] = child[upper];
    if (child[upper] !== NONE) previous[child[upper]] = lower;
    previous[lower] = upper;
    child[upper] = lower;
    return upper;
  }

  /** Melds a list of siblings in pairs, and then the pairs from the last. */
  private meldAll(first: i32): i32 {
    const { next } = this;
    let pairs = NONE;
    for (let a = first; a !== NONE;) {
      const b = next[a];
      const rest = b === NONE ? NONE : next[b];
      const pair = this.meld(a, b);
      next[pair] = pairs;
      pairs = pair;
      a = rest;
    }
    let whole = NONE;
    while (pairs !== NONE) {
      const rest = next[pairs];
      whole = this.meld(whole, pairs);
      pairs = rest;
    }
    return whole;
  }
}
