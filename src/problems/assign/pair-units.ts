import { accumulate } from "../../core/groups.js";
import { type Int, type Ints, absolute } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import {
  type AllowedPairs,
  type Lines,
  type Pairing,
  assignAll,
  assignBelow,
} from "../../engines/assignment/assignment.js";
import { suitsDense } from "../../engines/assignment/choose.js";
import { denseAssignment } from "../../engines/assignment/dense-assignment.js";
import { assignMost } from "../../engines/assignment/partial-assignment.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import type { Layout } from "../bipartite/shape.js";

/** Integer costs to be minimised. Infinity forbids a pair. */
export interface Units {
  cost: Ints;
  largest: Int;
  allAllowed: boolean;
  partial: boolean;
  limit: Int | undefined;
}

/** Groups the entries below the limit by the shorter side. */
export function allowedPairs(
  { rowCount, columnCount, rows, columns }: Layout,
  { cost, largest, limit = Infinity }: Units,
): AllowedPairs {
  const turn = rowCount > columnCount;
  const first = new Int32Array((turn ? columnCount : rowCount) + 2);
  const side = (i: number, ofRows: boolean): number => {
    if (ofRows) return rows ? rows[i] : (i / columnCount) | 0;
    return columns ? columns[i] : i % columnCount;
  };
  for (let i = 0; i < cost.length; i++) if (cost[i] < limit) first[side(i, !turn) + 2]++;
  accumulate(first);
  const items = new Int32Array(first[first.length - 1]);
  const kept = Array.isArray(cost) ? new Array<Int>(items.length) : new Float64Array(items.length);
  for (let i = 0; i < cost.length; i++) {
    if (cost[i] >= limit) continue;
    const at = first[side(i, !turn) + 1]++;
    items[at] = side(i, turn);
    kept[at] = cost[i];
  }
  const largestCost = limit !== Infinity && absolute(limit) > largest ? absolute(limit) : largest;
  return { first: first.subarray(0, -1), items, columnCount: turn ? rowCount : columnCount, cost: kept, largestCost };
}

function pairShorterSide(layout: Layout, units: Units, monitor: ProgressMonitor): Pairing | Lines {
  const { cost, largest, partial, limit } = units;
  const rowCount = Math.min(layout.rowCount, layout.columnCount);
  const columnCount = Math.max(layout.rowCount, layout.columnCount);
  if (!layout.rows && units.allAllowed && !partial && limit === undefined && suitsDense(largest)) {
    return denseAssignment(
      { rowCount, columnCount, cost: cost as ArrayLike<number>, turned: layout.rowCount > rowCount },
      Number(largest),
      monitor,
    );
  }
  const pairs = allowedPairs(layout, units);
  if (limit !== undefined) return assignBelow(pairs, limit, monitor);
  return partial ? assignMost(pairs, monitor) : assignAll(pairs, monitor);
}

function turnedLines({ rows, columns }: Lines): Lines {
  return { rows: columns, columns: rows };
}

/** The same pairing with rows and columns swapped, if rows are the layout's longer side. */
export function turnedIfTall({ rowCount, columnCount }: Layout, found: Pairing): Pairing {
  if (rowCount <= columnCount) return found;
  const columnOfRow = new Int32Array(found.columnPrice.length).fill(FREE);
  found.columnOfRow.forEach((row, column) => {
    if (row !== FREE) columnOfRow[row] = column;
  });
  return {
    columnOfRow,
    rowPrice: found.columnPrice,
    columnPrice: found.rowPrice,
    pairPrice: found.pairPrice,
    cover: found.cover && turnedLines(found.cover),
  };
}

/** Picks the engine, and turns the matrix over for it if rows are the longer side. */
export function pairUnits(layout: Layout, units: Units, monitor: ProgressMonitor): Pairing | Lines {
  const found = pairShorterSide(layout, units, monitor);
  if ("rows" in found) return layout.rowCount <= layout.columnCount ? found : turnedLines(found);
  return turnedIfTall(layout, found);
}
