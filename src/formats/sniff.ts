import { type Source, lookAhead } from "./bytes.js";
import type { TableSettings } from "./tables/options.js";
import { unpacked } from "./unpack.js";

export type Format = "table" | "dimacs" | "market" | "plain";

/** Comments may fill this much of a file before its first telling line. */
const LOOK_AHEAD = 1 << 16;
const TABLE_NAME = /\.(csv|tsv|xlsx|xlsm|xls|ods)(\.gz)?$/i;
const NETWORK_NAME = /\.(max|min|asn|mtx|dimacs)(\.gz)?$/i;

function isWorkbook([first, second, third]: Uint8Array): boolean {
  return (first === 0x50 && second === 0x4b && third === 3) || (first === 0xd0 && second === 0xcf);
}

/** `text` is the file's start, and is `isWhole` if nothing follows. */
function formatOf(name: string, text: string, isWhole: boolean, usual: Format): Format {
  if (/^%%?matrixmarket\b/i.test(text)) return "market";
  const lines = text.split(/\s*[\r\n]\s*/).filter(Boolean);
  if (lines.some((line) => /^p[ \t]+(max|min|asn)[ \t]+\d+[ \t]+\d+$/i.test(line))) return "dimacs";
  if (TABLE_NAME.test(name) || lines.some((line) => /^\S+ \S+ \{.*\}$/.test(line))) return "table";
  if (NETWORK_NAME.test(name) || /^p[ \t]+(max|min|asn)\b/i.test(text)) return usual;
  // "C Block,Depot,5" and "% done" look like comments, so the other lines decide.
  const others = lines.slice(0, isWhole ? undefined : -1).filter((line) => !/^(c\s|c$|%)/i.test(line));
  const isOwnLine = (line: string): boolean => usual === "dimacs" && /^[pna][ \t]+(max|min|\d+)[ ]/i.test(line);
  if (others.some(isOwnLine) || (others.length === 0 && lines.length > 1 && !isWhole)) return usual;
  if ((others.length > 0 ? others : lines).some((line) => /[,;\t]|^"?sep=/.test(line))) return "table";
  // Spaces may part a table's cells. But a first line of a few whole numbers may be the sizes of a file that lacks its banner.
  const [first = [], ...rest] = others.filter((line) => !line.startsWith("#")).map((line) => line.split(/[ |]+/));
  const isSizes =
    first.every((word) => /^\d+$/.test(word)) &&
    (first.length !== rest[0]?.length || (first.length <= 3 && (!isWhole || Number(first.at(-1)) === rest.length)));
  const hasNoComments = lines.every(
    (line) => !line.startsWith("%") && (!/^c\s/i.test(line) || line.split(/ +/).length === first.length),
  );
  return first.length > 1 && lines.length > 1 && !isSizes && hasNoComments ? "table" : usual;
}

/** A judge's layout is nothing but lines of whole numbers: so many in the first, and if a second count is given, so many in the next. */
function isPlain(name: string, text: string, widths: number[]): boolean {
  const lines = text.trimEnd().split(/\s*[\r\n]\s*/, widths.length);
  const fits = (line: string, k: number): boolean => /^[-\d\s]+$/.test(line) && line.split(/\s+/).length === widths[k];
  return (
    widths.length > 0 && !NETWORK_NAME.test(name) && !TABLE_NAME.test(name) && !/[,;]/.test(text) && lines.every(fits)
  );
}

/** Unpacks a file, and tells its format by its start and its name. `usual` is the command's own, and `plain` has the widths of its judges' layout. Flags that say how to read a table make it one, unless it has another format's banner. */
export async function sniff(
  given: Source,
  usual: Format,
  plain: number[] = [],
  { header, column, layout, delimiter, noNames, plan, savedPlan }: Partial<TableSettings> = {},
): Promise<[source: Source, format: Format]> {
  const { name, chunks } = await unpacked(given);
  const [start, whole] = lookAhead(chunks, LOOK_AHEAD);
  const source = { name, chunks: whole };
  if (isWorkbook(start)) return [source, "table"];
  const textOf = (length: number): string =>
    new TextDecoder().decode(start.subarray(0, length).filter((byte) => byte > 0 && byte < 128)).trimStart();
  if (header ?? column ?? layout ?? delimiter ?? noNames ?? plan ?? savedPlan)
    return [source, formatOf(`${name}.csv`, textOf(LOOK_AHEAD), start.length < LOOK_AHEAD, usual)];
  if (isPlain(name, textOf(1024), plain)) return [source, "plain"];
  // Most files show their format at once, and a large one is waiting to be solved.
  const quick = formatOf(name, textOf(1024), start.length <= 1024, "table");
  return [source, quick === "table" ? formatOf(name, textOf(LOOK_AHEAD), start.length < LOOK_AHEAD, usual) : quick];
}
