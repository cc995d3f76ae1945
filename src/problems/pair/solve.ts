import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, absolute, add, multiply, subtract, tabulate } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, positions } from "../../core/report.js";
import { type GeneralMatching, heaviestPairs, mostPairs } from "../../engines/blossom/blossom.js";
import { toDecimal } from "../../input/decimals.js";
import { solveWeighted } from "../../input/floating.js";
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
  // With this bonus on every edge, a maximum-weight matching also has maximum cardinality.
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

function solvePairs(instance: PairInstance, monitor: ProgressMonitor): Paired {
  const { weight, minimize } = instance;
  if (!weight) {
    const found = present(instance, matchUnits(instance, minimize ? [-1] : undefined, monitor), 0);
    return { ...found, value: found.mate.reduce((count, partner, node) => count + Number(partner > node), 0) };
  }
  const { found, places, answer, errorBound } = solveWeighted({
    weights: weight,
    maximize: !minimize,
    solve: (units) =>
      matchUnits(instance, minimize ? tabulate(units.length, (edge) => multiply(units[edge], -1)) : units, monitor),
    chosen: ({ mate }) => chosenEdges(instance, mate).filter((_, node) => node < mate[node]),
  });
  return Object.assign(present(instance, found, places), { value: answer, errorBound });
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
