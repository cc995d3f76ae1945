import { InputError } from "../core/errors.js";

/** Gives the next piece of a file, or null at its end. A piece is valid only until the next call. */
export type Chunks = () => Uint8Array | null;

export interface Source {
  name: string;
  chunks: Chunks;
}

export function chunksOf(bytes: Uint8Array): Chunks {
  const pending = [bytes];
  return () => pending.pop() ?? null;
}

export function textSource(name: string, text: string): Source {
  return { name, chunks: chunksOf(new TextEncoder().encode(text)) };
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Copies pieces until there are at least `wanted` bytes or no more. */
function gather(chunks: Chunks, wanted: number): Uint8Array {
  const pieces = [];
  let length = 0;
  while (length < wanted) {
    const piece = chunks();
    if (!piece) break;
    pieces.push(new Uint8Array(piece));
    length += piece.length;
  }
  return joinBytes(pieces);
}

/** The first bytes of a stream, and the same stream from its start. */
export function lookAhead(chunks: Chunks, wanted: number): [start: Uint8Array, chunks: Chunks] {
  const start = gather(chunks, wanted);
  const first = chunksOf(start);
  return [start, () => first() ?? (start.length < wanted ? null : chunks())];
}

export const MAX_TABLE_MB = 200;

export function readWhole({ name, chunks }: Source, mostMb: number): Uint8Array {
  const whole = gather(chunks, mostMb * 1e6 + 1);
  if (whole.length > mostMb * 1e6)
    throw new InputError(`the file is larger than the limit of ${mostMb} MB`, { file: name });
  return whole;
}

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** The UTF-16 encoding that a byte order mark announces. */
export function wideEncoding(start: Uint8Array): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  return start[0] === 0xfe && start[1] === 0xff ? "utf-16be" : undefined;
}

/** The same text as UTF-8 without a byte order mark. */
export function asUtf8(raw: Chunks): Chunks {
  const [start, chunks] = lookAhead(raw, 3);
  const wide = wideEncoding(start);
  if (!wide && !(start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf)) return chunks;
  const decoder = new TextDecoder(wide);
  const encoder = new TextEncoder();
  return () => {
    const piece = chunks();
    return piece && encoder.encode(decoder.decode(piece, { stream: true }));
  };
}
