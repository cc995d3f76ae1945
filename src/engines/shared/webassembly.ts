import { type Int, type Ints, narrow } from "../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../core/limits.js";
import type { Width } from "./choice.js";
import type { Amount, Amounts } from "./float64.js";
import { listener } from "./kernel.js";
import type { Address, Memory } from "./memory.js";

/**
 * A compiled kernel. A byte b is the character 40 + b mod 84, after "|", "}" or "~" if it is at least 84, 168 or 252. Most
 * bytes are small, so this gzips 8 % smaller than hexadecimal and 20 % smaller than base64. `module` is null once it has proved to be barred.
 */
export interface Binary {
  code: string;
  amount: "i32" | "i64" | "f64";
  module?: WebAssembly.Module | null;
  idle?: Instance;
}

interface Exports {
  memory: WebAssembly.Memory;
  allocate(length: number, itemBytes: number): number;
  reset(): void;
  mark(): void;
  release(): void;
  toIntegers(array: Address<Amounts>, length: number, most: bigint): void;
  toDoubles(array: Address<Amounts>): void;
}

interface Instance {
  exports: Exports;
  words: Int32Array<ArrayBuffer>;
}

/** The kernel needs more than WebAssembly's 4 GB, or than the machine gives. */
export class OutOfMemory extends Error {}

/** A memory up to this size is kept for the next solve. A larger one is dropped, and so goes back to the system. */
const MOST_KEPT_BYTES = 1 << 24;
const NO_LIMIT = 2 ** 62;

function outOfMemory(): never {
  throw new OutOfMemory();
}

function instantiate(binary: Binary): Instance | undefined {
  try {
    if (binary.module === undefined) {
      binary.module = null;
      const text = binary.code;
      const code = new Uint8Array(text.length);
      let length = 0;
      for (let i = 0; i < text.length; i++) {
        const first = text.charCodeAt(i);
        code[length++] = first < 124 ? first - 40 : 84 * (first - 123) + text.charCodeAt(++i) - 40;
      }
      binary.module = new WebAssembly.Module(code.subarray(0, length));
    }
    const env = { reportProgress: () => listener.report(), outOfMemory };
    return binary.module
      ? {
          exports: new WebAssembly.Instance(binary.module, { env }).exports as unknown as Exports,
          words: new Int32Array(0),
        }
      : undefined;
  } catch {
    return undefined;
  }
}

type Kind<T> = { new (buffer: ArrayBuffer, start: number, length: number): T };

export class LinearMemory implements Memory {
  private constructor(
    private readonly binary: Binary,
    private readonly width: Width,
    private readonly instance: Instance,
  ) {}

  get exports(): Exports {
    return this.instance.exports;
  }

  /** Undefined where WebAssembly is missing or barred. */
  static open(binary: Binary, width: Width): LinearMemory | undefined {
    const instance = binary.idle ?? instantiate(binary);
    binary.idle = undefined;
    return instance && new LinearMemory(binary, width, instance);
  }

  close(): void {
    if (4 * this.words().length > MOST_KEPT_BYTES) return;
    this.exports.reset();
    this.binary.idle = this.instance;
  }

  briefly<T>(job: () => T): T {
    this.exports.mark();
    try {
      return job();
    } finally {
      this.exports.release();
    }
  }

  private allocate<T>(length: number, itemBytes: number): T {
    return this.exports.allocate(length, itemBytes) as T;
  }

  /** Growing the memory empties every older window on it. */
  private words(): Int32Array<ArrayBuffer> {
    const { instance } = this;
    if (instance.words.length === 0) instance.words = new Int32Array(instance.exports.memory.buffer);
    return instance.words;
  }

  view<T>(array: unknown, kind: Kind<T>): T {
    const words = this.words();
    const start = (array as number) >>> 0;
    return new kind(words.buffer, start, words[start / 4 - 1]);
  }

  int32s(length: number): Address<Int32Array> {
    return this.allocate(length, 4);
  }

  bytes(length: number): Address<Uint8Array> {
    return this.allocate(length, 1);
  }

  float64s(length: number): Address<Float64Array> {
    return this.allocate(length, 8);
  }

  amounts(length: number): Address<Amounts> {
    return this.allocate(length, this.binary.amount === "i32" ? 4 : 8);
  }

  amount(value: Int): Amount {
    return (this.binary.amount === "i64" ? BigInt(value) : Number(value)) as Amount;
  }

  fromInt32s(values: Int32Array): Address<Int32Array> {
    const array = this.int32s(values.length);
    this.view(array, Int32Array).set(values);
    return array;
  }

  fromBytes(values: Uint8Array): Address<Uint8Array> {
    const array = this.bytes(values.length);
    this.view(array, Uint8Array).set(values);
    return array;
  }

  fromAmounts(values: Ints, most: Int = NO_LIMIT): Address<Amounts> {
    const array = this.amounts(values.length);
    this.setAmounts(array, values, most);
    return array;
  }

  setAmounts(array: Address<Amounts>, values: Ints, most: Int = NO_LIMIT): void {
    const { amount } = this.binary;
    if (amount === "i32") copyAtMost(values, Number(most), this.view(array, Int32Array));
    else if (!Array.isArray(values)) {
      this.view(array, Float64Array).set(values as ArrayLike<number>);
      if (amount === "i64") this.exports.toIntegers(array, values.length, BigInt(most));
    } else if (amount === "f64") this.view(array, Float64Array).set(Float64Array.from(values, Number));
    else this.view(array, BigInt64Array).set(Array.from(values, (value: Int) => BigInt(value > most ? most : value)));
  }

  lastInt32s(array: Address<Int32Array>): Int32Array {
    return 4 * this.words().length > MOST_KEPT_BYTES ? this.view(array, Int32Array) : this.toInt32s(array);
  }

  toInt32s(array: Address<Int32Array>): Int32Array {
    return this.view(array, Int32Array).slice();
  }

  toBytes(array: Address<Uint8Array>): Uint8Array {
    return this.view(array, Uint8Array).slice();
  }

  toAmounts(array: Address<Amounts>): Ints {
    if (this.binary.amount === "i32") return this.view(array, Int32Array).slice();
    if (this.width === "int64") return this.amountsUpTo(array, this.view(array, Float64Array).length);
    if (this.binary.amount === "i64") this.exports.toDoubles(array);
    return this.view(array, Float64Array).slice();
  }

  amountsUpTo(array: Address<Amounts>, length: number): Ints {
    if (this.binary.amount === "i32") return this.view(array, Int32Array).slice(0, length);
    if (this.binary.amount === "f64") return this.view(array, Float64Array).slice(0, length);
    const halves = this.view(array, Int32Array);
    const words = new Int32Array(halves.buffer, halves.byteOffset, 2 * length);
    const doubles = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      doubles[i] = words[2 * i + 1] * 2 ** 32 + (words[2 * i] >>> 0);
      if (Math.abs(doubles[i]) > MAX_SAFE)
        return Array.from(this.view(array, BigInt64Array).subarray(0, length), narrow);
    }
    return doubles;
  }
}

function copyAtMost(values: Ints, most: number, target: Int32Array): void {
  if (values instanceof Int32Array) return target.set(values);
  for (let i = 0; i < values.length; i++) target[i] = values[i] > most ? most : Math.max(Number(values[i]), -MAX_INT32);
}
