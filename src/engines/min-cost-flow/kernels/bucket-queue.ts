import { type Amounts, toDouble } from "../../shared/float64.js";
import { type f64, floor, type i32, int32s } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";
import { NONE } from "./spanning-tree.js";

/** A power of two. */
const BUCKETS = 256;

/**
 * Nodes by rising key, to within the width of a bucket (Dial 1969). A ring of buckets holds the keys just above the last
 * one taken, and a heap those beyond. The keys are the caller's, who tells it when one has fallen.
 */
export class BucketQueue {
  /** While this is set, nodes go to the heap alone, and so come out in exact order. */
  isExact: boolean = false;
  /** Each bucket is a circular list, whose own entry comes after those of the nodes. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly heap: Heap;
  private inBuckets: i32 = 0;
  private cursor: i32 = 0;
  /** The least key of the cursor's bucket, in widths. */
  private level: f64 = 0;

  constructor(
    private readonly key: Amounts,
    private readonly perWidth: f64,
  ) {
    const count = key.length + BUCKETS;
    const next = int32s(count).fill(NONE);
    const previous = int32s(count);
    for (let entry = key.length; entry < count; entry++) {
      next[entry] = entry;
      previous[entry] = entry;
    }
    this.next = next;
    this.previous = previous;
    this.heap = new Heap(key);
  }

  /** Adds a node, or moves it after its key has fallen. */
  decreaseKey(node: i32): void {
    const ahead = this.widthsAhead(node);
    if (this.next[node] !== NONE) this.unlink(node);
    if (ahead < BUCKETS && !this.isExact && !this.heap.has(node)) this.link(node, floor(ahead));
    else this.heap.decreaseKey(node);
  }

  /** NONE once the queue is empty. */
  take(): i32 {
    const { next, heap } = this;
    while (this.inBuckets > 0) {
      const bucket = this.key.length + this.cursor;
      const node = next[bucket];
      if (node !== bucket) {
        this.unlink(node);
        return node;
      }
      if (heap.size > 0 && !this.isExact && this.widthsAhead(heap.first()) < 1) return heap.take();
      this.cursor = (this.cursor + 1) & (BUCKETS - 1);
      this.level += 1;
    }
    if (heap.size === 0) return NONE;
    this.level = toDouble(this.key[heap.first()]) * this.perWidth;
    return heap.take();
  }

  private widthsAhead(node: i32): f64 {
    return toDouble(this.key[node]) * this.perWidth - this.level;
  }

  private link(node: i32, ahead: i32): void {
    const { next, previous } = this;
    const bucket = this.key.length + ((this.cursor + ahead) & (BUCKETS - 1));
    next[node] = bucket;
    previous[node] = previous[bucket];
    next[previous[bucket]] = node;
    previous[bucket] = node;
    this.inBuckets++;
  }

  private unlink(node: i32): void {
    const { next, previous } = this;
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
    next[node] = NONE;
    this.inBuckets--;
  }
}
