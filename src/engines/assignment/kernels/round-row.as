// AssemblyScript: round-row.ts, on two costs at a time.

const SURE_UNITS = 1125899906842624.0;
const ROUNDING = 3 * f64.EPSILON;

export function roundRow(values: Float64Array, start: i32, own: f64, others: Float64Array, scale: f64, isExact: bool, limit: f64, ceiling: f64, forbidden: f64): bool {
  const row = changetype<usize>(values) + (<usize>start << 3);
  const half = f64x2.splat(isExact ? 0.5 : 0);
  const margin = f64x2.splat(isExact ? 0 : ROUNDING);
  const scales = f64x2.splat(scale);
  const owns = f64x2.splat(own);
  const ownSizes = f64x2.abs(owns);
  const limits = f64x2.splat(limit);
  const ceilings = f64x2.splat(ceiling);
  const forbiddens = f64x2.splat(forbidden);
  // A constant that the compiler knows is built anew in every turn of the loop, so these hide behind a zero that it does not know.
  const zero = f64x2.splat(<f64>(start >> 31));
  const underflow = f64x2.add(zero, f64x2.splat(1e-9));
  const sure = f64x2.add(zero, f64x2.splat(SURE_UNITS));
  const shrink = f64x2.add(zero, f64x2.splat(1 - ROUNDING));
  const doubt = f64x2.add(zero, f64x2.splat(3 * ROUNDING));
  const infinity = f64x2.add(zero, f64x2.splat(Infinity));
  let unknown = zero;
  for (let at: usize = 0, end = <usize>others.length << 3; at < end; at += 16) {
    // An odd row's last cost fills both lanes.
    const isLast = at + 8 == end;
    const cost = isLast ? v128.load64_splat(row + at) : v128.load(row + at);
    const other = isLast ? v128.load64_splat(changetype<usize>(others) + at) : v128.load(changetype<usize>(others) + at);
    const units = f64x2.mul(cost, scales);
    const unitSize = f64x2.abs(units);
    const price = f64x2.add(other, owns);
    const size = f64x2.add(f64x2.abs(other), ownSizes);
    const below = f64x2.sub(f64x2.sub(f64x2.add(units, half), f64x2.mul(margin, unitSize)), v128.and(underflow, f64x2.lt(cost, zero)));
    const reduced = f64x2.pmin(f64x2.sub(f64x2.floor(below), price), ceilings);
    const isSure = f64x2.lt(f64x2.add(unitSize, size), sure);
    const isClipped = f64x2.gt(f64x2.sub(f64x2.mul(units, shrink), price), f64x2.add(f64x2.mul(doubt, size), ceilings));
    const isForbidden = v128.or(f64x2.gt(cost, limits), f64x2.eq(f64x2.abs(cost), infinity));
    // A lane of all ones is a NaN.
    const isUnknown = v128.not(v128.or(isForbidden, v128.and(v128.or(isSure, isClipped), f64x2.lt(cost, limits))));
    const value = v128.or(isUnknown, v128.bitselect(forbiddens, v128.bitselect(reduced, ceilings, isSure), isForbidden));
    unknown = v128.or(unknown, isUnknown);
    if (isLast) v128.store64_lane(row + at, value, 0);
    else v128.store(row + at, value);
  }
  return !v128.any_true(unknown);
}
