import { type f64, float64s, floor, type i32, int32s } from "../../shared/kernel.js";
import { type Adjacency, FREE } from "./bipartite.js";

/** More than four times the highest number of a row, so a sum tells one row from two, and two from more. */
const ROW: f64 = 268435456.0;
/** A running WebAssembly function is never swapped for its optimised code, so the loop returns after this many steps. */
const BATCH = 1024;

/**
 * Karp and Sipser's start (1981): a column with one row left takes it, which is never a mistake. Failing that, the column
 * that last came down to two rows takes the one with fewer columns left. So a thin graph is paired from one end to the
 * other, however it is numbered. Failing that too, the next row takes its rarest column.
 */
export class KarpSipser {
  /**
   * Per column, side by side: the sum of ROW + row over the rows that it has left, and the sum of row². These name its last
   * two rows, so no lists of the columns are needed. A matched column's first sum is zero or less.
   */
  private readonly tally: Float64Array;
  /** The columns that have come down to one row, as a queue, and to two, as a stack. */
  private readonly singles: Int32Array;
  private readonly doubles: Int32Array;
  private nextRow: i32 = 0;
  private nextSingle: i32 = 0;
  private singleCount: i32 = 0;
  private doubleCount: i32 = 0;

  constructor(
    private readonly graph: Adjacency,
    private readonly columnOfRow: Int32Array,
    private readonly rowOfColumn: Int32Array,
  ) {
    this.tally = float64s(2 * graph.columnCount);
    this.singles = int32s(graph.columnCount + 1);
    this.doubles = int32s(graph.columnCount + 1);
  }

  /** Returns the number of pairs. */
  run(): i32 {
    const { columnOfRow } = this;
    for (let row = 0; row < columnOfRow.length; row++) this.count(row);
    for (let column = 0; column < this.rowOfColumn.length; column++) this.note(column);
    let size = 0;
    while (this.nextRow < columnOfRow.length) size += this.pairSome();
    return size;
  }

  private pairSome(): i32 {
    const { columnOfRow, tally, singles, doubles } = this;
    let size = 0;
    for (let step = 0; step < BATCH && this.nextRow < columnOfRow.length; step++) {
      let row = FREE;
      let column: i32;
      if (this.nextSingle < this.singleCount) {
        column = singles[this.nextSingle++];
        if (tally[2 * column] > 0.5 * ROW) row = floor(tally[2 * column] - ROW);
      } else if (this.doubleCount > 0) {
        column = doubles[--this.doubleCount];
        if (tally[2 * column] > 1.5 * ROW) row = this.poorerRow(column);
      } else {
        row = this.nextRow++;
        column = columnOfRow[row] === FREE ? this.rarestColumn(row) : FREE;
      }
      if (!this.mayPair(row, column)) continue;
      this.pair(row, column);
      size++;
    }
    return size;
  }

  private count(row: i32): void {
    const { first, items } = this.graph;
    const { tally } = this;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      tally[2 * items[i]] += ROW + row;
      tally[2 * items[i] + 1] += 1.0 * row * row;
    }
  }

  private note(column: i32): void {
    const sum = this.tally[2 * column];
    const overOne = sum > 1.5 * ROW ? 1 : 0;
    this.singles[this.singleCount] = column;
    this.singleCount += (sum > 0.5 * ROW ? 1 : 0) - overOne;
    this.doubles[this.doubleCount] = column;
    this.doubleCount += overOne - (sum > 2.5 * ROW ? 1 : 0);
  }

  private pair(row: i32, column: i32): void {
    const { first, items } = this.graph;
    const { tally } = this;
    this.columnOfRow[row] = column;
    this.rowOfColumn[column] = row;
    tally[2 * column] = 0;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const other = items[i];
      tally[2 * other] -= ROW + row;
      tally[2 * other + 1] -= 1.0 * row * row;
      this.note(other);
    }
  }

  /** Two rows lie √(2 × the sum of squares − the sum²) apart. */
  private poorerRow(column: i32): i32 {
    const sum = floor(this.tally[2 * column] - 2 * ROW);
    const lower = floor(0.5 * (sum - Math.sqrt(Math.abs(2 * this.tally[2 * column + 1] - 1.0 * sum * sum))));
    const higher = sum - lower;
    if (lower < 0 || higher >= this.columnOfRow.length) return FREE;
    return this.columnsLeft(lower) <= this.columnsLeft(higher) ? lower : higher;
  }

  private columnsLeft(row: i32): i32 {
    const { first, items } = this.graph;
    let count = 0;
    for (let i = first[row], end = first[row + 1]; i < end; i++) count += this.tally[2 * items[i]] > 0.5 * ROW ? 1 : 0;
    return count;
  }

  /** Whether the row is free and has that column. Sums that have once outgrown a double may name another. */
  private mayPair(row: i32, column: i32): boolean {
    const { first, items } = this.graph;
    if (row < 0 || row >= this.columnOfRow.length || this.columnOfRow[row] !== FREE) return false;
    let found = 0;
    for (let i = first[row], end = first[row + 1]; i < end; i++) found |= items[i] === column ? 1 : 0;
    return found !== 0;
  }

  /** The row's column with the fewest rows left. */
  private rarestColumn(row: i32): i32 {
    const { first, items } = this.graph;
    let column = FREE;
    for (let i = first[row], end = first[row + 1], fewest = Infinity; i < end; i++) {
      const left = this.tally[2 * items[i]];
      if (left < 0.5 * ROW || left >= fewest) continue;
      fewest = left - 0.5 * ROW;
      column = items[i];
    }
    return column;
  }
}
