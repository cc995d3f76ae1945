import { InputError } from "../../../core/errors.js";
import { MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { END, Scanner } from "../../../formats/scanner.js";
import type { Alphabet, Board } from "./board.js";

const NO_CELL = 255;

class BoardReader {
  private readonly valueOf = new Uint8Array(257).fill(NO_CELL);
  private cells = new Uint8Array(1024);
  private count = 0;
  /** The first line that ends within a row of numbers. It is a fault only if the total is wrong too. */
  private ragged: InputError | undefined;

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
      do this.readRun(total);
      while (!scanner.atLineEnd() && this.count < total);
      if (this.count % columnCount === 0 || this.ragged) continue;
      this.ragged = new InputError(
        `expected a row of ${columnCount} cells, found ${this.count - lineStart}`,
        scanner.placeHere(),
      );
      if (!this.alphabet.numeric) throw this.ragged;
    }
    if (this.ragged && scanner.peek() !== END) throw this.ragged;
    return this.cells.subarray(0, total);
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
    const found = this.alphabet.numeric ? `${length} digits in a run` : this.count > total ? "more" : reach;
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

export function readBoard(source: Source, alphabet: Alphabet): Board {
  const scanner = new Scanner(source);
  const rowCount = scanner.integer("the number of rows", 0, MAX_NODES);
  const columnCount = scanner.integer("the number of columns", 0, MAX_NODES);
  if (rowCount * columnCount > MAX_NODES)
    scanner.fail(`a board of ${rowCount} by ${columnCount} is past the limit of ${MAX_NODES} cells`);
  const cells = new BoardReader(scanner, alphabet, columnCount).read(rowCount * columnCount);
  scanner.expectEnd("the last row");
  return { rowCount, columnCount, cells };
}
