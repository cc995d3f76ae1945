// Office Open XML (ECMA-376): the workbook part names the sheets, and their cells point to shared strings and styles.
import type { Archive, Attributes, XmlHandler } from "./archive.js";
import { type Cells, type Range, type Row, fillMerged, limitSpan, toRow } from "./cells.js";
import {
  type NumberFormat,
  UNSAVED,
  type Value,
  booleanValue,
  dateValue,
  numberFormat,
  numberValue,
} from "./stored-values.js";

interface Book {
  strings: string[];
  formats: NumberFormat[];
  epoch: number;
}

const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/** `_x000D_` stands for a character that XML cannot hold. */
function unescaped(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

function rangeOf(reference: string): Range {
  const [start, end = start] = reference.split(":");
  const lineOf = (address: string): number => Number(address.replace(/\D/g, ""));
  return { top: lineOf(start), bottom: lineOf(end), left: columnOf(start), right: columnOf(end) };
}

/** The parts that a part refers to, by the reference's id. */
function relations(archive: Archive, part: string): Map<string, { type: string; path: string }> {
  const found = new Map<string, { type: string; path: string }>();
  archive.parse(part.replace(/[^/]*$/, "_rels/$&.rels"), {
    open(_, { Id, Type = "", Target = "" }) {
      const path = decodeURIComponent(new URL(Target, `zip:/${part}`).pathname.slice(1));
      if (Id) found.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path });
    },
  });
  return found;
}

/** Gathers the runs of one text, without the phonetic guide that Japanese cells carry. */
class RichText {
  private text = "";
  private inGuide = false;

  open(name: string): void {
    if (name === "rPh") this.inGuide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.inGuide = false;
    else if (name === "t" && !this.inGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescaped(text);
  }
}

function sharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  archive.parse(path, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? strings.push(archive.own(rich.take())) : rich.close(name, text)),
  });
  return strings;
}

function cellFormats(archive: Archive, path: string): NumberFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  archive.parse(path, {
    open(name, { numFmtId = "0", formatCode }) {
      if (name === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) formats.push(numberFormat(Number(numFmtId), codes.get(Number(numFmtId))));
    },
    close(name) {
      if (name === "cellXfs") inCellStyles = false;
    },
  });
  return formats;
}

class SheetReader implements XmlHandler {
  readonly rows: Row[] = [];
  readonly merged: Range[] = [];
  hiddenRowCount = 0;
  readonly currencies: NonNullable<Cells["currencies"]> = [];
  /** The formulas that are saved as 0, and whether any is saved as something else. */
  readonly zeros: [line: number, column: number][] = [];
  hasComputed = false;
  private readonly inline = new RichText();
  private line = 0;
  private column = -1;
  private width = 0;
  private isHidden = false;
  private cells: string[] = [];
  private stored: Row["stored"];
  private cell: Attributes = {};
  private saved = "";
  private isFormula = false;

  constructor(
    private readonly archive: Archive,
    private readonly book: Book,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === "c") {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      this.cell = attributes;
      this.saved = "";
      this.isFormula = false;
    } else if (name === "row") {
      this.line = attributes.r ? Number(attributes.r) : this.line + 1;
      this.column = -1;
      this.cells = [];
      this.stored = undefined;
      this.isHidden = isSet(attributes.hidden);
    } else if (name === "f") this.isFormula = true;
    else if (name === "mergeCell" && attributes.ref) this.merged.push(rangeOf(attributes.ref));
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === "v") this.saved = text;
    else if (name === "c") this.put(this.value());
    else if (name === "row") this.endRow();
    else this.inline.close(name, text);
  }

  private value(): Value {
    const { saved, book, cell } = this;
    if (cell.t === "inlineStr") return { text: this.archive.own(this.inline.take()) };
    if (cell.t === "str") return { text: unescaped(saved) };
    if (saved === "") return this.isFormula ? UNSAVED : { text: "" };
    if (cell.t === "s") return { text: book.strings[Number(saved)].trim() };
    if (cell.t === "e") return { text: saved, type: "error" };
    if (cell.t === "b") return booleanValue(isSet(saved));
    return cell.t === "d" ? dateValue(saved) : numberValue(saved, book.formats[Number(cell.s)], book.epoch);
  }

  private put({ text, type }: Value): void {
    if (this.isFormula && this.saved === "0") this.zeros.push([this.line, this.column]);
    else if (this.isFormula) this.hasComputed = true;
    if (text === "") return;
    this.width = Math.max(this.width, this.column + 1);
    limitSpan(this.archive.file, this.line, this.width);
    this.cells[this.column] = text;
    if (type === undefined) return;
    this.stored ??= [];
    this.stored[this.column] = type;
    this.currencies[this.column] ??= this.book.formats[Number(this.cell.s)]?.currency;
  }

  private endRow(): void {
    if (this.cells.length === 0) return;
    for (let line = (this.rows[this.rows.length - 1]?.line ?? this.line) + 1; line < this.line; line++)
      this.rows.push({ line, cells: [] });
    this.rows.push(toRow(this.line, this.cells, this.stored?.slice()));
    if (this.isHidden) this.hiddenRowCount++;
  }
}

/** Some libraries cannot compute a formula. They save each as 0, and ask for all to be computed when the file is opened. */
function markPlaceholders(sheets: SheetReader[]): void {
  if (sheets.some(({ hasComputed }) => hasComputed)) return;
  for (const { rows, zeros } of sheets) {
    for (const [line, column] of zeros) {
      const { cells, stored = [] } = rows[line - rows[0].line];
      cells[column] = UNSAVED.text;
      stored[column] = UNSAVED.type;
    }
  }
}

export function readXlsx(archive: Archive): Cells[] {
  const main = [...relations(archive, "").values()].find(({ type }) => type === "officeDocument")?.path ?? "";
  const parts = relations(archive, main);
  const pathOf = (wanted: string): string | undefined =>
    [...parts.values()].find(({ type, path }) => type === wanted && archive.has(path))?.path;
  const stringsPath = pathOf("sharedStrings");
  const stylesPath = pathOf("styles");
  const book = {
    strings: stringsPath ? sharedStrings(archive, stringsPath) : [],
    formats: stylesPath ? cellFormats(archive, stylesPath) : [],
    epoch: Date.UTC(1899, 11, 30),
  };
  const listed: { sheet: string; hidden: boolean; path: string }[] = [];
  let computesOnOpening = false;
  archive.parse(main, {
    open(name, attributes) {
      if (name === "workbookPr" && isSet(attributes.date1904)) book.epoch = Date.UTC(1904, 0, 1);
      if (name === "calcPr") computesOnOpening = isSet(attributes.fullCalcOnLoad);
      const part = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (name === "sheet" && part?.type === "worksheet")
        listed.push({
          sheet: unescaped(attributes.name ?? ""),
          hidden: /hidden/i.test(attributes.state ?? ""),
          path: part.path,
        });
    },
  });
  const sheets = listed.map(({ path }) => {
    const reader = new SheetReader(archive, book);
    archive.parse(path, reader);
    return reader;
  });
  if (computesOnOpening) markPlaceholders(sheets);
  return sheets.map(({ rows, merged, hiddenRowCount, currencies }, k) => {
    fillMerged(rows, merged);
    return {
      file: archive.file,
      sheet: listed[k].sheet,
      form: "xlsx",
      hidden: listed[k].hidden,
      hiddenRowCount,
      currencies,
      rows,
    };
  });
}
