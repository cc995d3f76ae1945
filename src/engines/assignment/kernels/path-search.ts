import { WORK_PER_REPORT } from "../../../core/progress.js";
import { FREE } from "../../matching/kernels/bipartite.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type f64, type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";

/**
 * Shortest augmenting paths, by Dijkstra's method on reduced costs. Every paired row sits on a column of least cost
 * minus price. Only paired columns change price, and only downwards.
 *
 * A row's list may be incomplete. It then has a floor: every column that is left out has cost - price ≥ floor. Prices only
 * fall, so that stays true. The floor waits in the heap like a column, and when it comes up the search stops for a longer list.
 */
export class PathSearch {
  readonly rowOfColumn: Int32Array;
  /** The entries scanned so far. */
  work: f64 = 0;
  /** Of the columns, and then of the rows' floors. */
  private readonly distance: Amounts;
  private readonly reachedFrom: Int32Array;
  /** The row whose search last reached each column, plus one. */
  private readonly reachedIn: Int32Array;
  private readonly heap: Heap;
  private readonly settled: Int32Array;
  private settledCount: i32 = 0;
  private start: i32 = FREE;
  /** The best end of the present search: a free column, or else a row to leave idle. `endRow` is FREE until there is one. */
  private shortest: Amount = ZERO;
  private endColumn: i32 = FREE;
  private endRow: i32 = FREE;

  /**
   * A row's entries run from `first[row]` up to `end[row]`. `floor` is empty if all lists are complete. `idleCost` has one
   * value if a row may stay idle, and else none. The last three arrays are the results.
   */
  constructor(
    readonly first: Int32Array,
    readonly end: Int32Array,
    readonly items: Int32Array,
    readonly cost: Amounts,
    readonly floor: Amounts,
    private readonly idleCost: Amounts,
    readonly columnOfRow: Int32Array,
    readonly rowPrice: Amounts,
    readonly price: Amounts,
  ) {
    const columnCount = price.length;
    const distance = amounts(columnCount + floor.length);
    columnOfRow.fill(FREE);
    this.rowOfColumn = int32s(columnCount).fill(FREE);
    this.distance = distance;
    this.reachedFrom = int32s(columnCount);
    this.reachedIn = int32s(columnCount);
    this.heap = new Heap(distance);
    this.settled = int32s(columnCount);
  }

  private isShorter(length: Amount): boolean {
    return this.endRow === FREE || length < this.shortest;
  }

  /** Reaches the columns of a row that lies at `base`. */
  private scan(row: i32, base: Amount): void {
    const { items, cost, floor, price, rowOfColumn, distance, reachedIn, idleCost, start } = this;
    if (idleCost.length > 0 && this.isShorter(base + idleCost[0])) this.endAt(row, FREE, base + idleCost[0]);
    for (let i = this.first[row], end = this.end[row]; i < end; i++) {
      const column = items[i];
      const length = base + cost[i] - price[column];
      if (!this.isShorter(length)) continue;
      if (rowOfColumn[column] === FREE) this.endAt(row, column, length);
      else if (reachedIn[column] !== start + 1 || length < distance[column]) {
        reachedIn[column] = start + 1;
        distance[column] = length;
        this.reachedFrom[column] = row;
        this.heap.decreaseKey(column);
      }
    }
    this.work += 1 + this.end[row] - this.first[row];
    if (floor.length === 0 || !this.isShorter(base + floor[row])) return;
    distance[price.length + row] = base + floor[row];
    this.heap.decreaseKey(price.length + row);
  }

  private endAt(row: i32, column: i32, length: Amount): void {
    this.endRow = row;
    this.endColumn = column;
    this.shortest = length;
  }

  /**
   * Pairs one more row, or leaves some row idle if that is cheaper, and returns FREE. Or it returns a row that needs a
   * longer list, and goes on when it is next called with that row.
   */
  augment(from: i32): i32 {
    const { price, rowPrice, rowOfColumn, distance, heap, settled } = this;
    if (this.start === FREE) this.start = from;
    this.scan(from, from === this.start ? ZERO : distance[this.columnOfRow[from]] - rowPrice[from]);
    while (heap.size > 0 && this.isShorter(distance[heap.first()])) {
      const column = heap.take();
      if (column >= price.length) return column - price.length;
      settled[this.settledCount++] = column;
      this.scan(rowOfColumn[column], distance[column] - rowPrice[rowOfColumn[column]]);
    }
    heap.clear();
    while (this.settledCount > 0) {
      const column = settled[--this.settledCount];
      price[column] -= this.shortest - distance[column];
      rowPrice[rowOfColumn[column]] += this.shortest - distance[column];
    }
    rowPrice[this.start] = this.shortest;
    this.followBack();
    this.start = FREE;
    this.endRow = FREE;
    return FREE;
  }

  private followBack(): void {
    const { columnOfRow, rowOfColumn } = this;
    for (let row = this.endRow, column = this.endColumn; ; row = this.reachedFrom[column]) {
      const givenUp = columnOfRow[row];
      columnOfRow[row] = column;
      if (column !== FREE) rowOfColumn[column] = row;
      if (row === this.start) return;
      column = givenUp;
    }
  }
}

export function startSearch(
  first: Int32Array,
  end: Int32Array,
  items: Int32Array,
  cost: Amounts,
  idleCost: Amounts,
  columnOfRow: Int32Array,
  rowPrice: Amounts,
  columnPrice: Amounts,
): PathSearch {
  return new PathSearch(first, end, items, cost, amounts(0), idleCost, columnOfRow, rowPrice, columnPrice);
}

/** Pairs every row that has no column, which must be possible unless a row may stay idle. Returns false once `budget` entries have been scanned. */
export function runSearch(search: PathSearch, budget: f64): boolean {
  const { columnOfRow } = search;
  let reportAt: f64 = 0;
  for (let row = 0; row < columnOfRow.length; row++) {
    if (search.work > budget) return false;
    if (search.work >= reportAt) {
      reportProgress();
      reportAt = search.work + WORK_PER_REPORT;
    }
    if (columnOfRow[row] === FREE) search.augment(row);
  }
  return true;
}
