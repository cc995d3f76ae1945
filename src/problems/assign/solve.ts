import { type Int, type Ints, absolute, add, isInfinite, multiply, tabulate } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Lines, type Pairing, priceGrowth } from "../../engines/assignment/assignment.js";
import { FREE } from "../../engines/matching/matching.js";
import {
  ROUND_TRIP,
  asDecimal,
  exactPlaces,
  floatingTotal,
  floorToUnits,
  placesOfAll,
  placesWithin,
  powerOfTen,
  toDecimal,
  toDecimals,
  toUnits,
} from "../../input/decimals.js";
import { RoundedCosts, SAFETY } from "../../input/rounding.js";
import { type Layout, type Units, pairUnits } from "./pair-units.js";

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

/** Where each row's chosen pair stands among the costs; of repeated entries, the best. */
export function chosenEntries(
  { columnCount, rows, columns, cost, maximize }: AssignInstance,
  columnOfRow: Int32Array,
): number[] {
  const chosen = [];
  for (let row = 0; row < columnOfRow.length; row++)
    chosen.push(rows || columnOfRow[row] === FREE ? -1 : row * columnCount + columnOfRow[row]);
  for (let i = 0; rows && columns && i < rows.length; i++) {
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

function exactUnits(instance: AssignInstance, places: number, safe: boolean): Units {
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

/** Costs are rounded down and cut off at the ceiling, so prices for them also hold for the true costs. */
function roundedUnits(instance: AssignInstance, places: number, ceiling: number): Units {
  const { cost, maximize, costLimit } = instance;
  const [power, sign] = [powerOfTen(places), maximize ? -1 : 1];
  const units = new Float64Array(cost.length);
  for (let i = 0; i < cost.length; i++)
    units[i] = isInfinite(cost[i]) ? Infinity : floorToUnits(Math.min(sign * Number(cost[i]), ceiling), power);
  return measured(
    instance,
    units,
    costLimit === undefined ? undefined : 0 - floorToUnits(-sign * Number(costLimit), power),
  );
}

function present(
  { maximize, costLimit }: AssignInstance,
  found: Pairing,
  places: number,
  value: Decimal,
  errorBound?: number,
): Assigned {
  const prices = (units: Ints): Decimals =>
    toDecimals(maximize ? tabulate(units.length, (i) => multiply(units[i], -1)) : units, places);
  const pairPrice =
    costLimit !== undefined
      ? asDecimal(costLimit)
      : found.pairPrice === undefined
        ? undefined
        : prices([found.pairPrice])[0];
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
function solveExactly(
  instance: AssignInstance,
  places: number,
  floating: boolean,
  monitor: ProgressMonitor,
): Assigned | Lines {
  const found = pairUnits(instance, exactUnits(instance, places, !floating), monitor);
  if ("rows" in found) return found;
  const total = chosenEntries(instance, found.columnOfRow).reduce<Int>(
    (sum, entry) => add(sum, toUnits(instance.cost[entry], places)),
    0,
  );
  if (!floating) return present(instance, found, places, toDecimal(total, places));
  const value = floatingTotal(total, places);
  return present(instance, found, places, value, Number.EPSILON * Math.abs(value));
}

/** From here up, a cost is taken for a penalty that stands for "forbidden", and the first grid ignores it. */
const PENALTY = 1e9;
/** The ceiling lies this many times above what a whole assignment of ordinary costs could come to. */
const HEADROOM = 4;

/** The size of the costs that no ceiling may touch (the gains and the limit), and the first ceiling to try. */
function survey({ cost, maximize, costLimit = 0 }: AssignInstance, size: number): [fixed: number, ceiling: number] {
  let [fixed, highest, hasPenalty] = [Math.abs(Number(costLimit)), 0, false];
  for (let i = 0; i < cost.length; i++) {
    const value = maximize ? -Number(cost[i]) : Number(cost[i]);
    if (value > highest && value < PENALTY) highest = value;
    else if (value >= PENALTY) hasPenalty ||= value !== Infinity;
    else if (-value > fixed && value !== -Infinity) fixed = -value;
  }
  return [fixed, Math.max(fixed, highest) * (hasPenalty ? HEADROOM * size : 1)];
}

/** The true total of a pairing that was found on a grid, and how far from the best it may be. */
function appraise(
  instance: AssignInstance,
  units: Units,
  places: number,
  found: Pairing,
): { value: number; spent: number; errorBound?: number } {
  const { cost, maximize, costLimit = 0 } = instance;
  const [sign, power] = [maximize ? -1 : 1, powerOfTen(places)];
  const raised = Number(units.limit ?? 0) / power - sign * Number(costLimit);
  const perPair = raised === 0 ? 0 : raised + Number.EPSILON * Math.abs(Number(costLimit));
  const [entries, rounded] = [chosenEntries(instance, found.columnOfRow), new RoundedCosts(cost.length)];
  let [value, spent, gap] = [0, 0, 0];
  for (const entry of entries) {
    const own = Number(cost[entry]);
    const loss = sign * own - (units.cost[entry] as number) / power + perPair;
    rounded.add(own, 1, loss);
    value += own;
    spent += Math.abs(own);
    gap += loss;
  }
  const errorBound = SAFETY * gap + Number.EPSILON * (entries.length + 4) * spent;
  return { value, spent, errorBound: rounded.areFineEnough(value, errorBound) ? errorBound : undefined };
}

/** Tries a grid that fits all ordinary costs, then one that fits the chosen ones, and at last keeps every digit. */
function solveFloating(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const size = Math.min(instance.rowCount, instance.columnCount);
  const [fixed, first] = survey(instance, size);
  for (let ceiling = first, tries = 2; tries > 0; tries--) {
    const places = placesWithin(ceiling * priceGrowth(size), 8 * ROUND_TRIP);
    if (places === undefined) break;
    const units = roundedUnits(instance, places, ceiling);
    const found = pairUnits(instance, units, monitor);
    if ("rows" in found) return found;
    const { value, spent, errorBound } = appraise(instance, units, places, found);
    if (errorBound !== undefined) return present(instance, found, places, value, errorBound);
    ceiling = HEADROOM * (spent + size * fixed);
  }
  return solveExactly(instance, placesOfAll([instance.cost, [instance.costLimit ?? 0]]), true, monitor);
}

export function solveAssignment(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const places = exactPlaces([instance.cost, instance.costLimit === undefined ? undefined : [instance.costLimit]]);
  return places === undefined ? solveFloating(instance, monitor) : solveExactly(instance, places, false, monitor);
}
