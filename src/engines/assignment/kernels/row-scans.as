// AssemblyScript: the row scans of dense assignment, on two doubles at a time. row-scans.ts has the plain
// versions and says what they do.

const BLOCK: usize = 256;

@inline
function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

@inline
function lesserLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, swapped(pair)), 0);
}

@inline
function shorten(row: usize, gate: usize, distance: usize, at: usize, base: v128): v128 {
  const length = f64x2.pmin(v128.load(distance + at), f64x2.sub(f64x2.add(base, v128.load(row + at)), v128.load(gate + at)));
  v128.store(distance + at, length);
  return length;
}

export function relax(cost: Float64Array, first: i32, gates: Float64Array, distances: Float64Array, base: f64): i32 {
  const row = changetype<usize>(cost) + (<usize>first << 3);
  const gate = changetype<usize>(gates);
  const distance = changetype<usize>(distances);
  const bytes = <usize>gates.length << 3;
  const bases = f64x2.splat(base);
  let least = Infinity;
  let nearest: usize = 0;
  let at: usize = 0;
  while (at + 32 <= bytes) {
    const start = at;
    const end = min(at + BLOCK, bytes & ~31);
    let even = f64x2.splat(Infinity);
    let odd = even;
    for (; at < end; at += 32) {
      even = f64x2.pmin(even, shorten(row, gate, distance, at, bases));
      odd = f64x2.pmin(odd, shorten(row, gate, distance, at + 16, bases));
    }
    const lowest = lesserLane(f64x2.pmin(even, odd));
    nearest = select(start, nearest, lowest < least);
    least = select(lowest, least, lowest < least);
  }
  for (; at < bytes; at += 8) {
    const length = min(load<f64>(distance + at), base + load<f64>(row + at) - load<f64>(gate + at));
    store<f64>(distance + at, length);
    nearest = select(at, nearest, length < least);
    least = min(least, length);
  }
  while (load<f64>(distance + nearest) > least) nearest += 8;
  return <i32>(nearest >> 3);
}

export function rankBlock(cost: Float64Array, start: i32, prices: Float64Array, from: i32, end: i32, top: Float64Array): f64 {
  const row = changetype<usize>(cost) + (<usize>start << 3);
  const price = changetype<usize>(prices);
  // Each lane keeps its own best and second best.
  let firsts = f64x2.splat(Infinity);
  let seconds = firsts;
  let at = <usize>from << 3;
  const stop = <usize>end << 3;
  for (; at < stop; at += 16) {
    let net = f64x2.sub(v128.load(row + at), v128.load(price + at));
    if (at + 8 == stop) net = f64x2.replace_lane(net, 1, Infinity);
    seconds = f64x2.pmin(seconds, f64x2.pmax(firsts, net));
    firsts = f64x2.pmin(firsts, net);
  }
  const least = f64x2.pmin(firsts, swapped(firsts));
  const second = f64x2.pmin(f64x2.pmin(seconds, swapped(seconds)), f64x2.pmax(firsts, swapped(firsts)));
  const before = f64x2.splat(top[0]);
  top[1] = f64x2.extract_lane(f64x2.pmin(f64x2.pmin(f64x2.splat(top[1]), second), f64x2.pmax(before, least)), 0);
  top[0] = f64x2.extract_lane(f64x2.pmin(before, least), 0);
  return f64x2.extract_lane(least, 0);
}

export function placeOfLeast(values: Float64Array, from: i32, end: i32): i32 {
  let lanes = f64x2.splat(values[end - 1]);
  for (let at = from; at + 1 < end; at += 2) lanes = f64x2.pmin(lanes, v128.load(changetype<usize>(values) + (<usize>at << 3)));
  const least = lesserLane(lanes);
  let place = from;
  while (values[place] > least) place++;
  return place;
}

// An array is padded to 64 bytes. Its end is followed by zeros, which do no harm here.
export function largestWhole(values: Float64Array): f64 {
  let largest = f64x2.splat(0);
  let fractions = largest;
  for (let at = changetype<usize>(values), end = at + (<usize>values.length << 3); at < end; at += 32) {
    const one = f64x2.abs(v128.load(at));
    const other = f64x2.abs(v128.load(at, 16));
    largest = f64x2.pmax(largest, f64x2.pmax(one, other));
    fractions = v128.or(fractions, v128.or(f64x2.ne(one, f64x2.floor(one)), f64x2.ne(other, f64x2.floor(other))));
  }
  return v128.any_true(fractions) ? Infinity : f64x2.extract_lane(f64x2.pmax(largest, swapped(largest)), 0);
}

@inline
function netAt(cost: Float64Array, price: Float64Array, at: usize): v128 {
  return f64x2.sub(v128.load(changetype<usize>(cost) + at), v128.load(changetype<usize>(price) + at));
}

export function highestMinimum(cost: Float64Array, price: Float64Array, width: i32): f64 {
  const bytes = <usize>price.length << 3;
  const step = <usize>width << 3;
  let highest = f64x2.splat(-Infinity);
  for (let group: usize = 0; group < step; group += 64) {
    let a = f64x2.splat(Infinity);
    let b = a;
    let c = a;
    let d = a;
    for (let at = group; at + 64 <= bytes; at += step) {
      a = f64x2.pmin(a, netAt(cost, price, at));
      b = f64x2.pmin(b, netAt(cost, price, at + 16));
      c = f64x2.pmin(c, netAt(cost, price, at + 32));
      d = f64x2.pmin(d, netAt(cost, price, at + 48));
    }
    highest = f64x2.pmax(highest, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
  }
  return f64x2.extract_lane(f64x2.pmax(highest, swapped(highest)), 0);
}

export function nextAtMost(cost: Float64Array, price: Float64Array, from: i32, end: i32, most: f64): i32 {
  const bound = f64x2.splat(most);
  let column = from;
  for (; column + 4 <= end; column += 4) {
    const at = <usize>column << 3;
    if (v128.any_true(f64x2.le(f64x2.pmin(netAt(cost, price, at), netAt(cost, price, at + 16)), bound))) break;
  }
  while (column < end && cost[column] - price[column] > most) column++;
  return column;
}
