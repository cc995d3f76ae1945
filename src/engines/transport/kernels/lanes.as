// AssemblyScript: the loops over a row, on two doubles at a time. lanes.ts has the plain versions and says what they do.
// An array is padded to a cache line, and something always follows it, so lanes may be read and written beyond its end.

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

export function toWholeUnits(cost: Float64Array, first: i32, start: i32, end: i32, scale: f64, margin: f64, rowOffset: f64, offsets: Float64Array, ceiling: f64): void {
  const row = changetype<usize>(cost) + (<usize>first << 3);
  const scales = f64x2.splat(scale);
  const margins = f64x2.splat(margin);
  const rowOffsets = f64x2.splat(rowOffset);
  const highest = f64x2.splat(ceiling);
  const lowest = f64x2.splat(-ceiling);
  const endless = f64x2.splat(Infinity);
  // In a matrix, the lane beyond the end is the next row's first.
  const beyond = load<f64>(row + (<usize>end << 3));
  for (let at = <usize>start << 3, stop = <usize>end << 3; at < stop; at += 16) {
    const pair = v128.load(row + at);
    const offset = f64x2.add(rowOffsets, v128.load(changetype<usize>(offsets) + at));
    const scaled = f64x2.mul(pair, scales);
    const units = f64x2.sub(f64x2.floor(f64x2.sub(scaled, f64x2.mul(margins, f64x2.abs(scaled)))), offset);
    v128.store(row + at, v128.bitselect(endless, f64x2.pmax(f64x2.pmin(highest, units), lowest), f64x2.eq(f64x2.abs(pair), endless)));
  }
  store<f64>(row + (<usize>end << 3), beyond);
}

export function measure(from: Float64Array, first: i32, dimension: i32, to: Float64Array, start: i32, end: i32, isSquared: bool, isRooted: bool, distances: Float64Array): void {
  const bytes = <usize>distances.length << 3;
  const points = changetype<usize>(from) + (<usize>first << 3);
  // Four columns at a time, whose sums stay in registers.
  for (let at = <usize>start << 3, stop = <usize>end << 3; at < stop; at += 32) {
    let low = f64x2.splat(0);
    let high = low;
    for (let axis = 0, others = changetype<usize>(to) + at; axis < dimension; axis++, others += bytes) {
      const own = v128.load64_splat(points + (<usize>axis << 3));
      const lowStep = f64x2.sub(own, v128.load(others));
      const highStep = f64x2.sub(own, v128.load(others, 16));
      low = f64x2.add(low, isSquared ? f64x2.mul(lowStep, lowStep) : f64x2.abs(lowStep));
      high = f64x2.add(high, isSquared ? f64x2.mul(highStep, highStep) : f64x2.abs(highStep));
    }
    v128.store(changetype<usize>(distances) + at, isRooted ? f64x2.sqrt(low) : low);
    v128.store(changetype<usize>(distances) + at, isRooted ? f64x2.sqrt(high) : high, 16);
  }
}
