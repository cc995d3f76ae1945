import { WORK_PER_REPORT } from "../../../core/progress.js";
import { FREE } from "../../matching/kernels/bipartite.js";
import { type f64, float64s, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { relax } from "./row-scans.js";

/** This many scans a row are free of the budget. */
const USUAL_SCANS = 1.2;
/** The share of the budget that the first rows may take. */
const FIRST_SHARE = 0.015625;

/**
 * Jonker and Volgenant's shortest augmenting paths (1987). Every paired row sits on a column of least cost minus price.
 * A column's gate is its price, less a half if it is paired so that a free one wins a tie, and minus infinity once a
 * search settles it.
 */
export class DenseSearch {
  readonly columnOfRow: Int32Array;
  readonly rowOfColumn: Int32Array;
  readonly rowPrice: Float64Array;
  readonly price: Float64Array;
  private readonly gate: Float64Array;
  private readonly distance: Float64Array;
  /** The columns that the current search has settled, in order, and their distances. */
  private readonly settled: Int32Array;
  private readonly reach: Float64Array;

  /** `cost` runs row by row. Rows from `lastRow` on all have that row's costs. */
  constructor(
    readonly cost: Float64Array,
    rowCount: i32,
    private readonly columnCount: i32,
    readonly lastRow: i32,
  ) {
    this.columnOfRow = int32s(rowCount).fill(FREE);
    this.rowOfColumn = int32s(columnCount).fill(FREE);
    this.rowPrice = float64s(rowCount);
    this.price = float64s(columnCount);
    this.gate = float64s(columnCount);
    this.distance = float64s(columnCount);
    this.settled = int32s(rowCount);
    this.reach = float64s(rowCount);
  }

  startOf(row: i32): i32 {
    return least(row, this.lastRow) * this.columnCount;
  }

  pair(row: i32, column: i32): void {
    this.columnOfRow[row] = column;
    this.rowOfColumn[column] = row;
  }

  /** For a square problem: prices each column at its least cost, and gives it to that row if the row is free. */
  reduceColumns(): void {
    const { cost, price, columnCount, settled: cheapest } = this;
    price.fill(Infinity);
    for (let row = 0, at = 0; row < columnCount; row++) {
      for (let column = 0; column < columnCount; column++, at++) {
        if (cost[at] >= price[column]) continue;
        price[column] = cost[at];
        cheapest[column] = row;
      }
    }
    for (let column = 0; column < columnCount; column++)
      if (this.columnOfRow[cheapest[column]] === FREE) this.pair(cheapest[column], column);
  }

  /** Pairs the remaining rows, unless that looks like taking more than `budget` scanned entries. */
  finish(budget: f64): boolean {
    const { columnOfRow, gate, price } = this;
    for (let column = 0; column < gate.length; column++)
      gate[column] = price[column] - (this.rowOfColumn[column] === FREE ? 0.0 : 0.5);
    let work: f64 = 0;
    let reportAt: f64 = 0;
    for (let row = 0; row < columnOfRow.length; row++) {
      // The last rows cost the most, so a start that is dear already will end far dearer.
      const done = (row + 1.0) / columnOfRow.length;
      if (work > USUAL_SCANS * row * gate.length + budget * (FIRST_SHARE + done * done * done * done)) return false;
      if (work >= reportAt) {
        reportProgress();
        reportAt = work + WORK_PER_REPORT;
      }
      if (columnOfRow[row] === FREE) work += this.augment(row);
    }
    return true;
  }

  private augment(start: i32): i32 {
    const { cost, rowOfColumn, rowPrice, settled, price, gate, distance, reach } = this;
    distance.fill(Infinity);
    let count = 0;
    let nearest = relax(cost, this.startOf(start), gate, distance, 0);
    for (let row = rowOfColumn[nearest]; row !== FREE; row = rowOfColumn[nearest]) {
      const length = distance[nearest] - 0.5;
      reach[count] = length;
      settled[count++] = nearest;
      gate[nearest] = -Infinity;
      distance[nearest] = Infinity;
      nearest = relax(cost, this.startOf(row), gate, distance, length - rowPrice[row]);
    }
    const shortest = distance[nearest];
    this.followBack(start, nearest, shortest, count);
    for (let k = 0; k <= count; k++) {
      const column = k < count ? settled[k] : nearest;
      if (k < count) price[column] -= shortest - reach[k];
      gate[column] = price[column] - 0.5;
      rowPrice[rowOfColumn[column]] = cost[this.startOf(rowOfColumn[column]) + column] - price[column];
    }
    return (count + 1) * this.columnCount;
  }

  /** The scans keep no trail. A column was reached from the earliest scanned row that explains its distance. */
  private followBack(start: i32, end: i32, shortest: f64, count: i32): void {
    const { cost, rowOfColumn, rowPrice, settled, price, reach } = this;
    let length = shortest;
    for (let column = end, before = count; ;) {
      const wanted = length + price[column];
      let k = -1;
      let row = start;
      for (
        let base: f64 = 0;
        k + 1 < before && base + cost[this.startOf(row) + column] !== wanted;
        base = reach[k] - rowPrice[row]
      ) {
        k++;
        row = rowOfColumn[settled[k]];
      }
      this.pair(row, column);
      if (k < 0) return;
      before = k;
      column = settled[k];
      length = reach[k];
    }
  }
}
