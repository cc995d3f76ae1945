export const MAX_NODES = 50_000_000;
export const MAX_ARCS = 100_000_000;
/** The largest integer below which a double holds every integer. */
export const MAX_SAFE = 9_007_199_254_740_991;
export const MAX_INT32 = 2_147_483_647;

/**
 * The relative tolerance for floating input of `count` values: errorBound ≤ tolerance × the magnitude of the answer's
 * terms.
 */
export function tolerance(count: number): number {
  return 1e-12 * Math.max(1000, count);
}
