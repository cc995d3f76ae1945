import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type f64, floor, greatest, type i32, least, reportProgress } from "../../shared/kernel.js";
import { nextBelow, toWholeUnits } from "./lanes.js";

/** Finds each row's pairs of least reduced cost in a matrix. */
export class Pricer {
  /** The row at hand, where its pairs begin in the output, and what a pair's cost less its column's price must beat. */
  protected row: i32 = 0;
  protected rowStart: i32 = 0;
  protected limit: f64 = 0;
  /** The search starts at this column, so that equal costs do not send all rows to the same few. */
  protected diagonal: i32 = 0;
  protected count: i32 = 0;
  private most: i32 = 0;
  private work: i32 = 0;

  /** `toWholeUnits` says how costs are rounded. The pairs that are found go into `rows`, `columns` and `costs`. */
  constructor(
    protected readonly cost: Float64Array,
    protected readonly scale: f64,
    protected readonly margin: f64,
    protected readonly ceiling: f64,
    protected readonly rowOffsets: Float64Array,
    protected readonly offsets: Float64Array,
    protected readonly prices: Float64Array,
    private readonly rows: Int32Array,
    private readonly columns: Int32Array,
    private readonly costs: Float64Array,
  ) {}

  round(row: i32, first: i32, start: i32, end: i32): void {
    const { cost, scale, margin, offsets, ceiling } = this;
    toWholeUnits(cost, first, start, end, scale, margin, this.rowOffsets[row], offsets, ceiling);
  }

  /** Keeps the row's best pairs in order. */
  private scan(first: i32, start: i32, end: i32): void {
    const { cost, prices, columns, costs, rowStart, most } = this;
    for (let column = nextBelow(cost, first, prices, start, end, this.limit); column < end;) {
      const own = cost[first + column] - prices[column];
      let at = this.count < rowStart + most ? this.count++ : this.count - 1;
      for (; at > rowStart && costs[at - 1] - prices[columns[at - 1]] > own; at--) {
        columns[at] = columns[at - 1];
        costs[at] = costs[at - 1];
      }
      columns[at] = column;
      costs[at] = cost[first + column];
      if (this.count === rowStart + most) this.limit = costs[this.count - 1] - prices[columns[this.count - 1]];
      column = nextBelow(cost, first, prices, column + 1, end, this.limit);
    }
  }

  protected searchRange(first: i32, start: i32, end: i32): void {
    const middle = greatest(start, least(this.diagonal, end));
    this.scan(first, middle, end);
    this.scan(first, start, middle);
    this.work += end - start;
  }

  protected searchRow(): void {
    this.searchRange(this.row * this.prices.length, 0, this.prices.length);
  }

  find(rowPrices: Float64Array, wanted: Int32Array, takesOut: boolean): i32 {
    const columnCount = this.prices.length;
    this.count = 0;
    for (let row = 0; row < rowPrices.length && this.count < this.rows.length; row++) {
      this.most = least(wanted[row], this.rows.length - this.count);
      this.row = row;
      this.rowStart = this.count;
      this.limit = rowPrices[row];
      this.diagonal = floor(((0.0 + row) * columnCount) / rowPrices.length);
      this.searchRow();
      for (let k = this.rowStart; k < this.count; k++) {
        this.rows[k] = row;
        if (takesOut) this.cost[row * columnCount + this.columns[k]] = Infinity;
      }
      if (this.work < WORK_PER_REPORT) continue;
      this.work = 0;
      reportProgress();
    }
    return this.count;
  }
}

/** The matrix is rounded in place. */
export function startPricer(
  cost: Float64Array,
  scale: f64,
  margin: f64,
  ceiling: f64,
  rowOffsets: Float64Array,
  offsets: Float64Array,
  prices: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  costs: Float64Array,
): Pricer {
  const pricer = new Pricer(cost, scale, margin, ceiling, rowOffsets, offsets, prices, rows, columns, costs);
  for (let row = 0; row < rowOffsets.length; row++) pricer.round(row, row * prices.length, 0, prices.length);
  return pricer;
}

/**
 * For each row, up to `wanted[row]` of the pairs that lie furthest below their prices, best first. Returns how many it found.
 * With `takesOut`, no pair of a matrix is found twice.
 */
export function findCheap(pricer: Pricer, rowPrices: Float64Array, wanted: Int32Array, takesOut: boolean): i32 {
  return pricer.find(rowPrices, wanted, takesOut);
}
