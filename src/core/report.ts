import type { Decimal, Decimals } from "./numbers.js";

/** A table of numbers in one flat array. Its first `indexWidth` columns are positions, which count from 0 here. */
export class Rows {
  constructor(
    readonly values: ArrayLike<number>,
    readonly width: number,
    readonly indexWidth = width,
  ) {}

  get length(): number {
    return this.values.length / this.width;
  }

  /** One row, with positions counting from `base`. */
  row(index: number, base = 0): number[] {
    const row = [];
    for (let k = 0; k < this.width; k++)
      row.push(this.values[index * this.width + k] + (k < this.indexWidth ? base : 0));
    return row;
  }

  /** A table of one column is a plain list. */
  item(index: number, base: number): number | number[] {
    return this.width === 1 ? this.values[index] + base : this.row(index, base);
  }

  toList(): number[] {
    return Array.from(this.values);
  }

  toRows<Row extends number[]>(): Row[] {
    return Array.from({ length: this.length }, (_, index) => this.row(index) as Row);
  }

  /** Of a table of pairs: for each of `count` positions in one column, its partner in the other, or -1. */
  partners(column: 0 | 1, count: number, into: Int32Array = new Int32Array(count).fill(-1)): Int32Array {
    const { values } = this;
    for (let at = column; at < values.length; at += 2) into[values[at]] = values[at ^ 1];
    return into;
  }
}

/** Pairs of positions, each with an amount. */
export class Triples {
  constructor(
    readonly pairs: Rows,
    readonly amounts: Decimals,
  ) {}

  get length(): number {
    return this.amounts.length;
  }

  item(index: number, base: number): [number, number, Decimal] {
    const [first, second] = this.pairs.row(index, base);
    return [first, second, this.amounts[index]];
  }
}

export function positions(values: ArrayLike<number>): Rows {
  return new Rows(values, 1);
}

/** What a solve returns. The JSON envelope and the library's result are two views of it. */
export interface Report<Solution = object, Certificate = object> {
  answer: Decimal;
  exact?: string;
  errorBound?: number;
  solution: Solution;
  certificate: Certificate;
  alternatives?: unknown;
  sensitivity?: object;
}

export const FORMAT_VERSION = 1;
