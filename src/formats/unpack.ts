import { type Source, isGzip, lookAhead } from "./bytes.js";

/** The same file, unpacked as it is read if it is gzipped. */
export async function unpacked(source: Source): Promise<Source> {
  const [start, chunks] = lookAhead(source.chunks, 2);
  const whole = { name: source.name, chunks };
  return isGzip(start) ? { name: source.name, chunks: (await import("./gzip.js")).gunzip(whole) } : whole;
}
