import type { Int, Ints } from "../../core/integers.js";

/** Typed arrays pass through uncopied. The caller has made sure that rounding a bigint does no harm. */
export function asNumbers(values: Ints): ArrayLike<number> {
  return Array.isArray(values) ? Float64Array.from(values as Int[], Number) : (values as ArrayLike<number>);
}

/** Values above `limit`, infinite ones included, become `limit`. */
export function asBigints(values: Ints, limit: Int = Infinity): bigint[] {
  return Array.from(values, (value) => BigInt(value > limit ? limit : value));
}
