import { type Int, type Ints, absolute, add, isInfinite, multiply, tabulate } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Pulse } from "../../core/pulse.js";
import { type Lines, type Pairing, priceGrowth } from "../../engines/assignment/assignment.js";
import { FREE } from "../../engines/matching/matching.js";
import {
  type Figure,
  type Figures,
  type Numbers,
  ROUND_TRIP,
  asFigure,
  exactPlaces,
  figure,
  figures,
  floatingTotal,
  floorToUnits,
  placesOfAll,
  placesWithin,
  powerOfTen,
  toUnits,
} from "../../input/decimals.js";
import { type Layout, type Units, pairUnits } from "./pair-units.js";

/** An assignment problem in the caller's own numbers. An infinite cost forbids a pair. */
export interface AssignInstance extends Layout {
  cost: Numbers;
  maximize: boolean;
  partial: boolean;
  costLimit: Int | undefined;
}

export interface Assigned {
  value: Figure;
  columnOfRow: Int32Array;
  rowPrices: Figures;
  columnPrices: Figures;
  pairPrice?: Figure;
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
  value: Figure,
  errorBound?: number,
): Assigned {
  const prices = (units: Ints): Figures =>
    figures(maximize ? tabulate(units.length, (i) => multiply(units[i], -1)) : units, places);
  const pairPrice =
    costLimit !== undefined
      ? asFigure(costLimit)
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
function solveExactly(instance: AssignInstance, places: number, floating: boolean, pulse: Pulse): Assigned | Lines {
  const found = pairUnits(instance, exactUnits(instance, places, !floating), pulse);
  if ("rows" in found) return found;
  const total = chosenEntries(instance, found.columnOfRow).reduce<Int>(
    (sum, entry) => add(sum, toUnits(instance.cost[entry], places)),
    0,
  );
  if (!floating) return present(instance, found, places, figure(total, places));
  const value = floatingTotal(total, places);
  return present(instance, found, places, value, Number.EPSILON * Math.abs(value));
}

/** The size of the costs that no ceiling may touch (the gains and the limit), and of the highest ordinary cost. */
function survey({ cost, maximize, costLimit = 0 }: AssignInstance, headroom: number): [fixed: number, ceiling: number] {
  let [fixed, highest, huge] = [Math.abs(Number(costLimit)), 0, false];
  for (let i = 0; i < cost.length; i++) {
    const value = maximize ? -Number(cost[i]) : Number(cost[i]);
    if (value > highest && value < 1e9) highest = value;
    else if (value >= 1e9) huge ||= value !== Infinity;
    else if (-value > fixed && value !== -Infinity) fixed = -value;
  }
  return [fixed, Math.max(fixed, highest) * (huge ? headroom : 1)];
}

/** Tries a grid that fits all ordinary costs, then one that fits the chosen ones, and at last keeps every digit. */
function solveFloating(instance: AssignInstance, pulse: Pulse): Assigned | Lines {
  const { cost, maximize, costLimit } = instance;
  const size = Math.min(instance.rowCount, instance.columnCount);
  const [fixed, first] = survey(instance, 4 * size);
  for (let ceiling = first, tries = 2; tries > 0; tries--) {
    const places = placesWithin(ceiling * priceGrowth(size), 8 * ROUND_TRIP);
    if (places === undefined) break;
    const units = roundedUnits(instance, places, ceiling);
    const found = pairUnits(instance, units, pulse);
    if ("rows" in found) return found;
    const perPair =
      costLimit === undefined
        ? 0
        : (units.limit as number) / powerOfTen(places) - (maximize ? -1 : 1) * Number(costLimit);
    let [value, spent, gap] = [0, 0, 0];
    for (const entry of chosenEntries(instance, found.columnOfRow)) {
      const own = Number(cost[entry]);
      value += own;
      spent += Math.abs(own) + Math.abs(Number(costLimit ?? 0));
      gap += (maximize ? -own : own) - (units.cost[entry] as number) / powerOfTen(places) + perPair;
    }
    const errorBound = 1.01 * gap + Number.EPSILON * (size + 4) * spent;
    if (errorBound <= (tolerance(cost.length) * spent) / 2 && spent < Infinity)
      return present(instance, found, places, value, errorBound);
    ceiling = 4 * (spent + size * fixed);
  }
  return solveExactly(instance, placesOfAll([cost, [costLimit ?? 0]]), true, pulse);
}

export function solveAssignment(instance: AssignInstance, pulse: Pulse): Assigned | Lines {
  const places = exactPlaces([instance.cost, instance.costLimit === undefined ? undefined : [instance.costLimit]]);
  return places === undefined ? solveFloating(instance, pulse) : solveExactly(instance, places, false, pulse);
}
