import { bytes, floor } from "../kernel.js";

/**
 * Rounds prices to integers at a wide gap between their fractional parts. With integer costs, prices that are off by
 * less than that gap become exactly right, and n prices always leave a gap of 1/2n.
 */
export function roundPrices(prices: Float64Array, rounded: Float64Array): void {
  const count = 2 * prices.length;
  const isTaken = bytes(count + 1);
  for (let i = 0; i < prices.length; i++) isTaken[floor((prices[i] - Math.floor(prices[i])) * count)] = 1;
  let widest = 0;
  let gapEnd = 0;
  for (let slot = 0, run = 0; slot < count; slot++) {
    run = isTaken[slot] === 0 ? run + 1 : 0;
    if (run <= widest) continue;
    widest = run;
    gapEnd = slot;
  }
  for (let i = 0; i < prices.length; i++) {
    const whole = Math.floor(prices[i]);
    rounded[i] = whole + (floor((prices[i] - whole) * count) > gapEnd ? 1 : 0);
  }
}
