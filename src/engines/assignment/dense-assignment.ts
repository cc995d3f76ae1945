import { type ProgressMonitor, WORK_PER_REPORT } from "../../core/progress.js";
import { float64s, int32s } from "../../core/slab.js";
import { FREE } from "../matching/matching.js";
import { type PricedPairs, auction } from "./auction.js";
import { type RowScans, plainScans, vectorScans } from "./row-scans.js";

/** Finite integer costs, with no more rows than columns. They run row by row, or column by column if `turned`. */
export interface DenseCosts {
  rowCount: number;
  columnCount: number;
  cost: ArrayLike<number>;
  turned?: boolean;
}

export interface DenseSolution extends PricedPairs {
  rowPrice: Float64Array;
}

/** Problems that fit this many doubles share one working memory, so that a call costs no set-up. */
const SHARED_SIZE = 1 << 18;
/** Undefined while a solve is using it. */
let shared: RowScans | undefined;

/**
 * Jonker and Volgenant's shortest augmenting paths. Every paired row sits on a column of least cost minus price.
 * The memory holds the costs, and then per column a price, a gate, a distance and a settled distance. The gate is the
 * price, less a half for a paired column so that a free one wins a tie, and minus infinity once a search settles it.
 */
class DenseSearch {
  readonly columnOfRow: Int32Array;
  readonly rowPrice: Float64Array;
  private readonly rowOfColumn: Int32Array;
  /** The columns that the current search has settled, in order. */
  private readonly settled: Int32Array;
  private readonly price: number;
  private readonly gate: number;
  private readonly distance: number;
  private readonly reach: number;

  constructor(
    private readonly rowCount: number,
    private readonly columnCount: number,
    private readonly scans: RowScans,
  ) {
    this.columnOfRow = int32s(rowCount);
    this.rowPrice = float64s(rowCount);
    this.rowOfColumn = int32s(columnCount);
    this.settled = int32s(rowCount);
    this.price = rowCount * columnCount;
    this.gate = this.price + columnCount;
    this.distance = this.gate + columnCount;
    this.reach = this.distance + columnCount;
    for (let row = 0; row < rowCount; row++) this.columnOfRow[row] = FREE;
    for (let column = 0; column < columnCount; column++) {
      this.rowOfColumn[column] = FREE;
      scans.memory[this.price + column] = 0;
    }
  }

  /** For a square problem: prices each column at its least cost, and gives it to that row if the row is free. */
  reduceColumns(): void {
    const { rowCount: size, price, settled: cheapest, columnOfRow } = this;
    const { memory } = this.scans;
    for (let column = 0; column < size; column++) memory[price + column] = memory[column];
    for (let row = 1, at = size; row < size; row++) {
      for (let column = 0; column < size; column++, at++) {
        if (memory[at] >= memory[price + column]) continue;
        memory[price + column] = memory[at];
        cheapest[column] = row;
      }
    }
    for (let column = 0; column < size; column++)
      if (columnOfRow[cheapest[column]] === FREE)
        this.rowOfColumn[(columnOfRow[cheapest[column]] = column)] = cheapest[column];
  }

  /** Takes over an auction's prices, and each of its pairs that is its row's best at those prices, and goes on from there. */
  fromAuction(largestCost: number, monitor: ProgressMonitor): DenseSolution {
    const { rowCount: size, price, distance, scans } = this;
    const { memory } = scans;
    const [prices, lead] = [memory.subarray(price, price + size), memory.subarray(distance, distance + 1)];
    const bid = (row: number): number => scans.bid(row * size, price, distance, size);
    const start = auction(
      { price: prices, lead, bid },
      largestCost,
      Math.max(1 / 4, largestCost / size / size),
      size,
      monitor,
    );
    prices.set(start.columnPrice);
    start.columnOfRow.forEach((column, row) => {
      const best = bid(row);
      const least = memory[row * size + best] - prices[best];
      if (column === FREE || memory[row * size + column] - prices[column] > least) return;
      this.rowOfColumn[(this.columnOfRow[row] = column)] = row;
      this.rowPrice[row] = least;
    });
    return this.finish(Infinity, monitor) as DenseSolution;
  }

  /** Pairs the remaining rows, unless that looks like taking more than `budget` scanned entries. */
  finish(budget: number, monitor: ProgressMonitor): DenseSolution | undefined {
    const { rowCount, columnCount, columnOfRow, price } = this;
    const { memory } = this.scans;
    for (let column = 0; column < columnCount; column++)
      memory[this.gate + column] = memory[price + column] - (this.rowOfColumn[column] === FREE ? 0 : 0.5);
    for (let row = 0, work = 0, reportAt = 0; row < rowCount; row++) {
      // The last rows cost the most, so a start that is dear already will end far dearer.
      if (work > budget * (1 / 64 + ((row + 1) / rowCount) ** 4)) return undefined;
      if (work >= reportAt) {
        monitor("augmenting");
        reportAt = work + WORK_PER_REPORT;
      }
      if (columnOfRow[row] === FREE) work += this.augment(row);
    }
    const columnPrice = float64s(columnCount);
    for (let column = 0; column < columnCount; column++) columnPrice[column] = memory[price + column];
    return { columnOfRow, rowPrice: this.rowPrice, columnPrice };
  }

  private augment(start: number): number {
    const { columnCount, rowOfColumn, rowPrice, settled, price, gate, distance, reach, scans } = this;
    const { memory } = scans;
    for (let column = 0; column < columnCount; column++) memory[distance + column] = Infinity;
    let count = 0;
    let nearest = scans.relax(start * columnCount, gate, distance, columnCount, 0);
    for (let row = rowOfColumn[nearest]; row !== FREE; row = rowOfColumn[nearest]) {
      const length = (memory[reach + count] = memory[distance + nearest] - 0.5);
      settled[count++] = nearest;
      memory[gate + nearest] = -Infinity;
      memory[distance + nearest] = Infinity;
      nearest = scans.relax(row * columnCount, gate, distance, columnCount, length - rowPrice[row]);
    }
    const shortest = memory[distance + nearest];
    this.followBack(start, nearest, shortest, count);
    memory[gate + nearest] -= 0.5;
    for (let k = 0; k < count; k++)
      memory[gate + settled[k]] = (memory[price + settled[k]] -= shortest - memory[reach + k]) - 0.5;
    for (let k = 0; k <= count; k++) {
      const column = k < count ? settled[k] : nearest;
      rowPrice[rowOfColumn[column]] = memory[rowOfColumn[column] * columnCount + column] - memory[price + column];
    }
    return (count + 1) * columnCount;
  }

  /** The scans keep no trail. A column was reached from the earliest scanned row that explains its distance. */
  private followBack(start: number, end: number, shortest: number, count: number): void {
    const { columnCount, rowOfColumn, columnOfRow, rowPrice, settled, price, reach } = this;
    const { memory } = this.scans;
    for (let column = end, length = shortest, before = count; before >= 0;) {
      const wanted = length + memory[price + column];
      let k = -1;
      let row = start;
      for (
        let base = 0;
        k + 1 < before && base + memory[row * columnCount + column] !== wanted;
        base = memory[reach + k] - rowPrice[row]
      )
        row = rowOfColumn[settled[++k]];
      rowOfColumn[(columnOfRow[row] = column)] = row;
      if ((before = k) < 0) return;
      column = settled[k];
      length = memory[reach + k];
    }
  }
}

function load(memory: Float64Array, { rowCount, columnCount, cost, turned }: DenseCosts): void {
  if (!turned) return memory.set(cost);
  for (let column = 0, at = 0; column < columnCount; column++)
    for (let row = 0; row < rowCount; row++) memory[row * columnCount + column] = cost[at++];
}

/**
 * A cheapest pairing of all rows in O(rows² × columns) time. A square problem on which augmenting paths take more than
 * `patience` passes over the matrix starts again from an auction's prices.
 */
export function denseAssignment(
  costs: DenseCosts,
  largestCost: number,
  monitor: ProgressMonitor,
  patience = 100,
  own?: RowScans,
): DenseSolution {
  const { rowCount, columnCount } = costs;
  const size = Math.max(SHARED_SIZE, (rowCount + 4) * columnCount);
  const shares = !own && size === SHARED_SIZE;
  const scans = own ?? (shares ? shared : undefined) ?? vectorScans(size) ?? plainScans(size);
  if (shares) shared = undefined;
  load(scans.memory, costs);
  const square = rowCount === columnCount;
  const search = new DenseSearch(rowCount, columnCount, scans);
  if (square) search.reduceColumns();
  const budget = square && rowCount > patience * 2 ? patience * rowCount * rowCount : Infinity;
  const solution =
    search.finish(budget, monitor) ?? new DenseSearch(rowCount, columnCount, scans).fromAuction(largestCost, monitor);
  if (shares) shared = scans;
  return solution;
}
