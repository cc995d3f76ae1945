import type { Form } from "../../core/shape.js";
import { type Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  minus,
  negated,
  plus,
  sign,
  times,
  total,
  written,
} from "../../verify/exact.js";
import { BOUNDED } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { Terms, Tolerance } from "../../verify/tolerance.js";
import { givenGraph } from "../graph/check.js";
import {
  type MaxWeightMatchingTypes,
  PAIR_SHAPE,
  type PairGoal,
  type PairInstance,
  type PairProblem,
} from "./shape.js";

/** The odd sets of the dual solution, a laminar family, as a tree under a root of price 0 that contains everything. */
class OddSets {
  /** The sets' part of the dual objective: Σ price × ⌊size / 2⌋. */
  dualValue: Exact = 0;
  private readonly setOfNode: Int32Array;
  private readonly parent: Int32Array;
  /** Myers' jump pointers (1983), which find a common ancestor in logarithmic time. */
  private readonly jump: Int32Array;
  private readonly depth: Int32Array;
  /** The sum of the prices of a set and its ancestors. */
  private readonly priceAbove: Exact[];

  constructor(claim: Claim, nodeCount: number, priceAt: (path: string) => Exact) {
    const root = claim.list("certificate.oddSets").length;
    const parent = new Int32Array(root + 1).fill(root);
    const size = new Int32Array(root);
    this.setOfNode = new Int32Array(nodeCount).fill(root);
    this.priceAbove = Array.from(size, (_, set) => {
      const path = `certificate.oddSets.${set}`;
      const take = (owner: Int32Array, member: number, count: number): void => {
        if (owner[member] !== root) reject(`odd set ${set + claim.base} holds something that another holds too`);
        owner[member] = set;
        size[set] += count;
      };
      for (const node of claim.rows(`${path}.nodes`, [nodeCount])) take(this.setOfNode, node, 1);
      for (const inner of claim.rows(`${path}.sets`, [set])) take(parent, inner, size[inner]);
      if (size[set] % 2 === 0) reject(`odd set ${set + claim.base} holds ${size[set]} nodes`);
      const price = priceAt(`${path}.price`);
      this.dualValue = plus(this.dualValue, times(price, size[set] >> 1));
      return price;
    });
    const jump = parent.slice();
    const depth = new Int32Array(root + 1);
    this.priceAbove.push(0);
    for (let set = root - 1; set >= 0; set--) {
      const above = parent[set];
      depth[set] = depth[above] + 1;
      if (depth[above] - depth[jump[above]] === depth[jump[above]] - depth[jump[jump[above]]])
        jump[set] = jump[jump[above]];
      this.priceAbove[set] = plus(this.priceAbove[set], this.priceAbove[above]);
    }
    this.parent = parent;
    this.jump = jump;
    this.depth = depth;
  }

  /** The sum of the prices of the sets that contain both nodes. */
  priceContaining(u: number, v: number): Exact {
    const { parent, jump, depth } = this;
    let a = this.setOfNode[u];
    let b = this.setOfNode[v];
    while (a !== b) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      if (depth[a] > depth[b]) a = depth[jump[a]] >= depth[b] ? jump[a] : parent[a];
      else [a, b] = jump[a] === jump[b] ? [parent[a], parent[b]] : [jump[a], jump[b]];
    }
    return this.priceAbove[a];
  }
}

/**
 * The Tutte-Berge formula: at least (odd components of the graph without the barrier) − |barrier| nodes stay unmatched.
 */
function checkBarrier({ nodeCount, from, to }: PairProblem, claim: Claim, pairCount: number): void {
  const barrier = claim.set("certificate.barrier", nodeCount);
  const unionParent = Int32Array.from(barrier.keys());
  const isOdd = barrier.map((isIn) => 1 - isIn);
  const findRoot = (start: number): number => {
    let node = start;
    for (; unionParent[node] !== node; node = unionParent[node]) unionParent[node] = unionParent[unionParent[node]];
    return node;
  };
  from.forEach((tail, edge) => {
    const a = findRoot(tail);
    const b = findRoot(to[edge]);
    if (a === b || barrier[a] || barrier[b]) return;
    unionParent[a] = b;
    isOdd[b] ^= isOdd[a];
    isOdd[a] = 0;
  });
  const single = isOdd.reduce((count, odd, node) => count + odd - barrier[node], 0);
  if (nodeCount - 2 * pairCount > single)
    reject(`${nodeCount - 2 * pairCount} nodes are single, but certificate.barrier explains only ${single}`);
}

/**
 * Edmonds' duality: if every edge has weight ≤ p[u] + p[v] + the prices of the odd sets that contain it, no matching
 * weighs more than the dual objective. With `minimize`, all signs are flipped first.
 */
export function check(problem: PairProblem, claim: Claim): void {
  const { nodeCount, from, to, weight, mostPairs, minimize } = problem;
  const oriented = (value: Exact): Exact => (minimize ? negated(value) : value);
  const asPrice = (value: Exact): Exact =>
    sign(oriented(value)) < 0 ? reject(`a price is ${minimize ? "above" : "below"} 0`) : oriented(value);
  const pairs = claim.rows("solution.pairs", [nodeCount, nodeCount]);
  const mate = new Int32Array(nodeCount).fill(-1);
  pairs.forEach((node, k) => {
    if (mate[node] >= 0) reject(`solution.pairs uses node ${node + claim.base} twice`);
    mate[node] = pairs[k ^ 1];
  });
  if (mostPairs) checkBarrier(problem, claim, pairs.length / 2);
  const pairPrice = mostPairs ? oriented(claim.number("certificate.pairPrice")) : 0;
  const prices = claim.numbers("certificate.nodePrices", nodeCount).map(asPrice);
  const sets = new OddSets(claim, nodeCount, (path) => asPrice(claim.number(path)));
  const gains = new Map<number, Exact>();
  from.forEach((u, edge) => {
    const v = to[edge];
    const gain = oriented(exact(weight?.[edge] ?? 1));
    if (u === v) return;
    const own = plus(plus(prices[u], prices[v]), pairPrice);
    if (isBelow(own, gain) && isBelow(plus(own, sets.priceContaining(u, v)), gain))
      reject(
        `the edge between ${u + claim.base} and ${v + claim.base} weighs ${minimize ? "less" : "more"} than its prices`,
      );
    if (mate[u] === v && isBelow(gains.get(Math.min(u, v)) ?? -Infinity, gain)) gains.set(Math.min(u, v), gain);
  });
  const missing = pairs.findIndex((node) => !gains.has(Math.min(node, mate[node])));
  if (missing >= 0)
    reject(`solution.pairs: no edge joins ${pairs[missing] + claim.base} and ${pairs[missing + 1] + claim.base}`);

  const terms = new Terms();
  const tolerance = new Tolerance([weight], from.length);
  const answer = oriented(claim.number("answer"));
  for (const gain of gains.values()) terms.add(gain);
  const requireClose = (value: Exact, fact: string): void =>
    tolerance.requireAccurate(
      claim,
      abs(minus(answer, value)),
      terms.scale,
      () => `the answer is ${claim.decimal("answer")}, but ${fact} ${written(oriented(value))}`,
    );
  requireClose(terms.sum, "the pairs total");
  requireClose(total([...prices, sets.dualValue, times(pairPrice, gains.size)]), "the prices sum to");
  tolerance.requireTightBound(claim, terms.size);
}

function givenProblem(input: unknown, { mostPairs, minimize }: PairGoal): [PairInstance, Form] {
  const [graph, form] = givenGraph(input, BOUNDED);
  return [{ ...graph, mostPairs: Boolean(mostPairs || minimize), minimize: Boolean(minimize) }, form];
}

export const MAX_WEIGHT_MATCHING_CHECKER: Checker<MaxWeightMatchingTypes, PairProblem> = {
  shape: PAIR_SHAPE,
  given: givenProblem,
  check,
};
