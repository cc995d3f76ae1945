import * as bigint from "../../../generated/bigint/path-search.js";
import { webassembly } from "../../../generated/wasm/sparse-assignment.js";
import { accumulate, marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { FREE } from "../matching/kernels/bipartite.js";
import { type Bipartite, largestMatching } from "../matching/matching.js";
import { runKernel } from "../shared/back-ends.js";
import type { Choice } from "../shared/choice.js";
import { chooseSparse } from "./choose.js";
import * as float64 from "./kernels/sparse-assignment.js";

/** Integer costs of the allowed pairs, with no more rows than columns. */
export interface AllowedPairs extends Bipartite {
  cost: Float64Array | Int[];
  largestCost: Int;
}

export interface RowsAndColumns {
  rows: Int32Array;
  columns: Int32Array;
}

export interface Pairing {
  columnOfRow: Int32Array;
  rowPrice: Ints;
  columnPrice: Ints;
  /** Present when rows may stay idle. */
  pairPrice?: Int;
  /** Present for a partial pairing. */
  cover?: RowsAndColumns;
}

/**
 * The same problem as a square one. Each column gets a stand-in row and each row a stand-in column. A row or column
 * that stays single takes its own stand-in, and the stand-ins of a pair take each other for nothing.
 */
function squared(
  { first, items, cost, columnCount, largestCost }: AllowedPairs,
  idleCost: Int | undefined,
): AllowedPairs {
  const rowCount = first.length - 1;
  const idle = idleCost === undefined ? 0 : 1;
  const start = new Int32Array(rowCount + columnCount + 1).fill(1, rowCount + 1);
  for (let row = 0; row < rowCount; row++) start[row + 1] = first[row + 1] - first[row] + idle;
  for (let i = 0; i < items.length; i++) start[rowCount + items[i] + 1]++;
  accumulate(start);
  const next = start.slice();
  const heads = new Int32Array(start[rowCount + columnCount]);
  const costs = new Float64Array(start[rowCount + columnCount]);
  const allow = (row: number, column: number, value: Int): void => {
    heads[next[row]] = column;
    costs[next[row]++] = Number(value);
  };
  for (let column = 0; column < columnCount; column++) allow(rowCount + column, column, 0);
  for (let row = 0; row < rowCount; row++) {
    if (idleCost !== undefined) allow(row, columnCount + row, idleCost);
    for (let i = first[row]; i < first[row + 1]; i++) {
      allow(row, items[i], cost[i]);
      allow(rowCount + items[i], columnCount + row, 0);
    }
  }
  return { first: start, items: heads, cost: costs, columnCount: rowCount + columnCount, largestCost };
}

function unsquared(whole: Pairing, rowCount: number, columnCount: number): Pairing {
  return {
    columnOfRow: whole.columnOfRow.subarray(0, rowCount).map((column) => (column < columnCount ? column : FREE)),
    rowPrice: tabulate(rowCount, (row) => add(whole.rowPrice[row], whole.columnPrice[columnCount + row])),
    columnPrice: tabulate(columnCount, (column) => add(whole.columnPrice[column], whole.rowPrice[rowCount + column])),
  };
}

/** Augmenting paths within a budget; or, with none, from an auction's prices. */
function search(
  pairs: AllowedPairs,
  idleCost: Int | undefined,
  choice: Choice,
  budget: number | undefined,
  monitor: ProgressMonitor,
): Pairing | undefined {
  const { first, items, cost, columnCount, largestCost } = pairs;
  return runKernel(
    { javascript: { float64, bigint }, webassembly },
    choice,
    monitor,
    "augmenting",
    (kernel, memory) => {
      const columnOfRow = memory.int32s(first.length - 1);
      const rowPrice = memory.amounts(first.length - 1);
      const columnPrice = memory.amounts(columnCount);
      const idle = memory.fromAmounts(idleCost === undefined ? [] : [idleCost]);
      const state = kernel.startSearch(
        memory.fromInt32s(first),
        memory.fromInt32s(first.slice(1)),
        memory.fromInt32s(items),
        memory.fromAmounts(cost),
        idle,
        columnOfRow,
        rowPrice,
        columnPrice,
      );
      if (budget === undefined) kernel.startFromAuction(state, Number(largestCost));
      if (!kernel.runSearch(state, budget ?? Infinity)) return undefined;
      return {
        columnOfRow: memory.toInt32s(columnOfRow),
        rowPrice: memory.toAmounts(rowPrice),
        columnPrice: memory.toAmounts(columnPrice),
      };
    },
  );
}

/** A cheapest pairing of all rows, which must exist unless a row may stay idle at `idleCost`. */
export function assignRows(pairs: AllowedPairs, idleCost: Int | undefined, monitor: ProgressMonitor): Pairing {
  const rowCount = pairs.first.length - 1;
  const { columnCount, items, largestCost } = pairs;
  const isSquare = idleCost === undefined && rowCount === columnCount;
  const choice = chooseSparse(rowCount, columnCount, items.length, largestCost, isSquare);
  const direct = search(pairs, idleCost, choice, choice.budget, monitor);
  if (direct) return direct;
  const whole = search(isSquare ? pairs : squared(pairs, idleCost), undefined, choice, undefined, monitor) as Pairing;
  return isSquare ? whole : unsquared(whole, rowCount, columnCount);
}

/** A cheapest pairing of every row, or else a group of rows and the fewer columns that they allow. */
export function assignAll(pairs: AllowedPairs, monitor: ProgressMonitor): Pairing | RowsAndColumns {
  const matching = largestMatching(pairs, monitor);
  if (!matching.columnOfRow.includes(FREE)) return assignRows(pairs, undefined, monitor);
  const { rows, columns } = matching.cover;
  return { rows: positionsWhere(rows.length, (row) => !rows[row]), columns: marked(columns) };
}
