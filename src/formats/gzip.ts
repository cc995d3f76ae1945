import { Gunzip } from "fflate";
import { InputError } from "../core/errors.js";
import type { Chunks, Source } from "./bytes.js";

const MAX_UNPACKED_GB = 8;
/** Real networks pack about 4 to 1. Past a harmless size, a stream that packs better than this is taken for a bomb. */
const MAX_RATIO = 200;
const HARMLESS_MB = 64;
/** Input is fed in slices, since one slice can unpack to a thousand times its size. */
const SLICE = 8192;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function extendCrc(start: number, bytes: Uint8Array): number {
  let crc = ~start;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

/** A member ends with its checksum and its length, four bytes each. */
const TRAILER_BYTES = 8;
/** The unpacker takes four bytes after a member for the start of another. */
const HARMLESS_ZEROS = 3;

/** Unpacks as it is read, and compares each member with its checksum and its length. */
class Unpacker {
  private readonly ready: Uint8Array[] = [];
  private readonly stream = new Gunzip((piece) => this.take(piece));
  /** The last packed bytes, which hold the trailer of a member that has just ended. */
  private readonly recent = new Uint8Array(4 * SLICE);
  private input: Uint8Array | null = new Uint8Array(0);
  private member = { crc: 0, length: 0 };
  private packed = 0;
  private unpacked = 0;
  /** Tape and archive tools pad a file with zeros, so zeros wait until something else follows them. */
  private heldZeros = 0;

  constructor(private readonly source: Source) {
    this.stream.onmember = (offset) => {
      if (!this.isTrailerBefore(offset)) throw new Error();
      this.member = { crc: 0, length: 0 };
    };
  }

  next(): Uint8Array | null {
    while (this.ready.length === 0 && this.input) this.feed(this.input);
    return this.ready.shift() ?? null;
  }

  private refuse(message: string): never {
    throw new InputError(`the gzip data ${message}`, { file: this.source.name });
  }

  private take(piece: Uint8Array): void {
    this.ready.push(piece);
    this.unpacked += piece.length;
    this.member = { crc: extendCrc(this.member.crc, piece), length: (this.member.length + piece.length) | 0 };
  }

  private isTrailerBefore(end: number): boolean {
    const byteAt = (at: number): number => (at < this.packed ? this.recent[at % this.recent.length] : 0);
    const wordAt = (at: number): number => [0, 1, 2, 3].reduce((word, k) => word | (byteAt(at + k) << (8 * k)), 0);
    return end >= TRAILER_BYTES && wordAt(end - 8) === this.member.crc && wordAt(end - 4) === this.member.length;
  }

  private push(slice: Uint8Array, isLast: boolean): void {
    for (let i = 0; i < slice.length; i++) this.recent[this.packed++ % this.recent.length] = slice[i];
    try {
      this.stream.push(slice, isLast);
    } catch {
      this.refuse(`is damaged or cut short, near byte ${this.packed}`);
    }
    if (this.unpacked > MAX_UNPACKED_GB * 1e9) this.refuse(`unpacks to more than the limit of ${MAX_UNPACKED_GB} GB`);
    if (this.unpacked > HARMLESS_MB * 1e6 && this.unpacked > MAX_RATIO * this.packed)
      this.refuse(
        `unpacks to over ${HARMLESS_MB} MB and past the limit of ${MAX_RATIO} times its size; if you trust it, unpack it first`,
      );
  }

  private feed(input: Uint8Array): void {
    if (input.length === 0) {
      this.input = this.source.chunks();
      if (!this.input) this.finish();
      return;
    }
    const slice = input.subarray(0, SLICE);
    const filled = slice.findLastIndex((byte) => byte !== 0) + 1;
    if (filled > 0 && this.heldZeros > 0) {
      const count = Math.min(this.heldZeros, SLICE);
      this.heldZeros -= count;
      return this.push(new Uint8Array(count), false);
    }
    if (filled > 0) this.push(new Uint8Array(slice.subarray(0, filled)), false);
    this.heldZeros += slice.length - filled;
    this.input = input.subarray(SLICE);
  }

  /** The trailer may itself end with some of the zeros. */
  private finish(): void {
    const ends = Array.from({ length: Math.min(this.heldZeros, TRAILER_BYTES + 1) + 1 }, (_, k) => this.packed + k);
    this.push(new Uint8Array(Math.min(this.heldZeros, HARMLESS_ZEROS)), true);
    if (!ends.some((end) => this.isTrailerBefore(end)))
      this.refuse(`is damaged or cut short, near byte ${this.packed}`);
  }
}

export function gunzip(source: Source): Chunks {
  const unpacker = new Unpacker(source);
  return () => unpacker.next();
}
