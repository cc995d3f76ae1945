import { type Source, lookAhead } from "./bytes.js";
import { unpacked } from "./unpack.js";

/** Unpacks a file, and tells a table from the command's own format, whose first line `own` matches. */
export async function sniff(given: Source, own: RegExp): Promise<[source: Source, isTable: boolean]> {
  const { name, chunks } = await unpacked(given);
  const [start, whole] = lookAhead(chunks, 2048);
  const text = String.fromCharCode(...start.subarray(0, 2048).filter((byte) => byte > 0 && byte < 128)).trimStart();
  const looksLikeTable =
    /\.(csv|tsv|xlsx)(\.gz)?$/i.test(name) ||
    text.startsWith("PK\x03\x04") ||
    (/[,;\t]/.test(text) && !/\.(max|min|mtx|dimacs)(\.gz)?$/i.test(name));
  return [{ name, chunks: whole }, looksLikeTable && !own.test(text)];
}

export const DIMACS_START = /^c[ \r\n]|(^|[\r\n])[ \t]*p[ \t]+(max|min)[ \t]/i;
export const MARKET_START = /^%/;
