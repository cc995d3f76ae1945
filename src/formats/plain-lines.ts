import { MAX_INT32 } from "../core/limits.js";
import type { Scanner } from "./scanner.js";

/** Where a field's values go, and which values the quick way takes. An index is stored less one. */
export interface Field {
  column: { append(batch: Int32Array): void };
  least?: number;
  most?: number;
  indexUpTo?: number;
}

const BATCH = 2048;

/** Reads the bulk of a large file in batches. Whatever it leaves is for the reader's own, careful code. */
export class PlainLines {
  private readonly ranges: Int32Array;
  private readonly bases: Int32Array;
  private readonly batch: Int32Array;

  constructor(
    private readonly scanner: Scanner,
    private readonly fields: Field[],
    private readonly letter = 0,
  ) {
    this.ranges = new Int32Array(
      fields.flatMap(({ least = -MAX_INT32, most = MAX_INT32, indexUpTo }) =>
        indexUpTo === undefined ? [least, most] : [1, indexUpTo],
      ),
    );
    this.bases = Int32Array.from(fields, ({ indexUpTo }) => Number(indexUpTo !== undefined));
    this.batch = new Int32Array(BATCH * fields.length);
  }

  /** Returns how many lines it took, which is at most `left`. */
  read(left: number): number {
    const { scanner, batch } = this;
    let total = 0;
    for (let count = 1; count > 0 && total < left; total += count) {
      const most = Math.min(BATCH, left - total);
      scanner.peek();
      count = scanner.plainLines(this.letter, this.ranges, this.bases, batch, most);
      for (let k = 0; count > 0 && k < this.fields.length; k++)
        this.fields[k].column.append(batch.subarray(k * most, k * most + count));
    }
    return total;
  }
}
