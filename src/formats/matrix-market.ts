import { groupBy } from "../core/groups.js";
import { MAX_ARCS, MAX_NODES } from "../core/limits.js";
import type { Source } from "./bytes.js";
import { END, type Scanner, lineScanner } from "./scanner.js";

const PERCENT = 37;

/** A Matrix Market file's header, and a cursor over its stored entries. The caller reads each entry's values. */
export class MatrixFile {
  readonly scanner: Scanner;
  readonly dense: boolean;
  readonly field: string;
  /** Whether each entry off the diagonal also stands for its mirror. */
  readonly mirrored: boolean;
  readonly skew: boolean;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly storedCount: number;
  row = -1;
  column = 0;
  private seen = 0;
  private onLine = 1;
  /** While the entries ascend by row or by column, within one triangle if they are mirrored, none can be a repeat. */
  private readonly ascends = { byRow: true, byColumn: true };

  constructor(
    private readonly source: Source,
    fields: string[],
    private readonly note: (text: string) => void,
    mustBeSquare = false,
  ) {
    const scanner = lineScanner(source);
    this.scanner = scanner;
    scanner.peek();
    const banner = scanner.word();
    if (!/^%%?matrixmarket$/i.test(banner)) scanner.unexpected('the banner "%%MatrixMarket matrix ..."', banner);
    this.oneOf(["matrix"]);
    this.dense = this.oneOf(["coordinate", "array"]) === "array";
    this.field = this.oneOf(this.dense ? fields.filter((field) => field !== "pattern") : fields);
    const symmetry = this.oneOf(["general", "symmetric", "skew-symmetric", "hermitian"]);
    this.mirrored = symmetry !== "general";
    this.skew = symmetry === "skew-symmetric";
    scanner.expectLineEnd();
    this.skipComments();
    const size = scanner.integer("the number of rows", 0, MAX_NODES);
    this.rowCount = size;
    this.columnCount = scanner.integer("the number of columns", 0, MAX_NODES);
    if (this.mirrored && size !== this.columnCount)
      scanner.fail(`expected a square matrix for ${symmetry} storage, found ${size} by ${this.columnCount}`);
    if (mustBeSquare && size !== this.columnCount)
      scanner.fail(`expected a square matrix, found ${size} by ${this.columnCount}`);
    if (this.dense && size * this.columnCount > MAX_ARCS)
      scanner.fail(`a matrix of ${size} by ${this.columnCount} is past the limit of ${MAX_ARCS} entries`);
    const triangle = (size * (this.skew ? size - 1 : size + 1)) / 2;
    const cellCount = this.mirrored ? triangle : size * this.columnCount;
    this.storedCount = this.dense ? cellCount : scanner.integer("the number of entries", 0, MAX_ARCS);
    scanner.expectLineEnd();
    if (this.skew) this.row = 0;
  }

  private oneOf(words: string[]): string {
    const word = this.scanner.word();
    return words.includes(word.toLowerCase())
      ? word.toLowerCase()
      : this.scanner.unexpected(words.map((each) => `"${each}"`).join(" or "), word);
  }

  private skipComments(): number {
    let byte = this.scanner.peek();
    for (; byte === PERCENT; byte = this.scanner.peek()) this.scanner.skipRestOfLine();
    return byte;
  }

  /** Values that stand side by side may have been meant as rows, but an array runs column by column. */
  private countOnLine(): void {
    if (this.scanner.atLineEnd()) {
      if (this.onLine > 1 && this.onLine === this.columnCount && this.rowCount > 1 && !this.mirrored) {
        // Read as rows, the same numbers would give other pairs.
        this.scanner.failHere(
          "an array runs column by column, but its lines look like rows; give one value a line, or save it as CSV",
        );
      }
      this.onLine = 0;
    }
    this.onLine++;
  }

  private moveTo(row: number, column: number): void {
    const { ascends } = this;
    const isAbove = this.mirrored && row < column;
    if (isAbove || (this.seen > 1 && (row - this.row || column - this.column) <= 0)) ascends.byRow = false;
    if (isAbove || (this.seen > 1 && (column - this.column || row - this.row) <= 0)) ascends.byColumn = false;
    this.row = row;
    this.column = column;
  }

  /** Other programs add up repeated entries, so the user is told of the first, and of what happens to it here. */
  noteRepeats(rows: Int32Array, columns: Int32Array, outcome: string): void {
    if (this.ascends.byRow || this.ascends.byColumn) return;
    const { first, items } = groupBy(rows, this.rowCount, columns);
    const lastRow = new Int32Array(this.columnCount);
    for (let row = 1; row <= this.rowCount; row++) {
      for (let k = first[row - 1]; k < first[row]; k++) {
        if (lastRow[items[k]] === row)
          return this.note(
            `Note: ${this.source.name} repeats the entry in row ${row}, column ${items[k] + 1}; ${outcome}.`,
          );
        lastRow[items[k]] = row;
      }
    }
  }

  /** Moves to the next entry and sets `row` and `column`. Returns false after the last. */
  next(): boolean {
    const { scanner, storedCount } = this;
    if (this.seen > 0 && this.dense) this.countOnLine();
    else if (this.seen > 0) scanner.expectLineEnd();
    const ended = this.skipComments() === END;
    if (this.seen === storedCount)
      return ended
        ? false
        : scanner.failHere(`expected only the ${storedCount} entries that the size line promises, found another`);
    if (ended)
      scanner.failHere(
        `expected the ${storedCount} entries that the size line promises, found the end of the input after ${this.seen}`,
      );
    this.seen++;
    if (!this.dense) {
      this.moveTo(scanner.integer("a row", 1, this.rowCount) - 1, scanner.integer("a column", 1, this.columnCount) - 1);
    } else if (++this.row === this.rowCount) {
      this.column++;
      this.row = this.mirrored ? this.column + Number(this.skew) : 0;
    }
    return true;
  }
}
