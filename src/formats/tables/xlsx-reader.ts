import { Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../../core/errors.js";
import { Table, type TableSettings, toRow } from "./table.js";

const MAX_UNPACKED_MB = 200;
const MAX_CELLS = 20_000_000;
const SLICE = 1 << 14;
const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);

/** Trusts the sizes that the archive states only to refuse it sooner. */
function unpack(file: string, bytes: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  const count = (more: number): boolean => {
    if ((size += more) > MAX_UNPACKED_MB * 1e6)
      throw new InputError(
        `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MB} MB; save the sheet as CSV`,
        { file },
      );
    return false;
  };
  unzipSync(bytes, { filter: ({ name, originalSize }) => isXml(name) && count(originalSize) });
  size = 0;
  const stream = new Unzip((entry) => {
    entry.ondata = (error, piece) => {
      if (error) throw error;
      count(piece.length);
    };
    if (isXml(entry.name)) entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE)
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
}

/** The reader makes a full grid, so cells that hold only a style are dropped, and a vast sparse sheet is refused. */
function withoutEmptyCells(file: string, sheet: Uint8Array): Uint8Array {
  const xml = new TextDecoder()
    .decode(sheet)
    .replace(/<(\w+:)?c r="[^<>]*\/>|<(\w+:)?dimension [^<>]*\/>/g, "")
    .replace(/<(\w+:)?row r="[^<>]*(\/>|><\/(\w+:)?row>)/g, "");
  let [height, width] = [0, 0];
  for (const [, letters, line] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    height = Math.max(height, Number(line));
    width = Math.max(
      width,
      Array.from(letters).reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
      1,
    );
  }
  if (height * width > MAX_CELLS)
    throw new InputError(`a sheet spans ${height} rows and ${width} columns, past the limit of ${MAX_CELLS} cells`, {
      file,
    });
  return new TextEncoder().encode(xml);
}

function cellText(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime())
      ? ""
      : new Date(cell.getTime() + 500).toISOString().slice(0, 19).replace("T", " ").replace(" 00:00:00", "");
  return typeof cell === "boolean" ? String(cell).toUpperCase() : typeof cell === "string" ? cell : "";
}

/** A spreadsheet shows 15 digits, and stores 0.3 as 0.29999999999999999. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(stored));
}

export async function readXlsx(file: string, bytes: Uint8Array, settings: TableSettings): Promise<Table[]> {
  let sheets;
  try {
    const parts = unpack(file, bytes);
    for (const name of Object.keys(parts))
      if (/worksheets\/[^/]*\.xml$/i.test(name)) parts[name] = withoutEmptyCells(file, parts[name]);
    sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer, { parseNumber: numberText });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      "expected an xlsx workbook, found a file that is damaged, cut short or of another kind; save it again as xlsx or CSV",
      { file },
    );
  }
  return sheets.map(
    ({ sheet, data }) =>
      new Table(
        file,
        sheet,
        "xlsx",
        data.map((cells, index) => toRow(index + 1, cells.map(cellText))),
        settings,
      ),
  );
}
