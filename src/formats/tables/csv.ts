import Papa from "papaparse";
import { InputError, quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { type Cells, ROWS_PER_REPORT, type Row, isError, toRow } from "./cells.js";
import { readEdgeList } from "./edge-list.js";
import { type Decoding, decode } from "./encoding.js";
import { splitNumber } from "./numbers.js";
import type { Sheet } from "./output.js";
import { isPrefLib, prefLibRows } from "./preflib.js";
import { splitAtSpaces } from "./spaced.js";

/** How the user says that a text file is stored. */
export interface TextForm extends Decoding {
  delimiter?: string;
  /** Whether one column would be no table, so that spaces may separate the cells. */
  mayBeSpaced?: boolean;
  /** Is told now and then how many rows have been read. */
  onRows?: (count: number) => void;
}

/** In order of preference: a file that two of them fit has the later one inside its cells. */
const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "bars"],
]);
// eslint-disable-next-line no-control-regex -- old editors end a file with it
const FINAL_CONTROL_Z = /\x1a\s*$/;
/** What a spreadsheet would run, and what would pass for such a text with its guard. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** Text that a reader would change without quotes: leading zeros, a comment's mark, or another delimiter. */
const NEEDS_QUOTES = /^(0\d|#|sep=)|[,;|\t]/i;
const SAMPLE_LENGTH = 200_000;

/** Writes two habits of people as the standard has them: a space before a quoted cell, and a cell like `"Hamlet" on stage`. */
function withStandardQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const mark = delimiter.replace(/[\\^$.*+?()[\]{}|-]/, "\\$&");
  const start = `(?<=^|[${mark}\\n]) *`;
  const end = ` *(?=[${mark}\\n]|$)`;
  const cell = new RegExp(
    `${start}(?:("[^"]*(?:""[^"]*)*")${end}|("[^"${mark}\\n]+"[^"${mark}\\n][^${mark}\\n]*))`,
    "g",
  );
  return text.replace(cell, (_, quoted?: string, bare?: string) => quoted ?? `"${bare?.replace(/"/g, '""')}"`);
}

/** How many of the first rows have several cells, and no more than the widest of the first three such rows. */
function fit(sample: string, delimiter: string): number {
  const text = sample.includes(`${delimiter} "`) || delimiter === "\t" ? withStandardQuotes(sample, delimiter) : sample;
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: 200, skipEmptyLines: true });
  const widths = data.map((cells) => cells.length).filter((width) => width > 1);
  const widest = Math.max(...widths.slice(0, 3));
  // A cell that was cut inside its quotes keeps the one that opens or closes them.
  const isCut = errors.length > 0 || data.some(([first]) => /^[^"]*[\t;,|]"[^"]*$/.test(first));
  return widths.filter((width) => width <= widest).length - (isCut ? widths.length / 2 : 0);
}

/** Undefined if none separates most of the lines. */
function findDelimiter(text: string): string | undefined {
  const sample = text.slice(0, text.length > SAMPLE_LENGTH ? text.lastIndexOf("\n", SAMPLE_LENGTH) : undefined);
  const scored = [...DELIMITERS.keys()].map((delimiter) => ({ delimiter, score: fit(sample, delimiter) }));
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.delimiter : undefined;
}

/**
 * Empties the lines that start with "# " or "##", or with "#" and have one cell. A last one above numbers, with as many
 * cells as they, holds their headings. Any other that looks like a row of the data stays, and its line is `doubtful`.
 */
function withoutComments(text: string): { text: string; count: number; doubtful: Set<number> } {
  const doubtful = new Set<number>();
  if (!/^#/m.test(text)) return { text, count: 0, doubtful };
  const lines = text.split("\n");
  const first = lines.findIndex((line) => /^[^#]/.test(line));
  const delimiter = findDelimiter(lines.filter((line) => line[0] !== "#").join("\n")) ?? findDelimiter(text);
  const cellsOf = (line = ""): string[] =>
    delimiter ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.replace(/^#+ */, "").split(/ +/);
  const hasNumber = (cells: string[]): boolean => cells.slice(1).some((cell) => splitNumber(cell.trim()));
  const top = cellsOf(lines[first]);
  const data = cellsOf(lines.findLast((line) => /^[^#]/.test(line)));
  const isUsual = 2 * lines.filter((line) => /^#\S/.test(line)).length >= lines.filter(Boolean).length - 1;
  let isInQuotes = false;
  let count = 0;
  const kept = lines.map((line, k) => {
    if (!isInQuotes && line[0] === "#") {
      const own = cellsOf(line);
      const isFull = own.length > 1 && (own.length === top.length || own.length === data.length);
      const isWords = own.every((cell) => /^\D/.test(cell) || /^\d(st|nd|rd|th)/.test(cell));
      if (k === first - 1 && isFull && isWords && top.some((cell) => /^-?[\d.]+$/.test(cell)))
        return /^#( of |[\t;,|])/.test(line) ? line : line.replace(/^#+ */, "");
      const isComment = /^#( (?!of )|#|$)/.test(line) || (delimiter !== undefined && !isUsual && own.length === 1);
      const isLikeData =
        delimiter !== undefined && isFull && (hasNumber(own) || (k > first && !hasNumber(data.slice(-2))));
      if (isComment && !isLikeData) {
        count++;
        return "";
      }
      const isWord = k > first && !isUsual && /^#\p{L}/u.test(line) && !isError(toRow(0, own), 0);
      if (isComment || isWord) doubtful.add(k + 1);
    }
    const quotes = isInQuotes || /(^|[\t;,|] *)"/.test(line) ? line.split('"').length - 1 : 0;
    if (quotes % 2 === 1) isInQuotes = !isInQuotes;
    return line;
  });
  return { text: kept.join("\n"), count, doubtful };
}

/** Takes off the apostrophe that `writeCsv` puts before a formula. */
function unguarded(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

function splitRows(file: string, text: string, delimiter: string, { onRows }: TextForm): Row[] {
  const rows: Row[] = [];
  let line = 1;
  let at = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0)
        throw new InputError("a quoted cell in this row does not end with a quote before the next cell", {
          file,
          line,
        });
      const row = toRow(line, data.map(unguarded));
      if (row.cells.length > 0 || data.length > 1) rows.push(row);
      if (rows.length % ROWS_PER_REPORT === ROWS_PER_REPORT - 1) onRows?.(rows.length + 1);
      for (; at < meta.cursor; at++) if (text.charCodeAt(at) === 10) line++;
    },
  });
  return rows;
}

function givenDelimiter(text: string | undefined): string | undefined {
  const delimiter = text?.replace(/^(tab|\\t)$/i, "\t").replace(/^spaces?$/i, " ");
  if (delimiter === undefined || /^[^"\r\n]$/.test(delimiter)) return delimiter;
  return refuseFlag("--delimiter", `expected one character, "tab" or "space", found ${quote(text)}`);
}

export async function readCsv(file: string, bytes: Uint8Array, form: TextForm): Promise<Cells> {
  const { text: decoded, ...stored } = await decode(file, bytes, form);
  if (decoded.includes("\0"))
    throw new InputError("expected a table as CSV, TSV, xlsx, xls or ods, found a file of another kind", { file });
  const whole = decoded.replace(/\r\n?/g, "\n").replace(FINAL_CONTROL_Z, "");
  if (isPrefLib(whole))
    return { file, ...stored, form: `${stored.form}, a row per voter`, rows: prefLibRows(file, whole) };
  const edges = readEdgeList(file, whole);
  if (edges) return { file, ...stored, form: `${stored.form}, an edge list of NetworkX`, ...edges };
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(whole);
  const { text, count: commentCount, doubtful } = withoutComments(whole.slice(declared?.[0].length));
  const found = givenDelimiter(form.delimiter ?? declared?.[1]) ?? findDelimiter(text);
  const spaced = found === " " || (!found && form.mayBeSpaced) ? splitAtSpaces(file, text) : undefined;
  const delimiter = spaced ? " " : (found ?? ",");
  const rows = spaced ?? splitRows(file, withStandardQuotes(text, delimiter), delimiter, form);
  const parted = spaced ? "spaces" : (DELIMITERS.get(delimiter) ?? quote(delimiter));
  for (const row of doubtful.size > 0 ? rows : []) if (doubtful.has(row.line)) row.mayBeComment = true;
  return { file, ...stored, form: `${stored.form}, ${parted}`, delimiter, commentCount, rows };
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. The byte order mark tells Excel of UTF-8. */
export function writeCsv({ rows }: Sheet, delimiter: string): Uint8Array {
  const guarded = rows.map((cells) =>
    cells.map((cell) =>
      typeof cell === "string" && FORMULA.test(cell) && !/^-\d+([.,]\d+)?$/.test(cell) ? `'${cell}` : cell,
    ),
  );
  return new TextEncoder().encode(
    `\ufeff${Papa.unparse(guarded, { delimiter, quotes: (cell) => typeof cell === "string" && NEEDS_QUOTES.test(cell) })}\r\n`,
  );
}
