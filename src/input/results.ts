import type { Decimal, Decimals } from "../core/numbers.js";
import { plainText } from "./decimals.js";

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

/** Sets a result's `value` fields. */
export function putValue(result: object, value: Decimal, errorBound: number | undefined): void {
  const fields = result as Value;
  fields.value = Number(value);
  fields.exact = typeof value === "string" ? value : String(value).includes("e") ? plainText(value) : String(value);
  if (errorBound !== undefined) fields.errorBound = errorBound;
}

export function exactField(field: string): string {
  return `exact${field[0].toUpperCase()}${field.slice(1)}`;
}

export function plainList(values: ArrayLike<number>): number[] {
  const list = [];
  for (let i = 0; i < values.length; i++) list.push(values[i]);
  return list;
}

/** Sets a column of doubles, and beside it their digits if some double is not exact. */
export function putColumn(result: object, field: string, values: Decimals, typed: boolean): void {
  const fields = result as Record<string, unknown>;
  const numbers = Array.isArray(values) ? (values as Decimal[]).map(Number) : (values as ArrayLike<number>);
  fields[field] = !typed
    ? plainList(numbers)
    : numbers instanceof Float64Array && numbers.byteLength === numbers.buffer.byteLength
      ? numbers
      : new Float64Array(numbers);
  if (Array.isArray(values) && values.some((value) => typeof value === "string"))
    fields[exactField(field)] = (values as Decimal[]).map((value) => plainText(value));
}
