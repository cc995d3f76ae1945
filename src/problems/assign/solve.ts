import type { Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { positions, Rows } from "../../core/report.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { exactPlaces, plainText } from "../../input/decimals.js";
import { roundingOf } from "../../input/rounding.js";
import { pairRows } from "../bipartite/input.js";
import { solveWithCapacities } from "./capacities.js";
import { presentExactly, solveExactly } from "./exact.js";
import { solveFloating } from "./floating.js";
import { pairUnits } from "./pair-units.js";
import { hasCapacities, type AssignInstance, type AssignReport, type Assigned } from "./shape.js";
import { assignFromShortlists } from "./shortlist.js";
import { assignSmall } from "./small.js";

/** A bound on the sizes of the costs, if all are small integers; else undefined. This is the common case, in one pass. */
function largestSmallWhole(cost: Numbers): number | undefined {
  if (!(cost instanceof Float64Array)) return undefined;
  let bits = 0;
  for (let i = 0, count = cost.length; i < count; i++) {
    const value = cost[i];
    const whole = value | 0;
    if (whole !== value) return undefined;
    bits |= whole ^ (whole >> 31);
  }
  return bits + 1;
}

function solveSmallWholes(instance: AssignInstance, largest: number, monitor: ProgressMonitor): Assigned | Lines {
  const { cost, partial } = instance;
  const found = pairUnits(instance, { cost, largest, allAllowed: true, partial, limit: undefined }, monitor);
  return "rows" in found ? found : presentExactly(instance, found, 0, false);
}

function solveAll(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const { cost, maximize, costLimit } = instance;
  const largest = maximize || costLimit !== undefined ? undefined : largestSmallWhole(cost);
  if (largest !== undefined) return solveSmallWholes(instance, largest, monitor);
  const places = exactPlaces([cost, costLimit === undefined ? undefined : [costLimit]]);
  return places === undefined ? solveFloating(instance, monitor) : solveExactly(instance, places, false, monitor);
}

function solveAssignment(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const found = assignFromShortlists(instance, (listed) => solveAll(listed, monitor));
  if (!found) return solveAll(instance, monitor);
  // The costs that were left out may be the only floating ones.
  if (found.errorBound !== undefined || exactPlaces([instance.cost]) !== undefined) return found;
  return { ...found, value: Number(found.value), errorBound: roundingOf(Number(found.value)) };
}

export function answerLine({ alternatives, errorBound }: AssignReport): string | undefined {
  return alternatives?.map(({ total }) => (errorBound === undefined ? plainText(total) : total)).join(" ");
}

export function reportOf(found: Assigned | Lines): AssignReport {
  if ("rows" in found)
    return {
      answer: "INFEASIBLE",
      solution: {},
      certificate: { rows: positions(found.rows), columns: positions(found.columns) },
    };
  const { value, errorBound, rowPrices, columnPrices, pairPrice, cover } = found;
  const rows = cover && positions(cover.rows);
  const columns = cover && positions(cover.columns);
  return {
    answer: value,
    errorBound,
    solution: { pairs: pairRows(found.columnOfRow) },
    certificate: { rowPrices, columnPrices, pairPrice, rows, columns },
  };
}

export function solve(instance: AssignInstance, monitor: ProgressMonitor): AssignReport {
  if (instance.keep || hasCapacities(instance)) return solveWithCapacities(instance, monitor);
  const { rows, cost, rowCount, columnCount } = instance;
  const small = rows ? undefined : assignSmall(undefined, cost, rowCount, columnCount, instance);
  if (!small) return reportOf(solveAssignment(instance, monitor));
  monitor("augmenting");
  const { value, errorBound, pairs, rowPrices, columnPrices, pairPrice } = small;
  const lines: number[] = [];
  for (const [row, column] of pairs) lines.push(row, column);
  return {
    answer: value,
    errorBound,
    solution: { pairs: new Rows(lines, 2) },
    certificate: { rowPrices, columnPrices, pairPrice },
  };
}
