import type { Int } from "./integers.js";

/** A list of 32-bit integers that grows as values arrive, so that a header's count is never trusted with memory. */
export class IndexColumn {
  length = 0;
  private values: Int32Array = new Int32Array(16);

  /** `expected` only keeps the last step of growth from overshooting. */
  constructor(private readonly expected = Infinity) {}

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  append(batch: Int32Array): void {
    while (this.length + batch.length > this.values.length) this.grow();
    this.values.set(batch, this.length);
    this.length += batch.length;
  }

  private grow(): void {
    const size = this.values.length;
    const grown = new Int32Array(size < this.expected ? Math.min(size * 8, this.expected) : size * 2);
    grown.set(this.values.subarray(0, this.length));
    this.values = grown;
  }

  finish(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** A growing list of numbers in the narrowest array that holds them all. */
export class NumberColumn {
  private readonly small: IndexColumn;
  private wide: Float64Array | undefined;
  private exact: Int[] | undefined;
  length = 0;

  constructor(private readonly expected = Infinity) {
    this.small = new IndexColumn(expected);
  }

  push(value: Int): void {
    if (this.length === this.small.length && typeof value === "number" && (value | 0) === value) this.small.push(value);
    else this.pushWide(value);
    this.length++;
  }

  append(batch: Int32Array): void {
    if (this.length > this.small.length) return batch.forEach((value) => this.push(value));
    this.small.append(batch);
    this.length += batch.length;
  }

  private pushWide(value: Int): void {
    if (this.exact || typeof value === "bigint") {
      this.exact ??= Array.from<Int>(this.finish());
      this.exact.push(value);
      return;
    }
    if (!this.wide || this.length === this.wide.length) {
      const grown = new Float64Array(
        Math.max(
          this.length + 1,
          Math.min(this.length * 4 + 16, this.length < this.expected ? this.expected : Infinity),
        ),
      );
      grown.set(this.wide ?? this.small.finish());
      this.wide = grown;
    }
    this.wide[this.length] = value;
  }

  finish(): Int32Array | Float64Array | Int[] {
    return this.exact ?? this.wide?.subarray(0, this.length) ?? this.small.finish();
  }
}
