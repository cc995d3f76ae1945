/**
 * A typed array with a buffer of its own costs more than a small solve. So short working arrays are cut from a common
 * buffer, which is never reused. They must not reach callers, who might transfer the buffer.
 */
const SLAB_BYTES = 1 << 16;
const SHORT_BYTES = 1 << 12;

let slab: ArrayBuffer | undefined;
let used = SLAB_BYTES;

function reserve(bytes: number): number {
  if (used + bytes >= SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

/** Arrays of up to 64 bytes are cheap anyway. */
function isShort(bytes: number): boolean {
  return bytes > 64 && bytes <= SHORT_BYTES;
}

export function int32s(length: number): Int32Array {
  if (!isShort(4 * length)) return new Int32Array(length);
  const start = reserve(4 * length);
  return new Int32Array(slab as ArrayBuffer, start, length);
}

export function float64s(length: number): Float64Array {
  if (!isShort(8 * length)) return new Float64Array(length);
  const start = reserve(8 * length);
  return new Float64Array(slab as ArrayBuffer, start, length);
}
