// Where the min-cost flow engine picks its method, its width and its back end.
import type { Int, Ints } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import { type Choice, choice } from "../shared/choice.js";
import type { CostNetwork } from "../shared/network.js";
import type { Memo } from "./basis.js";

/**
 * "relay" runs the methods in turn, each with a budget: successive paths and path generation where they suit, the
 * simplex, and then cost scaling. Where scaling gets stuck, the simplex finishes.
 */
export type MinCostMethod = "successive-paths" | "path-generation" | "simplex" | "cost-scaling" | "relay";

/** Bounds on the numbers of a problem. */
export interface Magnitudes {
  /** Any capacity, and the total supply. */
  amount: number;
  cost: number;
}

/** A potential lies within three penalties of zero, and a reduced cost within four. */
const PENALTIES = 4;
/** Scaling's prices are doubles, which must leave bits for the slack below the longest path. */
const LONGEST_SCALED_PATH = 2 ** 44;

export function choose({ nodeCount, from }: CostNetwork, { amount, cost }: Magnitudes): Choice<MinCostMethod> {
  const largest = Math.max(amount, PENALTIES * (nodeCount * cost + 1));
  return choice<MinCostMethod>("min-cost-flow", "relay", largest, from.length);
}

/** Whether doubles hold the sum of any flows. */
export function hasSafeSums({ from }: CostNetwork, { amount }: Magnitudes): boolean {
  return amount * (from.length + 1) < MAX_SAFE;
}

export function canScale(network: CostNetwork, magnitudes: Magnitudes): boolean {
  return hasSafeSums(network, magnitudes) && magnitudes.cost * network.nodeCount < LONGEST_SCALED_PATH;
}

/** Scaling keeps its prices in doubles, so its width need only hold an arc's own numbers. */
export function chooseForScaling({ from }: CostNetwork, { amount, cost }: Magnitudes): Choice {
  const picked = choice("min-cost-flow", "cost-scaling", Math.max(amount, cost), from.length);
  return picked.width === "int32" ? picked : { ...picked, width: "float64" };
}

/** With fewer arcs a node than this, fixing arcs cuts off the ways round that flow needs, and costs more than it saves. */
const LEAST_DEGREE_FOR_FIXING = 6;
/** In a phase of cost scaling, the prices at an arc's ends seldom move apart by more than this many slacks of the phase before. */
const FIXING_MARGIN = 8;

export function fixingMargin({ nodeCount, from }: CostNetwork): number {
  return from.length >= LEAST_DEGREE_FOR_FIXING * nodeCount ? FIXING_MARGIN : Infinity;
}

const SAMPLES = 101;
/** Steps of this share spread a sample evenly over any period. */
const GOLDEN_RATIO = 0.618034;

function sampleOf(values: Ints): Int[] {
  const count = Math.min(SAMPLES, values.length);
  return Array.from({ length: count }, (_, k) => values[Math.floor(((k * GOLDEN_RATIO) % 1) * values.length)]);
}

/** Shortest paths mostly take one of this many cheapest arcs of a node. */
const CHEAP_ARCS = 4;

/** About what an arc on a shortest path costs, leaving out those that are free. */
export function typicalCost({ nodeCount, cost }: CostNetwork): number {
  const positive = Float64Array.from(sampleOf(cost), Number).filter((own) => own > 0);
  const share = Math.min(0.5, (CHEAP_ARCS * nodeCount) / cost.length);
  return positive.sort()[Math.floor(share * positive.length)] ?? 1;
}

/** With this many paths per node, flow passes through most nodes. */
export const MANY_PATHS = 1 / 16;
/** Below this many nodes, the simplex is done before a few searches are. */
const LEAST_FOR_SEARCHES = 1000;

function countOf(supply: Ints, sign: number): number {
  let count = 0;
  for (let node = 0; node < supply.length; node++) if (sign > 0 ? supply[node] > 0 : supply[node] < 0) count++;
  return count;
}

/** About how many paths a flow takes: one for each terminal, and one for each typical capacity that the supply fills. */
export function estimatedPaths({ nodeCount, capacity, supply }: CostNetwork, totalSupply: Int): number {
  if (nodeCount < LEAST_FOR_SEARCHES) return Infinity;
  const capacities = Float64Array.from(sampleOf(capacity), Number).filter((own) => own > 0);
  const typical = capacities.sort()[capacities.length >> 1] ?? 1;
  return countOf(supply, 1) + countOf(supply, -1) + Number(totalSupply) / typical;
}

/** Successive paths are tried for this many, with a budget of this many steps per node and arc. A search takes up to 2. */
export const SUCCESSIVE_PATHS = { most: 12, budget: 50 };

/** A core of more than this share of the nodes saves too little. */
const MOST_CORE_SHARE = 1 / 2;
/** A core of less than this share is too small to judge. */
const LEAST_CORE_SHARE = 1 / 32;

/** Projects the share of the nodes that flow passes through from the share of the supply that is shipped so far. */
export function isCoreTooLarge(transitShare: number, shippedShare: number): boolean {
  return transitShare > LEAST_CORE_SHARE && transitShare > MOST_CORE_SHARE * shippedShare;
}

/** The simplex goes on from path generation's basis only if that ships this share of the supply. Otherwise a fresh start is quicker. */
export const LEAST_SHIPPED = 1 / 2;
/** Path generation takes 10 to 40 rounds, and up to 500 steps of the simplex per node and arc, where it does well. */
export const GENERATION_BUDGET = { rounds: 64, steps: 1500 };

/** Beyond this many arcs a node, paths are too short for a start to matter. */
const SPARSE = 8;
/** Up to this many nodes, setting up the search takes longer than the pivots that it spares. */
const FEW_FOR_FOREST = 32;

/** A forest of shortest paths spares pivots for each demand. With one supply it all but solves the problem. */
export function startsFromForest({ nodeCount, from, supply }: CostNetwork): boolean {
  const isUseful = countOf(supply, 1) === 1 || countOf(supply, -1) >= MANY_PATHS * nodeCount;
  return isUseful && nodeCount > FEW_FOR_FOREST && from.length <= SPARSE * nodeCount;
}

/** Cost scaling takes about as long as this many steps of the simplex per node and arc, and this few where it needs only a phase or two. */
const USUAL_BUDGET = 3000;
const SHORT_BUDGET = 10;
/** The simplex is judged after each stint of this many steps per node and arc. */
export const STINT = 10;
/** From this many nodes on, the simplex's long cycles and large subtrees make it lose, unless it is done at once (Kovács 2015). */
const MANY_NODES = 400_000;
/** Below this many nodes, pivots are cheap however many gain nothing. */
const FEW_NODES = 5000;
/** With so few costs in a sample that a node's arcs often tie, most pivots gain nothing. */
const FEW_COSTS = { always: 5, perArcOfNode: 1.5, most: 20 };

function hasFewCosts({ nodeCount, cost }: CostNetwork): boolean {
  const byDegree = Math.min(FEW_COSTS.most, (FEW_COSTS.perArcOfNode * cost.length) / nodeCount);
  return new Set(sampleOf(cost)).size <= Math.max(FEW_COSTS.always, byDegree);
}

/** In steps per node and arc. */
export function simplexBudget(network: CostNetwork): number {
  if (network.nodeCount < FEW_NODES) return Infinity;
  return network.nodeCount >= MANY_NODES || hasFewCosts(network) ? SHORT_BUDGET : USUAL_BUDGET;
}

/**
 * A pivot's cycle has about √n nodes in a square grid, and fewer in a better connected network. In a long and thin one,
 * such as a ladder or a timetable, it has up to n, and the simplex is quadratic. A warm start skips the first pivots,
 * which are the cheapest.
 */
export function mostPivotCost({ nodeCount }: CostNetwork, isWarm: boolean): number {
  return (isWarm ? 4 : 2) * Math.sqrt(nodeCount);
}

/** Mending a tree takes pivots with long cycles, so past this many changes an arc it is quicker to grow a new one. */
const MANY_CHANGES = 1 / 8;
/** These are always mended, however small the network. */
const FEW_CHANGES = 20;

/** Path generation's basis covers only its core, which has about this many arcs a node. */
const CORE_DEGREE = 3;

export function startsFromLastTree(changeCount: number, { basis }: Memo): boolean {
  if (!basis) return false;
  const arcCount = basis.penalty === undefined ? basis.from.length : CORE_DEGREE * basis.order.length;
  return changeCount <= FEW_CHANGES + MANY_CHANGES * arcCount;
}
