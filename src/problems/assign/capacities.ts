// Assignments in which a line may be in several pairs, or that keep earlier pairs. They are shipments of one unit each.
import { pairsOf, pricesOf, ship } from "../bipartite/ship.js";
import { positions } from "../../core/report.js";
import { sum } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { toDecimal, asDecimal } from "../../input/decimals.js";
import type { AssignInstance, AssignReport } from "./shape.js";

/** Without a limit, a line can be paired with each line of the other side. */
function capacitiesOf(given: number | ArrayLike<number> = 1, count: number, otherCount: number): Float64Array {
  const own = (line: number): number => (typeof given === "number" ? given : given[line]);
  return new Float64Array(count).map((_, line) =>
    own(line) === Infinity ? otherCount : Math.min(own(line), MAX_SAFE),
  );
}

export function solveWithCapacities(instance: AssignInstance, monitor: ProgressMonitor): AssignReport {
  const { rowCount, columnCount, maximize, partial, costLimit } = instance;
  const supply = capacitiesOf(instance.rowCapacity, rowCount, columnCount);
  const demand = capacitiesOf(instance.columnCapacity, columnCount, rowCount);
  const mayIdle = partial || costLimit !== undefined;
  const found = ship({ ...instance, supply, demand, limit: costLimit, mayIdle, isOnce: true }, monitor);
  const { rows, reward, places, total, errorBound } = found;
  const fillsRows = sum(supply) <= sum(demand);
  if (!mayIdle && rows.length < sum(fillsRows ? supply : demand)) {
    const group = found.cut()[fillsRows ? "reached" : "others"];
    return {
      answer: "INFEASIBLE",
      solution: {},
      certificate: { rows: positions(group.rows), columns: positions(group.columns) },
    };
  }
  const cut = partial ? found.cut() : undefined;
  const ownPrice = partial ? pricesOf(found, [reward], 0, maximize)[0] : undefined;
  return {
    answer: errorBound === undefined ? toDecimal(total, places) : Number(total),
    errorBound,
    solution: { pairs: pairsOf(found) },
    certificate: {
      rowPrices: pricesOf(found, found.rowPrice, !mayIdle && fillsRows ? reward : 0, maximize),
      columnPrices: pricesOf(found, found.columnPrice, mayIdle || fillsRows ? 0 : reward, maximize),
      pairPrice: costLimit === undefined ? ownPrice : asDecimal(costLimit),
      rows: cut && positions(cut.others.rows),
      columns: cut && positions(cut.reached.columns),
    },
  };
}
