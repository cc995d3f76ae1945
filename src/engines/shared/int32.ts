import { int32s } from "../../core/slab.js";

/** For problems whose every sum stays below 2^31. */
export type Amount = number;
export type Amounts = Int32Array;
export const ZERO: Amount = 0;

export function amounts(length: number): Amounts {
  return int32s(length);
}

export function toAmount(whole: number): Amount {
  return whole | 0;
}

export function toDouble(amount: Amount): number {
  return amount;
}

export function copyAmounts(values: Amounts, target: Amounts): void {
  target.set(values);
}
