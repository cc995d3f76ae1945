import { groupBy, marked, positionsWhere } from "../../core/groups.js";
import { type Int, add, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { FREE } from "../matching/kernels/bipartite.js";
import { largestMatching } from "../matching/matching.js";
import { type AllowedPairs, type Pairing, assignRows } from "./assignment.js";

/**
 * The cheapest maximum matching. By König's theorem, every maximum matching pairs each row or column of a minimum
 * vertex cover with one outside it. So the cover's members are the rows of a problem in which no row stays idle.
 */
export function assignMost(pairs: AllowedPairs, monitor: ProgressMonitor): Pairing {
  const { first, items, cost, columnCount, largestCost } = pairs;
  const rowCount = first.length - 1;
  const cover = largestMatching(pairs, monitor).cover;
  // Rows and columns are numbered together here, the rows first.
  const covered = new Uint8Array(rowCount + columnCount);
  covered.set(cover.rows);
  covered.set(cover.columns, rowCount);
  const inner = marked(covered);
  const outer = positionsWhere(covered.length, (node) => !covered[node]);
  const place = new Int32Array(covered.length);
  for (const side of [inner, outer]) for (let k = 0; k < side.length; k++) place[side[k]] = k;
  const rowOf = new Int32Array(items.length);
  for (let row = 0; row < rowCount; row++) rowOf.fill(row, first[row], first[row + 1]);
  const endOf = (entry: number, inCover: number): number =>
    place[covered[rowOf[entry]] === inCover ? rowOf[entry] : rowCount + items[entry]];
  const usable = positionsWhere(items.length, (entry) => covered[rowOf[entry]] !== covered[rowCount + items[entry]]);
  const grouped = groupBy(
    usable.map((entry) => endOf(entry, 1)),
    inner.length,
    usable,
  );
  const found = assignRows(
    {
      first: grouped.first,
      items: grouped.items.map((entry) => endOf(entry, 0)),
      cost: tabulate(usable.length, (k) => cost[grouped.items[k]]),
      columnCount: outer.length,
      largestCost,
    },
    undefined,
    monitor,
  );

  const columnOfRow = new Int32Array(rowCount).fill(FREE);
  inner.forEach((node, k) => {
    const partner = outer[found.columnOfRow[k]];
    columnOfRow[Math.min(node, partner)] = Math.max(node, partner) - rowCount;
  });
  // The pair price is the least that keeps every price at or below zero, and every pair within the cover above its prices.
  const shift = Array.from(found.columnPrice).reduce((a, b) => (a > b ? a : b), 0);
  const own = (node: number): Int =>
    covered[node] ? add(found.rowPrice[place[node]], shift) : subtract(found.columnPrice[place[node]], shift);
  let pairPrice = inner.reduce<Int>((most, node) => (own(node) > most ? own(node) : most), 0);
  for (let entry = 0; entry < items.length; entry++) {
    const needed =
      covered[rowOf[entry]] && covered[rowCount + items[entry]]
        ? subtract(add(own(rowOf[entry]), own(rowCount + items[entry])), cost[entry])
        : 0;
    if (needed > pairPrice) pairPrice = needed;
  }
  const priceOf = (node: number): Int => subtract(own(node), covered[node] ? pairPrice : 0);
  return {
    columnOfRow,
    rowPrice: tabulate(rowCount, priceOf),
    columnPrice: tabulate(columnCount, (column) => priceOf(rowCount + column)),
    pairPrice,
    cover: { rows: marked(cover.rows), columns: marked(cover.columns) },
  };
}
