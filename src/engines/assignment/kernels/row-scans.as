// AssemblyScript: the two row scans of dense assignment, on two doubles at a time. ../row-scans.ts has the plain
// versions and says what they do. Arguments are byte addresses, and `bytes` is a row's length.

const BLOCK: usize = 256;

function lesserLane(pair: v128): f64 {
  return min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

@inline
function shorten(row: usize, gate: usize, distance: usize, at: usize, base: v128): v128 {
  const length = f64x2.pmin(v128.load(distance + at), f64x2.sub(f64x2.add(base, v128.load(row + at)), v128.load(gate + at)));
  v128.store(distance + at, length);
  return length;
}

export function relax(row: usize, gate: usize, distance: usize, bytes: usize, base: f64): i32 {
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
    least = min(least, lowest);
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

export function bid(row: usize, price: usize, lead: usize, bytes: usize): i32 {
  // Each lane keeps its own best and second best.
  let even = f64x2.splat(Infinity);
  let odd = even;
  let seconds = even;
  let least = Infinity;
  let best: usize = 0;
  let at: usize = 0;
  while (at + 32 <= bytes) {
    const start = at;
    for (const end = min(at + BLOCK, bytes & ~31); at < end; at += 32) {
      const one = f64x2.sub(v128.load(row + at), v128.load(price + at));
      const two = f64x2.sub(v128.load(row + at, 16), v128.load(price + at, 16));
      seconds = f64x2.pmin(seconds, f64x2.pmin(f64x2.pmax(even, one), f64x2.pmax(odd, two)));
      even = f64x2.pmin(even, one);
      odd = f64x2.pmin(odd, two);
    }
    const lowest = lesserLane(f64x2.pmin(even, odd));
    best = select(start, best, lowest < least);
    least = lowest;
  }
  const firsts = f64x2.pmin(even, odd);
  let second = min(lesserLane(f64x2.pmin(seconds, f64x2.pmax(even, odd))), max(f64x2.extract_lane(firsts, 0), f64x2.extract_lane(firsts, 1)));
  for (; at < bytes; at += 8) {
    const net = load<f64>(row + at) - load<f64>(price + at);
    second = min(second, max(least, net));
    best = select(at, best, net < least);
    least = min(least, net);
  }
  while (load<f64>(row + best) - load<f64>(price + best) > least) best += 8;
  store<f64>(lead, second - least);
  return <i32>(best >> 3);
}
