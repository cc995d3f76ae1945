// Assignment on floating costs, which are rounded down to a grid that is fine enough for the pairs that are chosen.
import { type Int, add, isInfinite, multiply, subtract, sum, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines, Pairing } from "../../engines/assignment/assignment.js";
import { priceGrowth } from "../../engines/assignment/choose.js";
import {
  ROUND_TRIP,
  floorToUnits,
  placesOf,
  placesOfAll,
  placesWithin,
  powerOfTen,
  toUnits,
} from "../../input/decimals.js";
import { RoundedCosts, SAFETY } from "../../input/rounding.js";
import { chosenEntries, measured, present, solveExactly } from "./exact.js";
import { type Units, pairUnits } from "./pair-units.js";
import type { AssignInstance, Assigned } from "./solve.js";

/** Costs are rounded down and cut off at the ceiling, so prices for them also hold for the true costs. */
export function roundedUnits(instance: AssignInstance, places: number, ceiling: number): Units {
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

/** From here up, a cost is taken for a penalty that stands for "forbidden", and the first grid ignores it. */
const PENALTY = 1e9;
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

export function survey({ cost, maximize, costLimit = 0 }: AssignInstance, size: number): Survey {
  let [fixed, highest, penalty] = [Math.abs(Number(costLimit)), 0, Infinity];
  for (let i = 0; i < cost.length; i++) {
    const value = maximize ? -Number(cost[i]) : Number(cost[i]);
    if (value >= PENALTY) penalty = value < penalty ? value : penalty;
    else if (value > highest) highest = value;
    else if (-value > fixed && value !== -Infinity) fixed = -value;
  }
  return { fixed, ceiling: Math.max(fixed, highest) * (penalty < Infinity ? HEADROOM * size : 1), penalty };
}

/** The true total of a pairing that was found on a grid, and how far from the best it may be. Costs of `penalty` lose nothing. */
export function appraise(
  instance: AssignInstance,
  units: Units,
  places: number,
  found: Pairing,
  penalty?: number,
): { value: number; spent: number; errorBound?: number } {
  const { cost, maximize, costLimit = 0 } = instance;
  const [sign, power] = [maximize ? -1 : 1, powerOfTen(places)];
  const raised = Number(units.limit ?? 0) / power - sign * Number(costLimit);
  const perPair = raised === 0 ? 0 : raised + Number.EPSILON * Math.abs(Number(costLimit));
  const [entries, rounded] = [chosenEntries(instance, found.columnOfRow), new RoundedCosts(cost.length)];
  let [value, spent, gap] = [0, 0, 0];
  for (const entry of entries) {
    const own = Number(cost[entry]);
    const loss = sign * own === penalty ? 0 : sign * own - (units.cost[entry] as number) / power + perPair;
    rounded.add(own, 1, loss);
    value += own;
    spent += Math.abs(own);
    gap += loss;
  }
  const errorBound = SAFETY * gap + Number.EPSILON * (entries.length + 4) * spent;
  return { value, spent, errorBound: rounded.areFineEnough(value, errorBound) ? errorBound : undefined };
}

/**
 * Some rows had to take the penalty, which the grid has cut down to its ceiling. That pairing also has the fewest
 * penalties, so the prices that prove this, times what was cut off, make up the difference.
 */
function withPenalties(
  instance: AssignInstance,
  units: Units,
  places: number,
  found: Pairing,
  penalty: number,
  monitor: ProgressMonitor,
): Pairing | undefined {
  const sign = instance.maximize ? -1 : 1;
  const counts = (units.cost as Float64Array).map((cost, entry) =>
    cost === Infinity ? cost : Number(sign * Number(instance.cost[entry]) >= penalty),
  );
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

function isFull({ rows, cost, partial, costLimit }: AssignInstance): boolean {
  return (
    !rows &&
    !partial &&
    costLimit === undefined &&
    ![Infinity, -Infinity].some((value) => (cost as number[]).includes(value))
  );
}

/** Tries a grid that fits all ordinary costs, then grids that fit the chosen ones, and at last keeps every digit. */
export function solveFloating(instance: AssignInstance, monitor: ProgressMonitor): Assigned | Lines {
  const size = Math.min(instance.rowCount, instance.columnCount);
  const [{ fixed, ceiling: first, penalty }, growth] = [survey(instance, size), priceGrowth(size, isFull(instance))];
  for (let ceiling = first, tries = 0; tries < MOST_GRIDS; tries++) {
    const places = placesWithin(ceiling * growth, 8 * ROUND_TRIP);
    if (places === undefined) break;
    const units = roundedUnits(instance, places, ceiling);
    const found = pairUnits(instance, units, monitor);
    if ("rows" in found) return found;
    const { value, spent, errorBound } = appraise(instance, units, places, found);
    if (errorBound !== undefined) return present(instance, found, places, value, errorBound);
    const hasPenalties =
      tries === 0 && spent >= penalty && ceiling > 0 && ceiling < penalty && instance.costLimit === undefined;
    const bound = hasPenalties ? appraise(instance, units, places, found, penalty).errorBound : undefined;
    const raised = bound === undefined ? undefined : withPenalties(instance, units, places, found, penalty, monitor);
    if (raised) return present(instance, raised, places, value, bound);
    const next = HEADROOM * (spent + size * fixed);
    if (tries > 0 && next > ceiling / 10) break;
    ceiling = next;
  }
  return solveExactly(instance, placesOfAll([instance.cost, [instance.costLimit ?? 0]]), true, monitor);
}
