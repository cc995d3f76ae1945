import { InputError, TimeLimitError } from "../../core/errors.js";
import { MAX_TABLE_MB, type Source, readWhole } from "../bytes.js";
import { unpacked } from "../unpack.js";
import type { Cells } from "./cells.js";
import type { TextForm } from "./csv.js";
import type { Sheet } from "./output.js";

async function readArchive(file: string, bytes: Uint8Array, { onRows }: TextForm): Promise<Cells[]> {
  const [{ Archive }, { readOds }, { readXlsx }] = await Promise.all([
    import("./archive.js"),
    import("./ods-reader.js"),
    import("./xlsx-reader.js"),
  ]);
  try {
    const archive = Object.assign(new Archive(file, bytes), { onRows });
    return archive.has("content.xml") ? readOds(archive) : readXlsx(archive);
  } catch (error) {
    if (error instanceof InputError || error instanceof TimeLimitError) throw error;
    throw new InputError(
      "expected an xlsx or ods workbook, found a file that is damaged, cut short or of another kind; save it again as xlsx or CSV",
      { file },
    );
  }
}

async function sheetsOf(file: string, bytes: Uint8Array, form: TextForm): Promise<Cells[]> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
    return (await import("./xls-reader.js")).readXls(file, bytes);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) return readArchive(file, bytes, form);
  return [await (await import("./csv.js")).readCsv(file, bytes, form)];
}

/** The sheets of a file that hold anything. A text file has one. The content decides the format, not the name. */
export async function readWorkbook(source: Source, form: TextForm): Promise<Cells[]> {
  const file = source.name;
  const bytes = readWhole(await unpacked(source), MAX_TABLE_MB);
  const sheets = await sheetsOf(file, bytes, form);
  const filled = sheets.filter(({ rows }) => rows.some(({ cells }) => cells.length > 0));
  if (filled.length === 0) throw new InputError("expected a table, found an empty file", { file, line: 1 });
  return filled;
}

/** The file that a further sheet gets beside a text file. */
export function partFile(name: string, sheet: string): string {
  return name.replace(/\.\w+$/, `-${sheet.toLowerCase()}$&`);
}

/** The files to write for a name. A text file holds one sheet, so each further sheet gets a file beside it. */
export async function writeWorkbook(name: string, sheets: Sheet[]): Promise<[name: string, bytes: Uint8Array][]> {
  if (/\.xlsx$/i.test(name)) return [[name, (await import("./xlsx-writer.js")).writeXlsx(sheets)]];
  const { writeCsv } = await import("./csv.js");
  return sheets.map((sheet, index) => [
    index === 0 ? name : partFile(name, sheet.name),
    writeCsv(sheet, /\.tsv$/i.test(name) ? "\t" : ","),
  ]);
}
