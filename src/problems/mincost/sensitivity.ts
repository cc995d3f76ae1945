// Potentials are not unique, so they do not say what a change is worth. The cheapest ways round an arc do.
import { SINK, SOURCE } from "../../core/graph.js";
import { type Int, add } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { ResidualPaths } from "../../engines/min-cost-flow/residual-paths.js";
import { columnToUnits, placesOfAll } from "../../input/decimals.js";
import { type Bound, boundOf, forAskedArcs } from "../shared/sensitivity.js";
import { Expansion } from "./expand.js";
import type { CostBounds, MinCostFound, MinCostInstance, MinCostProblem, MinCostReport } from "./shape.js";

/** One unit more or less on an arc. */
interface Step {
  tail: number;
  head: number;
  isOpen: boolean;
}

const least = (values: Int[]): Int => values.reduce((a, b) => (a < b ? a : b), Infinity);
const negated = (value: Int): Int => -value || 0;

function costSensitivity(
  given: MinCostInstance,
  found: MinCostFound,
  arcs: number[],
  monitor: ProgressMonitor,
): CostBounds {
  const expansion = new Expansion(given);
  const { network } = expansion;
  const solved = expansion.widen(found);
  const arcCount = given.from.length;
  const { role } = network;
  const { undirected } = given;
  const amountPlaces = placesOfAll([solved.flows, network.capacity, network.lower]);
  const [flows, capacity, lower] = [solved.flows, network.capacity, network.lower ?? []].map((column) =>
    columnToUnits(column, amountPlaces),
  );
  const places = placesOfAll([network.cost, solved.potentials]);
  const cost = columnToUnits(network.cost, places);
  const [source, sink] = [SOURCE, SINK].map((kind) => role?.indexOf(kind) ?? -1);
  const [from, to] = [network.from, network.to].map((ends) =>
    ends.map((node) => {
      if (role?.[node] === SOURCE) return source;
      return role?.[node] === SINK ? sink : node;
    }),
  );
  const canRise = (arc: number): boolean => flows[arc] < capacity[arc];
  const canFall = (arc: number): boolean => flows[arc] > (lower[arc] ?? 0);

  const paths = new ResidualPaths(columnToUnits(solved.potentials, places));
  for (let arc = 0; arc < from.length; arc++) {
    const tag = arc < (expansion.hasOpposites ? 2 : 1) * arcCount ? arc % arcCount : undefined;
    if (canRise(arc)) paths.addArc(from[arc], to[arc], cost[arc], tag);
    if (canFall(arc)) paths.addArc(to[arc], from[arc], negated(cost[arc]), tag);
  }
  const isMaximum = role && given.amount === undefined;
  const answers = arcs.map((arc) => {
    const copies = expansion.hasOpposites ? [arc, arc + arcCount] : [arc];
    const along = (copy: number): Step => ({ tail: from[copy], head: to[copy], isOpen: canRise(copy) });
    const against = (copy: number): Step => ({ tail: to[copy], head: from[copy], isOpen: canFall(copy) });
    // More flow on the opposite of a one-way arc is less on the arc itself.
    const isTurned = (copy: number): boolean => copy !== arc && !undirected;
    const dearer = copies.map((copy) => (isTurned(copy) ? against : along)(copy));
    const cheaper = copies.map((copy) => (isTurned(copy) ? along : against)(copy));
    const isOpen = (step: Step): boolean => step.isOpen;
    // An arc that can move only one way is never on the way round itself, so it shares its search with others.
    const avoided = dearer.some(isOpen) && cheaper.some(isOpen) ? arc : undefined;
    const back = ({ tail, head }: Step): (() => Int) => paths.ask(head, tail, avoided);
    const bounded = undirected ? dearer : [dearer[given.capacity[arc] < 0 ? copies.length - 1 : 0]];
    const full = bounded.filter((step) => !step.isOpen);
    return {
      rising: dearer.filter(isOpen).map(back),
      falling: cheaper.filter(isOpen).map(back),
      widened: full.map(back),
      onwards: isMaximum ? full.map(({ tail, head }) => [paths.ask(source, tail), paths.ask(head, sink)]) : [],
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

export function analyse(problem: MinCostProblem, report: MinCostReport, monitor: ProgressMonitor): MinCostReport {
  const { potentials, exitPotentials, deliveryPrice } = report.certificate;
  const found = {
    status: "optimal" as const,
    errorBound: report.errorBound,
    ...report.solution,
    potentials,
    exitPotentials,
    deliveryPrice,
  };
  return { ...report, sensitivity: forAskedArcs(problem, (arcs) => costSensitivity(problem, found, arcs, monitor)) };
}
