import { type ProgressMonitor, WORK_PER_REPORT } from "../../../core/progress.js";
import { int32s } from "../../../core/slab.js";
import { type Bipartite, FREE } from "../../matching/matching.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";

export interface SparseCosts extends Bipartite {
  cost: Amounts;
}

export interface SparseSolution {
  columnOfRow: Int32Array;
  rowPrice: Amounts;
  columnPrice: Amounts;
}

const UNSEEN = 0;
const SETTLED = -1;

/**
 * Shortest augmenting paths, by Dijkstra's method on reduced costs. Every paired row sits on a column of least cost
 * minus price. Only paired columns change price, and only downwards.
 */
class PathSearch {
  readonly columnOfRow: Int32Array;
  readonly rowPrice: Amounts;
  private readonly rowOfColumn: Int32Array;
  private readonly distance: Amounts;
  private readonly reachedFrom: Int32Array;
  /** A binary heap of columns from index 1. `place` is a column's index in it, UNSEEN or SETTLED. */
  private readonly heap: Int32Array;
  private readonly place: Int32Array;
  private readonly settled: Int32Array;
  private heapSize = 0;

  constructor(
    private readonly costs: SparseCosts,
    private readonly price: Amounts,
    private readonly idleCost: Amount | undefined,
  ) {
    const { columnCount } = costs;
    this.columnOfRow = int32s(costs.first.length - 1).fill(FREE);
    this.rowPrice = amounts(this.columnOfRow.length);
    this.rowOfColumn = int32s(columnCount).fill(FREE);
    this.distance = amounts(columnCount);
    this.reachedFrom = int32s(columnCount);
    this.heap = int32s(columnCount + 1);
    this.place = int32s(columnCount);
    this.settled = int32s(columnCount);
  }

  /** Keeps each proposed pair that is its row's best at the current prices. */
  adopt(proposed: Int32Array): void {
    const { first, items, cost } = this.costs;
    for (let row = 0; row < proposed.length; row++) {
      let best = FREE;
      let least = ZERO;
      for (let i = first[row]; i < first[row + 1]; i++) {
        const net = cost[i] - this.price[items[i]];
        if (best !== FREE && (net > least || (net === least && items[i] !== proposed[row]))) continue;
        best = items[i];
        least = net;
      }
      if (best !== proposed[row] || best === FREE) continue;
      this.columnOfRow[row] = best;
      this.rowOfColumn[best] = row;
      this.rowPrice[row] = least;
    }
  }

  private raise(column: number, from: number): void {
    const { heap, place, distance } = this;
    let at = from;
    for (; at > 1 && distance[heap[at >> 1]] > distance[column]; at >>= 1) place[(heap[at] = heap[at >> 1])] = at;
    place[(heap[at] = column)] = at;
  }

  private takeNearest(): number {
    const { heap, place, distance } = this;
    const nearest = heap[1];
    const moved = heap[this.heapSize--];
    let at = 1;
    for (let child = 2; child <= this.heapSize; at = child, child *= 2) {
      if (child < this.heapSize && distance[heap[child + 1]] < distance[heap[child]]) child++;
      if (distance[heap[child]] >= distance[moved]) break;
      place[(heap[at] = heap[child])] = at;
    }
    place[(heap[at] = moved)] = at;
    place[nearest] = SETTLED;
    return nearest;
  }

  /** Pairs one more row, or leaves some row idle if that is cheaper. Returns the number of entries scanned. */
  augment(start: number): number {
    const { first, items, cost } = this.costs;
    const { price, rowPrice, rowOfColumn, columnOfRow, distance, place, reachedFrom, idleCost } = this;
    let settledCount = 0;
    let work = 1;
    // The best end so far: a free column, or else a row to leave idle.
    let found = false;
    let shortest = ZERO;
    let endColumn = FREE;
    let endRow = FREE;
    for (let row = start, base = ZERO; ;) {
      if (idleCost !== undefined && (!found || base + idleCost < shortest)) {
        found = true;
        shortest = base + idleCost;
        endColumn = FREE;
        endRow = row;
      }
      work += first[row + 1] - first[row];
      for (let i = first[row], end = first[row + 1]; i < end; i++) {
        const column = items[i];
        const length = base + cost[i] - price[column];
        if (found && length >= shortest) continue;
        if (rowOfColumn[column] === FREE) {
          found = true;
          shortest = length;
          endColumn = column;
          endRow = row;
        } else if (place[column] === UNSEEN || (place[column] > 0 && length < distance[column])) {
          distance[column] = length;
          reachedFrom[column] = row;
          this.raise(column, place[column] === UNSEEN ? ++this.heapSize : place[column]);
        }
      }
      if (this.heapSize === 0 || (found && distance[this.heap[1]] >= shortest)) break;
      const column = (this.settled[settledCount++] = this.takeNearest());
      row = rowOfColumn[column];
      base = distance[column] - rowPrice[row];
    }
    for (; this.heapSize > 0; this.heapSize--) place[this.heap[this.heapSize]] = UNSEEN;
    for (let k = 0; k < settledCount; k++) {
      const column = this.settled[k];
      place[column] = UNSEEN;
      price[column] -= shortest - distance[column];
      rowPrice[rowOfColumn[column]] += shortest - distance[column];
    }
    rowPrice[start] = shortest;
    for (let row = endRow, column = endColumn; ; row = reachedFrom[column]) {
      const givenUp = columnOfRow[row];
      columnOfRow[row] = column;
      if (column !== FREE) rowOfColumn[column] = row;
      if (row === start) return work;
      column = givenUp;
    }
  }
}

/**
 * A cheapest pairing of all rows, which must exist unless a row may stay idle at `idleCost`. A `start` gives prices and
 * pairs to go on from, for a square problem. Returns undefined once more than `budget` entries have been scanned.
 */
export function sparseAssignment(
  costs: SparseCosts,
  idleCost: Amount | undefined,
  budget: number,
  monitor: ProgressMonitor,
  start?: Omit<SparseSolution, "rowPrice">,
): SparseSolution | undefined {
  const columnPrice = start?.columnPrice ?? amounts(costs.columnCount);
  const search = new PathSearch(costs, columnPrice, idleCost);
  const { columnOfRow, rowPrice } = search;
  if (start) search.adopt(start.columnOfRow);
  for (let row = 0, work = 0, reportAt = 0; row < columnOfRow.length; row++) {
    if (work > budget) return undefined;
    if (work >= reportAt) {
      monitor("augmenting");
      reportAt = work + WORK_PER_REPORT;
    }
    if (columnOfRow[row] === FREE) work += search.augment(row);
  }
  return { columnOfRow, rowPrice, columnPrice };
}
