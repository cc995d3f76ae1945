import * as bigint from "../../../generated/bigint/murty.js";
import { maskOf } from "../../core/groups.js";
import { type Int, type Ints, add, largestFinite, multiply, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { FREE } from "../matching/kernels/bipartite.js";
import { choice } from "../shared/choice.js";
import { plainMemory } from "../shared/memory.js";
import type { AllowedPairs, Pairing } from "./assignment.js";
import * as float64 from "./kernels/murty.js";

/**
 * The same prices with a pair price so high that no saving makes up for a pair. The prices of the cover's rows and
 * columns fall by as much.
 */
function withCostlyIdling(best: Pairing, largestCost: Int): Pairing {
  const { cover, pairPrice = 0, rowPrice, columnPrice } = best;
  if (!cover) return best;
  const rise = add(multiply(largestCost, 2 * rowPrice.length + 1), 1);
  const lowered = (prices: Ints, lines: Int32Array): Ints => {
    const isCovered = maskOf(lines, prices.length);
    return tabulate(prices.length, (member) => subtract(prices[member], isCovered[member] ? rise : 0));
  };
  return {
    ...best,
    pairPrice: add(pairPrice, rise),
    rowPrice: lowered(rowPrice, cover.rows),
    columnPrice: lowered(columnPrice, cover.columns),
  };
}

/** Where rows may stay idle, each gets a column of its own for that. */
function reducedCosts(
  { first, items, cost, columnCount }: AllowedPairs,
  { rowPrice, columnPrice, pairPrice }: Pairing,
): Omit<float64.Reduced, "costs" | "spareCosts"> & { costs: Ints; spareCosts: Ints } {
  const idle = pairPrice === undefined ? 0 : 1;
  const starts = first.map((start, row) => start + idle * row);
  const columns = new Int32Array(starts[rowPrice.length]);
  const isSmall =
    !Array.isArray(cost) &&
    4 *
      Math.max(
        largestFinite(rowPrice),
        largestFinite(columnPrice),
        largestFinite([pairPrice ?? 0]),
        largestFinite(cost),
      ) <
      Number.MAX_SAFE_INTEGER;
  const costs: Int[] | Float64Array = isSmall ? new Float64Array(columns.length) : new Array<Int>(columns.length);
  for (let row = 0, at = 0; row < rowPrice.length; row++) {
    const price = add(rowPrice[row], pairPrice ?? 0);
    for (let i = first[row]; i < first[row + 1]; i++, at++) {
      columns[at] = items[i];
      (costs as Int[])[at] = subtract(cost[i], add(price, columnPrice[items[i]]));
    }
    if (!idle) continue;
    columns[at] = columnCount + row;
    (costs as Int[])[at++] = subtract(0, rowPrice[row]);
  }
  return {
    first: starts,
    columns,
    costs,
    spareCosts: tabulate(columnCount + idle * rowPrice.length, (column) => subtract(0, columnPrice[column] ?? 0)),
  };
}

/** How many times the largest cost the ranking's numbers usually reach. Where they reach further, it turns to bigints. */
export function rankingGrowth(rowCount: number): number {
  return 32 * (rowCount + 1);
}

/** The pairings after the `optimal` one, in order of cost. After a partial one come only those with as many pairs. */
export function* laterPairings(pairs: AllowedPairs, optimal: Pairing, monitor: ProgressMonitor): Generator<Pairing> {
  const best = withCostlyIdling(optimal, pairs.largestCost);
  const { columnCount } = pairs;
  const reduced = reducedCosts(pairs, best);
  const largest = 8 * (largestFinite(reduced.costs) + largestFinite(reduced.spareCosts)) * (best.rowPrice.length + 1);
  const { width } = choice("murty", "murty", Math.max(largest, 2 ** 31), 0);
  const kernel = width === "float64" ? float64 : (bigint as unknown as typeof float64);
  const memory = plainMemory(width);
  const start = best.columnOfRow.map((column, row) => (column === FREE ? columnCount + row : column));
  const idleCount = (columnOfRow: Int32Array): number => columnOfRow.filter((column) => column === FREE).length;
  const input = {
    ...reduced,
    costs: memory.fromAmounts(reduced.costs),
    spareCosts: memory.fromAmounts(reduced.spareCosts),
  };
  for (const { columnOfRow: taken, rowRise, columnFall, hubRise } of kernel.runnersUp(input, start, () =>
    monitor("ranking"),
  )) {
    const columnOfRow =
      best.pairPrice === undefined ? taken : taken.map((column) => (column < columnCount ? column : FREE));
    if (best.cover && idleCount(columnOfRow) > idleCount(best.columnOfRow)) return;
    yield {
      columnOfRow,
      rowPrice: tabulate(taken.length, (row) => add(best.rowPrice[row], rowRise[row] - hubRise)),
      columnPrice: tabulate(columnCount, (column) => add(best.columnPrice[column], hubRise - columnFall[column])),
      pairPrice: best.pairPrice,
    };
  }
}
