import { type Int, type Ints, narrow, tabulate } from "../../core/integers.js";
import { float64s, int32s } from "../../core/slab.js";
import type { Width } from "./choice.js";
import type { Amount, Amounts } from "./float64.js";

declare const contents: unique symbol;

/** An array or an object in a kernel's memory. In WebAssembly it is only a number, so the type lets no driver look inside. */
export interface Address<T> {
  readonly [contents]: T;
}

type Passed<T> = T extends object ? Address<T> : T;

/** A kernel's functions as its driver sees them: they take and return an address in place of each array or object. */
export type Exported<Kernel> = {
  [Name in keyof Kernel]: Kernel[Name] extends (...values: infer Values) => infer Result
    ? (...values: { [K in keyof Values]: Passed<Values[K]> }) => Passed<Result>
    : never;
};

/** A driver that only ever runs JavaScript holds the arrays themselves. */
type Held<T, IsPlain> = IsPlain extends true ? T : Address<T>;

/** Makes the arrays that a kernel can use, and takes their values in and out. */
export interface Memory<IsPlain extends boolean = false> {
  int32s(length: number): Held<Int32Array, IsPlain>;
  bytes(length: number): Held<Uint8Array, IsPlain>;
  float64s(length: number): Held<Float64Array, IsPlain>;
  amounts(length: number): Held<Amounts, IsPlain>;
  amount(value: Int): Amount;
  /** These may give the kernel the caller's own array, which it then must not change. */
  fromInt32s(values: Int32Array): Held<Int32Array, IsPlain>;
  fromBytes(values: Uint8Array): Held<Uint8Array, IsPlain>;
  /** Values above `most` may become `most`. */
  fromAmounts(values: Ints, most?: Int): Held<Amounts, IsPlain>;
  /** Writes values over an array's start. */
  setAmounts(array: Held<Amounts, IsPlain>, values: Ints, most?: Int): void;
  /** A window on an array, which holds until the kernel or this memory is next called. */
  view<T extends Int32Array | Uint8Array | Float64Array>(
    array: Held<T, IsPlain>,
    kind: { new (buffer: ArrayBuffer, start: number, length: number): T },
  ): T;
  /** These give arrays that outlive the memory. */
  toInt32s(array: Held<Int32Array, IsPlain>): Int32Array;
  /** The same once the kernel has done all its work. A large memory is not used again, so this may be a window on it. */
  lastInt32s(array: Held<Int32Array, IsPlain>): Int32Array;
  toBytes(array: Held<Uint8Array, IsPlain>): Uint8Array;
  toAmounts(array: Held<Amounts, IsPlain>): Ints;
  /** A copy of an array's start, which leaves the array fit for the kernel. */
  amountsUpTo(array: Held<Amounts, IsPlain>, length: number): Ints;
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

const DOUBLES: Memory<true> = {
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

export function plainMemory(width: Width): Memory<true> {
  return width === "int64" || width === "bigint" ? BIGINTS : DOUBLES;
}

const BIGINTS: Memory<true> = {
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
