import type { ProgressMonitor } from "../../core/progress.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { laterPairings } from "../../engines/assignment/ranked-pairings.js";
import { exactPlaces, placesOfAll } from "../../input/decimals.js";
import { exactUnits, presentExactly } from "./exact.js";
import { allowedPairs, pairUnits, turnedIfTall } from "./pair-units.js";
import type { AssignInstance, Assigned } from "./solve.js";

/** All pairings, the best first; or only the reason why there is none. Floating costs keep all their digits, so that the order is exact. */
export function* rankAssignments(instance: AssignInstance, monitor: ProgressMonitor): Generator<Assigned | Lines> {
  const columns = [instance.cost, [instance.costLimit ?? 0]];
  const exact = exactPlaces(columns);
  const [places, isFloating] = [exact ?? placesOfAll(columns), exact === undefined];
  const units = exactUnits(instance, places, !isFloating);
  const best = pairUnits(instance, units, monitor);
  yield "rows" in best ? best : presentExactly(instance, best, places, isFloating);
  if ("rows" in best) return;
  const pairs = allowedPairs(instance, { ...units, limit: undefined });
  for (const next of laterPairings(pairs, turnedIfTall(instance, best), monitor))
    yield presentExactly(instance, turnedIfTall(instance, next), places, isFloating);
}
