// All that a kernel may use beside its width's module. kernel.as is the same for WebAssembly.
import { noMonitor } from "../../core/progress.js";

export { float64s, int32s } from "../../core/slab.js";

/** In WebAssembly, a whole literal is an i32 and any other an f64. `/` on two i32 rounds there, so kernels avoid it. */
export type i32 = number;
export type f64 = number;

/** Invariants are asserted under this condition, which holds only in the test build of the WebAssembly. */
export const CHECKED = false;

export function assertThat(invariant: boolean): void {
  if (!invariant) throw new Error("an invariant of a kernel is broken");
}

export function bytes(length: i32): Uint8Array {
  return new Uint8Array(length);
}

export function floor(value: f64): i32 {
  return Math.floor(value);
}

/** The position of the lowest bit that is set. */
export function lowestBit(mask: i32): i32 {
  return 31 - Math.clz32(mask & -mask);
}

export function least<T>(a: T, b: T): T {
  return a < b ? a : b;
}

export function greatest<T>(a: T, b: T): T {
  return a > b ? a : b;
}

/** The same for doubles. In WebAssembly these take no branch, which pays where the winner is hard to guess. */
export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

export function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

/** Whoever runs a kernel sets `report` for as long as it runs. */
export const listener: { report: () => void } = { report: noMonitor };

/** Called between batches of work. It throws to end the solve. */
export function reportProgress(): void {
  listener.report();
}
