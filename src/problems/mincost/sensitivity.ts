// Potentials are not unique, so they do not say what a change is worth. The cheapest ways round an arc do.
import { SINK, SOURCE } from "../../core/graph.js";
import { type Int, add } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { ResidualPaths } from "../../engines/min-cost-flow/residual-paths.js";
import { columnToUnits, placesOfAll } from "../../input/decimals.js";
import { type Bound, boundOf } from "../shared/sensitivity.js";
import { Expansion } from "./expand.js";
import type { MinCostFound, MinCostInstance } from "./types.js";

export interface CostSensitivity {
  worth: Bound[];
  costRange: [least: Bound, most: Bound][];
}

const least = (values: Int[]): Int => values.reduce((a, b) => (a < b ? a : b), Infinity);
const negated = (value: Int): Int => -value || 0;

export function costSensitivity(
  given: MinCostInstance,
  found: MinCostFound,
  arcs: number[],
  monitor: ProgressMonitor,
): CostSensitivity {
  const expansion = new Expansion(given);
  const [{ network }, solved] = [expansion, expansion.widen(found)];
  const [arcCount, { role }, { undirected }] = [given.from.length, network, given];
  const amountPlaces = placesOfAll([solved.flows, network.capacity, network.lower]);
  const [flows, capacity, lower] = [solved.flows, network.capacity, network.lower ?? []].map((column) =>
    columnToUnits(column, amountPlaces),
  );
  const places = placesOfAll([network.cost, solved.potentials]);
  const cost = columnToUnits(network.cost, places);
  const [source, sink] = [SOURCE, SINK].map((kind) => role?.indexOf(kind) ?? -1);
  const [from, to] = [network.from, network.to].map((ends) =>
    ends.map((node) => (role?.[node] === SOURCE ? source : role?.[node] === SINK ? sink : node)),
  );
  const canRise = (arc: number): boolean => flows[arc] < capacity[arc];
  const canFall = (arc: number): boolean => flows[arc] > (lower[arc] ?? 0);

  const paths = new ResidualPaths(columnToUnits(solved.potentials, places));
  for (let arc = 0; arc < from.length; arc++) {
    const tag = arc < (undirected ? 2 : 1) * arcCount ? arc % arcCount : undefined;
    if (canRise(arc)) paths.addArc(from[arc], to[arc], cost[arc], tag);
    if (canFall(arc)) paths.addArc(to[arc], from[arc], negated(cost[arc]), tag);
  }
  const isMaximum = role && given.amount === undefined;
  const answers = arcs.map((arc) => {
    const copies = undirected ? [arc, arc + arcCount] : [arc];
    // An arc that can move only one way is never on the way round itself, so it shares its search with others.
    const avoided = copies.some(canFall) && copies.some(canRise) ? arc : undefined;
    const back = (copy: number): (() => Int) => paths.ask(to[copy], from[copy], avoided);
    const full = copies.filter((copy) => !canRise(copy));
    return {
      rising: copies.filter(canRise).map(back),
      falling: copies.filter(canFall).map((copy) => paths.ask(from[copy], to[copy], avoided)),
      widened: full.map(back),
      onwards: isMaximum ? full.map((copy) => [paths.ask(source, from[copy]), paths.ask(to[copy], sink)]) : [],
    };
  });
  paths.solve(monitor);

  const bound = (units: Int): Bound => boundOf(units, places, found.errorBound !== undefined);
  const cheapest = (questions: (() => Int)[]): Int => least(questions.map((answer) => answer()));
  return {
    worth: answers.map(({ widened, onwards }, k) => {
      // Where a wider arc lets more flow from source to sink, that flow must be sent, whatever it costs.
      const more = least(onwards.map(([before, after]) => add(before(), after())));
      return bound(
        negated(more < Infinity ? add(more, cost[arcs[k]]) : least([0, add(cheapest(widened), cost[arcs[k]])])),
      );
    }),
    costRange: answers.map(({ rising, falling }) => [
      bound(negated(least([cheapest(rising), undirected ? 0 : Infinity]))),
      bound(cheapest(falling)),
    ]),
  };
}
