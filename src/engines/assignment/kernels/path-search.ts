import { WORK_PER_REPORT } from "../../../core/progress.js";
import { FREE } from "../../matching/kernels/bipartite.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type f64, type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";

/**
 * Shortest augmenting paths, by Dijkstra's method on reduced costs. Every paired row sits on a column of least cost
 * minus price. Only paired columns change price, and only downwards.
 */
export class PathSearch {
  readonly rowOfColumn: Int32Array;
  private readonly distance: Amounts;
  private readonly reachedFrom: Int32Array;
  /** The row whose search last reached each column, plus one. */
  private readonly reachedIn: Int32Array;
  private readonly heap: Heap;
  private readonly settled: Int32Array;
  /** The best end of the present search: a free column, or else a row to leave idle. `endRow` is FREE until there is one. */
  private shortest: Amount = ZERO;
  private endColumn: i32 = FREE;
  private endRow: i32 = FREE;

  /** `idleCost` has one value if a row may stay idle, and else none. The last three arrays are the results. */
  constructor(
    readonly first: Int32Array,
    readonly items: Int32Array,
    readonly cost: Amounts,
    private readonly idleCost: Amounts,
    readonly columnOfRow: Int32Array,
    readonly rowPrice: Amounts,
    readonly price: Amounts,
  ) {
    const columnCount = price.length;
    const distance = amounts(columnCount);
    columnOfRow.fill(FREE);
    this.rowOfColumn = int32s(columnCount).fill(FREE);
    this.distance = distance;
    this.reachedFrom = int32s(columnCount);
    this.reachedIn = int32s(columnCount);
    this.heap = new Heap(distance);
    this.settled = int32s(columnCount);
  }

  run(budget: f64): boolean {
    const { columnOfRow } = this;
    let work: f64 = 0;
    let reportAt: f64 = 0;
    for (let row = 0; row < columnOfRow.length; row++) {
      if (work > budget) return false;
      if (work >= reportAt) {
        reportProgress();
        reportAt = work + WORK_PER_REPORT;
      }
      if (columnOfRow[row] === FREE) work += this.augment(row);
    }
    return true;
  }

  /** Reaches the columns of a row that lies at `base`. */
  private scan(start: i32, row: i32, base: Amount): void {
    const { first, items, cost, price, rowOfColumn, distance, reachedIn, idleCost } = this;
    if (idleCost.length > 0 && (this.endRow === FREE || base + idleCost[0] < this.shortest))
      this.endAt(row, FREE, base + idleCost[0]);
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const column = items[i];
      const length = base + cost[i] - price[column];
      if (this.endRow !== FREE && length >= this.shortest) continue;
      if (rowOfColumn[column] === FREE) this.endAt(row, column, length);
      else if (reachedIn[column] !== start + 1 || length < distance[column]) {
        reachedIn[column] = start + 1;
        distance[column] = length;
        this.reachedFrom[column] = row;
        this.heap.raise(column);
      }
    }
  }

  private endAt(row: i32, column: i32, length: Amount): void {
    this.endRow = row;
    this.endColumn = column;
    this.shortest = length;
  }

  /** Pairs one more row, or leaves some row idle if that is cheaper. Returns the number of entries scanned. */
  private augment(start: i32): i32 {
    const { first, price, rowPrice, rowOfColumn, distance, heap, settled } = this;
    let count = 0;
    let work = 1 + first[start + 1] - first[start];
    this.endRow = FREE;
    this.scan(start, start, ZERO);
    while (heap.size > 0 && (this.endRow === FREE || distance[heap.first()] < this.shortest)) {
      const column = heap.take();
      const row = rowOfColumn[column];
      settled[count++] = column;
      work += first[row + 1] - first[row];
      this.scan(start, row, distance[column] - rowPrice[row]);
    }
    heap.clear();
    for (let k = 0; k < count; k++) {
      const column = settled[k];
      price[column] -= this.shortest - distance[column];
      rowPrice[rowOfColumn[column]] += this.shortest - distance[column];
    }
    rowPrice[start] = this.shortest;
    this.followBack(start);
    return work;
  }

  private followBack(start: i32): void {
    const { columnOfRow, rowOfColumn } = this;
    for (let row = this.endRow, column = this.endColumn; ; row = this.reachedFrom[column]) {
      const givenUp = columnOfRow[row];
      columnOfRow[row] = column;
      if (column !== FREE) rowOfColumn[column] = row;
      if (row === start) return;
      column = givenUp;
    }
  }
}

export function startSearch(
  first: Int32Array,
  items: Int32Array,
  cost: Amounts,
  idleCost: Amounts,
  columnOfRow: Int32Array,
  rowPrice: Amounts,
  columnPrice: Amounts,
): PathSearch {
  return new PathSearch(first, items, cost, idleCost, columnOfRow, rowPrice, columnPrice);
}

/** Pairs every row that has no column, which must be possible unless a row may stay idle. Returns false once `budget` entries have been scanned. */
export function runSearch(search: PathSearch, budget: f64): boolean {
  return search.run(budget);
}
