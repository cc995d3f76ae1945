import { InputError, type Place, quote } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { counted, listed } from "../../core/words.js";
import { parseNumeral } from "../numerals.js";
import { type Cells, type Row, columnLetters, isError, toRow } from "./cells.js";
import { stackHeadings } from "./headings.js";
import { fold } from "./names.js";
import { type Currency, type DecimalMark, splitNumber, valueOf } from "./numbers.js";
import type { Frame, WordPlan } from "./plan.js";
import { TOTAL, says } from "./vocabulary.js";
import { cellFor, wordKey } from "./words.js";

const PLAIN_DIGITS = /^\d{1,15}$/;

/** One sheet's cells within a frame, with strict ways to take a name or a number from them. It guesses nothing. */
export class Table {
  readonly file: string;
  readonly sheet: string | undefined;
  /** Every row that holds something, and is not skipped. */
  all: Row[];
  /** The rows that the user or a plan has said to be no data. */
  readonly skipped: Row[] = [];
  columns: number[] = [];
  decimal: DecimalMark | undefined;
  /** The detector's answers, if this table or an added one is not Unicode. */
  encodings: NonNullable<Cells["encodings"]>;
  header: Row | undefined;
  /** The rows above the headings, or above the first row of a table without any. */
  titles: Row[] = [];
  rows: Row[];
  private framed: Frame = { header: 0 };
  /** What was left out or added, in words. */
  private readonly facts: string[] = [];
  private wordColumns: number[] = [];
  private readonly meanings: Map<string, string>;
  /** The first amount of money in each column, or in all under the key -1. */
  private readonly amounts = new Map<number, { unit: string; text: string }>();
  /** The columns that numbers were read from. */
  readonly numberColumns = new Set<number>();
  /** Whether all numbers are of one kind, as in a matrix of costs. */
  oneCurrency = false;

  /** `words` are what the user has said of the cells. */
  constructor(
    readonly source: Cells,
    readonly words: WordPlan[] = [],
  ) {
    this.file = source.file;
    this.sheet = source.sheet;
    this.encodings = source.encodings ?? [];
    this.meanings = new Map(words.map((word) => [wordKey(word.text), cellFor(word)]));
    this.all = source.rows.filter(({ cells }) => cells.length > 0);
    this.rows = this.all;
    this.findColumns();
  }

  get width(): number {
    return this.columns.length;
  }

  private findColumns(): void {
    const width = this.all.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    this.columns = Array.from({ length: width }, (_, column) => column);
  }

  /** Takes out rows that are no data, before the table is framed. */
  skip(rows: Row[]): void {
    if (rows.length === 0) return;
    const skipped = new Set(rows);
    this.skipped.push(...skipped);
    this.leaveOut([...skipped], "");
    this.all = this.all.filter((row) => !skipped.has(row));
    if (this.all.length === 0) this.fail("expected a row that is not skipped, found none");
    this.findColumns();
  }

  /** Takes out rows of data, and counts them in the description. `what` says what they are. */
  leaveOut(rows: Row[], what: string): void {
    if (rows.length === 0) return;
    const left = new Set(rows);
    this.rows = this.rows.filter((row) => !left.has(row));
    const lines = listed(rows, (row) => this.rowName(row).slice("row ".length));
    this.facts.push(`without ${what && `${what} in `}${rows.length > 1 ? "rows" : "row"} ${lines}`);
  }

  /** Splits the rows into titles, headings and data. */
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
    if (this.source.headings) this.header = { line: 1, cells: this.source.headings };
    this.rows = this.all.slice(end);
    this.leaveOut(
      this.rows.filter(({ line }) => line < (firstRow ?? 0)),
      "",
    );
    // Tables that were put one under the other bring their headings along.
    const headings = this.all[start].cells;
    const isAgain = ({ cells }: Row): boolean =>
      header > 0 &&
      cells[0] === headings[0] &&
      cells.length > 1 &&
      cells.join("\0") === headings.join("\0") &&
      !/^[\d\s]*$/.test(cells.join(""));
    this.leaveOut(this.rows.filter(isAgain), "the same headings again");
    const last = this.rows.length > (header > 0 ? 1 : 2) ? this.rows.slice(-1) : [];
    this.leaveOut(
      last.filter((row) => this.isTotal(row)),
      "the total",
    );
  }

  /** Puts the rows of another framed table below its own. Columns go by their headings, or without any by position. */
  append(other: Table, key: string): void {
    const headings = this.columns.map((column) => this.heading(column));
    const columns: number[] = [];
    for (const theirs of other.columns) {
      const isSame = (heading: string, column: number): boolean =>
        other.header
          ? columns[column] === undefined && fold(heading) === fold(other.heading(theirs))
          : column === theirs;
      const same = headings.findIndex(isSame);
      columns[same >= 0 ? same : headings.push(other.heading(theirs)) - 1] = theirs;
    }
    const from = { key, file: other.file, columns };
    const moved = ({ line, cells, stored, mayBeComment }: Row): Row => ({
      ...toRow(
        line,
        columns.map((theirs) => cells[theirs]),
        stored && columns.map((theirs) => stored[theirs]),
      ),
      mayBeComment,
      from,
    });
    this.header &&= { ...this.header, cells: headings };
    this.columns = [...headings.keys()];
    this.rows = [...this.rows, ...other.rows.map(moved)];
    this.skipped.push(...other.skipped.map(moved));
    if (this.encodings.length === 0) this.encodings = other.encodings;
    this.facts.push(`with ${counted(other.rows.length, "row")} of ${other.file} (${other.form()})`);
  }

  /** The cell that says the same as this one, by the user's words. */
  said(cell: string): string {
    return this.meanings.size === 0 ? cell : (this.meanings.get(wordKey(cell)) ?? cell);
  }

  /** Puts what the user's words mean into these columns. */
  applyWords(columns: number[]): void {
    this.wordColumns = columns;
    if (this.meanings.size === 0) return;
    this.rows = this.rows.map((given) => {
      const row = { ...given, cells: [...given.cells], stored: [...(given.stored ?? [])], given };
      const changed = columns.filter(
        (column) => given.cells[column] && this.meanings.has(wordKey(given.cells[column])),
      );
      for (const column of changed) {
        row.cells[column] = this.said(given.cells[column]);
        row.stored[column] = parseNumeral(row.cells[column]);
      }
      return changed.length > 0 ? row : given;
    });
  }

  /** Whether a cell holds this word, alone or as a part. */
  mentions(word: string): boolean {
    return this.all.some(({ cells }) => cells.some((cell) => wordKey(cell).includes(wordKey(word))));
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
    return {
      file: row?.from?.file ?? this.file,
      line: row?.line ?? 1,
      column: (row?.from?.columns[column] ?? column) + 1,
    };
  }

  rowName({ line, from }: Row): string {
    return `row ${line}${from ? ` of ${from.file}` : ""}`;
  }

  /** A message that starts with the sheet and the cell. */
  at(message: string, row?: Row, column?: number): string {
    const cell =
      row && column !== undefined ? `cell ${columnLetters(row.from?.columns[column] ?? column)}${row.line}` : "";
    const where = [this.sheet !== undefined && !row?.from && `sheet ${quote(this.sheet)}`, cell]
      .filter(Boolean)
      .join(", ");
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
    return this.decimal === "comma" && splitNumber(text)?.mark === "either";
  }

  private requireOneCurrency(row: Row, column: number): void {
    const text = row.cells[column];
    const unit = /^[\d.,+-]*$/.test(text) ? "" : splitNumber(text)?.unit;
    if (!unit || unit === "%") return;
    const key = this.oneCurrency ? -1 : column;
    const first = this.amounts.get(key) ?? { unit, text };
    if (first.unit !== unit)
      this.fail(`expected an amount in ${first.unit} like the others, found ${quote(text)}`, row, column);
    this.amounts.set(key, first);
  }

  /** The currency of the numbers that were read from a column. */
  currencyOf(column: number): Currency | undefined {
    const first = this.amounts.get(this.oneCurrency ? -1 : column);
    const { currencies = [] } = this.source;
    if (!first) return this.oneCurrency ? currencies.find(Boolean) : currencies[column];
    return { unit: first.unit, isBefore: !/\d/.test(first.text.split(first.unit)[0]) };
  }

  /** `absent` stands in for an empty cell or a missing column, if given. */
  number(row: Row, column: number, what: string, test: (value: Int) => boolean, absent?: number): Int {
    const text = row.cells[column];
    if (absent !== undefined && !text) return absent;
    const value = this.numberWith(row, column, this.decimal ?? "point");
    if (value === undefined || !test(value)) {
      const found = text ? quote((row.given ?? row).cells[column]) : "an empty cell";
      const mayBeWord = text && value === undefined && this.wordColumns.includes(column);
      return this.fail(
        `expected ${what}, found ${found}${mayBeWord ? "; --word says what it means" : ""}`,
        row,
        column,
      );
    }
    this.requireOneCurrency(row, column);
    this.numberColumns.add(column);
    return value;
  }

  /** How the table is stored and framed, and which rows are left out. */
  form(): string {
    const { titles, source, decimal } = this;
    const { header, headerRows = 1 } = this.framed;
    const last = this.all[titles.length + headerRows - 1]?.line;
    const headings = headerRows > 1 ? `headings in rows ${header} to ${last}` : `headings in row ${header}`;
    const title = titles.length > 0 ? `, after the title ${quote(titles[0].cells.find(Boolean))}` : "";
    const above = titles.length > 1 ? ` and ${titles.length - 1} more above the table` : "";
    const facts = [
      this.sheet === undefined ? source.form : `${source.hidden ? "hidden " : ""}sheet ${quote(this.sheet)}`,
      !source.headings && `${header > 0 ? headings : "no headings"}${title}${above}`,
      decimal && `decimal ${decimal}`,
      source.commentCount && `without ${counted(source.commentCount, "comment line")}`,
      ...this.facts,
      source.hiddenRowCount && `with ${counted(source.hiddenRowCount, "hidden row")}`,
    ];
    return facts.filter(Boolean).join("; ");
  }

  /** The start of a sentence on how the table was read. */
  describe(): string {
    return `Read ${this.file} (${this.form()})`;
  }
}
