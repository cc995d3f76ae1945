import { type Int, type Ints, narrow, tabulate } from "../../core/integers.js";
import { float64s, int32s } from "../../core/slab.js";
import type { Width } from "./choice.js";
import type { Amount, Amounts } from "./float64.js";

/** An array that a kernel can use. In WebAssembly it is only an address, so its values go in and out through here. */
export interface Memory {
  int32s(length: number): Int32Array;
  bytes(length: number): Uint8Array;
  float64s(length: number): Float64Array;
  amounts(length: number): Amounts;
  amount(value: Int): Amount;
  /** These may give the kernel the caller's own array, which it then must not change. */
  fromInt32s(values: Int32Array): Int32Array;
  fromBytes(values: Uint8Array): Uint8Array;
  /** Values above `most` may become `most`. */
  fromAmounts(values: Ints, most?: Int): Amounts;
  /** Writes values over an array's start. */
  setAmounts(array: Amounts, values: Ints, most?: Int): void;
  /** A window on an array, which holds until the kernel or this memory is next called. */
  view<T extends Int32Array | Uint8Array | Float64Array>(
    array: T,
    kind: { new (buffer: ArrayBuffer, start: number, length: number): T },
  ): T;
  /** These give arrays that outlive the memory. */
  toInt32s(array: Int32Array): Int32Array;
  /** The same once the kernel has done all its work. A large memory is not used again, so this may be a window on it. */
  lastInt32s(array: Int32Array): Int32Array;
  toBytes(array: Uint8Array): Uint8Array;
  toAmounts(array: Amounts): Ints;
  /** A copy of an array's start, which leaves the array fit for the kernel. */
  amountsUpTo(array: Amounts, length: number): Ints;
  /** Runs a job, and then gives up the arrays that it has made. */
  briefly<T>(job: () => T): T;
  /** Gives all the arrays up. */
  close(): void;
}

function same<T>(value: T): T {
  return value;
}

function doublesAtMost(values: Ints, most: Int = Infinity): Amounts {
  let isReady = !Array.isArray(values);
  for (let i = 0; isReady && most < Infinity && i < values.length; i++) isReady = values[i] <= most;
  if (isReady) return values as Amounts;
  const doubles = float64s(values.length);
  for (let i = 0; i < doubles.length; i++) doubles[i] = Number(values[i] > most ? most : values[i]);
  return doubles;
}

const DOUBLES: Memory = {
  int32s,
  bytes: (length) => new Uint8Array(length),
  float64s,
  amounts: float64s,
  amount: Number,
  fromInt32s: same,
  fromBytes: same,
  fromAmounts: doublesAtMost,
  setAmounts: (array, values, most) => array.set(doublesAtMost(values, most)),
  briefly: (job) => job(),
  view: same,
  toInt32s: (array) => (array.byteLength === array.buffer.byteLength ? array : array.slice()),
  lastInt32s: same,
  toBytes: same,
  toAmounts: same,
  amountsUpTo: (array, length) => array.slice(0, length),
  close() {},
};

/** Kernels are typed for doubles, so the other widths' values pass under that type. */
function asKernelType<T>(value: unknown): T {
  return value as T;
}

export function plainMemory(width: Width): Memory {
  return width === "int64" || width === "bigint" ? BIGINTS : DOUBLES;
}

const BIGINTS: Memory = {
  ...DOUBLES,
  amounts: (length) => asKernelType(new Array<bigint>(length).fill(BigInt(0))),
  amount: (value) => asKernelType(BigInt(value)),
  fromAmounts: (values, most = Infinity) =>
    asKernelType(Array.from(values, (value) => BigInt(value > most ? most : value))),
  setAmounts(array, values, most = Infinity) {
    for (let i = 0; i < values.length; i++) array[i] = asKernelType(BigInt(values[i] > most ? most : values[i]));
  },
  toAmounts: (array) => tabulate(array.length, (i) => narrow(array[i])),
  amountsUpTo: (array, length) => tabulate(length, (i) => narrow(array[i])),
};
