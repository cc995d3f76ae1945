// OpenDocument spreadsheets: one part holds every sheet, and a row or a cell may stand for several alike.
import type { Archive, Attributes, XmlHandler } from "./archive.js";
import { type Cells, type Range, type Row, fillMerged, limitSpan, toRow } from "./cells.js";
import { UNSAVED, type Value, booleanValue, clockText, dateValue, numberValue } from "./stored-values.js";

const CELL_CONTENT = ["p", "h", "list", "list-item"];

const count = (text: string | undefined): number => Math.max(1, Number(text) || 1);

function cellValue(cell: Attributes, paragraphs: string[]): Value {
  const text = paragraphs.join("\n");
  const type = cell["office:value-type"];
  if (cell["calcext:value-type"] === "error") return { text, type: "error" };
  if (type === "date") return dateValue(cell["office:date-value"] ?? "");
  if (type === "boolean") return booleanValue(cell["office:boolean-value"] === "true");
  if (type === "time") {
    const [hours, minutes, seconds] = (cell["office:time-value"]?.match(/[\d.]+/g) ?? []).map(Number);
    return { text: clockText(Math.round(3600 * hours + 60 * minutes + seconds)), type: "time" };
  }
  if (type !== "string" && cell["office:value"] !== undefined)
    return numberValue(cell["office:value"], { kind: "number", digits: /^0\d+$/.test(text) ? text.length : 0 });
  return cell["table:formula"] && type === undefined && paragraphs.length === 0 ? UNSAVED : { text };
}

class ContentReader implements XmlHandler {
  readonly sheets: Cells[] = [];
  private readonly hiddenStyles = new Set<string | undefined>();
  private style: string | undefined;
  private merged: Range[] = [];
  private line = 1;
  private column = 0;
  private width = 0;
  private row: Attributes = {};
  private cell: Attributes = {};
  private cells: string[] = [];
  private stored: NonNullable<Row["stored"]> = [];
  private paragraphs: string[] = [];
  private inCell = false;
  private inParagraph = false;
  /** How many comments and drawings are open. Their text lies on a cell, and is no part of it. */
  private asideDepth = 0;

  constructor(private readonly archive: Archive) {}

  open(name: string, attributes: Attributes): void {
    if (this.asideDepth > 0 || (this.inCell && !this.inParagraph && !CELL_CONTENT.includes(name)) || name === "shapes")
      this.asideDepth++;
    else if (name === "style") this.style = attributes["style:name"];
    else if (name === "table-properties" && attributes["table:display"] === "false") this.hiddenStyles.add(this.style);
    else if (name === "table") this.startSheet(attributes);
    else if (name === "table-row") {
      this.row = attributes;
      this.column = 0;
      this.cells = [];
      this.stored = [];
    } else if (name.endsWith("table-cell")) {
      this.cell = attributes;
      this.paragraphs = [];
      this.inCell = true;
    } else if (name === "p" || name === "h") {
      this.paragraphs.push("");
      this.inParagraph = true;
    } else if (name === "s") this.text(" ".repeat(Math.min(count(attributes["text:c"]), 100)));
    else if (name === "tab" || name === "line-break") this.text(name === "tab" ? "\t" : "\n");
  }

  text(text: string): void {
    if (this.inParagraph) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(name: string): void {
    if (this.asideDepth > 0) this.asideDepth--;
    else if (name === "p" || name === "h") this.inParagraph = false;
    else if (name.endsWith("table-cell")) this.endCell();
    else if (name === "table-row") this.endRow();
    else if (name === "table") fillMerged(this.sheets[this.sheets.length - 1].rows, this.merged);
  }

  private startSheet(attributes: Attributes): void {
    const hidden = this.hiddenStyles.has(attributes["table:style-name"]);
    this.sheets.push({ file: this.archive.file, sheet: attributes["table:name"] ?? "", form: "ods", hidden, rows: [] });
    this.merged = [];
    this.line = 1;
    this.width = 0;
  }

  private endCell(): void {
    const { cell, line, column, paragraphs } = this;
    this.inCell = false;
    const { text, type } = cellValue(cell, paragraphs);
    this.column += count(cell["table:number-columns-repeated"]);
    if (text === "") return;
    this.width = Math.max(this.width, this.column);
    limitSpan(this.archive.file, line + count(this.row["table:number-rows-repeated"]) - 1, this.width);
    for (let at = column; at < this.column; at++) {
      this.cells[at] = text;
      this.stored[at] = type;
    }
    const down = count(cell["table:number-rows-spanned"]);
    const across = count(cell["table:number-columns-spanned"]);
    if (down * across > 1)
      this.merged.push({ top: line, left: column, bottom: line + down - 1, right: column + across - 1 });
  }

  private endRow(): void {
    const sheet = this.sheets[this.sheets.length - 1];
    const first = this.line;
    const repeats = count(this.row["table:number-rows-repeated"]);
    this.line += repeats;
    if (this.cells.length === 0) return;
    for (let line = (sheet.rows[sheet.rows.length - 1]?.line ?? first) + 1; line < first; line++)
      sheet.rows.push({ line, cells: [] });
    for (let line = first; line < this.line; line++) sheet.rows.push(toRow(line, this.cells, this.stored.slice()));
    if ((this.row["table:visibility"] ?? "visible") !== "visible")
      sheet.hiddenRowCount = (sheet.hiddenRowCount ?? 0) + repeats;
  }
}

export function readOds(archive: Archive): Cells[] {
  const reader = new ContentReader(archive);
  archive.parse("content.xml", reader);
  return reader.sheets;
}
