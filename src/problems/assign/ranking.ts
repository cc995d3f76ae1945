// All pairings in order. Unlike one solve, this needs one set of integer costs for them all, so it cannot refine.
import { type Int, isInfinite, subtract, sum, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { AllowedPairs, RowsAndColumns, Pairing } from "../../engines/assignment/assignment.js";
import { laterPairings, rankingGrowth } from "../../engines/assignment/ranked-pairings.js";
import { exactPlaces, floatingTotal, placesOfAll, toDecimal, toUnits } from "../../input/decimals.js";
import { Gap, Grid, SAFETY, roundingOf } from "../../input/floating.js";
import { allowedPairs, chosenEntries, pairAllowed } from "./entries.js";
import { present, signed, measureCosts, transposed } from "./rounds.js";
import type { AssignInstance, Assigned } from "./shape.js";

/** The integer costs that are ranked, the best pairing for them, and the way back to the caller's numbers. */
interface Start {
  pairs: AllowedPairs;
  best: Pairing | RowsAndColumns;
  presented: (found: Pairing) => Assigned;
}

function oriented<Found extends Pairing | RowsAndColumns>(
  { rowCount, columnCount }: AssignInstance,
  found: Found,
): Found {
  return rowCount > columnCount ? transposed(found) : found;
}

function costsOf(instance: AssignInstance, { columnOfRow }: Pairing): Int[] {
  return chosenEntries(instance, columnOfRow)
    .filter((entry) => entry >= 0)
    .map((entry) => instance.cost[entry]);
}

/** Solves for the costs less the limit, rounded down. A cost at or above the limit forbids its pair. */
function solveAt(instance: AssignInstance, places: number, monitor: ProgressMonitor): Omit<Start, "presented"> {
  const { cost, costLimit } = instance;
  const grid = new Grid(Infinity, places);
  const limit = costLimit === undefined ? Infinity : signed(instance, costLimit);
  const limitUnits = costLimit === undefined ? 0 : subtract(0, grid.down(-limit));
  const units = tabulate(cost.length, (i) => {
    const own = signed(instance, cost[i]);
    return isInfinite(own) || own >= limit ? Infinity : subtract(grid.down(own), limitUnits);
  });
  const pairs = allowedPairs(instance, units);
  return { pairs, best: pairAllowed(instance, pairs, monitor) };
}

function startExactly(instance: AssignInstance, places: number, isFloating: boolean, monitor: ProgressMonitor): Start {
  const presented = (found: Pairing): Assigned => {
    const total = sum(costsOf(instance, found).map((cost) => toUnits(cost, places)));
    if (!isFloating) return present(instance, found, places, toDecimal(total, places));
    const value = floatingTotal(total, places);
    return present(instance, found, places, value, roundingOf(value));
  };
  return { ...solveAt(instance, places, monitor), presented };
}

/** One error bound holds for every pairing's total and for their order. Undefined if a grid that doubles can hold is too coarse. */
function startOnGrid(instance: AssignInstance, monitor: ProgressMonitor): Start | undefined {
  const { cost, costLimit = 0 } = instance;
  const size = Math.min(instance.rowCount, instance.columnCount);
  const ceiling =
    Number(measureCosts([cost], { ...instance, costLimit: undefined }).largest) + Math.abs(Number(costLimit));
  const grid = Grid.fitting(ceiling, MAX_SAFE / rankingGrowth(size));
  const start = solveAt(instance, grid.places, monitor);
  const loss = grid.toNumber(2) + Number.EPSILON * (size + 4) * ceiling;
  if (!("rows" in start.best)) {
    const costs = costsOf(instance, oriented(instance, start.best));
    const gap = new Gap(cost.length);
    gap.addViolation(loss, size - costs.length);
    for (const own of costs) {
      gap.addTerm(own);
      gap.addViolation(loss, 1, Number(own));
    }
    if (!gap.isNarrow || !gap.isWellConditioned) return undefined;
  }
  const presented = (found: Pairing): Assigned => {
    const value = costsOf(instance, found).reduce<number>((total, own) => total + Number(own), 0);
    return present(instance, found, grid.places, value, SAFETY * size * loss);
  };
  return { ...start, presented };
}

/** All pairings, the best first; or only the reason why there is none. */
export function* rankAssignments(
  instance: AssignInstance,
  monitor: ProgressMonitor,
): Generator<Assigned | RowsAndColumns> {
  const columns = [instance.cost, [instance.costLimit ?? 0]];
  const places = exactPlaces(columns);
  const { pairs, best, presented } =
    places === undefined
      ? (startOnGrid(instance, monitor) ?? startExactly(instance, placesOfAll(columns), true, monitor))
      : startExactly(instance, places, false, monitor);
  if ("rows" in best) {
    yield oriented(instance, best);
    return;
  }
  yield presented(oriented(instance, best));
  for (const next of laterPairings(pairs, best, monitor)) yield presented(oriented(instance, next));
}
