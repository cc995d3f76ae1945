import { positionsWhere } from "../../core/groups.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  largestFinite,
  multiply,
  subtract,
  tabulate,
} from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, positions } from "../../core/report.js";
import { type GeneralMatching, heaviestPairs, mostPairs } from "../../engines/blossom/blossom.js";
import { PRICE_GROWTH } from "../../engines/blossom/choose.js";
import {
  ROUND_TRIP,
  columnToUnits,
  exactPlaces,
  floatingTotal,
  placesOfAll,
  powerOfTen,
  toDecimal,
  toUnits,
} from "../../input/decimals.js";
import { SAFETY, floorToUnits, placesWithin, roundingOf } from "../../input/rounding.js";
import type { OddSet, PairInstance, PairReport } from "./shape.js";

interface Paired {
  value: Decimal;
  errorBound?: number;
  mate: Int32Array;
  nodePrices: Decimals;
  /** Inner sets first. */
  oddSets: OddSet[];
  pairPrice?: Decimal;
  barrier?: Int32Array;
}

/** A matching whose prices, each times `factor`, count halves of a unit. */
interface Priced extends GeneralMatching {
  factor: Int;
  pairPrice?: Int;
  barrier?: Int32Array;
}

/** Each node's edge to its partner, or -1. Of repeated edges, the best. */
export function chosenEdges({ from, to, weight, minimize }: PairInstance, mate: Int32Array): Int32Array {
  const chosen = new Int32Array(mate.length).fill(-1);
  for (let edge = 0; edge < from.length; edge++) {
    if (mate[from[edge]] !== to[edge]) continue;
    const best = chosen[from[edge]];
    if (best >= 0 && !(weight && (minimize ? weight[edge] < weight[best] : weight[edge] > weight[best]))) continue;
    chosen[from[edge]] = edge;
    chosen[to[edge]] = edge;
  }
  return chosen;
}

function chosenWeights(instance: PairInstance, weight: Numbers, mate: Int32Array): Int[] {
  const chosen = chosenEdges(instance, mate);
  const weights = [];
  for (let node = 0; node < mate.length; node++) if (node < mate[node]) weights.push(weight[chosen[node]]);
  return weights;
}

/** `gain` is to be made greatest. Without it, each edge gains 1. */
function matchUnits(instance: PairInstance, gain: Ints | undefined, monitor: ProgressMonitor): Priced {
  let least: Int = gain?.[0] ?? 1;
  let most: Int = gain?.[0] ?? 1;
  for (let edge = 0; gain && edge < gain.length; edge++) {
    if (gain[edge] < least) least = gain[edge];
    if (gain[edge] > most) most = gain[edge];
  }
  const largest = absolute(least) > most ? absolute(least) : most;
  if (!instance.mostPairs)
    return !gain || (least === most && most > 0)
      ? { ...mostPairs(instance, monitor), factor: most }
      : Object.assign(heaviestPairs(instance, gain, largest, 0, monitor), { factor: 1 });
  const largestMatching = mostPairs(instance, monitor);
  const barrier = positionsWhere(instance.nodeCount, (node) => largestMatching.nodePrice[node] === 2);
  if (!gain || least === most) return { ...largestMatching, setPrice: [], factor: 0, pairPrice: most, barrier };
  // With this bonus, one more pair outweighs all that the others could lose.
  const bonus = subtract(add(multiply(instance.nodeCount >> 1, subtract(most, least)), 1), least);
  return {
    ...heaviestPairs(instance, gain, largest, bonus, monitor),
    factor: 1,
    pairPrice: subtract(0, bonus),
    barrier,
  };
}

function present({ nodeCount, minimize }: PairInstance, found: Priced, places: number): Omit<Paired, "value"> {
  const { mate, nodePrice, setPrice, owner, pairPrice, barrier } = found;
  const tenths = multiply(found.factor, minimize ? -5 : 5);
  const priceOf = (doubled: Int): Decimal => toDecimal(multiply(doubled, tenths), places + 1);
  const last = setPrice.length - 1;
  const oddSets = Array.from(setPrice, (_, k): OddSet => ({ price: priceOf(setPrice[last - k]), nodes: [], sets: [] }));
  for (let node = 0; node < nodeCount; node++)
    if (owner[node] >= 0 && last >= 0) oddSets[last - owner[node]].nodes.push(node);
  for (let set = last; set >= 0; set--)
    if (owner[nodeCount + set] >= 0) oddSets[last - owner[nodeCount + set]].sets.push(last - set);
  return {
    mate,
    nodePrices: tabulate(nodeCount, (node) => priceOf(nodePrice[node])),
    oddSets,
    pairPrice: pairPrice === undefined ? undefined : toDecimal(multiply(pairPrice, minimize ? -1 : 1), places),
    barrier,
  };
}

function totalUnits(values: Int[], places: number): Int {
  return values.reduce<Int>((total, value) => add(total, toUnits(value, places)), 0);
}

function solveExactly(
  instance: PairInstance,
  weight: Numbers,
  places: number,
  monitor: ProgressMonitor,
): [Omit<Paired, "value">, Int] {
  const units = columnToUnits(weight, places);
  const found = matchUnits(
    instance,
    instance.minimize ? tabulate(units.length, (edge) => multiply(units[edge], -1)) : units,
    monitor,
  );
  return [present(instance, found, places), totalUnits(chosenWeights(instance, weight, found.mate), places)];
}

/** Gains are rounded up, so that prices for them also hold for the true ones. Undefined if the grid proves too coarse. */
function solveOnGrid(instance: PairInstance, weight: Numbers, monitor: ProgressMonitor): Paired | undefined {
  const room = Math.min(ROUND_TRIP / 10, 2 ** 61 / PRICE_GROWTH / (instance.mostPairs ? instance.nodeCount + 2 : 1));
  const places = placesWithin(largestFinite(weight), room);
  if (places === undefined) return undefined;
  const power = powerOfTen(places);
  const sign = instance.minimize ? -1 : 1;
  const found = matchUnits(
    instance,
    tabulate(weight.length, (edge) => 0 - floorToUnits(-sign * Number(weight[edge]), power)),
    monitor,
  );
  const terms = chosenWeights(instance, weight, found.mate);
  const digits = placesOfAll([terms]);
  const value = floatingTotal(totalUnits(terms, digits), digits);
  const errorBound = (SAFETY * terms.length) / power + roundingOf(value);
  return errorBound <= (tolerance(weight.length) * Math.abs(value)) / 2
    ? { ...present(instance, found, places), value, errorBound }
    : undefined;
}

function solvePairs(instance: PairInstance, monitor: ProgressMonitor): Paired {
  const { weight } = instance;
  if (!weight) {
    const found = present(instance, matchUnits(instance, instance.minimize ? [-1] : undefined, monitor), 0);
    return { ...found, value: found.mate.reduce((count, partner, node) => count + Number(partner > node), 0) };
  }
  const places = exactPlaces([weight]);
  const rounded = places === undefined ? solveOnGrid(instance, weight, monitor) : undefined;
  if (rounded) return rounded;
  const digits = places ?? placesOfAll([weight]);
  const [found, total] = solveExactly(instance, weight, digits, monitor);
  if (places !== undefined) return Object.assign(found, { value: toDecimal(total, places) });
  const value = floatingTotal(total, digits);
  return { ...found, value, errorBound: roundingOf(value) };
}

export function solve(problem: PairInstance, monitor: ProgressMonitor): PairReport {
  const { value, errorBound, mate, nodePrices, oddSets, pairPrice, barrier } = solvePairs(problem, monitor);
  const pairs: number[] = [];
  for (let node = 0; node < mate.length; node++) if (mate[node] > node) pairs.push(node, mate[node]);
  return {
    answer: value,
    errorBound,
    solution: { pairs: new Rows(pairs, 2) },
    certificate: {
      nodePrices,
      oddSets: oddSets.map(({ price, nodes, sets }) => ({ price, nodes: positions(nodes), sets: positions(sets) })),
      pairPrice,
      barrier: barrier && positions(barrier),
    },
  };
}
