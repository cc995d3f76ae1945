// Potentials are not unique, so they do not say what a change is worth. The shortest path between an arc's ends in the
// residual network, without that arc, does.
import { type Int, type Ints, add, negated } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { ResidualPaths } from "../../engines/min-cost-flow/residual-paths.js";
import { columnToUnits, placesOfAll, toUnits } from "../../input/decimals.js";
import { type Bound, boundOf, forAskedArcs } from "../shared/sensitivity.js";
import { inUnits } from "./amounts.js";
import { Expansion } from "./expand.js";
import type { CostBounds, MinCostInstance, MinCostProblem, MinCostReport } from "./shape.js";

/** One unit more or less on an arc. */
interface Step {
  tail: number;
  head: number;
  isOpen: boolean;
}

const least = (values: Int[]): Int => values.reduce((a, b) => (a < b ? a : b), Infinity);

function costSensitivity(
  given: MinCostInstance,
  { solution, certificate, errorBound }: MinCostReport,
  arcs: number[],
  monitor: ProgressMonitor,
): CostBounds {
  const { potentials: prices, exitPotentials, deliveryPrice = 0 } = certificate;
  const places = placesOfAll([given.cost, prices, exitPotentials, [deliveryPrice]]);
  const instance = inUnits(given, [solution.flows, solution.through, solution.sent, solution.unmet]);
  const expansion = new Expansion({ ...instance, cost: columnToUnits(given.cost, places) });
  const amounts = (values?: Decimals): Ints | undefined => values && columnToUnits(values, instance.places);
  const { flows, potentials } = expansion.widen({
    flows: amounts(solution.flows),
    through: amounts(solution.through),
    sent: amounts(solution.sent),
    unmet: amounts(solution.unmet),
    potentials: prices && columnToUnits(prices, places),
    exitPotentials: exitPotentials && columnToUnits(exitPotentials, places),
    deliveryPrice: toUnits(deliveryPrice, places),
  });
  const { source, sink, isMaximum } = expansion;
  const { from, to, cost, capacity, lower = [] } = expansion.network;
  const { undirected } = given;
  const arcCount = given.from.length;
  const canRise = (arc: number): boolean => flows[arc] < capacity[arc];
  const canFall = (arc: number): boolean => flows[arc] > (lower[arc] ?? 0);

  const paths = new ResidualPaths(potentials);
  for (let arc = 0; arc < from.length; arc++) {
    const tag = arc < (expansion.hasOpposites ? 2 : 1) * arcCount ? arc % arcCount : undefined;
    if (canRise(arc)) paths.addArc(from[arc], to[arc], cost[arc], tag);
    if (canFall(arc)) paths.addArc(to[arc], from[arc], negated(cost[arc]), tag);
  }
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

  const bound = (units: Int): Bound => boundOf(units, places, errorBound !== undefined);
  const cheapest = (questions: (() => Int)[]): Int => least(questions.map((answer) => answer()));
  return {
    worth: answers.map(({ widened, onwards }, k) => {
      // Where a wider arc lets more flow from source to sink, that flow must be sent, whatever it costs.
      const more = least(onwards.map(([before, after]) => add(before(), after())));
      return bound(
        negated(more < Infinity ? add(more, cost[arcs[k]]) : least([0, add(cheapest(widened), cost[arcs[k]])])),
      );
    }),
    costRange: answers.map(({ rising, falling }) => {
      const lowest = negated(least([cheapest(rising), undirected ? 0 : Infinity]));
      const highest = cheapest(falling);
      return given.maximize ? [bound(negated(highest)), bound(negated(lowest))] : [bound(lowest), bound(highest)];
    }),
  };
}

export function analyse(problem: MinCostProblem, report: MinCostReport, monitor: ProgressMonitor): MinCostReport {
  return { ...report, sensitivity: forAskedArcs(problem, (arcs) => costSensitivity(problem, report, arcs, monitor)) };
}
