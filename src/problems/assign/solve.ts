import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { exactPlaces } from "../../input/decimals.js";
import { presentExactly, solveExactly } from "./exact.js";
import { solveFloating } from "./floating.js";
import { type Layout, pairUnits } from "./pair-units.js";

/** An assignment problem in the caller's own numbers. An infinite cost forbids a pair. */
export interface AssignInstance extends Layout {
  cost: Numbers;
  maximize: boolean;
  partial: boolean;
  costLimit: Int | undefined;
}

export interface Assigned {
  value: Decimal;
  columnOfRow: Int32Array;
  rowPrices: Decimals;
  columnPrices: Decimals;
  pairPrice?: Decimal;
  cover?: Lines;
  errorBound?: number;
}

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

export function solveAssignment(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const { cost, maximize, costLimit } = instance;
  const largest = maximize || costLimit !== undefined ? undefined : largestSmallWhole(cost);
  if (largest !== undefined) return solveSmallWholes(instance, largest, monitor);
  const places = exactPlaces([cost, costLimit === undefined ? undefined : [costLimit]]);
  return places === undefined ? solveFloating(instance, monitor) : solveExactly(instance, places, false, monitor);
}
