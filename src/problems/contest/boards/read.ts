import { InputError, refuse } from "../../../core/errors.js";
import { MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { type Notes, readRecords, warnOfSlip } from "../../../formats/records.js";
import { END, Scanner } from "../../../formats/scanner.js";
import { listAt } from "../../../input/validate.js";
import type { Alphabet, Board } from "./board.js";

const NO_CELL = 255;

class BoardReader {
  private readonly valueOf = new Uint8Array(257).fill(NO_CELL);
  private cells = new Uint8Array(1024);
  private count = 0;
  /** The first line that is not one row. Among numbers, it is a fault only if the total is wrong too. */
  private ragged: InputError | undefined;
  /** Whether some line holds parts of two rows. Rows that are only wrapped never do. */
  private isShifted = false;
  private lineCount = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly alphabet: Alphabet,
    private readonly columnCount: number,
  ) {
    alphabet.symbols.forEach((symbols, value) =>
      Array.from(symbols, (symbol) => (this.valueOf[symbol.charCodeAt(0) + 1] = value)),
    );
  }

  read(total: number): Uint8Array {
    const { scanner, columnCount } = this;
    while (this.count < total) {
      if (scanner.peek() === END)
        throw (
          this.ragged ?? scanner.unexpected(`row ${Math.floor(this.count / columnCount) + 1} of ${total / columnCount}`)
        );
      const lineStart = this.count;
      const end = lineStart + columnCount;
      if (
        lineStart % columnCount === 0 &&
        end <= this.cells.length &&
        scanner.plainRow(this.valueOf, NO_CELL, this.cells.subarray(lineStart, end))
      )
        this.count = end;
      else
        do this.readRun(total);
        while (!scanner.atLineEnd() && this.count < total);
      this.endLine(lineStart);
    }
    if (this.ragged && scanner.peek() !== END) throw this.ragged;
    return this.cells.subarray(0, total);
  }

  private endLine(lineStart: number): void {
    const { columnCount, count } = this;
    this.lineCount++;
    if (count - lineStart === columnCount) return;
    if ((lineStart % columnCount) + count - lineStart > columnCount) this.isShifted = true;
    const endsWithinRow = count % columnCount !== 0;
    if (this.ragged && (this.alphabet.numeric || !endsWithinRow)) return;
    this.ragged = new InputError(
      `expected a row of ${columnCount} cells, found ${count - lineStart}`,
      this.scanner.placeHere(),
    );
    if (endsWithinRow && !this.alphabet.numeric) throw this.ragged;
  }

  /** With as many lines as columns, the two sides may have been swapped. */
  warn(notes: Notes): void {
    const isSwapped = this.lineCount === this.columnCount && this.count > this.lineCount;
    if (this.ragged && this.lineCount > 1 && (this.isShifted || isSwapped)) warnOfSlip(this.ragged, notes);
  }

  /** Reads cells up to the next blank. */
  private readRun(total: number): void {
    const { scanner, columnCount, valueOf, count: start } = this;
    for (
      let value = valueOf[scanner.peekByte() + 1];
      value !== NO_CELL && this.count <= total;
      value = valueOf[scanner.peekByte() + 1]
    ) {
      if (this.count === this.cells.length) this.grow();
      this.cells[this.count++] = value;
      scanner.skipByte();
    }
    const length = this.count - start;
    if (length === 0) scanner.unexpected(this.alphabet.words);
    if (length === 1) return;
    const reach = (start % columnCount) + length;
    if (reach <= columnCount && (!this.alphabet.numeric || length === columnCount)) return;
    const here = scanner.placeHere();
    if (scanner.peekByte() > 32 && valueOf[scanner.peekByte() + 1] === NO_CELL && reach < columnCount)
      scanner.unexpected(this.alphabet.words);
    const amount = this.count > total ? "more" : reach;
    const found = this.alphabet.numeric ? `${length} digits in a run` : amount;
    scanner.fail(
      `expected ${this.alphabet.numeric ? `${this.alphabet.words}, or ` : ""}a row of ${columnCount} cells, found ${found}`,
      { ...here, column: here.column - length },
    );
  }

  private grow(): void {
    const grown = new Uint8Array(this.cells.length * 4);
    grown.set(this.cells);
    this.cells = grown;
  }
}

export function readBoard(source: Source, alphabet: Alphabet, notes: Notes): Board {
  return readRecords(source, notes, (records) => {
    const { scanner } = records;
    records.begin("2 numbers (the rows and the columns)");
    const rowCount = records.integer("the number of rows", 0, MAX_NODES);
    const columnCount = records.integer("the number of columns", 0, MAX_NODES);
    records.end();
    if (rowCount * columnCount > MAX_NODES)
      scanner.fail(`a board of ${rowCount} by ${columnCount} is past the limit of ${MAX_NODES} cells`);
    const reader = new BoardReader(scanner, alphabet, columnCount);
    const cells = reader.read(rowCount * columnCount);
    scanner.expectEnd("the last row");
    reader.warn(notes);
    return { rowCount, columnCount, cells };
  });
}

export function toBoard(rows: readonly (string | ArrayLike<string | number>)[], { symbols, words }: Alphabet): Board {
  const rowCount = listAt(rows, "the board").length;
  const columnCount = rows[0]?.length ?? 0;
  if (rowCount * columnCount > MAX_NODES) refuse("the board", `at most ${MAX_NODES} cells`, rowCount * columnCount);
  const valueOf = new Map(symbols.flatMap((group, value) => Array.from(group, (symbol) => [symbol, value])));
  const cells = new Uint8Array(rowCount * columnCount);
  for (let r = 0; r < rowCount; r++) {
    const row = typeof rows[r] === "string" ? rows[r] : listAt(rows[r], `board[${r}]`);
    if (row.length !== columnCount) refuse(`board[${r}]`, `${columnCount} cells`, row.length);
    for (let c = 0; c < columnCount; c++)
      cells[r * columnCount + c] = valueOf.get(String(row[c])) ?? refuse(`board[${r}][${c}]`, words, row[c]);
  }
  return { rowCount, columnCount, cells };
}
