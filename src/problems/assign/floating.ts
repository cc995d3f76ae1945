// Assignment on floating costs, which are rounded down to a grid that is fine enough for the pairs that are chosen.
import { type Int, add, multiply, subtract, sum, tabulate } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines, Pairing } from "../../engines/assignment/assignment.js";
import { priceGrowth } from "../../engines/assignment/choose.js";
import { ROUND_TRIP, placesOf, placesOfAll, powerOfTen, toUnits } from "../../input/decimals.js";
import { RoundedCosts, SAFETY, floorToUnits, placesWithin } from "../../input/rounding.js";
import { PENALTY } from "../bipartite/cost-table.js";
import { chosenEntries, present, solveExactly } from "./exact.js";
import { type Units, pairUnits } from "./pair-units.js";
import type { AssignInstance, Assigned } from "./shape.js";

/** An instance with its costs as the nearest doubles. The passes below are fast only if they see one kind of array. */
export interface InDoubles extends AssignInstance {
  cost: Float64Array;
  allAllowed: boolean;
  /** Whether each double prints as the cost that it stands for. A bigint of many digits may not. */
  isFaithful: boolean;
}

export function nearestDoubles(cost: Numbers): [doubles: Float64Array, isFaithful: boolean] {
  const doubles = new Float64Array(cost.length);
  // Converting a bigint is slow, and a penalty is one value many times over.
  let lastBig = BigInt(0);
  let lastDouble = 0;
  let isFaithful = true;
  for (let i = 0; i < cost.length; i++) {
    const value = cost[i];
    if (typeof value === "bigint" && value !== lastBig) {
      lastBig = value;
      lastDouble = Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
      isFaithful &&= BigInt(toUnits(lastDouble, 0)) === value;
    }
    doubles[i] = typeof value === "bigint" ? lastDouble : value;
  }
  return [doubles, isFaithful];
}

export function inDoubles(instance: AssignInstance): InDoubles {
  const [cost, isFaithful] =
    instance.cost instanceof Float64Array ? [instance.cost, true] : nearestDoubles(instance.cost);
  return { ...instance, cost, isFaithful, allAllowed: !cost.includes(Infinity) && !cost.includes(-Infinity) };
}

/** Costs are rounded down and cut off at the ceiling, so prices for them also hold for the true costs. No gain may exceed it. */
export function roundedUnits(instance: InDoubles, places: number, ceiling: number): Units {
  const { cost, maximize, costLimit, partial, allAllowed } = instance;
  const power = powerOfTen(places);
  const sign = maximize ? -1 : 1;
  return {
    cost: roundedDown(cost, sign, ceiling, power),
    largest: floorToUnits(ceiling, power) + 1,
    allAllowed,
    partial,
    limit: costLimit === undefined ? undefined : 0 - floorToUnits(-sign * Number(costLimit), power),
  };
}

function roundedDown(cost: Float64Array, sign: number, ceiling: number, power: number): Float64Array {
  const units = new Float64Array(cost.length);
  for (let i = 0; i < cost.length; i++)
    units[i] = Math.abs(cost[i]) === Infinity ? Infinity : floorToUnits(Math.min(sign * cost[i], ceiling), power);
  return units;
}

/** The ceiling lies this many times above what a whole assignment of ordinary costs could come to. */
const HEADROOM = 4;
/** Each grid can be some ten digits finer than the last, so this many reach from any cost to any other that matters. */
const MOST_GRIDS = 8;

interface Survey {
  /** The size of the costs that no ceiling may touch: the gains and the limit. */
  fixed: number;
  ceiling: number;
  /** The least penalty, or Infinity. */
  penalty: number;
}

export function survey({ cost, maximize, costLimit = 0 }: InDoubles, size: number): Survey {
  let fixed = Math.abs(Number(costLimit));
  let highest = 0;
  let penalty = Infinity;
  for (let i = 0; i < cost.length; i++) {
    const value = maximize ? -cost[i] : cost[i];
    if (value >= PENALTY) penalty = value < penalty ? value : penalty;
    else if (value > highest) highest = value;
    else if (-value > fixed && value !== -Infinity) fixed = -value;
  }
  return { fixed, ceiling: Math.max(fixed, highest) * (penalty < Infinity ? HEADROOM * size : 1), penalty };
}

/** The true total of a pairing that was found on a grid, and how far from the best it may be. Costs of `penalty` lose nothing. */
export function appraise(
  instance: InDoubles,
  units: Units,
  places: number,
  found: Pairing,
  penalty?: number,
): { value: number; spent: number; errorBound?: number } {
  const { cost, maximize, costLimit = 0 } = instance;
  const sign = maximize ? -1 : 1;
  const power = powerOfTen(places);
  const raised = Number(units.limit ?? 0) / power - sign * Number(costLimit);
  const perPair = raised === 0 ? 0 : raised + Number.EPSILON * Math.abs(Number(costLimit));
  const entries = chosenEntries(instance, found.columnOfRow);
  const rounded = new RoundedCosts(instance.fullCount ?? cost.length);
  let value = 0;
  let spent = 0;
  let gap = 0;
  for (const entry of entries) {
    const own = cost[entry];
    const loss = sign * own === penalty ? 0 : sign * own - (units.cost[entry] as number) / power + perPair;
    rounded.add(own, 1, loss);
    value += own;
    spent += Math.abs(own);
    gap += loss;
  }
  const errorBound = SAFETY * gap + Number.EPSILON * (entries.length + 4) * spent;
  return { value, spent, errorBound: rounded.areFineEnough(value, errorBound) ? errorBound : undefined };
}

/** 1 for each penalty, 0 for each ordinary cost, and Infinity for each forbidden pair. */
function penaltyCounts(cost: Float64Array, sign: number, penalty: number): Float64Array {
  const counts = new Float64Array(cost.length);
  for (let i = 0; i < cost.length; i++)
    counts[i] = Math.abs(cost[i]) === Infinity ? Infinity : Number(sign * cost[i] >= penalty);
  return counts;
}

/**
 * Some rows had to take the penalty, which the grid has cut down to its ceiling. That pairing also has the fewest
 * penalties, so the prices that prove this, times what was cut off, make up the difference.
 */
function withPenalties(
  instance: InDoubles,
  units: Units,
  places: number,
  found: Pairing,
  penalty: number,
  monitor: ProgressMonitor,
): Pairing | undefined {
  const counts = penaltyCounts(instance.cost, instance.maximize ? -1 : 1, penalty);
  const fewest = pairUnits(instance, { ...units, cost: counts, largest: 1 }, monitor) as Pairing;
  const [taken, least] = [found, fewest].map(({ columnOfRow }) =>
    sum(chosenEntries(instance, columnOfRow).map((entry) => counts[entry])),
  );
  if (taken !== least || placesOf(penalty) > places) return undefined;
  const cutOff = subtract(toUnits(penalty, places), units.cost[counts.indexOf(1)]);
  const raised = (price: Int, count: Int): Int => add(price, multiply(count, cutOff));
  return {
    ...found,
    rowPrice: tabulate(found.rowPrice.length, (row) => raised(found.rowPrice[row], fewest.rowPrice[row])),
    columnPrice: tabulate(found.columnPrice.length, (column) =>
      raised(found.columnPrice[column], fewest.columnPrice[column]),
    ),
    pairPrice: found.pairPrice === undefined ? undefined : raised(found.pairPrice, fewest.pairPrice ?? 0),
  };
}

function isFull({ rows, allAllowed, partial, costLimit }: InDoubles): boolean {
  return !rows && allAllowed && !partial && costLimit === undefined;
}

/** Tries a grid that fits all ordinary costs, then grids that fit the chosen ones, and at last keeps every digit. */
export function solveFloating(given: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const instance = inDoubles(given);
  const size = Math.min(instance.rowCount, instance.columnCount);
  const { fixed, ceiling: first, penalty } = survey(instance, size);
  const growth = priceGrowth(size, instance.fullCount !== undefined || isFull(instance));
  const takesPenalties = instance.isFaithful && instance.costLimit === undefined && first > 0 && first < penalty;
  for (let ceiling = first, tries = 0; tries < MOST_GRIDS; tries++) {
    const places = placesWithin(ceiling * growth, 8 * ROUND_TRIP);
    if (places === undefined) break;
    const units = roundedUnits(instance, places, ceiling);
    const found = pairUnits(instance, units, monitor);
    if ("rows" in found) return found;
    const { value, spent, errorBound } = appraise(instance, units, places, found);
    if (errorBound !== undefined) return present(instance, found, places, value, errorBound);
    const hasPenalties = tries === 0 && takesPenalties && spent >= penalty;
    const bound = hasPenalties ? appraise(instance, units, places, found, penalty).errorBound : undefined;
    const raised = bound === undefined ? undefined : withPenalties(instance, units, places, found, penalty, monitor);
    if (raised) return present(instance, raised, places, value, bound);
    const next = HEADROOM * (spent + size * fixed);
    if (tries > 0 && next > ceiling / 10) break;
    ceiling = next;
  }
  return solveExactly(given, placesOfAll([given.cost, [given.costLimit ?? 0]]), true, monitor);
}
