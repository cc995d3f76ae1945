import Papa from "papaparse";
import { InputError, quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { type Cells, ROWS_PER_REPORT, type Row, toRow } from "./cells.js";
import { decode } from "./encoding.js";
import type { Sheet } from "./output.js";

/** How the user says that a text file is stored. */
export interface TextForm {
  delimiter?: string;
  encoding?: string;
  /** Whether the encoding holds even for a file that would pass as UTF-8. */
  insisted?: boolean;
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
const FORMULA = /^[=+\-@\t\r]/;
const SAMPLE_LENGTH = 200_000;

/** Writes two habits of people as the standard has them: a space before a quoted cell, and a cell like `"Hamlet" on stage`. */
function withStandardQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const mark = delimiter === "|" ? "\\|" : delimiter;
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
  return widths.filter((width) => width <= widest).length - (errors.length > 0 ? widths.length / 2 : 0);
}

function findDelimiter(text: string): string {
  const sample = text.slice(0, text.length > SAMPLE_LENGTH ? text.lastIndexOf("\n", SAMPLE_LENGTH) : undefined);
  const scored = [...DELIMITERS.keys()].map((delimiter) => ({ delimiter, score: fit(sample, delimiter) }));
  return scored.reduce((a, b) => (b.score > a.score ? b : a), { delimiter: ",", score: 0 }).delimiter;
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

export function readCsv(file: string, bytes: Uint8Array, form: TextForm): Cells {
  const { text: decoded, encoding, shown } = decode(file, bytes, form.encoding, Boolean(form.insisted));
  if (decoded.includes("\0"))
    throw new InputError("expected a table as CSV, TSV, xlsx or ods, found a file of another kind", { file });
  const declared = /^"?sep=(.)"?\r?\n/i.exec(decoded);
  const text = decoded
    .replace(/\r\n?/g, "\n")
    .replace(FINAL_CONTROL_Z, "")
    .replace(/^"?sep=."?(?=\n)/i, "");
  const given = /^(tab|\\t)$/i.test(form.delimiter ?? "") ? "\t" : (form.delimiter ?? declared?.[1]);
  if (given !== undefined && !DELIMITERS.has(given))
    refuseFlag("--delimiter", `expected ",", ";", "|" or "tab", found ${quote(given)}`);
  const delimiter = given ?? findDelimiter(text);
  const rows = splitRows(file, withStandardQuotes(text, delimiter), delimiter, form);
  return { file, form: `${shown}, ${DELIMITERS.get(delimiter)}`, encoding, delimiter, rows };
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. The byte order mark tells Excel of UTF-8. */
export function writeCsv({ rows }: Sheet, delimiter: string): Uint8Array {
  const guarded = rows.map((cells) =>
    cells.map((cell) =>
      typeof cell === "string" && FORMULA.test(cell) && !/^-\d+([.,]\d+)?$/.test(cell) ? `'${cell}` : cell,
    ),
  );
  return new TextEncoder().encode(
    `\ufeff${Papa.unparse(guarded, { delimiter, quotes: (cell) => typeof cell === "string" && /^0\d/.test(cell) })}\r\n`,
  );
}
