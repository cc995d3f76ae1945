import type { Report } from "../../core/report.js";
import { type Shipped, pairsOf, pricesOf, ship } from "../bipartite/ship.js";
import { type Amounts, amountsOf } from "./amounts.js";
import { Rows, Triples, positions } from "../../core/report.js";
import { largestFinite, subtract, sum, tabulate } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import { refuseAt } from "../../core/errors.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { toDecimal, unitsToNumber } from "../../input/decimals.js";
import { SAFETY, roundingOf } from "../../input/rounding.js";
import type { TransportInstance, TransportReport } from "./shape.js";

/** What a line misses by rounding is worth about its price. */
function answerOf(
  found: Shipped,
  amounts: Amounts,
  prices: Decimals[],
  pairPrice: number,
): Pick<Report, "answer" | "errorBound"> {
  const { places, misses, slack, unit = 1 / 10 ** places } = amounts;
  if (found.errorBound === undefined && !misses) return { answer: toDecimal(found.total, found.places + places) };
  const answer =
    (found.errorBound === undefined ? unitsToNumber(found.total, found.places) : Number(found.total)) * unit;
  if (!Number.isFinite(answer)) refuseAt("cost", "the total cost is beyond the largest floating-point number");
  let worth = 0;
  misses?.forEach((side, k) =>
    side.forEach((miss, line) => (worth += miss * (Math.abs(Number(prices[k][line])) + Math.abs(pairPrice)))),
  );
  const lost = Math.min(
    slack,
    ...[amounts.supply, amounts.demand].map((side) => Number(subtract(sum(side), sum(found.amounts)))),
  );
  worth += lost * (largestFinite(Array.from(prices[0], Number)) + largestFinite(Array.from(prices[1], Number)));
  const errorBound = SAFETY * ((found.errorBound ?? 0) + worth) * unit + (answer && 4 * roundingOf(answer));
  return { answer, errorBound };
}

export function solve(instance: TransportInstance, monitor: ProgressMonitor): TransportReport {
  const { rowCount, columnCount, cost, surplus, partial } = instance;
  const amounts = amountsOf(instance);
  const { supply, demand, slack, written } = amounts;
  const found = ship({ rowCount, columnCount, cost, supply, demand, mayIdle: surplus || partial }, monitor);
  const shipments = new Triples(
    pairsOf(found),
    tabulate(found.amounts.length, (k) => written(found.amounts[k])),
  );
  const [left, lacking] = [supply, demand].map((side) => subtract(sum(side), sum(found.amounts)));
  if (!partial && (lacking > slack || (!surplus && left > slack))) {
    const { rows, columns } = found.cut()[lacking > slack ? "others" : "reached"];
    return {
      answer: "INFEASIBLE",
      solution: { shipments: new Triples(new Rows([], 2), []), shortfall: written(lacking > slack ? lacking : 0) },
      certificate: {
        rowPrices: [],
        columnPrices: [],
        rows: positions(rows),
        columns: positions(columns),
        most: { shipments },
      },
    };
  }
  const rowPrices = pricesOf(found, found.rowPrice, 0);
  const columnPrices = pricesOf(found, found.columnPrice, partial ? 0 : found.reward);
  const cut = partial ? found.cut() : undefined;
  const pairPrice = partial ? toDecimal(found.reward, found.places) : undefined;
  return {
    ...answerOf(found, amounts, [rowPrices, columnPrices], Number(pairPrice ?? 0)),
    solution: { shipments },
    certificate: {
      rowPrices,
      columnPrices,
      pairPrice,
      rows: cut && positions(cut.others.rows),
      columns: cut && positions(cut.reached.columns),
    },
  };
}
