/**
 * Rounds prices to integers at the widest gap between their fractional parts. With integer costs, prices that are off
 * by less than that gap become exactly right, and n prices always leave a gap of 1/n.
 */
export function roundPrices(prices: Float64Array): Float64Array {
  const parts = prices.map((price) => price - Math.floor(price)).sort();
  let cut = parts[0];
  let widest = 1 + parts[0] - parts[parts.length - 1];
  for (let i = 1; i < parts.length; i++) {
    if (parts[i] - parts[i - 1] <= widest) continue;
    widest = parts[i] - parts[i - 1];
    cut = parts[i];
  }
  return prices.map((price) => Math.floor(price - cut) + 0);
}

/** A power of two, so that prices stay exact as the slack is divided. */
export function powerOfTwoAbove(value: number): number {
  let power = 1;
  while (power < value) power *= 2;
  return power;
}
