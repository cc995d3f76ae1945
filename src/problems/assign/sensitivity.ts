// Without a pair, its row must reach its column some other way. The cheapest such way is the regret.
import { type Int, add, isInfinite, multiply, subtract } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { ResidualPaths } from "../../engines/min-cost-flow/residual-paths.js";
import { placesOfAll, toUnits } from "../../input/decimals.js";
import { type Bound, boundOf } from "../shared/sensitivity.js";
import { chosenEntries } from "./exact.js";
import type { AssignInstance, Assigned } from "./solve.js";

/** One for each pair, in the order of the rows. There is no bound where fewer pairs would have to be made. */
export function regrets(instance: AssignInstance, found: Assigned, monitor: ProgressMonitor): Bound[] {
  const { rowCount, columnCount, rows, columns, cost, maximize, costLimit } = instance;
  const { columnOfRow, rowPrices, columnPrices, pairPrice } = found;
  const places = placesOfAll([cost, rowPrices, columnPrices, [pairPrice ?? 0]]);
  const units = (value: Int | string): Int => multiply(toUnits(value, places), maximize ? -1 : 1);
  const perPair = units(pairPrice ?? 0);
  // The nodes are the rows, the columns, a source and a sink.
  const [source, sink] = [rowCount + columnCount, rowCount + columnCount + 1];
  const paths = new ResidualPaths([
    ...Array.from(rowPrices, (price) => subtract(0, add(units(price), perPair))),
    ...Array.from(columnPrices, units),
    subtract(0, perPair),
    0,
  ]);
  const ends = (entry: number): number[] => [
    rows?.[entry] ?? Math.floor(entry / columnCount),
    rowCount + (columns?.[entry] ?? entry % columnCount),
  ];
  for (let entry = 0; entry < cost.length; entry++) {
    const [row, column] = ends(entry);
    if (!isInfinite(cost[entry]) && rowCount + columnOfRow[row] !== column)
      paths.addArc(row, column, units(cost[entry]));
  }
  const chosen = chosenEntries(instance, columnOfRow);
  for (const entry of chosen) paths.addArc(ends(entry)[1], ends(entry)[0], subtract(0, units(cost[entry])));
  const taken = new Set(columnOfRow);
  for (let row = 0; row < rowCount && (pairPrice !== undefined || rowCount > columnCount); row++) {
    if (columnOfRow[row] === FREE) paths.addArc(source, row, 0);
    else paths.addArc(row, source, 0);
  }
  for (let column = 0; column < columnCount && (pairPrice !== undefined || columnCount > rowCount); column++) {
    if (taken.has(column)) paths.addArc(sink, rowCount + column, 0);
    else paths.addArc(rowCount + column, sink, 0);
  }
  if (costLimit !== undefined) {
    paths.addArc(source, sink, perPair);
    paths.addArc(sink, source, subtract(0, perPair));
  }
  const detours = chosen.map((entry) => paths.ask(ends(entry)[0], ends(entry)[1]));
  paths.solve(monitor);
  return chosen.map((entry, k) => {
    const regret = subtract(detours[k](), units(cost[entry]));
    return boundOf(regret > 0 ? regret : 0, places, found.errorBound !== undefined);
  });
}
