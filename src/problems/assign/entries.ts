// Assignment on a list of allowed pairs.
import { accumulate } from "../../core/groups.js";
import { type Int, type Ints, add, absolute, isInfinite, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { float64s, int32s } from "../../core/slab.js";
import {
  type AllowedPairs,
  type RowsAndColumns,
  type Pairing,
  assignAll,
  assignRows,
} from "../../engines/assignment/assignment.js";
import { priceGrowth } from "../../engines/assignment/choose.js";
import { roundRow } from "../../engines/assignment/kernels/round-row.js";
import { assignMost } from "../../engines/assignment/partial-assignment.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { exactPlaces } from "../../input/decimals.js";
import type { Entries, Layout } from "../bipartite/shape.js";
import { type StoredCosts, presentExactly, solveInRounds, measureCosts, transposed } from "./rounds.js";
import type { AssignInstance, Assigned } from "./shape.js";

/** However long the lists, a round has this many units per row, and so gains a few digits. */
const LEAST_ROOM = 1000;

/** Where each row's chosen pair stands among the costs, or -1. Of repeated entries, it is the best. */
export function chosenEntries(instance: AssignInstance, columnOfRow: Int32Array): number[] {
  const { columnCount, rows, columns, cost, maximize } = instance;
  const chosen: number[] = [];
  for (let row = 0; row < columnOfRow.length; row++)
    chosen.push(rows || columnOfRow[row] === FREE ? -1 : row * columnCount + columnOfRow[row]);
  if (!rows || !columns) return chosen;
  for (let i = 0; i < rows.length; i++) {
    if (columnOfRow[rows[i]] !== columns[i] || isInfinite(cost[i])) continue;
    const best = chosen[rows[i]];
    if (best < 0 || (maximize ? cost[i] > cost[best] : cost[i] < cost[best])) chosen[rows[i]] = i;
  }
  return chosen;
}

/** Groups the entries of finite cost by the shorter side. */
export function allowedPairs({ rowCount, columnCount, rows, columns }: Layout, cost: Ints): AllowedPairs {
  const isTall = rowCount > columnCount;
  const first = int32s((isTall ? columnCount : rowCount) + 2);
  const side = (i: number, ofRows: boolean): number => {
    if (ofRows) return rows ? rows[i] : (i / columnCount) | 0;
    return columns ? columns[i] : i % columnCount;
  };
  for (let i = 0; i < cost.length; i++) if (cost[i] < Infinity) first[side(i, !isTall) + 2]++;
  accumulate(first);
  const items = int32s(first[first.length - 1]);
  let largestCost: Int = 0;
  const kept = Array.isArray(cost) ? new Array<Int>(items.length) : float64s(items.length);
  for (let i = 0; i < cost.length; i++) {
    if (cost[i] === Infinity) continue;
    const at = first[side(i, !isTall) + 1]++;
    items[at] = side(i, isTall);
    kept[at] = cost[i];
    if (cost[i] > largestCost || -cost[i] > largestCost) largestCost = absolute(cost[i]);
  }
  return { first: first.slice(0, -1), items, columnCount: isTall ? rowCount : columnCount, cost: kept, largestCost };
}

/** Picks the engine by the goal. A cost limit has been subtracted from the costs, so a row may stay idle for nothing. */
export function pairAllowed(
  { partial, costLimit }: AssignInstance,
  pairs: AllowedPairs,
  monitor: ProgressMonitor,
): Pairing | RowsAndColumns {
  if (costLimit !== undefined) return { ...assignRows(pairs, 0, monitor), pairPrice: 0 };
  return partial ? assignMost(pairs, monitor) : assignAll(pairs, monitor);
}

/** A best pairing, or a group of rows or columns with too few partners. */
export function solveEntries(instance: AssignInstance & Entries, monitor: ProgressMonitor): Assigned | RowsAndColumns {
  const { rowCount, columnCount, rows, columns, cost } = instance;
  const pairUnits = (units: Ints): Pairing | RowsAndColumns => {
    const found = pairAllowed(instance, allowedPairs(instance, units), monitor);
    return rowCount > columnCount ? transposed(found) : found;
  };
  const chosen = (columnOfRow: Int32Array): Int[] => chosenEntries(instance, columnOfRow).map((entry) => cost[entry]);
  if (!instance.maximize && instance.costLimit === undefined && !Array.isArray(cost) && exactPlaces([cost]) === 0) {
    const found = pairUnits(cost);
    return "rows" in found ? found : presentExactly(instance, { chosen }, found, 0);
  }
  const sign = instance.maximize ? -1 : 1;
  const stored: StoredCosts = {
    rowCount,
    columnCount,
    values: [cost],
    ...measureCosts([cost], instance),
    room: Math.max(MAX_SAFE / priceGrowth(rowCount + columnCount + 1), LEAST_ROOM * rowCount),
    chosen,
    pair(costs) {
      // The entries go through as one row, each with its own two prices.
      const priceAt = (i: number): Int => add(costs.rowPrice[rows[i]], costs.columnPrice[columns[i]]);
      const prices = costs.isFirst ? float64s(cost.length) : tabulate(cost.length, priceAt);
      const rounding = costs.rounding([0], prices, Infinity, (_, i) => cost[i]);
      const { rowPrice, columnPrice, scale, isExact, limit, ceiling } = rounding;
      const units = float64s(cost.length);
      for (let i = 0; i < cost.length; i++) units[i] = typeof cost[i] === "number" ? sign * (cost[i] as number) : NaN;
      if (!roundRow(units, 0, rowPrice[0], columnPrice, scale, isExact, limit, ceiling, Infinity))
        for (let i = 0; i < cost.length; i++) if (Number.isNaN(units[i])) units[i] = rounding.exactly(0, i);
      return pairUnits(units);
    },
  };
  return solveInRounds(stored, instance);
}
