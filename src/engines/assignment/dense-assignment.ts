// Assignment on a matrix that is read a row at a time.
import { webassembly } from "../../../generated/wasm/dense-assignment.js";
import { positionsWhere } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { float64s, int32s } from "../../core/slab.js";
import { FREE } from "../matching/kernels/bipartite.js";
import { type Session, plainSession, reporting, runKernel } from "../shared/back-ends.js";
import type { Address } from "../shared/memory.js";
import type { RowsAndColumns, Pairing } from "./assignment.js";
import { chooseDense, denseBudget, shortlistBudget, suitsShortlists } from "./choose.js";
import * as float64 from "./kernels/dense-assignment.js";
import { NOT_WHOLE, OVER_BUDGET } from "./kernels/shortlists.js";

/** How costs become whole as they are read. The fields are those of `roundRow`, with a price per row and per column. */
export interface Rounding {
  rowPrice: Float64Array;
  columnPrice: Float64Array;
  scale: number;
  isExact: boolean;
  limit: number;
  ceiling: number;
  /** Gives a cost that `roundRow` could not tell. */
  exactly(row: number, column: number): number;
}

/** A matrix with no more rows than columns. */
export interface DenseCosts {
  rowCount: number;
  columnCount: number;
  /** A row may stay idle at this cost, if it is finite. No cost is higher, and a pair that costs as much is not made. */
  limit: number;
  /** Writes the costs of the rows from `first` up to `end`, one row after the other. */
  writeRows(first: number, end: number, target: Float64Array): void;
  rounding?: Rounding;
}

function copied<T extends Int32Array | Float64Array>(values: T, target: T): T {
  target.set(values);
  return target;
}

/**
 * A cheapest pairing, with row prices of at most the limit and column prices of at most 0. Undefined if some cost is no
 * integer or is beyond MAX_MATRIX_COST, so a caller can try its numbers without looking at them first.
 */
export type DenseEngine = (costs: DenseCosts, monitor: ProgressMonitor) => Pairing | undefined;

function solveWith(
  { kernel, memory }: Session<typeof float64>,
  costs: DenseCosts,
  monitor: ProgressMonitor,
): Pairing | undefined {
  const { rowCount, columnCount, limit, rounding } = costs;
  const subtracted = rounding && memory.fromAmounts(rounding.columnPrice);
  const read = (first: number, end: number, array: Address<Float64Array>, window: Float64Array): void => {
    costs.writeRows(first, end, window);
    for (let row = first, start = 0; subtracted && row < end; row++, start += columnCount) {
      const { scale, isExact, ceiling } = rounding;
      const own = rounding.rowPrice[row];
      if (kernel.roundRow(array, start, own, subtracted, scale, isExact, rounding.limit, ceiling, limit)) continue;
      monitor("rounding");
      for (let column = 0; column < columnCount; column++)
        if (Number.isNaN(window[start + column])) window[start + column] = rounding.exactly(row, column);
    }
  };
  const columnOfRow = memory.int32s(rowCount);
  const rowPrice = memory.float64s(rowCount);
  const columnPrice = memory.float64s(columnCount);
  let next = OVER_BUDGET;
  if (suitsShortlists(columnCount)) {
    const shown = memory.float64s(columnCount);
    const lists = kernel.startShortlists(shown, limit, columnOfRow, rowPrice, columnPrice);
    const window = memory.view(shown, Float64Array);
    next = FREE;
    for (let row = 0; row < rowCount && next === FREE; row++) {
      monitor("augmenting");
      const budget = shortlistBudget(rowCount, columnCount, (row + 1) / rowCount);
      for (next = row; next >= 0; next = kernel.pairFromShortlist(lists, next, budget))
        read(next, next + 1, shown, window);
    }
  }
  if (next === NOT_WHOLE) return undefined;
  if (next === OVER_BUDGET) {
    const all = memory.float64s((rowCount + 1) * columnCount);
    read(0, rowCount, all, memory.view(all, Float64Array));
    if (!kernel.assignDense(all, limit, denseBudget(rowCount, columnCount), columnOfRow, rowPrice, columnPrice))
      return undefined;
  }
  return {
    columnOfRow: copied(memory.view(columnOfRow, Int32Array), int32s(rowCount)),
    rowPrice: copied(memory.view(rowPrice, Float64Array), float64s(rowCount)),
    columnPrice: copied(memory.view(columnPrice, Float64Array), float64s(columnCount)),
  };
}

export const denseAssignment: DenseEngine = (costs, monitor) =>
  runKernel({ javascript: { float64 }, webassembly }, chooseDense(), monitor, "augmenting", (kernel, memory) =>
    solveWith({ kernel, memory }, costs, monitor),
  );

/** The same pairing and prices from the kernel's JavaScript copy alone, which keeps 7 kB out of a gzipped bundle. */
export const denseInJavaScript: DenseEngine = (costs, monitor) =>
  reporting(monitor, "augmenting", () => solveWith(plainSession(float64, "float64"), costs, monitor));

/**
 * The rows and columns that alternating paths reach from the idle rows of a largest matching on the finite costs. Those rows have no other
 * partners than those columns (Hall's condition), and the columns with the other rows cover every pair (König's theorem).
 */
export function reachedFromIdle(costs: DenseCosts, columnOfRow: Int32Array): RowsAndColumns {
  const { rowCount, columnCount } = costs;
  const rowOfColumn = new Int32Array(columnCount);
  const queue: number[] = [];
  columnOfRow.forEach((column, row) => {
    if (column === FREE) queue.push(row);
    else rowOfColumn[column] = row;
  });
  const isReached = new Uint8Array(columnCount);
  const cost = new Float64Array(columnCount);
  for (const row of queue) {
    costs.writeRows(row, row + 1, cost);
    for (let column = 0; column < columnCount; column++) {
      if (Math.abs(cost[column]) === Infinity || isReached[column]) continue;
      isReached[column] = 1;
      queue.push(rowOfColumn[column]);
    }
  }
  return {
    rows: positionsWhere(rowCount, (row) => columnOfRow[row] === FREE || isReached[columnOfRow[row]]),
    columns: positionsWhere(columnCount, (column) => isReached[column]),
  };
}
