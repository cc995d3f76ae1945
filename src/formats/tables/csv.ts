import Papa from "papaparse";
import { InputError, quote } from "../../core/errors.js";
import { wideEncoding } from "../bytes.js";
import { type Row, type Sheet, Table, type TableSettings, toRow } from "./table.js";

/** In order of preference: a file that two of them fit has the later one inside its cells. */
const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "bars"],
]);
/** Windows-1252's characters from 0x80 to 0x9f, which some versions of Node decode as control codes. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
// eslint-disable-next-line no-control-regex -- old editors end a file with it
const FINAL_CONTROL_Z = /\x1a\s*$/;
const FORMULA = /^[=+\-@\t\r]/;

function decode(bytes: Uint8Array): [text: string, encoding: string] {
  const wide = wideEncoding(bytes) ?? (bytes[1] === 0 && bytes[3] === 0 ? "utf-16le" : undefined);
  if (wide) return [new TextDecoder(wide).decode(bytes), "UTF-16"];
  try {
    return [new TextDecoder("utf-8", { fatal: true }).decode(bytes), "UTF-8"];
  } catch {
    return [
      new TextDecoder("windows-1252")
        .decode(bytes)
        .replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80]),
      "Windows-1252",
    ];
  }
}

/** How many of the first rows have several cells, and no more than the widest of the first three such rows. */
function fit(text: string, delimiter: string): number {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: 200, skipEmptyLines: true });
  const widths = data.map((cells) => cells.length).filter((width) => width > 1);
  const widest = Math.max(...widths.slice(0, 3));
  return widths.filter((width) => width <= widest).length - (errors.length > 0 ? widths.length / 2 : 0);
}

export function readCsv(file: string, bytes: Uint8Array, settings: TableSettings): Table {
  const [decoded, encoding] = decode(bytes);
  if (decoded.includes("\0"))
    throw new InputError("expected a table as CSV, TSV or xlsx, found a file of another kind", { file });
  const declared = /^"?sep=(.)"?\r?\n/i.exec(decoded);
  const text = decoded
    .replace(/\r\n?/g, "\n")
    .replace(FINAL_CONTROL_Z, "")
    .replace(/^"?sep=."?(?=\n)/i, "");
  const given = /^(tab|\\t)$/i.test(settings.delimiter ?? "") ? "\t" : (settings.delimiter ?? declared?.[1]);
  if (given !== undefined && !DELIMITERS.has(given))
    throw new InputError(`expected ",", ";", "|" or "tab", found ${quote(given)}`, { file: "--delimiter" });
  const sample = text.slice(0, text.length > 200_000 ? text.lastIndexOf("\n", 200_000) : undefined);
  const best = [...DELIMITERS.keys()]
    .map((each) => ({ each, score: given ? 0 : fit(sample, each) }))
    .reduce((a, b) => (b.score > a.score ? b : a), { each: ",", score: 0 });
  const delimiter = given ?? best.each;
  const rows: Row[] = [];
  let [line, at] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0)
        throw new InputError("a quoted cell in this row does not end with a quote before the next cell", {
          file,
          line,
        });
      const row = toRow(
        line,
        data.map((cell) =>
          /^ +"[^"]*" *$/.test(cell)
            ? cell.trim().slice(1, -1)
            : cell[0] === "'" && FORMULA.test(cell.slice(1))
              ? cell.slice(1)
              : cell,
        ),
      );
      if (row.cells.length > 0 || data.length > 1) rows.push(row);
      for (; at < meta.cursor; at++) if (text.charCodeAt(at) === 10) line++;
    },
  });
  return new Table(file, undefined, `${encoding}, ${DELIMITERS.get(delimiter)}`, rows, settings);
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
