import { tolerance } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines, Pairing } from "../../engines/assignment/assignment.js";
import { laterPairings, rankingGrowth } from "../../engines/assignment/ranked-pairings.js";
import { ROUND_TRIP, exactPlaces, placesOfAll, powerOfTen } from "../../input/decimals.js";
import { SAFETY, placesWithin } from "../../input/rounding.js";
import { chosenEntries, exactUnits, present, presentExactly } from "./exact.js";
import { type InDoubles, appraise, inDoubles, roundedUnits, survey } from "./floating.js";
import { type Units, allowedPairs, pairUnits, turnedIfTall } from "./pair-units.js";
import type { AssignInstance, Assigned } from "./shape.js";

/** The integer costs that are ranked, the best pairing for them, and the way back to the caller's numbers. */
interface Start {
  units: Units;
  best: Pairing | Lines;
  presented: (found: Pairing) => Assigned;
}

function startExactly(instance: AssignInstance, places: number, isFloating: boolean, monitor: ProgressMonitor): Start {
  const units = exactUnits(instance, places, !isFloating);
  return {
    units,
    best: pairUnits(instance, units, monitor),
    presented: (found) => presentExactly(instance, found, places, isFloating),
  };
}

/** One error bound holds for every pairing's total and for their order. Undefined if a grid that doubles can hold is too coarse. */
function startOnGrid(instance: InDoubles, monitor: ProgressMonitor): Start | undefined {
  const size = Math.min(instance.rowCount, instance.columnCount);
  const { ceiling, penalty } = survey(instance, size);
  const places = penalty < Infinity ? undefined : placesWithin(ceiling * rankingGrowth(size), 8 * ROUND_TRIP);
  if (places === undefined) return undefined;
  const units = roundedUnits(instance, places, ceiling);
  const best = pairUnits(instance, units, monitor);
  const errorBound = size * ((2 * SAFETY) / powerOfTen(places) + Number.EPSILON * (size + 4) * ceiling);
  if (!("rows" in best)) {
    const own = appraise(instance, units, places, best);
    if (own.errorBound === undefined || errorBound > (tolerance(instance.cost.length) * Math.abs(own.value)) / 2)
      return undefined;
  }
  const valueOf = ({ columnOfRow }: Pairing): number =>
    chosenEntries(instance, columnOfRow).reduce((sum, entry) => sum + instance.cost[entry], 0);
  return { units, best, presented: (found) => present(instance, found, places, valueOf(found), errorBound) };
}

/** All pairings, the best first; or only the reason why there is none. */
export function* rankAssignments(instance: AssignInstance, monitor: ProgressMonitor): Generator<Assigned | Lines> {
  const columns = [instance.cost, [instance.costLimit ?? 0]];
  const places = exactPlaces(columns);
  const { units, best, presented } =
    places === undefined
      ? (startOnGrid(inDoubles(instance), monitor) ?? startExactly(instance, placesOfAll(columns), true, monitor))
      : startExactly(instance, places, false, monitor);
  yield "rows" in best ? best : presented(best);
  if ("rows" in best) return;
  const pairs = allowedPairs(instance, { ...units, limit: undefined });
  for (const next of laterPairings(pairs, turnedIfTall(instance, best), monitor))
    yield presented(turnedIfTall(instance, next));
}
