/** For problems whose sums can pass 2^53. */
export type Amount = bigint;
export type Amounts = bigint[];
export const ZERO: Amount = 0n;

export function amounts(length: number): Amounts {
  return new Array<bigint>(length).fill(ZERO);
}

export function toAmount(whole: number): Amount {
  return BigInt(whole);
}

export function toDouble(amount: Amount): number {
  return Number(amount);
}

export function copyAmounts(values: Amounts, target: Amounts): void {
  for (let i = 0; i < values.length; i++) target[i] = values[i];
}
