import { MAX_SAFE } from "./limits.js";
import { float64s } from "./slab.js";

/** An integer of any size: a number while that is exact, else a bigint. `<` and `>` compare the two kinds exactly. */
export type Int = number | bigint;
export type Ints = ArrayLike<Int>;

/** Gives each integer one form, so that `===` compares results. */
export function narrow(value: Int): Int {
  return typeof value === "bigint" && value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}

/** An infinite term makes the sum infinite. */
export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= MAX_SAFE) return a + b;
  if (isInfinite(a)) return a;
  return isInfinite(b) ? b : narrow(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  return add(a, -b);
}

/** An infinite factor makes the product infinite, unless the other is zero. */
export function multiply(a: Int, b: Int): Int {
  // Adding 0 turns -0 into 0.
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= MAX_SAFE) return a * b + 0;
  if (isInfinite(a) || isInfinite(b)) {
    if (a === 0 || b === 0) return 0;
    return a > 0 === b > 0 ? Infinity : -Infinity;
  }
  return narrow(BigInt(a) * BigInt(b));
}

/** It never gives -0. */
export function negated(value: Int): Int {
  return -value || 0;
}

export function absolute(value: Int): Int {
  return value < 0 ? -value : value;
}

export function isInfinite(value: Int): boolean {
  return value === Infinity || value === -Infinity;
}

/** This many 32-bit integers cannot sum to more than a double holds. */
const SAFE_COUNT = 2 ** 22;

function sumOfSmall(values: Int32Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function sum(values: Ints): Int {
  if (values instanceof Int32Array && values.length <= SAFE_COUNT) return sumOfSmall(values);
  let total: Int = 0;
  for (let i = 0; i < values.length; i++) total = add(total, values[i]);
  return total;
}

export function greatestCommonDivisor(a: Int, b: Int): Int {
  let x = BigInt(a);
  let y = BigInt(b);
  while (y > 0) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return narrow(x);
}

export function quotient(a: Int, b: Int): Int {
  return narrow(BigInt(a) / BigInt(b));
}

/** The largest finite absolute value, as the nearest double. */
export function largestFinite(values: Ints): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(Number(values[i]));
    if (size > largest && !isInfinite(values[i])) largest = size;
  }
  return largest;
}

/** A column of computed values: a typed array if they are all doubles, else a plain one. */
export function tabulate<T>(length: number, valueAt: (index: number) => number | T): Float64Array | (number | T)[] {
  const doubles = float64s(length);
  for (let i = 0; i < length; i++) {
    const value = valueAt(i);
    if (typeof value !== "number") {
      const values = new Array<number | T>(length);
      for (let k = 0; k < length; k++) values[k] = k < i ? doubles[k] : valueAt(k);
      return values;
    }
    doubles[i] = value;
  }
  return doubles;
}

/** The same values, in an array whose element type can also represent `value`. */
export function widened(values: Ints, value: Int): Int[] {
  if (typeof value === "bigint") return Array.isArray(values) ? (values as Int[]) : Array.from(values);
  const fitting: Ints = values instanceof Int32Array && (value | 0) !== value ? new Float64Array(values) : values;
  return fitting as Int[];
}
