import type { Amounts } from "../float64.js";
import { type i32, int32s } from "../kernel.js";

/** A binary heap of numbered items, by the least key. The keys are the caller's, who tells it when one has fallen. */
export class Heap {
  size: i32 = 0;
  /** The items from index 1, and each item's index, which is 0 outside the heap. */
  private readonly items: Int32Array;
  private readonly place: Int32Array;

  constructor(private readonly key: Amounts) {
    this.items = int32s(key.length + 1);
    this.place = int32s(key.length);
  }

  has(item: i32): boolean {
    return this.place[item] !== 0;
  }

  first(): i32 {
    return this.items[1];
  }

  /** Inserts an item, or moves it up after its key has fallen. */
  decreaseKey(item: i32): void {
    const { items, place, key } = this;
    let at = place[item] === 0 ? ++this.size : place[item];
    for (; at > 1 && key[items[at >> 1]] > key[item]; at >>= 1) this.put(items[at >> 1], at);
    this.put(item, at);
  }

  take(): i32 {
    const { items, key } = this;
    const first = items[1];
    const moved = items[this.size--];
    const size = this.size;
    let at = 1;
    for (let child = 2; child <= size; child *= 2) {
      child += child < size && key[items[child + 1]] < key[items[child]] ? 1 : 0;
      if (key[items[child]] >= key[moved]) break;
      this.put(items[child], at);
      at = child;
    }
    this.put(moved, at);
    this.place[first] = 0;
    return first;
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.place[this.items[this.size]] = 0;
  }

  private put(item: i32, at: i32): void {
    this.items[at] = item;
    this.place[item] = at;
  }
}
