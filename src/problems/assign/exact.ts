// Assignment on costs that one power of ten makes whole.
import { type Int, type Ints, absolute, add, isInfinite, multiply, tabulate } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines, Pairing } from "../../engines/assignment/assignment.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { asDecimal, floatingTotal, toDecimal, toDecimals, toUnits } from "../../input/decimals.js";
import { roundingOf } from "../../input/rounding.js";
import { type Units, pairUnits } from "./pair-units.js";
import type { AssignInstance, Assigned } from "./shape.js";

/** Where each row's chosen pair stands among the costs; of repeated entries, the best. */
export function chosenEntries(
  { columnCount, rows, columns, cost, maximize }: AssignInstance,
  columnOfRow: Int32Array,
): number[] {
  const chosen: number[] = [];
  for (let row = 0; row < columnOfRow.length; row++) {
    if (rows) chosen.push(-1);
    else if (columnOfRow[row] !== FREE) chosen.push(row * columnCount + columnOfRow[row]);
  }
  if (!rows || !columns) return chosen;
  for (let i = 0; i < rows.length; i++) {
    if (columnOfRow[rows[i]] !== columns[i] || isInfinite(cost[i])) continue;
    const best = chosen[rows[i]];
    if (best < 0 || (maximize ? cost[i] > cost[best] : cost[i] < cost[best])) chosen[rows[i]] = i;
  }
  return chosen.filter((entry) => entry >= 0);
}

function measured({ partial }: AssignInstance, cost: Ints, limit: Int | undefined): Units {
  let largest: Int = 0;
  let allAllowed = true;
  for (let i = 0; i < cost.length; i++) {
    if (cost[i] <= largest && cost[i] >= -largest) continue;
    if (isInfinite(cost[i])) allAllowed = false;
    else largest = absolute(cost[i]);
  }
  return { cost, largest, allAllowed, partial, limit };
}

export function exactUnits(instance: AssignInstance, places: number, safe: boolean): Units {
  const { cost, maximize, costLimit } = instance;
  const convert = (value: Int): Int =>
    isInfinite(value) ? Infinity : multiply(toUnits(value, places), maximize ? -1 : 1);
  const unchanged: boolean = safe && places === 0 && !maximize && ArrayBuffer.isView(cost);
  return measured(
    instance,
    unchanged ? cost : tabulate(cost.length, (i) => convert(cost[i])),
    costLimit === undefined ? undefined : convert(costLimit),
  );
}

export function present(
  { maximize, costLimit }: AssignInstance,
  found: Pairing,
  places: number,
  value: Decimal,
  errorBound?: number,
): Assigned {
  const prices = (units: Ints): Decimals =>
    toDecimals(maximize ? tabulate(units.length, (i) => multiply(units[i], -1)) : units, places);
  const ownPrice = found.pairPrice === undefined ? undefined : prices([found.pairPrice])[0];
  const pairPrice = costLimit === undefined ? ownPrice : asDecimal(costLimit);
  return {
    value,
    columnOfRow: found.columnOfRow,
    rowPrices: prices(found.rowPrice),
    columnPrices: prices(found.columnPrice),
    pairPrice,
    cover: found.cover,
    errorBound,
  };
}

/** `floating` input gets its total as a double. */
export function presentExactly(instance: AssignInstance, found: Pairing, places: number, floating: boolean): Assigned {
  let total: Int = 0;
  for (const entry of chosenEntries(instance, found.columnOfRow))
    total = add(total, toUnits(instance.cost[entry], places));
  if (!floating) return present(instance, found, places, toDecimal(total, places));
  const value = floatingTotal(total, places);
  return present(instance, found, places, value, roundingOf(value));
}

export function solveExactly(
  instance: AssignInstance,
  places: number,
  floating: boolean,
  monitor: ProgressMonitor,
): Assigned | Lines {
  const found = pairUnits(instance, exactUnits(instance, places, !floating), monitor);
  return "rows" in found ? found : presentExactly(instance, found, places, floating);
}
