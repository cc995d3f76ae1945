import { InputError, type Place, quote } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { parseNumeral } from "../numerals.js";

/** A sheet to be written. Text stays text, whatever it looks like. */
export interface Sheet {
  name: string;
  rows: (string | number)[][];
}

/** How the user says that a table is to be read. */
export interface TableSettings {
  delimiter?: string;
  decimal?: string;
  header?: number;
}

export interface Row {
  line: number;
  cells: string[];
}

/** The form in which names are compared: without differences in case, spacing or the width of letters. */
export function fold(name: string): string {
  return (
    /^[ -~]*$/.test(name)
      ? name
      : name
          .normalize("NFKC")
          .replace(/[\u200b\ufeff]/g, "")
          .replace(/[‘’]/g, "'")
  )
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function filledCount({ cells }: Row): number {
  return cells.reduce((count, cell) => count + Number(cell !== ""), 0);
}

const EITHER_MARK = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WITH_POINT = /^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$|^[+-]?\d*\.\d+$/;
const WITH_COMMA = /^[+-]?\d{1,3}(\.\d{3})+(,\d+)?$|^[+-]?\d*,\d+(e[+-]?\d+)?$/i;

/** A last row that sums the others up. */
function isTotal({ cells }: Row): boolean {
  const [label, ...sums] = cells.filter(Boolean);
  return (
    /^((grand )?totals?|sum):?$/i.test(label) && sums.length > 0 && sums.every((cell) => /^[\d\s.,+-]+$/.test(cell))
  );
}

/** One sheet's cells as trimmed text, without its empty rows. */
export class Table {
  /** The heading row, once `takeHeader` has found one. Rows above it are `skipped`. */
  header: Row | undefined;
  skipped: Row[] = [];
  readonly width: number;
  rows: Row[];
  private readonly emptyLines: number[];
  private readonly total: Row | undefined;
  private mark: string | undefined;

  /** `form` says how the file was stored, for the user. */
  constructor(
    readonly file: string,
    readonly sheet: string | undefined,
    readonly form: string,
    all: Row[],
    public settings: TableSettings,
  ) {
    this.rows = all.filter(({ cells }) => cells.length > 0);
    if (this.rows.length > 2 && isTotal(this.rows[this.rows.length - 1])) this.total = this.rows.pop();
    this.emptyLines = all.filter(({ cells }) => cells.length === 0).map(({ line }) => line);
    this.width = all.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  }

  /** Takes the first row that `isHeader` accepts among the first few, or the one that the user names. */
  takeHeader(isHeader: (row: Row, index: number) => boolean): boolean {
    const { header } = this.settings;
    const index =
      header === undefined
        ? this.rows.slice(0, 20).findIndex(isHeader)
        : this.rows.findIndex((row) => row.line === header);
    if (header && index < 0) this.fail(`expected headings in row ${header}, as --header says, found an empty row`);
    if (index >= 0)
      [this.skipped, this.header, this.rows] = [
        this.rows.slice(0, index),
        this.rows[index],
        this.rows.slice(index + 1),
      ];
    return index >= 0;
  }

  /** For a table without headings: leaves out rows of one cell above the first wider one. */
  skipTitle(): void {
    if (!this.header)
      this.skipped = this.rows.splice(
        0,
        Math.max(
          0,
          this.rows.slice(0, 20).findIndex((row) => filledCount(row) > 1),
        ),
      );
  }

  /** Where rows go by position, a row of empty cells between others still counts. A line with nothing on it does not. */
  restoreEmptyRows(): void {
    const [first, last] = [(this.header ?? this.rows[0])?.line, this.rows[this.rows.length - 1]?.line];
    const empty = this.emptyLines.filter((line) => line > first && line < last);
    this.rows = [...this.rows, ...empty.map((line) => ({ line, cells: [] }))].sort((a, b) => a.line - b.line);
  }

  heading(column: number): string {
    return this.header?.cells[column] ?? "";
  }

  columnName(column: number): string {
    return this.heading(column) ? quote(this.heading(column)) : `column ${columnLetters(column)}`;
  }

  get columns(): number[] {
    return Array.from({ length: this.width }, (_, column) => column);
  }

  /** The one column whose folded heading matches, or -1. */
  findColumn(pattern: RegExp, among = this.columns): number {
    const found = among.filter((column) => pattern.test(fold(this.heading(column))));
    if (found.length > 1)
      this.fail(
        `${this.columnName(found[0])} and ${this.columnName(found[1])} seem to mean the same; rename one of them`,
        this.header,
        found[1],
      );
    return found[0] ?? -1;
  }

  place(row = this.header ?? this.rows[0], column = 0): Place {
    return { file: this.file, line: row?.line ?? 1, column: column + 1 };
  }

  fail(message: string, row?: Row, column?: number): never {
    const cell = row && column !== undefined ? `cell ${columnLetters(column)}${row.line}` : "";
    const where = [this.sheet !== undefined && `sheet ${quote(this.sheet)}`, cell].filter(Boolean).join(", ");
    throw new InputError(where ? `${where}: ${message}` : message, this.place(row, column));
  }

  /** The cells of a column that hold anything. */
  values(column: number): string[] {
    return this.rows.flatMap(({ cells }) => cells[column] || []);
  }

  text(row: Row, column: number, what: string): string {
    return row.cells[column] || this.fail(`expected ${what}, found an empty cell`, row, column);
  }

  /** What the other cells, or else the file's kind, say about a value such as 1,250. */
  private decimalMark(text: string): string | undefined {
    const shows = (pattern: RegExp): boolean =>
      this.rows.some(({ cells }) => cells.some((cell) => pattern.test(cell) && !EITHER_MARK.test(cell)));
    this.mark ??=
      this.settings.decimal ?? (shows(WITH_COMMA) === shows(WITH_POINT) ? "" : shows(WITH_COMMA) ? "comma" : "point");
    const isSemicolons = this.form.includes("semicolons");
    if (text.includes(".") && this.sheet !== undefined) return "point";
    return (
      this.mark ||
      (text.includes(",")
        ? isSemicolons
          ? "comma"
          : this.form.includes("commas")
            ? "point"
            : undefined
        : isSemicolons
          ? undefined
          : "point")
    );
  }

  /** A cell's number, with either decimal mark and with thousands grouped; undefined if it holds none. */
  tryNumber(row: Row, column: number): Int | undefined {
    const text = (row.cells[column] ?? "")
      .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"))
      .replace(/(?<=\d)[ '\u00a0\u202f](?=\d{3}(\D|$))/g, "")
      .replace("−", "-");
    if (/^\d{1,15}$/.test(text)) return Number(text);
    const mark = EITHER_MARK.test(text) ? this.decimalMark(text) : WITH_COMMA.test(text) ? "comma" : "point";
    if (!mark)
      this.fail(
        `${quote(text)} may be a decimal or over a thousand; settle it with --decimal comma or --decimal point`,
        row,
        column,
      );
    return parseNumeral(
      mark === "comma"
        ? text.replace(/\./g, "").replace(",", ".")
        : WITH_POINT.test(text)
          ? text.replace(/,/g, "")
          : text,
    );
  }

  /** `absent` stands in for an empty cell or a missing column, if given. */
  number(row: Row, column: number, what: string, test: (value: Int) => boolean, absent?: number): Int {
    if (absent !== undefined && !row.cells[column]) return absent;
    const value = this.tryNumber(row, column);
    return value !== undefined && test(value)
      ? value
      : this.fail(
          `expected ${what}, found ${row.cells[column] ? quote(row.cells[column]) : "an empty cell"}`,
          row,
          column,
        );
  }

  /** The start of a sentence on how the table was read. */
  describe(): string {
    const above =
      this.skipped.length > 0
        ? `, after the title ${quote(this.skipped[0].cells.find(Boolean))}${this.skipped.length > 1 ? ` and ${this.skipped.length - 1} more above the table` : ""}`
        : "";
    return `Read ${this.file} (${this.sheet === undefined ? this.form : `sheet ${quote(this.sheet)}`}; ${this.header ? `headings in row ${this.header.line}` : "no headings"}${above}${this.total ? `; without the total in row ${this.total.line}` : ""})`;
  }
}

export function toRow(line: number, cells: string[]): Row {
  const trimmed = cells.map((cell) => cell.trim());
  while (trimmed.length > 0 && trimmed[trimmed.length - 1] === "") trimmed.pop();
  return { line, cells: trimmed };
}
