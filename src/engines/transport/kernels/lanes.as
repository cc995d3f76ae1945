// AssemblyScript: the loops over a row, on two doubles at a time. lanes.ts has the plain versions and says what they do.
// An array is padded to a cache line, and something always follows it, so a last lane may be read and written beyond its end.

@inline
function reduced(row: usize, price: usize, at: usize): v128 {
  return f64x2.sub(v128.load(row + at), v128.load(price + at));
}

export function nextBelow(cost: Float64Array, first: i32, prices: Float64Array, start: i32, end: i32, limit: f64): i32 {
  const row = changetype<usize>(cost) + (<usize>first << 3);
  const price = changetype<usize>(prices);
  const limits = f64x2.splat(limit);
  let column = start;
  for (; column + 8 <= end; column += 8) {
    const at = <usize>column << 3;
    const low = f64x2.pmin(reduced(row, price, at), reduced(row, price, at + 16));
    const high = f64x2.pmin(reduced(row, price, at + 32), reduced(row, price, at + 48));
    if (v128.any_true(f64x2.lt(f64x2.pmin(low, high), limits))) break;
  }
  while (column < end && cost[first + column] - prices[column] >= limit) column++;
  return column;
}

export function toWholeUnits(values: Float64Array, scale: f64, bias: f64, ceiling: f64): void {
  const scales = f64x2.splat(scale);
  const biases = f64x2.splat(bias);
  const ceilings = f64x2.splat(ceiling);
  const endless = f64x2.splat(Infinity);
  for (let at = changetype<usize>(values), end = at + (<usize>values.length << 3); at < end; at += 16) {
    const pair = v128.load(at);
    const units = f64x2.floor(f64x2.sub(f64x2.pmin(f64x2.mul(pair, scales), ceilings), biases));
    v128.store(at, v128.bitselect(endless, units, f64x2.eq(f64x2.abs(pair), endless)));
  }
}

export function measure(from: Float64Array, first: i32, dimension: i32, to: Float64Array, isSquared: bool, isRooted: bool, distances: Float64Array): void {
  const bytes = <usize>distances.length << 3;
  const target = changetype<usize>(distances);
  memory.fill(target, 0, bytes);
  for (let axis = 0; axis < dimension; axis++) {
    const own = f64x2.splat(from[first + axis]);
    const others = changetype<usize>(to) + <usize>axis * bytes;
    const roots = isRooted && axis == dimension - 1;
    for (let at: usize = 0; at < bytes; at += 16) {
      const step = f64x2.sub(own, v128.load(others + at));
      const total = f64x2.add(v128.load(target + at), isSquared ? f64x2.mul(step, step) : f64x2.abs(step));
      v128.store(target + at, roots ? f64x2.sqrt(total) : total);
    }
  }
}
