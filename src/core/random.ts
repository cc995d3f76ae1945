/** Scrambles 32 bits so that close inputs give unrelated outputs. */
export function scramble(bits: number): number {
  let x = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return (x ^ (x >>> 15)) >>> 0;
}

/** A seeded generator built on integer arithmetic alone, so every machine draws the same numbers. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32)));
  }

  /** At least 0 and below 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffle<T>(items: T[]): T[] {
    for (let i = items.length - 1; i > 0; i--) {
      const k = this.below(i + 1);
      [items[i], items[k]] = [items[k], items[i]];
    }
    return items;
  }

  /** `wanted` different numbers below `count`, in random order. */
  sample(count: number, wanted: number): number[] {
    if (wanted * 3 > count) return this.shuffle(times(count, (i) => i)).slice(0, wanted);
    const chosen = new Set<number>();
    while (chosen.size < wanted) chosen.add(this.below(count));
    return [...chosen];
  }
}

export function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}
