/** For problems whose sums can pass 2^53. */
export type Amount = bigint;
export type Amounts = bigint[];
export const ZERO: Amount = 0n;

export function amounts(length: number): Amounts {
  return new Array<bigint>(length).fill(ZERO);
}
