// Assignments in which a row or a column may be in several pairs, or that keep earlier pairs. They are shipments of one unit each.
import { sum } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { CostTable } from "../bipartite/cost-table.js";
import { type Shipping, cutOf, pairsOf, ship } from "../bipartite/ship.js";
import type { AssignInstance, AssignReport } from "./shape.js";

/** Without a limit, each can be paired with all of the other side. */
function capacitiesOf(given: number | ArrayLike<number> = 1, count: number, otherCount: number): Float64Array {
  const own = (k: number): number => (typeof given === "number" ? given : given[k]);
  return new Float64Array(count).map((_, k) => (own(k) === Infinity ? otherCount : Math.min(own(k), MAX_SAFE)));
}

export function solveWithCapacities(instance: AssignInstance, monitor: ProgressMonitor): AssignReport {
  const { rowCount, columnCount, partial, costLimit, keep } = instance;
  const supply = capacitiesOf(instance.rowCapacity, rowCount, columnCount);
  const demand = capacitiesOf(instance.columnCapacity, columnCount, rowCount);
  const mayIdle = partial || costLimit !== undefined;
  const shipping: Shipping = {
    ...instance,
    supply,
    demand,
    written: Number,
    amountPlaces: 0,
    limit: costLimit,
    mayRowsIdle: mayIdle || sum(supply) > sum(demand),
    mayColumnsIdle: mayIdle || sum(demand) > sum(supply),
    isOnce: true,
    keep: keep && new Map(Array.from(keep, (pair) => [pair, 1])),
  };
  const table = new CostTable(shipping, monitor);
  const found = ship(shipping, table, monitor);
  if (!mayIdle && found.rows.length < sum(shipping.mayRowsIdle ? demand : supply)) {
    const { reached, unreached } = cutOf(found, shipping, table);
    return { answer: "INFEASIBLE", solution: {}, certificate: shipping.mayRowsIdle ? unreached : reached };
  }
  return {
    answer: found.answer,
    errorBound: found.errorBound,
    solution: { pairs: pairsOf(found) },
    certificate: { ...found.prices, ...(partial && cutOf(found, shipping, table).cover) },
  };
}
