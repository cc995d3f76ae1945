import { quote } from "../core/errors.js";
import type { Decimal, Decimals } from "../core/numbers.js";
import { Rows, Triples } from "../core/report.js";
import { type Exact, exact, isEqual, isWhole, written } from "./exact.js";

/** A checker's answer. `reason` says which condition fails, and where. */
export type Verdict = { ok: true; reason?: undefined } | { ok: false; reason: string };

class Rejection extends Error {}

export function reject(reason: string): never {
  throw new Rejection(reason);
}

export function verdictOf(check: () => void): Verdict {
  try {
    check();
    return { ok: true };
  } catch (error) {
    if (error instanceof Rejection) return { ok: false, reason: error.message };
    throw error;
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function isDecimal(value: unknown): value is Decimal {
  return typeof value === "number"
    ? Number.isFinite(value)
    : typeof value === "string" && /^-?\d{1,2000}(\.\d{1,2000})?$/.test(value);
}

/** An untrusted result. Each getter takes a dotted path, and rejects a field of the wrong shape. */
export class Claim {
  /** `base` is what positions count from: 1 in files, 0 in the library. */
  constructor(
    private readonly result: unknown,
    readonly base: number,
  ) {}

  get(path: string): unknown {
    return path
      .split(".")
      .reduce(
        (value, key) =>
          typeof value === "object" && value !== null ? (value as Record<string, unknown>)[key] : undefined,
        this.result,
      );
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  decimal(path: string): Decimal {
    const value = this.get(path);
    return isDecimal(value) ? value : reject(`${path}: expected a number, found ${quote(value)}`);
  }

  number(path: string): Exact {
    return exact(this.decimal(path));
  }

  optional(path: string): Exact | undefined {
    return this.has(path) ? this.number(path) : undefined;
  }

  integer(path: string): Exact {
    const value = this.number(path);
    return isWhole(value) ? value : reject(`${path}: expected a whole number, found ${written(value)}`);
  }

  list(path: string, length?: number): ArrayLike<unknown> {
    const list = this.get(path);
    if (!isList(list)) reject(`${path}: expected a list, found ${quote(list)}`);
    if (length !== undefined && list.length !== length)
      reject(`${path}: expected ${length} values, found ${list.length}`);
    return list;
  }

  decimals(path: string, length: number): Decimals {
    const list = this.list(path, length);
    for (let i = 0; i < length; i++)
      if (!isDecimal(list[i])) reject(`${path}, item ${i + this.base}: expected a number, found ${quote(list[i])}`);
    return list as Decimals;
  }

  numbers(path: string, length: number): Exact[] {
    return Array.from(this.decimals(path, length), exact);
  }

  integers(path: string, length: number): Exact[] {
    const values = this.numbers(path, length);
    const fractional = values.findIndex((value) => !isWhole(value));
    return fractional < 0
      ? values
      : reject(
          `${path}, item ${fractional + this.base}: expected a whole number, found ${written(values[fractional])}`,
        );
  }

  /** A table, flat and counted from 0. Each column is a position below its count, or an amount if the count is Infinity. */
  rows(path: string, counts: number[]): Float64Array {
    const own = this.get(path);
    const width = counts.length;
    const list = own instanceof Rows ? undefined : this.list(path);
    const flat = own instanceof Rows ? new Float64Array(own.values) : new Float64Array((list?.length ?? 0) * width);
    for (let i = 0, at = 0; at < flat.length; i++) {
      const row = list && (width === 1 ? [list[i]] : list[i]);
      if (list && !(isList(row) && row.length === width))
        reject(`${path}, item ${i + this.base}: expected ${width} numbers, found ${quote(row)}`);
      for (let k = 0; k < width; k++, at++) {
        const first = counts[k] === Infinity ? 0 : this.base;
        const value = list ? (row as unknown[])[k] : flat[at] + first;
        if (!Number.isSafeInteger(value) || (value as number) < first || (value as number) >= counts[k] + first) {
          const range = counts[k] === Infinity ? "of 0 or more" : `from ${first} to ${counts[k] + first - 1}`;
          reject(`${path}, item ${i + this.base}: expected a whole number ${range}, found ${quote(value)}`);
        }
        flat[at] = (value as number) - first;
      }
    }
    return flat;
  }

  /** The first two items of each triple, and the third. */
  split(path: string): [pairs: unknown, amounts: ArrayLike<unknown>] {
    const own = this.get(path);
    if (own instanceof Triples) return [own.pairs, own.amounts];
    const triples = Array.from(this.list(path), (item, k) =>
      Array.isArray(item) && item.length === 3
        ? (item as unknown[])
        : reject(`${path}, item ${k + this.base}: expected 3 values, found ${quote(item)}`),
    );
    return [triples.map((triple) => triple.slice(0, 2)), triples.map((triple) => triple[2])];
  }

  /** Pairs of positions below `counts`, flat, and the amount of each. */
  triples(path: string, counts: number[]): [pairs: Float64Array, amounts: Exact[]] {
    const [pairs, amounts] = this.split(path);
    const field = path.slice(path.lastIndexOf(".") + 1);
    const part = (value: unknown): Claim => new Claim({ [field]: value }, this.base);
    return [part(pairs).rows(field, counts), part(amounts).numbers(field, amounts.length)];
  }

  /** Each item of a list of objects. */
  each(path: string): Claim[] {
    return Array.from(this.list(path), (item) => new Claim(item, this.base));
  }

  /** A list of different positions, as a mask. */
  set(path: string, count: number): Uint8Array {
    const mask = new Uint8Array(count);
    for (const position of this.rows(path, [count])) {
      if (mask[position]) reject(`${path}: ${position + this.base} is listed twice`);
      mask[position] = 1;
    }
    return mask;
  }

  /** Rejects unless the answer is this whole number, which `what` describes. */
  expectAnswer(value: Exact, what: string): void {
    if (!isEqual(this.integer("answer"), value))
      reject(`the answer is ${this.decimal("answer")}, but ${what} is ${written(value)}`);
  }
}
