// A pair's regret is how much the optimum worsens without it: the shortest alternating path from its row to its column,
// less its cost.
import { type Int, add, isInfinite, multiply, subtract } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows } from "../../core/report.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { ResidualPaths } from "../../engines/min-cost-flow/residual-paths.js";
import { placesOfAll, toUnits } from "../../input/decimals.js";
import { pairRows } from "../bipartite/input.js";
import { type Bound, boundOf } from "../shared/sensitivity.js";
import { chosenEntries } from "./entries.js";
import { rankAssignments } from "./ranking.js";
import type { AssignInstance, AssignProblem, AssignReport, Assigned } from "./shape.js";
import { reportOf } from "./solve.js";

/** One for each pair. There is no bound where fewer pairs would have to be made. */
function regrets(instance: AssignInstance, found: AssignReport, monitor: ProgressMonitor): Bound[] {
  const { rowCount, columnCount, rows, columns, cost, maximize, costLimit } = instance;
  const { rowPrices = [], columnPrices = [], pairPrice } = found.certificate;
  const pairs = found.solution.pairs as Rows;
  const columnOfRow = pairs.partners(0, rowCount);
  const places = placesOfAll([cost, rowPrices, columnPrices, [pairPrice ?? 0]]);
  const units = (value: Int | string): Int => multiply(toUnits(value, places), maximize ? -1 : 1);
  const perPair = units(pairPrice ?? 0);
  // The nodes are the rows, the columns, a source and a sink.
  const source = rowCount + columnCount;
  const sink = rowCount + columnCount + 1;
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
  const chosen = chosenEntries(instance, columnOfRow).filter((entry) => entry >= 0);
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
  const byRow = new Map(
    chosen.map((entry, k) => {
      const regret = subtract(detours[k](), units(cost[entry]));
      return [ends(entry)[0], boundOf(regret > 0 ? regret : 0, places, found.errorBound !== undefined)];
    }),
  );
  return pairs.toRows().map(([row]) => byRow.get(row) as Bound);
}

/** The first of the ranked pairings takes the solution's place, so that they share one error bound. */
function withAlternatives(instance: AssignInstance, count: number, monitor: ProgressMonitor): AssignReport {
  const ranking: Assigned[] = [];
  for (const found of rankAssignments(instance, monitor)) if (ranking.push(found as Assigned) === count) break;
  const alternatives = ranking.map(({ value, columnOfRow, rowPrices, columnPrices, pairPrice }) => ({
    total: value,
    pairs: pairRows(columnOfRow),
    rowPrices,
    columnPrices,
    pairPrice,
  }));
  return { ...reportOf(ranking[0]), alternatives };
}

export function analyse(problem: AssignProblem, solved: AssignReport, monitor: ProgressMonitor): AssignReport {
  const report = problem.best === undefined ? solved : withAlternatives(problem, problem.best, monitor);
  return problem.sensitivity ? { ...report, sensitivity: { regret: regrets(problem, report, monitor) } } : report;
}
