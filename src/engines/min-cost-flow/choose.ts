// Where the min-cost flow engine picks its method, its width and its back end.
import type { Int, Ints } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import { type Choice, choice } from "../shared/choice.js";
import type { CostNetwork } from "../shared/network.js";

/** "race" gives the simplex a budget, after which cost scaling takes over. Where scaling gets stuck, the simplex finishes. */
export type MinCostMethod = "simplex" | "cost-scaling" | "race";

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
  const picked = choice<MinCostMethod>(
    "min-cost-flow",
    "race",
    Math.max(amount, PENALTIES * (nodeCount * cost + 1)),
    from.length,
  );
  const canScale = amount * (from.length + 1) < MAX_SAFE && cost * nodeCount < LONGEST_SCALED_PATH;
  return canScale ? picked : { ...picked, method: "simplex" };
}

/** Scaling keeps its prices in doubles, so its width need only hold an arc's own numbers. */
export function chooseForScaling({ from }: CostNetwork, { amount, cost }: Magnitudes): Choice {
  const picked = choice("min-cost-flow", "cost-scaling", Math.max(amount, cost), from.length);
  return picked.width === "int32" ? picked : { ...picked, width: "float64" };
}

/** Cost scaling takes about as long as this many steps of the simplex per node and arc, and this few where it needs only a phase or two. */
const USUAL_BUDGET = 3000;
const SHORT_BUDGET = 30;
/** From this many nodes on, the simplex's long cycles and large subtrees make it lose, unless it is done at once (Kovács 2015). */
const MANY_NODES = 400_000;
/** Below this many nodes, pivots are cheap however many gain nothing. */
const FEW_NODES = 5000;
/** With no more costs than this in a sample, most pivots gain nothing. */
const FEW_COSTS = 5;
const SAMPLES = 101;

function hasFewCosts(cost: Ints): boolean {
  const seen = new Set<Int>();
  for (let k = 0; k < SAMPLES; k++) seen.add(cost[Math.floor(((k * GOLDEN_RATIO) % 1) * cost.length)]);
  return seen.size <= FEW_COSTS;
}

/** Steps of this share spread a sample evenly over any period. */
const GOLDEN_RATIO = 0.618034;

export function simplexBudget({ nodeCount, from, cost }: CostNetwork): number {
  if (nodeCount < FEW_NODES) return Infinity;
  return (nodeCount >= MANY_NODES || hasFewCosts(cost) ? SHORT_BUDGET : USUAL_BUDGET) * (nodeCount + from.length);
}

/** Mending a tree takes pivots with long cycles, so past this many changes an arc it is quicker to grow a new one. */
const MANY_CHANGES = 1 / 8;
/** These are always mended, however small the network. */
const FEW_CHANGES = 20;

export function startsFromLastTree(changeCount: number, arcCount: number): boolean {
  return changeCount <= FEW_CHANGES + MANY_CHANGES * arcCount;
}

/** Beyond this many arcs a node, paths are too short for a start to matter. */
const SPARSE = 8;
/** A forest spares pivots for each demand, so it pays once this share of the nodes has one. */
const MANY_DEMANDS = 1 / 16;

/** Few supplies make it a shortest-path problem, which the forest all but solves. */
export function startsFromForest({ nodeCount, from, supply }: CostNetwork): boolean {
  let supplies = 0;
  let demands = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (supply[node] > 0) supplies++;
    else if (supply[node] < 0) demands++;
  }
  return from.length <= SPARSE * nodeCount && (supplies === 1 || demands >= MANY_DEMANDS * nodeCount);
}
