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

/** Unpacks as it is read, and compares each member with its checksum. */
export function gunzip({ name, chunks }: Source): Chunks {
  const refuse = (message: string): never => {
    throw new InputError(message, { file: name });
  };
  const ready: Uint8Array[] = [];
  let [packed, unpacked, crc, finished] = [0, 0, 0, false];
  let input: Uint8Array | null = new Uint8Array(0);
  // The last packed bytes, which hold the checksum of a member that has just ended.
  const recent = new Uint8Array(4 * SLICE);
  const checksumBefore = (end: number): number =>
    [0, 1, 2, 3].reduce((sum, k) => sum | (recent[(end - 8 + k) % recent.length] << (8 * k)), 0);
  const stream = new Gunzip((piece) => {
    ready.push(piece);
    unpacked += piece.length;
    crc = extendCrc(crc, piece);
  });
  stream.onmember = (offset) => {
    if (checksumBefore(offset) !== crc) throw new Error();
    crc = 0;
  };
  const endsWithChecksum = (): boolean => {
    // Tape and archive tools may pad the file with zeros.
    for (let end = packed; end >= 8 && end > packed - recent.length + 8; end--) {
      if (checksumBefore(end) === crc) return true;
      if (recent[(end - 1) % recent.length] !== 0) break;
    }
    return false;
  };
  const feed = (): void => {
    if (input?.length === 0) input = chunks();
    const slice = new Uint8Array(input?.subarray(0, SLICE) ?? []);
    finished = !input;
    input = input && input.subarray(SLICE);
    for (let i = 0; i < slice.length; i++) recent[packed++ % recent.length] = slice[i];
    try {
      stream.push(slice, finished);
      if (finished && !endsWithChecksum()) throw new Error();
    } catch {
      refuse(`the gzip data is damaged or cut short, near byte ${packed}`);
    }
    if (unpacked > MAX_UNPACKED_GB * 1e9)
      refuse(`the gzip data unpacks to more than the limit of ${MAX_UNPACKED_GB} GB`);
    if (unpacked > HARMLESS_MB * 1e6 && unpacked > MAX_RATIO * packed) {
      refuse(
        `the gzip data unpacks to over ${HARMLESS_MB} MB and past the limit of ${MAX_RATIO} times its size; if you trust it, unpack it first`,
      );
    }
  };
  return () => {
    while (ready.length === 0 && !finished) feed();
    return ready.shift() ?? null;
  };
}
