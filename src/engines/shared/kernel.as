// AssemblyScript: what kernel.ts and the widths' modules give a kernel. The build defines Amount as i32, i64 or f64.
// An array is a bare address, with its length in the four bytes before it. Nothing is freed but by reset() and release().

@external("env", "reportProgress")
export declare function reportProgress(): void;

/** The kernel's few objects lie below the arrays. */
const FIRST_ARRAY: u64 = 1 << 16;
const PAGE_BITS: u64 = 16;
/** A cache line, whose last four bytes hold the length. */
const HEADER: u64 = 64;

let top: u64 = FIRST_ARRAY;
/** Memory from here up has never been used, and so holds zeros. */
let untouched: u64 = FIRST_ARRAY;

@external("env", "outOfMemory")
declare function outOfMemory(): void;

/** True only in the test build, which also holds every index to its array. */
export const CHECKED = !ASC_NO_ASSERT;

@inline export function assertThat(invariant: bool): void {
  if (!invariant) unreachable();
}

export function allocate(length: i32, itemBytes: i32): usize {
  const start = top + HEADER;
  top = (start + <u64>length * itemBytes + HEADER - 1) & ~(HEADER - 1);
  const lacking = <i32>(top >> PAGE_BITS) + 1 - memory.size();
  if (length < 0 || (lacking > 0 && memory.grow(lacking) < 0)) outOfMemory();
  if (start < untouched) memory.fill(<usize>start, 0, <usize>(min(top, untouched) - start));
  untouched = max(untouched, top);
  store<i32>(<usize>start - 4, length);
  return <usize>start;
}

export function reset(): void {
  top = FIRST_ARRAY;
  heap.reset();
}

let markedTop: u64 = 0;
let markedObject: usize = 0;

export function mark(): void {
  markedTop = top;
  markedObject = heap.alloc(0);
}

/** Gives up the arrays and objects that came after the mark. The stub allocator can only start over, so one block then covers the older objects. */
export function release(): void {
  top = markedTop;
  heap.reset();
  const first = heap.alloc(0);
  heap.reset();
  if (markedObject > first) heap.alloc(markedObject - first - sizeof<usize>());
}

/** Turns doubles into i64 in place. Any beyond `most` become that. */
export function toIntegers(array: usize, length: i32, most: i64): void {
  for (let at = array, end = array + 8 * length; at < end; at += 8) store<i64>(at, min(<i64>load<f64>(at), most));
}

/** The reverse, for values that doubles hold. */
export function toDoubles(array: usize): void {
  for (let at = array, end = array + 8 * load<i32>(array - 4); at < end; at += 8) store<f64>(at, <f64>load<i64>(at));
}

/** Items are stored as S and read as T. */
@unmanaged
export class List<S, T> {
  @inline get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline @operator("[]") get(index: i32): T {
    if (CHECKED) assertThat(<u32>index < <u32>this.length);
    return <T>load<S>(changetype<usize>(this) + (<usize>index << alignof<S>()));
  }

  @inline @operator("[]=") put(index: i32, value: T): void {
    if (CHECKED) assertThat(<u32>index < <u32>this.length);
    store<S>(changetype<usize>(this) + (<usize>index << alignof<S>()), <S>value);
  }

  fill(value: T, start: i32 = 0, end: i32 = i32.MAX_VALUE): List<S, T> {
    for (let index = start, stop = min(end, this.length); index < stop; index++) this.put(index, value);
    return this;
  }

  set(values: List<S, T>): void {
    if (CHECKED) assertThat(values.length <= this.length);
    memory.copy(changetype<usize>(this), changetype<usize>(values), <usize>values.length << alignof<S>());
  }
}

export type Int32Array = List<i32, i32>;
export type Uint8Array = List<u8, i32>;
export type Float64Array = List<f64, f64>;
export type Amounts = List<Amount, Amount>;

export const ZERO: Amount = 0;

export function int32s(length: i32): Int32Array {
  return changetype<Int32Array>(allocate(length, 4));
}

export function bytes(length: i32): Uint8Array {
  return changetype<Uint8Array>(allocate(length, 1));
}

export function float64s(length: i32): Float64Array {
  return changetype<Float64Array>(allocate(length, 8));
}

export function amounts(length: i32): Amounts {
  return changetype<Amounts>(allocate(length, <i32>sizeof<Amount>()));
}

export function copyAmounts(values: Amounts, target: Amounts): void {
  target.set(values);
}

@inline export function toAmount(whole: f64): Amount {
  return <Amount>whole;
}

@inline export function toDouble(amount: Amount): f64 {
  return <f64>amount;
}

@inline export function floor(value: f64): i32 {
  return <i32>Math.floor(value);
}

@inline export function lowestBit(mask: i32): i32 {
  return ctz(mask);
}

@inline export function least<T>(a: T, b: T): T {
  return select<T>(a, b, a < b);
}

@inline export function greatest<T>(a: T, b: T): T {
  return select<T>(a, b, a > b);
}

@inline export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

@inline export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
