import { float64s } from "../../core/slab.js";

/**
 * The kernels are written against this module. The build copies them with the import changed to bigint.ts, so each
 * copy sees one array type and stays fast. Doubles hold integers exactly up to 2^53.
 */
export type Amount = number;
export type Amounts = Float64Array;
export const ZERO: Amount = 0;

export function amounts(length: number): Amounts {
  return float64s(length);
}

export function toAmount(whole: number): Amount {
  return whole;
}

export function toDouble(amount: Amount): number {
  return amount;
}

export function copyAmounts(values: Amounts, target: Amounts): void {
  target.set(values);
}
