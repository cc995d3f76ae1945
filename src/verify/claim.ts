import { quote } from "../core/errors.js";
import type { Int } from "../core/integers.js";
import { Rows } from "../core/report.js";
import { type Figure, type Figures, placesOf, toUnits } from "../input/decimals.js";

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

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function isFigure(value: unknown): value is Figure {
  return typeof value === "number"
    ? Number.isFinite(value)
    : typeof value === "string" && /^-?\d{1,2000}(\.\d{1,2000})?$/.test(value);
}

/** A result that nobody has vouched for. Each getter takes a dotted path, and rejects a field of the wrong shape. */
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

  figure(path: string): Figure {
    const value = this.get(path);
    return isFigure(value) ? value : reject(`${path}: expected a number, found ${quote(value)}`);
  }

  integer(path: string): Int {
    const value = this.figure(path);
    return placesOf(value) === 0 ? toUnits(value, 0) : reject(`${path}: expected a whole number, found ${value}`);
  }

  list(path: string, length?: number): ArrayLike<unknown> {
    const list = this.get(path);
    if (!isList(list)) reject(`${path}: expected a list, found ${quote(list)}`);
    if (length !== undefined && list.length !== length)
      reject(`${path}: expected ${length} values, found ${list.length}`);
    return list;
  }

  figures(path: string, length: number): Figures {
    const list = this.list(path, length);
    for (let i = 0; i < length; i++)
      if (!isFigure(list[i])) reject(`${path}, item ${i + this.base}: expected a number, found ${quote(list[i])}`);
    return list as Figures;
  }

  integers(path: string, length: number): ArrayLike<Int> {
    const list = this.figures(path, length);
    if (list instanceof Int32Array) return list;
    return Array.from(list, (value, i) =>
      placesOf(value) === 0
        ? toUnits(value, 0)
        : reject(`${path}, item ${i + this.base}: expected a whole number, found ${value}`),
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

  /** A list of different positions, as a mask. */
  set(path: string, count: number): Uint8Array {
    const mask = new Uint8Array(count);
    for (const position of this.rows(path, [count]))
      if (mask[position]++) reject(`${path}: ${position + this.base} is listed twice`);
    return mask;
  }

  /** Rejects unless the answer is this whole number, which `what` describes. */
  expectAnswer(value: Int, what: string): void {
    if (this.integer("answer") !== value) reject(`the answer is ${this.figure("answer")}, but ${what} is ${value}`);
  }
}

/** A library result gives a whole answer beyond 2^53 as the nearest double, with its digits in `exact`. */
export function withExactAnswer(result: { answer: number; exact: string }): unknown {
  const { answer, exact } = { ...result };
  return Number(exact) === answer ? { ...result, answer: exact } : result;
}
