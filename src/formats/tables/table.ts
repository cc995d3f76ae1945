import { InputError, type Place, quote } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { counted, named } from "../../core/words.js";
import { type Cells, type Row, columnLetters, filledCount, isError } from "./cells.js";
import { stackHeadings } from "./headings.js";
import { fold } from "./names.js";
import { type DecimalMark, splitNumber, valueOf } from "./numbers.js";
import type { Frame } from "./plan.js";
import { TOTAL, says } from "./vocabulary.js";

const PLAIN_DIGITS = /^\d{1,15}$/;

/** One sheet's cells within a frame, with strict ways to take a name or a number from them. It guesses nothing. */
export class Table {
  readonly file: string;
  readonly sheet: string | undefined;
  /** Every row that holds something. */
  readonly all: Row[];
  readonly width: number;
  readonly columns: number[];
  header: Row | undefined;
  /** The rows above the headings, or above the first row of a table without any. */
  titles: Row[] = [];
  rows: Row[];
  private total: Row | undefined;
  private repeatedHeadings: Row[] = [];
  private framed: Frame = { header: 0 };
  /** The currency of each column, or of all under the key -1. */
  private readonly currencies = new Map<number, string>();
  /** Whether all numbers are of one kind, as in a matrix of costs. */
  oneCurrency = false;

  constructor(readonly source: Cells) {
    this.file = source.file;
    this.sheet = source.sheet;
    this.all = source.rows.filter(({ cells }) => cells.length > 0);
    this.rows = this.all;
    this.width = this.all.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    this.columns = Array.from({ length: this.width }, (_, column) => column);
  }

  /** Parts the rows into titles, headings and data. */
  frame(frame: Frame): void {
    const { header, headerRows = 1, firstRow } = frame;
    const start = this.all.findIndex(({ line }) => (header > 0 ? line === header : line >= (firstRow ?? 0)));
    if (start < 0)
      this.fail(
        header > 0
          ? `expected headings in row ${header}, as --header says, found an empty row`
          : `expected data from row ${firstRow} on, found none`,
      );
    const end = header > 0 ? start + headerRows : start;
    this.framed = frame;
    this.titles = this.all.slice(0, start);
    this.header = header > 0 ? stackHeadings(this.all.slice(start, end)) : undefined;
    this.rows = this.all.slice(end).filter(({ line }) => line >= (firstRow ?? 0));
    // Tables that were put one under the other bring their headings along.
    const headings = this.all[start].cells;
    const isAgain = ({ cells }: Row): boolean =>
      header > 0 &&
      cells[0] === headings[0] &&
      cells.length > 1 &&
      cells.join("\0") === headings.join("\0") &&
      !/^[\d\s]*$/.test(cells.join(""));
    this.repeatedHeadings = this.rows.filter(isAgain);
    if (this.repeatedHeadings.length > 0) this.rows = this.rows.filter((row) => !isAgain(row));
    this.total =
      this.rows.length > (header > 0 ? 1 : 2) && this.isTotal(this.rows[this.rows.length - 1])
        ? this.rows.pop()
        : undefined;
  }

  /** A row that is labelled as the sum of the others. */
  private isTotal(row: Row): boolean {
    const [label, ...sums] = this.columns.filter((column) => row.cells[column]);
    const labels = sums.filter((column) => row.cells[column] === row.cells[label]);
    return (
      (says(TOTAL, row.cells[label]) || row.cells[label] === "Count") &&
      sums.length > labels.length &&
      sums.every(
        (column) => labels.includes(column) || this.isNumber(row, column) || /^[\d:]+$/.test(row.cells[column]),
      )
    );
  }

  /** Where rows go by position, a row of empty cells between others still counts. A line with nothing on it does not. */
  restoreEmptyRows(): void {
    const first = (this.header ?? this.rows[0])?.line;
    const last = this.rows[this.rows.length - 1]?.line;
    const empty = this.source.rows.filter(({ line, cells }) => cells.length === 0 && line > first && line < last);
    this.rows = [...this.rows, ...empty].sort((a, b) => a.line - b.line);
  }

  heading(column: number): string {
    return this.header?.cells[column] ?? "";
  }

  columnName(column: number): string {
    return this.heading(column) ? quote(this.heading(column)) : `column ${columnLetters(column)}`;
  }

  place(row = this.header ?? this.rows[0], column = 0): Place {
    return { file: this.file, line: row?.line ?? 1, column: column + 1 };
  }

  /** A message that starts with the sheet and the cell. */
  at(message: string, row?: Row, column?: number): string {
    const cell = row && column !== undefined ? `cell ${columnLetters(column)}${row.line}` : "";
    const where = [this.sheet !== undefined && `sheet ${quote(this.sheet)}`, cell].filter(Boolean).join(", ");
    return where ? `${where}: ${message}` : message;
  }

  fail(message: string, row?: Row, column?: number): never {
    throw new InputError(this.at(message, row, column), this.place(row, column));
  }

  /** The rows in which a column holds a value. */
  filled(column: number): Row[] {
    return this.rows.filter((row) => row.cells[column] && !isError(row, column));
  }

  values(column: number): string[] {
    return this.filled(column).map(({ cells }) => cells[column]);
  }

  /** Whether a column has different values in some rows that the `others` give the same. */
  tellsApart(column: number, others: number[]): boolean {
    const seen = new Map<string, string>();
    return this.filled(column).some(({ cells }) => {
      const key = fold(others.map((other) => cells[other] ?? "").join("\0"));
      if (!seen.has(key)) seen.set(key, fold(cells[column]));
      return seen.get(key) !== fold(cells[column]);
    });
  }

  /** Whether a cell is a number with one decimal mark or the other. */
  isNumber({ cells, stored }: Row, column: number): boolean {
    const type = stored?.[column];
    if (type !== undefined) return typeof type !== "string";
    return PLAIN_DIGITS.test(cells[column] ?? "") || splitNumber(cells[column] ?? "") !== undefined;
  }

  /** Stops at the first error value, or formula without a value, in these columns. */
  refuseErrors(columns: number[]): void {
    for (const row of this.header ? [this.header, ...this.rows] : this.rows) {
      const column = columns.find((each) => isError(row, each));
      if (column === undefined) continue;
      const found =
        row.stored?.[column] === "unsaved"
          ? "a formula whose value was not saved; open the workbook in a spreadsheet program and save it again"
          : `the error ${row.cells[column]}; correct the cell`;
      this.fail(`expected a value, found ${found}`, row, column);
    }
  }

  text(row: Row, column: number, what: string): string {
    return row.cells[column] || this.fail(`expected ${what}, found an empty cell`, row, column);
  }

  /** A cell's value with this decimal mark, or undefined if it holds no number. */
  numberWith(row: Row, column: number, mark: DecimalMark): Int | undefined {
    const type = row.stored?.[column];
    const text = row.cells[column] ?? "";
    if (type !== undefined) return typeof type === "string" ? undefined : type;
    if (PLAIN_DIGITS.test(text)) return Number(text);
    const written = splitNumber(text);
    return written && valueOf(written, mark);
  }

  /** Whether the point in a text such as 1.255 groups thousands in this table. */
  groupsThousands(text: string): boolean {
    return this.framed.decimal === "comma" && splitNumber(text)?.mark === "either";
  }

  private holdToCurrency(row: Row, column: number): void {
    const text = row.cells[column];
    const unit = /^[\d.,+-]*$/.test(text) ? "" : splitNumber(text)?.unit;
    if (!unit || unit === "%") return;
    const key = this.oneCurrency ? -1 : column;
    const first = this.currencies.get(key) ?? unit;
    if (first !== unit) this.fail(`expected an amount in ${first} like the others, found ${quote(text)}`, row, column);
    this.currencies.set(key, first);
  }

  /** `absent` stands in for an empty cell or a missing column, if given. */
  number(row: Row, column: number, what: string, test: (value: Int) => boolean, absent?: number): Int {
    const text = row.cells[column];
    if (absent !== undefined && !text) return absent;
    const value = this.numberWith(row, column, this.framed.decimal ?? "point");
    if (value === undefined || !test(value))
      return this.fail(`expected ${what}, found ${text ? quote(text) : "an empty cell"}`, row, column);
    this.holdToCurrency(row, column);
    return value;
  }

  /** The start of a sentence on how the table was read. */
  describe(): string {
    const { header, titles, total, source, framed } = this;
    const { headerRows = 1, decimal } = framed;
    const last = this.all[titles.length + headerRows - 1]?.line;
    const headings =
      header && (headerRows > 1 ? `headings in rows ${header.line} to ${last}` : `headings in row ${header.line}`);
    const above = titles.length > 0 ? `, after the title ${quote(titles[0].cells.find(Boolean))}` : "";
    const skipped = this.all
      .slice(titles.length + (header ? headerRows : 0))
      .filter(({ line }) => line < (framed.firstRow ?? 0));
    const facts = [
      this.sheet === undefined ? source.form : `${source.hidden ? "hidden " : ""}sheet ${quote(this.sheet)}`,
      `${headings ?? "no headings"}${above}${titles.length > 1 ? ` and ${titles.length - 1} more above the table` : ""}`,
      skipped.length > 0 &&
        `without ${skipped.length > 1 ? `rows ${skipped[0].line} to` : "row"} ${skipped[skipped.length - 1].line}`,
      decimal && `decimal ${decimal}`,
      this.repeatedHeadings.length > 0 &&
        `without the same headings again in ${named(
          "row",
          this.repeatedHeadings.map(({ line }) => line),
          String,
        )}`,
      source.commentCount && `without ${counted(source.commentCount, "comment line")}`,
      total && `without the total in row ${total.line}`,
      source.hiddenRowCount && `with ${counted(source.hiddenRowCount, "hidden row")}`,
    ];
    return `Read ${this.file} (${facts.filter(Boolean).join("; ")})`;
  }

  /** The line at which a table without headings starts: rows of one cell above the first wider one are titles. */
  firstWideLine(): number {
    return (this.all.slice(0, 20).find((row) => filledCount(row) > 1) ?? this.all[0]).line;
  }
}
