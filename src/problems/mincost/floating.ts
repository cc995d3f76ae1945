// Floating values are first rounded to as many decimals as doubles can work with. If that falls short, all are kept.
import { marked } from "../../core/groups.js";
import { type Int, type Ints, isInfinite, largestFinite, multiply, sum, tabulate } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { CheapestFlow } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import {
  ROUND_TRIP,
  columnToUnits,
  floatingTotal,
  placesOfAll,
  powerOfTen,
  toDecimal,
  toDecimals,
  unitsToNumber,
} from "../../input/decimals.js";
import { RoundedCosts, SAFETY, floorToUnits, nearestUnits, placesWithin, roundingOf } from "../../input/rounding.js";
import { finelyBalanced, roughlyBalanced } from "./forgive.js";
import { type Settled, settle } from "./settle.js";
import type { MinCostFound } from "./shape.js";
import { type Engine, inUnits, present, totalCost } from "./units.js";

export interface FloatingProblem {
  network: BoundedNetwork;
  engine: Engine;
  /** The source and the sink of a maximum flow. */
  open: number[];
  /** Undefined for the kind of value that is floating. */
  costPlaces: number | undefined;
  amountPlaces: number | undefined;
}

function magnitude(values: Ints = []): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) if (!isInfinite(values[i])) total += Math.abs(Number(values[i]));
  return total;
}

interface Grid extends BoundedNetwork {
  costPlaces: number;
  amountPlaces: number;
}

/** Costs are rounded down, so that potentials for the rounded costs keep every arc with room at or above zero. */
function gridOf(problem: FloatingProblem): Grid | undefined {
  const { nodeCount, from, to, lower, capacity, supply, cost } = problem.network;
  const costPlaces = problem.costPlaces ?? placesWithin(largestFinite(cost) * (nodeCount + 1), ROUND_TRIP);
  const amountPlaces =
    problem.amountPlaces ?? placesWithin(magnitude(supply) + magnitude(lower) || magnitude(capacity), ROUND_TRIP);
  if (costPlaces === undefined || amountPlaces === undefined) return undefined;
  const amounts = (values: Ints): Ints =>
    (problem.amountPlaces === undefined ? nearestUnits : columnToUnits)(values, amountPlaces);
  const roundedDown = (arc: number): number => floorToUnits(Number(cost[arc]), powerOfTen(costPlaces));
  const grid = {
    nodeCount,
    from,
    to,
    costPlaces,
    amountPlaces,
    lower: lower && amounts(lower),
    capacity: amounts(capacity),
    supply: amounts(supply),
    keep: problem.network.keep && nearestUnits(problem.network.keep, amountPlaces),
    cost: problem.costPlaces === undefined ? tabulate(cost.length, roundedDown) : columnToUnits(cost, costPlaces),
  };
  // An arc whose two bounds round to one value could not be told to be full or empty.
  const isBlurred = (arc: number): boolean =>
    grid.capacity[arc] === (grid.lower?.[arc] ?? 0) && capacity[arc] > (lower?.[arc] ?? 0);
  return from.some((_, arc) => isBlurred(arc)) ? undefined : grid;
}

/** Solves, and if floating supplies cannot be met, solves again with those that `balanced` offers. */
function solveForgiving(
  { engine, amountPlaces }: FloatingProblem,
  network: BoundedNetwork,
  balanced: typeof finelyBalanced,
  monitor: ProgressMonitor,
): CheapestFlow {
  const found = engine(network);
  const supply = found.status === "infeasible" && amountPlaces === undefined ? balanced(network, monitor) : undefined;
  return supply ? engine({ ...network, supply }) : found;
}

/** The nearest double. If that would pass for a bound or a whole number and is none, its neighbour, or else the digits. */
function writtenFlow({ lower, capacity }: BoundedNetwork, { flows, places }: Settled, arc: number): Decimal {
  if (flows[arc] === 0) return 0;
  const isPlain = (flow: number): boolean =>
    !Number.isInteger(flow) && flow < capacity[arc] && flow > (lower?.[arc] ?? 0);
  const nearest = unitsToNumber(flows[arc], places);
  const written = isPlain(nearest) ? nearest : toDecimal(flows[arc], places);
  if (typeof written === "number") return written;
  return [1 - Number.EPSILON, 1 + Number.EPSILON].map((factor) => nearest * factor).find(isPlain) ?? written;
}

/** How far the total can be from the optimum, if that is negligible. */
function errorBoundOf(
  problem: FloatingProblem,
  grid: Grid,
  flows: Decimals,
  stray: number,
  value: number,
): number | undefined {
  const { nodeCount, cost, lower } = problem.network;
  const step = problem.costPlaces === undefined ? 1 / powerOfTen(grid.costPlaces) : 0;
  const writing = problem.amountPlaces === undefined ? 2 * Number.EPSILON : 0;
  const rounded = new RoundedCosts(nodeCount + cost.length);
  // What a node misses would have to travel along some path.
  let bound =
    Number.EPSILON * Math.abs(value) + (stray && stray * Math.min(magnitude(cost), nodeCount * largestFinite(cost)));
  for (let arc = 0; arc < cost.length; arc++) {
    const flow = Math.abs(Number(flows[arc]));
    const least = Math.abs(Number(lower?.[arc] ?? 0));
    if (cost[arc] === 0 || (flow === 0 && least === 0)) continue;
    const own = Math.abs(Number(cost[arc]));
    if (flow === 0 && step > (tolerance(nodeCount + cost.length) * own) / 2) return undefined;
    if (flow > 0) rounded.add(own, flow, step);
    bound += step * (flow + least) + writing * own * flow;
  }
  return rounded.areFineEnough(value, SAFETY * bound) ? SAFETY * bound : undefined;
}

function solveOnGrid(problem: FloatingProblem, monitor: ProgressMonitor): MinCostFound | undefined {
  const { network, open } = problem;
  const grid = gridOf(problem);
  const found = grid && solveForgiving(problem, grid, roughlyBalanced, monitor);
  if (!grid || found?.status !== "optimal") return undefined;
  const isRounded = problem.amountPlaces === undefined;
  const settled = isRounded
    ? settle(network, grid, found.flows, grid.amountPlaces, open)
    : { flows: found.flows, places: grid.amountPlaces, stray: 0 };
  if (!settled) return undefined;
  const { flows: units, places, stray } = settled;
  const flows = isRounded
    ? tabulate(units.length, (arc) => writtenFlow(network, settled, arc))
    : toDecimals(units, places);
  const value = floatingTotal(totalCost(grid.cost, units), grid.costPlaces + places);
  const errorBound = errorBoundOf(problem, grid, flows, stray, value);
  if (errorBound === undefined) return undefined;
  const sent = (arc: number): Int =>
    multiply(units[arc], Number(network.from[arc] === open[0]) - Number(network.to[arc] === open[0]));
  const amount =
    open.length > 0 ? (isRounded ? unitsToNumber : toDecimal)(sum(tabulate(units.length, sent)), places) : undefined;
  const sourceSide = found.sourceSide && marked(found.sourceSide);
  return {
    status: "optimal",
    value,
    flows,
    potentials: toDecimals(found.potentials, grid.costPlaces),
    amount,
    sourceSide,
    errorBound,
  };
}

function solveWithAllDigits(problem: FloatingProblem, monitor: ProgressMonitor): MinCostFound {
  const { cost, capacity, lower, supply } = problem.network;
  const costPlaces = placesOfAll([cost]);
  const amountPlaces = placesOfAll([capacity, lower, supply]);
  const scaled = inUnits(problem.network, costPlaces, amountPlaces);
  const found = solveForgiving(problem, scaled, finelyBalanced, monitor);
  const result = present(found, scaled.cost, costPlaces, amountPlaces);
  if (found.status !== "optimal") return found.status === "infeasible" ? result : { ...result, errorBound: 0 };
  const value = floatingTotal(totalCost(scaled.cost, found.flows), costPlaces + amountPlaces);
  return { ...result, value, errorBound: roundingOf(value) };
}

export function solveFloating(problem: FloatingProblem, monitor: ProgressMonitor): MinCostFound {
  return solveOnGrid(problem, monitor) ?? solveWithAllDigits(problem, monitor);
}
