import { type Where, refuse } from "../core/errors.js";
import { type Int, narrow } from "../core/integers.js";
import { MAX_ARCS, MAX_INT32, MAX_SAFE } from "../core/limits.js";
import type { Numbers } from "../core/numbers.js";
import { float64s } from "../core/slab.js";

/** Which numbers a field takes. */
export interface Range {
  least: number;
  most: number;
  whole?: boolean;
  words: string;
}

export const CAPACITY: Range = { least: 0, most: Infinity, words: "a number of 0 or more, or Infinity" };
export const FINITE: Range = { least: -1.7976931348623157e308, most: 1.7976931348623157e308, words: "a finite number" };
export const WEIGHT: Range = { least: 0, most: 1.7976931348623157e308, words: "a finite number of 0 or more" };
export const ANY_NUMBER: Range = { least: -Infinity, most: Infinity, words: "a number" };
export const COUNT: Range = { least: 0, most: MAX_SAFE, whole: true, words: "a whole number from 0 to 2^53 - 1" };

export function wholeRange(least: number, most: number): Range {
  return {
    least,
    most,
    whole: true,
    words: most < least ? "nothing, since there are none" : `a whole number from ${least} to ${most}`,
  };
}

export function isWithin(value: unknown, { least, most, whole }: Range): value is Int {
  return (
    (typeof value === "number" ? !whole || Number.isInteger(value) : typeof value === "bigint") &&
    (value as Int) >= least &&
    (value as Int) <= most
  );
}

export function numberAt(value: unknown, where: Where, range: Range): Int {
  return isWithin(value, range) ? narrow(value) : refuse(where, range.words, value);
}

export function wholeAt(value: unknown, where: Where, range = COUNT): number {
  return numberAt(value, where, range) as number;
}

export function objectAt<T>(value: T, where: Where): T {
  return typeof value === "object" && value !== null ? value : refuse(where, "an object", value);
}

export function listAt<T extends ArrayLike<unknown>>(value: T | undefined, where: Where, length?: number): T {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) refuse(where, "a list", value);
  const list = value as T;
  if (list.length > MAX_ARCS) refuse(where, `at most ${MAX_ARCS} values`, list.length);
  return length === undefined || list.length === length ? list : refuse(where, `${length} values`, list.length);
}

/** Reads one number from each position into a column. */
export function columnFrom(
  length: number,
  valueAt: (index: number) => unknown,
  where: (index: number) => string,
  range: Range,
): Float64Array | Int[] {
  let column: Float64Array | Int[] = float64s(length);
  for (let i = 0; i < length; i++) {
    const given = valueAt(i);
    const value = isWithin(given, range) ? narrow(given) : refuse(where(i), range.words, given);
    if (typeof value === "bigint" && !Array.isArray(column)) column = Array.from<Int>(column);
    (column as Int[])[i] = value;
  }
  return column;
}

/**
 * Whether 0 ≤ value ≤ most for all values, by OR-ing sign bits. It is unrolled, since a first call runs before the JIT
 * has compiled it.
 */
function areCounts(values: Int32Array, most: number): boolean {
  const top = Math.min(most, MAX_INT32) | 0;
  let signs = 0;
  let i = values.length & 3;
  for (let k = 0; k < i; k++) signs |= values[k] | (top - values[k]);
  for (; i < values.length; i += 4) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    signs |= a | b | c | d | (top - a) | (top - b) | (top - c) | (top - d);
  }
  return signs >= 0;
}

/** The caller's own array is passed on where it has a type that the engines read; they never write to it. */
export function columnAt(values: Numbers | undefined, name: string, range: Range, length?: number): Numbers {
  const list = listAt(values, name, length);
  if (!(list instanceof Int32Array || list instanceof Float64Array))
    return columnFrom(
      list.length,
      (i) => list[i],
      (i) => `${name}[${i}]`,
      range,
    );
  const { least, most } = range;
  if (
    list instanceof Int32Array &&
    ((least < -MAX_INT32 - 1 && most > MAX_INT32) || (least <= 0 && areCounts(list, most)))
  )
    return list;
  const whole = range.whole && list instanceof Float64Array;
  for (let i = 0; i < list.length; i++) {
    if (!(list[i] >= least && list[i] <= most) || (whole && !Number.isInteger(list[i])))
      refuse(`${name}[${i}]`, range.words, list[i]);
  }
  return list;
}

export function indicesAt(
  values: ArrayLike<number> | undefined,
  name: string,
  count: number,
  length?: number,
): Int32Array {
  const column = columnAt(values, name, wholeRange(0, count - 1), length);
  return column instanceof Int32Array ? column : new Int32Array(column as Float64Array);
}

/** One column of a list of tuples. */
export function tupleColumn(
  tuples: readonly (readonly number[])[],
  name: string,
  width: number,
  k: number,
  range: Range,
): Float64Array {
  const valueAt = (i: number): number => listAt(tuples[i], () => `${name}[${i}]`, width)[k];
  return columnFrom(listAt(tuples, name).length, valueAt, (i) => `${name}[${i}][${k}]`, range) as Float64Array;
}
