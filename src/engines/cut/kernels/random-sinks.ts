import { type f64, type i32 } from "../../shared/kernel.js";

/** A sink in the usual order may take this many steps for each of its arcs, on average, before random ones come in between. */
const ALLOWANCE: f64 = 16;

/**
 * Says when to take a random node as the next sink. The usual order picks a sink next to the earlier ones, and most of
 * its flow comes from close by. But in a long, thin ring some must come the whole way round, every time. The k-th random
 * sink is about n / k from the earlier ones on both sides, so they all take O(n log n). Sharing the work between the two
 * orders keeps it within a constant factor of the better one.
 */
export class RandomSinks {
  private debt: f64 = 0;
  private state: i32 = 0x2545f491;

  isDue(): boolean {
    return this.debt > 0;
  }

  /** A node below `count` that is not yet done, from Marsaglia's xorshift generator (2003). */
  draw(isDone: Uint8Array, count: i32): i32 {
    while (true) {
      this.state ^= this.state << 13;
      this.state ^= this.state >>> 17;
      this.state ^= this.state << 5;
      const node = (this.state >>> 1) % count;
      if (isDone[node] === 0) return node;
    }
  }

  /** Call after each sink, with the work that it took. */
  record(work: f64, degree: i32): void {
    this.debt += this.isDue() ? -work - 1 : work - ALLOWANCE * degree;
  }
}
