import { marked, positionsWhere } from "../core/groups.js";
import { type Int, type Ints, add, multiply, narrow, subtract, tabulate } from "../core/integers.js";
import { MAX_SAFE } from "../core/limits.js";
import type { Pulse } from "../core/pulse.js";
import { type Market, auction } from "./auction.js";
import { asBigints } from "./convert.js";
import { sparseAssignment as assignBigint } from "./kernels-bigint/sparse-assignment.js";
import { type SparseCosts, type SparseSolution, sparseAssignment } from "./kernels/sparse-assignment.js";
import { type Bipartite, FREE, largestMatching, smallestCover } from "./matching.js";

/** Integer costs of the allowed pairs, with no more rows than columns. */
export interface AllowedPairs extends Bipartite { cost: Float64Array | Int[]; largestCost: Int }

export interface Lines { rows: Int32Array; columns: Int32Array }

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

/** Augmenting paths; a square problem on which they take over `patience` passes starts again from an auction's prices. */
export function assignSparse(costs: SparseCosts, largestCost: number, idleCost: number | undefined, pulse: Pulse, patience = 3): SparseSolution {
  const size = costs.columnCount;
  const square = idleCost === undefined && size === costs.first.length - 1;
  const direct = sparseAssignment(costs, idleCost, square ? patience * (costs.items.length + 10_000) : Infinity, pulse);
  if (direct) return direct;
  const start = auction(sparseMarket(costs), largestCost, 1 / 4, 4 + costs.items.length / size, pulse);
  return sparseAssignment(costs, undefined, Infinity, pulse, start) as SparseSolution;
}

function solve(pairs: AllowedPairs, idleCost: Int | undefined, pulse: Pulse): Pairing {
  const { first, items, columnCount, cost, largestCost } = pairs;
  if (Number(largestCost) * priceGrowth(first.length - 1) < MAX_SAFE) {
    const costs = { first, items, columnCount, cost: Array.isArray(cost) ? Float64Array.from(cost, Number) : cost };
    return assignSparse(costs, Number(largestCost), idleCost === undefined ? undefined : Number(idleCost), pulse);
  }
  const costs = { first, items, columnCount, cost: asBigints(cost) };
  const { columnOfRow, rowPrice, columnPrice } = assignBigint(costs, idleCost === undefined ? undefined : BigInt(idleCost), Infinity, pulse) as NonNullable<ReturnType<typeof assignBigint>>;
  return { columnOfRow, rowPrice: rowPrice.map(narrow), columnPrice: columnPrice.map(narrow) };
}

function lowered(prices: Ints, by: Int): Ints {
  return tabulate(prices.length, (i) => subtract(prices[i], by));
}

function highest(prices: Ints): Int {
  return Array.from(prices).reduce((a, b) => (a > b ? a : b), prices[0] ?? 0);
}

/** The pairs, however few, with the least sum of (cost - limit). `largestCost` must cover the limit too. */
export function assignBelow(pairs: AllowedPairs, limit: Int, pulse: Pulse): Pairing {
  const { columnOfRow, rowPrice, columnPrice } = solve(pairs, limit, pulse);
  return { columnOfRow, rowPrice: lowered(rowPrice, limit), columnPrice, pairPrice: limit };
}

/** As many pairs as can be made, and of those the cheapest. */
export function assignMost(pairs: AllowedPairs, pulse: Pulse): Pairing {
  const matching = largestMatching(pairs, pulse);
  const lines = smallestCover(pairs, matching);
  const cover = { rows: marked(lines.rows), columns: marked(lines.columns) };
  if (matching.columnOfRow.includes(FREE)) {
    // One more pair is worth more than any rearrangement of the others can cost.
    return { ...assignBelow(pairs, add(multiply(pairs.largestCost, 2 * matching.size + 1), 1), pulse), cover };
  }
  const { columnOfRow, rowPrice, columnPrice } = solve(pairs, undefined, pulse);
  const [topRow, topColumn] = [highest(rowPrice), highest(columnPrice)];
  return { columnOfRow, rowPrice: lowered(rowPrice, topRow), columnPrice: lowered(columnPrice, topColumn), pairPrice: add(topRow, topColumn), cover };
}

/** A cheapest pairing of every row, or else a group of rows and the fewer columns that they allow. */
export function assignAll(pairs: AllowedPairs, pulse: Pulse): Pairing | Lines {
  const matching = largestMatching(pairs, pulse);
  if (!matching.columnOfRow.includes(FREE)) return solve(pairs, undefined, pulse);
  const { rows, columns } = smallestCover(pairs, matching);
  return { rows: positionsWhere(rows.length, (row) => !rows[row]), columns: marked(columns) };
}
