import { sparseAssignment as assignBigint } from "../../../generated/bigint/sparse-assignment.js";
import { IndexColumn } from "../../core/column.js";
import { groupBy, marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, narrow, subtract, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Bipartite, FREE, largestMatching, smallestCover } from "../matching/matching.js";
import { asBigints } from "../shared/convert.js";
import { type Market, auction } from "./auction.js";
import { type SparseCosts, type SparseSolution, sparseAssignment } from "./kernels/sparse-assignment.js";

/** Integer costs of the allowed pairs, with no more rows than columns. */
export interface AllowedPairs extends Bipartite {
  cost: Float64Array | Int[];
  largestCost: Int;
}

export interface Lines {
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
  cover?: Lines;
}

/** How many times the largest cost a price or a path length can reach. */
export function priceGrowth(rowCount: number): number {
  return 8 * (rowCount + 1);
}

function sparseMarket({ first, items, cost, columnCount }: SparseCosts): Market {
  const [price, lead] = [new Float64Array(columnCount), new Float64Array(1)];
  const bid = (row: number): number => {
    let best = 0;
    let least = Infinity;
    let second = Infinity;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const net = cost[i] - price[items[i]];
      if (net >= second) continue;
      second = net < least ? least : net;
      if (net >= least) continue;
      least = net;
      best = items[i];
    }
    lead[0] = second - least;
    return best;
  };
  return { price, lead, bid };
}

/**
 * The same problem as a square one. Each column gets a stand-in row and each row a stand-in column. A line that stays
 * single takes its own stand-in, and the stand-ins of a pair take each other for nothing.
 */
function squared({ first, items, cost, columnCount }: SparseCosts, idleCost: number | undefined): SparseCosts {
  const rowCount = first.length - 1;
  const [rows, columns] = [new IndexColumn(), new IndexColumn()];
  const costs: number[] = [];
  const allow = (row: number, column: number, value: number): unknown => [
    rows.push(row),
    columns.push(column),
    costs.push(value),
  ];
  for (let row = 0; row < rowCount; row++) {
    if (idleCost !== undefined) allow(row, columnCount + row, idleCost);
    for (let i = first[row]; i < first[row + 1]; i++) {
      allow(row, items[i], cost[i]);
      allow(rowCount + items[i], columnCount + row, 0);
    }
  }
  for (let column = 0; column < columnCount; column++) allow(rowCount + column, column, 0);
  const [byRow, heads] = [groupBy(rows.finish(), rowCount + columnCount), columns.finish()];
  return {
    first: byRow.first,
    items: byRow.items.map((k) => heads[k]),
    cost: new Float64Array(costs.length).map((_, k) => costs[byRow.items[k]]),
    columnCount: rowCount + columnCount,
  };
}

function fromAuction(costs: SparseCosts, largestCost: number, monitor: ProgressMonitor): SparseSolution {
  const start = auction(sparseMarket(costs), largestCost, 1 / 4, 4 + costs.items.length / costs.columnCount, monitor);
  return sparseAssignment(costs, undefined, Infinity, monitor, start) as SparseSolution;
}

/** Augmenting paths. If they take over `patience` passes, or five times that on a problem that is not square, an auction starts them again. */
export function assignSparse(
  costs: SparseCosts,
  largestCost: number,
  idleCost: number | undefined,
  monitor: ProgressMonitor,
  patience = 3,
): SparseSolution {
  const [rowCount, { columnCount }] = [costs.first.length - 1, costs];
  const square = idleCost === undefined && rowCount === columnCount;
  const passes = square
    ? patience
    : largestCost * priceGrowth(rowCount + columnCount) < MAX_SAFE
      ? 5 * patience
      : Infinity;
  const direct = sparseAssignment(costs, idleCost, passes * (costs.items.length + columnCount + 10_000), monitor);
  if (direct || square) return direct ?? fromAuction(costs, largestCost, monitor);
  const whole = fromAuction(squared(costs, idleCost), largestCost, monitor);
  return {
    columnOfRow: whole.columnOfRow.subarray(0, rowCount).map((column) => (column < columnCount ? column : FREE)),
    rowPrice: whole.rowPrice.subarray(0, rowCount).map((price, row) => price + whole.columnPrice[columnCount + row]),
    columnPrice: whole.columnPrice
      .subarray(0, columnCount)
      .map((price, column) => price + whole.rowPrice[rowCount + column]),
  };
}

/** A cheapest pairing of all rows, which must exist unless a row may stay idle at `idleCost`. */
export function assignRows(pairs: AllowedPairs, idleCost: Int | undefined, monitor: ProgressMonitor): Pairing {
  const { first, items, columnCount, cost, largestCost } = pairs;
  if (Number(largestCost) * priceGrowth(first.length - 1) < MAX_SAFE) {
    const costs = { first, items, columnCount, cost: Array.isArray(cost) ? Float64Array.from(cost, Number) : cost };
    return assignSparse(costs, Number(largestCost), idleCost === undefined ? undefined : Number(idleCost), monitor);
  }
  const costs = { first, items, columnCount, cost: asBigints(cost) };
  const { columnOfRow, rowPrice, columnPrice } = assignBigint(
    costs,
    idleCost === undefined ? undefined : BigInt(idleCost),
    Infinity,
    monitor,
  ) as NonNullable<ReturnType<typeof assignBigint>>;
  return { columnOfRow, rowPrice: rowPrice.map(narrow), columnPrice: columnPrice.map(narrow) };
}

function lowered(prices: Ints, by: Int): Ints {
  return tabulate(prices.length, (i) => subtract(prices[i], by));
}

/** The pairs, however few, with the least sum of (cost - limit). `largestCost` must cover the limit too. */
export function assignBelow(pairs: AllowedPairs, limit: Int, monitor: ProgressMonitor): Pairing {
  const { columnOfRow, rowPrice, columnPrice } = assignRows(pairs, limit, monitor);
  return { columnOfRow, rowPrice: lowered(rowPrice, limit), columnPrice, pairPrice: limit };
}

/** A cheapest pairing of every row, or else a group of rows and the fewer columns that they allow. */
export function assignAll(pairs: AllowedPairs, monitor: ProgressMonitor): Pairing | Lines {
  const matching = largestMatching(pairs, monitor);
  if (!matching.columnOfRow.includes(FREE)) return assignRows(pairs, undefined, monitor);
  const { rows, columns } = smallestCover(pairs, matching);
  return { rows: positionsWhere(rows.length, (row) => !rows[row]), columns: marked(columns) };
}
