import {
  type Int,
  type Ints,
  absolute,
  add,
  largestFinite,
  multiply,
  negated,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Rows, positions } from "../../core/report.js";
import { type CheapestFlow, cheapestMaxFlow } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import { cheapestKeeping } from "../../engines/min-cost-flow/closest.js";
import type { Cheapest } from "../../engines/min-cost-flow/min-cost-flow.js";
import {
  ROUND_TRIP,
  asDecimal,
  columnToUnits,
  exactPlaces,
  floatingTotal,
  placesOfAll,
  toDecimal,
  toDecimals,
  toUnits,
  unitsToNumber,
} from "../../input/decimals.js";
import { Gap, Potentials, solveFloating } from "../../input/floating.js";
import { type InUnits, balanced, forFloatingAmounts, inUnits, totalsOf } from "./amounts.js";
import { type Contracted, Expansion } from "./expand.js";
import type { MinCostInstance, MinCostReport, MostShipped } from "./shape.js";

/** A path through all the nodes may cost this many units, which the engine still counts in 64 bits. */
const PATH_ROOM = 2 ** 57;
/** A flow below this is written with its digits, since doubles near the smallest have too few. */
const LEAST_WRITTEN = 1e-300;

/** What the engine found, with its potentials in units of 10^-costPlaces. */
interface Priced {
  found: CheapestFlow;
  costPlaces: number;
  answer?: Decimal;
  /** Only for floating input. */
  gap?: Gap;
}

export function totalCost(cost: Ints, flows: Ints): Int {
  let total: Int = 0;
  for (let arc = 0; arc < flows.length; arc++)
    if (flows[arc] !== 0) total = add(total, multiply(cost[arc], flows[arc]));
  return total;
}

export function potentialsOf(
  { potentials = [], exitPotentials }: Contracted,
  places: number,
): { potentials: Decimals; exitPotentials?: Decimals } {
  return {
    potentials: toDecimals(potentials, places),
    exitPotentials: exitPotentials && toDecimals(exitPotentials, places),
  };
}

const listed = (list?: ArrayLike<number>): Rows | undefined => list && positions(list);

class MinCostSolver {
  private readonly expansion: Expansion;
  private readonly cheapest: Cheapest;

  constructor(
    private readonly instance: InUnits,
    private readonly monitor: ProgressMonitor,
    cheapest: Cheapest,
  ) {
    this.expansion = new Expansion(instance);
    this.cheapest = instance.isFloating ? forFloatingAmounts(cheapest, instance.places) : cheapest;
  }

  /** `cost` has whole units for each arc of the expanded network. */
  private solveFor(cost: Ints): CheapestFlow {
    const { network, isMaximum, source, sink } = this.expansion;
    return isMaximum
      ? cheapestMaxFlow({ ...network, cost }, source, sink, this.cheapest, this.monitor)
      : this.cheapest({ ...network, cost }, this.monitor);
  }

  private addTerms(gap: Gap, all: Ints): void {
    const { cost, places, undirected } = this.instance;
    const { flows = [] } = this.expansion.contractFlows(all);
    for (let arc = 0; arc < flows.length; arc++)
      if (flows[arc] !== 0 && cost[arc] !== 0)
        gap.addTerm(cost[arc], toDecimal(undirected ? absolute(flows[arc]) : flows[arc], places));
  }

  /** The duality gap: Σ |reduced cost| × the flow's distance from the bound that complementary slackness demands. */
  private addViolations(gap: Gap, all: Ints, potentials: Potentials): void {
    const { from, to, cost, lower, capacity } = this.expansion.network;
    const flows = this.expansion.cancelled(all);
    for (let arc = 0; arc < flows.length; arc++) {
      const reduced = potentials.reducedCost(cost[arc], from[arc], to[arc]);
      const bound = reduced < 0 ? capacity[arc] : (lower?.[arc] ?? 0);
      if (reduced === 0 || flows[arc] === bound) continue;
      const distance = unitsToNumber(absolute(subtract(bound, flows[arc])), this.instance.places);
      if (flows[arc] < bound || flows[arc] > bound) gap.addViolation(Math.abs(reduced), distance, Number(cost[arc]));
    }
  }

  private withExactCosts(costPlaces: number): Priced {
    const { expansion, instance } = this;
    const cost = expansion.spread(columnToUnits(instance.cost, costPlaces));
    const found = this.solveFor(cost);
    if (found.status !== "optimal") return { found, costPlaces, gap: instance.isFloating ? new Gap(0) : undefined };
    if (!instance.isFloating) {
      const total = totalCost(cost, found.flows);
      return {
        found,
        costPlaces,
        answer: toDecimal(instance.maximize ? negated(total) : total, costPlaces + instance.places),
      };
    }
    const gap = new Gap(instance.nodeCount + instance.cost.length);
    this.addTerms(gap, found.flows);
    return { found, costPlaces, answer: floatingTotal(gap.value), gap };
  }

  /** Costs are rounded down, so that no arc of infinite capacity is left with a negative reduced cost. */
  private withFloatingCosts(): Priced {
    const { expansion, instance } = this;
    const { nodeCount, from, to, cost } = expansion.network;
    const potentials = new Potentials();
    const sign = instance.maximize ? -1 : 1;
    const { found, value, gap } = solveFloating<CheapestFlow>({
      count: instance.nodeCount + instance.cost.length,
      ceiling: largestFinite(cost),
      room: Math.min(ROUND_TRIP / 4, PATH_ROOM / (nodeCount + 1)),
      solve: (grid) => {
        const units =
          potentials.units.length === 0
            ? expansion.spread(grid.roundAll(instance.cost, sign))
            : tabulate(cost.length, (arc) => potentials.reducedUnits(cost[arc], from[arc], to[arc], grid));
        const round = this.solveFor(units);
        if (round.status === "optimal") potentials.add(round.potentials, grid);
        return round;
      },
      measure: (round, own, grid) => {
        if (round.status === "unbounded") {
          // A cycle may be negative only because its costs were rounded down.
          const costs = round.cycle.map((arc) => cost[arc]);
          if (sum(columnToUnits(costs, placesOfAll([costs]))) >= 0) own.addViolation(Infinity);
          return grid.ceiling;
        }
        if (round.status !== "optimal") return undefined;
        this.addTerms(own, round.flows);
        this.addViolations(own, round.flows, potentials);
        // An arc whose reduced cost is above n times the worst violation keeps its flow in every optimum (Tardos 1985).
        return Math.min(grid.ceiling, 2 * (nodeCount + 1) * own.worst);
      },
    });
    if (found.status !== "optimal") return { found, costPlaces: 0, gap };
    return { found: { ...found, potentials: potentials.units }, costPlaces: potentials.places, answer: value, gap };
  }

  /** The nearest double. If that would pass for a bound or a whole number and is none, its neighbour, or else the digits. */
  private written(units: Int, least: Int, most: Int): Decimal {
    const { places } = this.instance;
    if (units === 0) return 0;
    const nearest = unitsToNumber(units, places);
    const isPlain = (flow: number): boolean =>
      !Number.isInteger(flow) && Math.abs(flow) > LEAST_WRITTEN && flow > least && flow < most;
    if (isPlain(nearest)) return nearest;
    const exact = toDecimal(units, places);
    if (typeof exact === "number") return exact;
    return [nearest * (1 - Number.EPSILON), nearest * (1 + Number.EPSILON)].find(isPlain) ?? exact;
  }

  /** Floating flows are written as doubles, unless the value's terms cancel so far that it depends on their last digits. */
  private solutionOf(all: Ints, given: MinCostInstance, gap?: Gap): MinCostReport["solution"] {
    const { places, isFloating, undirected, partial } = this.instance;
    const { flows = [], through, sent, unmet } = this.expansion.contractFlows(all);
    const write = (units: Ints, most: Ints = [], least: (at: number) => Int = () => 0): Decimals =>
      isFloating && gap?.isWellConditioned
        ? tabulate(units.length, (at) => this.written(units[at], least(at), most[at]))
        : toDecimals(units, places);
    return {
      flows: write(flows, given.capacity, (arc) => (undirected ? -given.capacity[arc] : (given.lower?.[arc] ?? 0))),
      sent: sent && (partial ? toDecimals(sent, places) : write(sent, given.supply)),
      through: through && write(through, given.nodeCapacity),
      unmet: unmet && toDecimals(unmet, places),
    };
  }

  solve(given: MinCostInstance): MinCostReport {
    const { expansion, instance } = this;
    const exact = exactPlaces([instance.cost]);
    const { found, costPlaces, answer, gap } =
      exact === undefined ? this.withFloatingCosts() : this.withExactCosts(exact);
    const { nodes, sourceSide, exits, cycle, path } = expansion.contractWitness(found);
    const witness = {
      sourceSide: listed(sourceSide),
      nodes: listed(nodes),
      cycle: listed(cycle),
      path: listed(path),
      exits: listed(exits),
    };
    if (found.status === "infeasible") return { answer: "INFEASIBLE", solution: {}, certificate: witness };
    const amount = instance.amount ?? found.amount;
    const solution = {
      ...this.solutionOf(found.flows, given, gap),
      amount: amount === undefined ? undefined : toDecimal(amount, instance.places),
    };
    if (found.status !== "optimal")
      return { answer: "UNBOUNDED", errorBound: gap && 0, solution, certificate: witness };
    const prices = expansion.contractPotentials(found.potentials);
    const deliveryPrice = prices.deliveryPrice === undefined ? undefined : toDecimal(prices.deliveryPrice, costPlaces);
    return {
      answer: answer as Decimal,
      errorBound: gap?.errorBound,
      solution,
      certificate: { ...potentialsOf(prices, costPlaces), ...witness, deliveryPrice },
    };
  }
}

/** How much of an infeasible instance's demand must go unmet, unless its lower bounds are at fault. */
function shortageOf(
  given: MinCostInstance,
  monitor: ProgressMonitor,
): { shortfall: Decimal; most: MostShipped } | undefined {
  const { role, amount = 0, partial, from } = given;
  if (role ? amount <= 0 : partial) return undefined;
  const free = {
    ...given,
    cost: new Int32Array(from.length),
    surplus: false,
    partial: !role,
    amount: undefined,
    keep: undefined,
  };
  const instance = inUnits(free, [[amount]]);
  const { solution, certificate } = new MinCostSolver(instance, monitor, cheapestKeeping).solve(free);
  if (solution.amount === undefined) return undefined;
  const { places } = instance;
  const wanted = role ? toUnits(amount, places) : totalsOf(instance.supply).needed;
  const short = subtract(wanted, toUnits(solution.amount, places));
  if (role && short <= 0) return undefined;
  const { flows, unmet, through } = solution;
  const { sourceSide, exits } = certificate;
  return {
    shortfall: toDecimal(short, places),
    most: { flows, amount: solution.amount, unmet, through, sourceSide, exits },
  };
}

export function solve(
  given: MinCostInstance,
  monitor: ProgressMonitor,
  cheapest: Cheapest = cheapestKeeping,
): MinCostReport {
  const instance = given.balance ? { ...given, supply: balanced(given.supply) } : given;
  const report = new MinCostSolver(inUnits(instance), monitor, cheapest).solve(instance);
  if (given.balance) report.solution.supplies = Array.from(instance.supply, asDecimal);
  const shortage = report.certificate.nodes && shortageOf(instance, monitor);
  if (!shortage) return report;
  report.solution.shortfall = shortage.shortfall;
  report.certificate.most = shortage.most;
  return report;
}
