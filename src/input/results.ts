import type { Decimal, Decimals } from "../core/numbers.js";
import { plainText } from "./decimals.js";
import { type Name, Names } from "./names.js";

export interface Value {
  /** The nearest double. */
  value: number;
  /** The value's digits, which are exact unless there is an `errorBound`. */
  exact: string;
  /** Only for floating input: how far the result can be from the true optimum. */
  errorBound?: number;
}

/** Lets a caller destructure a result, while TypeScript still makes them look at `status` before they use a field. */
export type OneOf<Each, All = Each> = Each extends unknown
  ? Each & { [K in Exclude<KeysOf<All>, keyof Each>]?: undefined }
  : never;
type KeysOf<Each> = Each extends unknown ? keyof Each : never;

/**
 * Makes a call fail to compile, with the reason, if its argument surely has the fields of `Clash`. A value whose type
 * only allows them passes, so that programs which leave that to run time still compile.
 */
export type Unless<Given, Clash, Reason extends string> = Given extends Clash ? { error: Reason } : unknown;

export function digitsOf(value: Decimal): string {
  return typeof value === "string" || !String(value).includes("e") ? String(value) : plainText(value);
}

/**
 * Adds those of the optional fields that have a value. Results are extended in place, here and with `Object.assign`,
 * because in V8 a spread that gains further fields takes as long as a small solve.
 */
export function withOptional<T extends object>(result: T, optional: Partial<T>): T {
  for (const field in optional) if (optional[field] !== undefined) result[field] = optional[field];
  return result;
}

/** The nearest doubles, as a plain list. */
export function plainList(values: Decimals): number[] {
  const list = [];
  for (let i = 0; i < values.length; i++) list.push(Number(values[i]));
  return list;
}

/** The nearest doubles, in an array that has a buffer to itself. */
export function typedList(values: Decimals): Float64Array {
  if (Array.isArray(values)) return Float64Array.from(values, Number);
  const isOwn = values instanceof Float64Array && values.byteLength === values.buffer.byteLength;
  return isOwn ? values : new Float64Array(values as ArrayLike<number>);
}

/** The digits of all the values, if some double would not be exact. */
export function digitList(values: Decimals | undefined): string[] | undefined {
  const isNeeded = Array.isArray(values) && values.some((value) => typeof value === "string");
  return isNeeded ? (values as Decimal[]).map(plainText) : undefined;
}

/** How a result shows its lists: by name in plain lists, or by number in typed arrays. */
export interface ListForm<Nodes, Amounts> {
  nodes: (positions: Int32Array) => Nodes;
  amounts: (values: Decimals) => Amounts;
}

export const COLUMNAR: ListForm<Int32Array, Float64Array> = { nodes: (positions) => positions, amounts: typedList };

export function byName<N extends Name>(names: Names<N>): ListForm<N[], number[]> {
  return { nodes: (positions) => names.of(positions), amounts: plainList };
}
