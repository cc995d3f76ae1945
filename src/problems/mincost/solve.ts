import { SINK, SOURCE } from "../../core/graph.js";
import { marked, maskOf } from "../../core/groups.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  isInfinite,
  largestFinite,
  multiply,
  narrow,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import { MAX_SAFE, tolerance } from "../../core/limits.js";
import type { Pulse } from "../../core/pulse.js";
import { transship } from "../../engines/max-flow/transship.js";
import { type CheapestFlow, cheapestMaxFlow, withAmount } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import {
  type BoundedNetwork,
  integerMinCostFlow,
  withoutLowerBounds,
} from "../../engines/min-cost-flow/min-cost-flow.js";
import {
  type Figure,
  type Figures,
  type Numbers,
  ROUND_TRIP,
  asFigure,
  columnToUnits,
  exactPlaces,
  figure,
  figures,
  floatingTotal,
  floorToUnits,
  placesOfAll,
  placesWithin,
  powerOfTen,
  toUnits,
  unitsToNumber,
} from "../../input/decimals.js";

/** A min-cost flow problem in the caller's own numbers. With a `role` for each node, the supplies are all zero. */
export interface MinCostInstance extends BoundedNetwork {
  role?: Uint8Array;
  amount?: Int;
}

/** The value, the potentials and the sets that go with each status; see the public result type. */
export interface MinCostFound {
  status: "optimal" | "infeasible" | "unbounded";
  value?: Figure;
  flows?: Figures;
  potentials?: Figures;
  amount?: Figure;
  sourceSide?: Int32Array;
  nodes?: Int32Array;
  cycle?: number[];
  path?: number[];
  errorBound?: number;
}

/** How one kind of value becomes integers. `slip` is the most that one value changes by. */
interface Scale {
  places: number;
  slip: number;
  convert: (values: Numbers) => Ints;
}

function exactScale(places: number): Scale {
  return { places, slip: 0, convert: (values) => columnToUnits(values, places) };
}

/** Costs are rounded down, so that potentials for the rounded costs keep every arc with room at or above zero. */
function roundedCosts({ nodeCount, cost }: BoundedNetwork): Scale | undefined {
  const places = placesWithin(largestFinite(cost) * (nodeCount + 1), ROUND_TRIP);
  if (places === undefined) return undefined;
  return {
    places,
    slip: 1 / powerOfTen(places),
    convert: (values) => tabulate(values.length, (i) => floorToUnits(Number(values[i]), powerOfTen(places))),
  };
}

function magnitude(values: Ints | Figures = []): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) if (!isInfinite(values[i] as Int)) total += Math.abs(Number(values[i]));
  return total;
}

function roundedAmounts({ supply, lower, capacity }: BoundedNetwork): Scale | undefined {
  const places = placesWithin(magnitude(supply) + magnitude(lower) || magnitude(capacity), ROUND_TRIP);
  if (places === undefined) return undefined;
  const round = (value: number): Int => {
    const units = Math.round(value * powerOfTen(places)) + 0;
    return Math.abs(units) <= MAX_SAFE || isInfinite(value)
      ? units
      : Number.isFinite(units)
        ? narrow(BigInt(units))
        : toUnits(value, places);
  };
  return {
    places,
    slip: 1 / powerOfTen(places),
    convert: (values) => tabulate(values.length, (i) => round(Number(values[i]))),
  };
}

/** Floating supplies that miss by a rounding error are moved by that much. Returns the total moved. */
function forgiveSupplies(network: BoundedNetwork, pulse: Pulse): Int | undefined {
  const plain = withoutLowerBounds(network);
  const { left } = transship(plain, plain.capacity, plain.supply, pulse);
  const [missed, total] = [left, network.supply].map((values) => sum(Array.from(values, absolute)));
  if (multiply(missed, Math.ceil(4 / tolerance(network.nodeCount))) > total) return undefined;
  const { supply } = network;
  network.supply = tabulate(supply.length, (node) => subtract(supply[node], left[node]));
  return missed;
}

function totalCost(cost: Ints, flows: Ints): Int {
  let total: Int = 0;
  for (let arc = 0; arc < flows.length; arc++)
    if (flows[arc] !== 0) total = add(total, multiply(cost[arc], flows[arc]));
  return total;
}

type Engine = (network: BoundedNetwork) => CheapestFlow;

/** Solves on the given scales. If they round, the result is returned only when it is optimal within the tolerance. */
function solveAt(
  given: BoundedNetwork,
  costs: Scale,
  amounts: Scale,
  floating: { costs: boolean; amounts: boolean },
  engine: Engine,
  pulse: Pulse,
): MinCostFound | undefined {
  const { nodeCount, from, to } = given;
  const lower = given.lower && amounts.convert(given.lower);
  const network = {
    nodeCount,
    from,
    to,
    lower,
    cost: costs.convert(given.cost),
    capacity: amounts.convert(given.capacity),
    supply: amounts.convert(given.supply),
  };
  // An arc whose two bounds round to one value could not be told to be full or empty.
  if (
    amounts.slip > 0 &&
    from.some(
      (_, arc) => network.capacity[arc] === (lower?.[arc] ?? 0) && given.capacity[arc] > (given.lower?.[arc] ?? 0),
    )
  )
    return undefined;
  let found = engine(network);
  const forgiven = found.status === "infeasible" && floating.amounts ? forgiveSupplies(network, pulse) : undefined;
  if (forgiven !== undefined) found = engine(network);
  const rounds = costs.slip > 0 || amounts.slip > 0;
  if (rounds && found.status !== "optimal") return undefined;
  if (found.status === "infeasible") return { status: "infeasible", nodes: found.nodes };

  const units = found.flows;
  const atBound = (arc: number): Int | undefined =>
    units[arc] === network.capacity[arc]
      ? given.capacity[arc]
      : units[arc] === lower?.[arc]
        ? given.lower?.[arc]
        : undefined;
  const flowOf = (arc: number, bound = atBound(arc)): Figure =>
    bound === undefined ? figure(units[arc], amounts.places) : asFigure(bound);
  const flows = amounts.slip > 0 ? tabulate(units.length, (arc) => flowOf(arc)) : figures(units, amounts.places);
  const missed = unitsToNumber(forgiven ?? 0, amounts.places) * 1.01;
  const errorBound = floating.costs || floating.amounts ? missed : undefined;
  if (found.status === "endless") return { status: "unbounded", flows, path: found.path, errorBound };
  const [amount, sourceSide] = [
    found.amount === undefined ? undefined : figure(found.amount, amounts.places),
    found.sourceSide && marked(found.sourceSide),
  ];
  if (found.status === "unbounded")
    return { status: "unbounded", flows, cycle: found.cycle, amount, sourceSide, errorBound };
  const [total, places] = [totalCost(network.cost, units), costs.places + amounts.places];
  const result = {
    status: found.status,
    value: figure(total, places),
    flows,
    potentials: figures(found.potentials, costs.places),
    amount,
    sourceSide,
  };
  if (errorBound === undefined) return result;

  const value = floatingTotal(total, places);
  let [spent, gap, imbalance] = [0, Number.EPSILON * Math.abs(value), missed + amounts.slip * nodeCount];
  for (let arc = 0; arc < from.length; arc++) {
    const [flow, cost, least] = [
      Number(flows[arc]),
      Math.abs(Number(given.cost[arc])),
      Number(given.lower?.[arc] ?? 0),
    ];
    const slip = amounts.slip > 0 && (flow !== 0 || least !== 0) ? amounts.slip + Number.EPSILON * Math.abs(flow) : 0;
    spent += cost * Math.abs(flow);
    gap += costs.slip * (Math.abs(flow) + Math.abs(least)) + cost * slip;
    imbalance += 2 * slip;
  }
  const allowed = tolerance(nodeCount + from.length) / 2;
  if (rounds && !(gap <= allowed * spent && imbalance <= allowed * (magnitude(flows) + magnitude(given.supply))))
    return undefined;
  return { ...result, value, errorBound: 1.01 * gap + imbalance };
}

/** Floating values are first rounded to as many decimals as doubles can work with; if that falls short, all are kept. */
function solveNumbers(network: BoundedNetwork, engine: Engine, pulse: Pulse): MinCostFound {
  const amountColumns = [network.capacity, network.lower, network.supply];
  const [costPlaces, amountPlaces] = [exactPlaces([network.cost]), exactPlaces(amountColumns)];
  const floating = { costs: costPlaces === undefined, amounts: amountPlaces === undefined };
  const costs = costPlaces === undefined ? roundedCosts(network) : exactScale(costPlaces);
  const amounts = amountPlaces === undefined ? roundedAmounts(network) : exactScale(amountPlaces);
  const quick = costs && amounts && solveAt(network, costs, amounts, floating, engine, pulse);
  return (
    quick ??
    (solveAt(
      network,
      exactScale(placesOfAll([network.cost])),
      exactScale(placesOfAll(amountColumns)),
      floating,
      engine,
      pulse,
    ) as MinCostFound)
  );
}

/** Several sources act as one node, and so do several sinks. */
export function solveMinCost(instance: MinCostInstance, pulse: Pulse): MinCostFound {
  const { nodeCount, role, amount } = instance;
  const plain: Engine = (network) => integerMinCostFlow(network, pulse);
  if (!role) return solveNumbers(instance, plain, pulse);
  const [source, sink] = [role.indexOf(SOURCE), role.indexOf(SINK)];
  const leader = (node: number): number => (role[node] === SOURCE ? source : role[node] === SINK ? sink : node);
  const several = role.lastIndexOf(SOURCE) > source || role.lastIndexOf(SINK) > sink;
  const merged = several ? { ...instance, from: instance.from.map(leader), to: instance.to.map(leader) } : instance;
  const found =
    amount === undefined
      ? solveNumbers(merged, (network) => cheapestMaxFlow(network, source, sink, pulse), pulse)
      : solveNumbers(withAmount(merged, source, sink, amount), plain, pulse);
  if (amount !== undefined && !found.nodes) found.amount = asFigure(amount);
  if (!several) return found;
  const widened = (nodes: Int32Array, mask = maskOf(nodes, nodeCount)): Int32Array =>
    marked(mask.map((_, node) => mask[leader(node)]));
  const { potentials, nodes, sourceSide } = found;
  return {
    ...found,
    potentials: potentials && tabulate(nodeCount, (node) => potentials[leader(node)]),
    nodes: nodes && widened(nodes),
    sourceSide: sourceSide && widened(sourceSide),
  };
}
