import { refuseAt } from "../../core/errors.js";
import type { Graph } from "../../core/graph.js";
import { type Groups, groupBy } from "../../core/groups.js";
import type { Values } from "../../core/options.js";
import type { Form } from "../../core/shape.js";
import { type Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  larger,
  minus,
  sign,
  smaller,
  times,
  total,
  truncated,
  written,
} from "../../verify/exact.js";
import { WEIGHT, givenFields } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { Tolerance } from "../../verify/tolerance.js";
import { givenGraph } from "../graph/check.js";
import { contracted } from "./check-orders.js";
import { boundOnEdges, boundOnNodes } from "./check-sweeps.js";
import { checkTree } from "./check-tree.js";
import {
  CUT_TREE_SHAPE,
  type CutGoals,
  type CutProblem,
  type CutTreeTypes,
  MINCUT_SHAPE,
  type MinCutTypes,
  tooFewNodes,
} from "./shape.js";

/** Smaller weights can only lower the bound, so the certificate may say after how many places to truncate them. */
function lowerBound(problem: CutProblem, given: Exact[], claim: Claim): Exact {
  const cap = claim.optional("certificate.bound") ?? claim.number("answer");
  const places = claim.has("certificate.places") ? claim.integer("certificate.places") : Infinity;
  if (typeof places !== "number" || places < 0) reject("certificate.places is no number of places");
  if (sign(cap) <= 0) return 0;
  const { directed } = problem;
  const weights = given.map((weight) => truncated(weight, places));
  const contractions = claim.each("certificate.contractions");
  if (directed && contractions.length > 0) reject("an order justifies no contraction in a directed graph");
  const rest = contractions.reduce<Graph>((graph, each) => contracted(graph, weights, cap, each), problem);
  return smaller(cap, boundOnEdges({ ...rest, directed }, weights, claim));
}

function checkEdgeCut(problem: CutProblem, weights: Exact[], claim: Claim): void {
  const { nodeCount, from, to, directed, weight } = problem;
  const side = claim.set("solution.side", nodeCount);
  if (!side.includes(0) || !side.includes(1)) reject("solution.side must hold some nodes, and not all");
  const isCut = claim.set("solution.edges", from.length);
  const crosses = (edge: number): boolean =>
    directed ? side[from[edge]] > side[to[edge]] : side[from[edge]] !== side[to[edge]];
  const odd = isCut.findIndex((listed, edge) => Boolean(listed) !== crosses(edge));
  if (odd >= 0) reject(`solution.edges and solution.side disagree on edge ${odd + claim.base}`);

  const answer = claim.number("answer");
  const cut = total(weights.filter((_, edge) => isCut[edge]));
  const bound = lowerBound(problem, weights, claim);
  const tolerance = new Tolerance([weight], from.length);
  const said = `the answer is ${claim.decimal("answer")}, but`;
  tolerance.requireAccurate(claim, abs(minus(answer, cut)), cut, () => `${said} the edges weigh ${written(cut)}`);
  tolerance.requireAccurate(
    claim,
    larger(0, minus(answer, bound)),
    cut,
    () => `${said} only ${written(bound)} is proved`,
  );
  tolerance.requireTightBound(claim, times(2, cut));
}

/** Whether, without the removed nodes, the first one left fails to reach some other. */
function isDisconnected({ nodeCount }: Graph, ways: Groups[], isRemoved: Uint8Array): boolean {
  const isSeen = isRemoved.slice();
  const reached = [isRemoved.indexOf(0)];
  isSeen[reached[0]] = 1;
  for (const node of reached) {
    for (const { first, items } of ways) {
      for (const other of items.subarray(first[node], first[node + 1])) {
        if (!isSeen[other]) reached.push(other);
        isSeen[other] = 1;
      }
    }
  }
  return nodeCount > 0 && isSeen.includes(0);
}

function checkNodeCut(problem: CutProblem, claim: Claim): void {
  const { nodeCount, from, to, directed } = problem;
  const isRemoved = claim.set("solution.nodes", nodeCount);
  const count = isRemoved.reduce((a, b) => a + b, 0);
  claim.expectAnswer(count, "the number of solution.nodes");
  const ways = [groupBy(from, nodeCount, to), groupBy(to, nodeCount, from)];
  const searches = directed ? ways.map((way) => [way]) : [ways];
  if (count !== nodeCount - 1 && !searches.some((own) => isDisconnected(problem, own, isRemoved)))
    reject("the graph holds together without solution.nodes");
  const bound = count === 0 ? 0 : boundOnNodes(problem, claim);
  if (isBelow(bound, count)) reject(`the answer is ${count}, but only ${written(bound)} is proved`);
}

export function check(problem: CutProblem, claim: Claim): void {
  if (!claim.has(problem.tree ? "certificate.flows" : "certificate.sweeps")) reject("the result has no certificate");
  if (problem.ofNodes) return checkNodeCut(problem, claim);
  const weights = Array.from(problem.from, (_, edge) => exact(problem.weight?.[edge] ?? 1));
  (problem.tree ? checkTree : checkEdgeCut)(problem, weights, claim);
}

function given(input: unknown, goals: Values<CutGoals>, tree = false): [CutProblem, Form] {
  const fields = givenFields(input, "the input");
  const [graph, form] = givenGraph(
    "edges" in fields ? { edges: fields.edges, nodes: fields.nodes ?? [] } : input,
    WEIGHT,
  );
  const { directed = false, ofNodes = false } = goals;
  const problem = { ...graph, directed, ofNodes, tree, certificate: true };
  const fault = tooFewNodes(problem);
  return fault ? refuseAt("the input", fault) : [problem, form];
}

export const MIN_CUT_CHECKER: Checker<MinCutTypes, CutProblem> = { shape: MINCUT_SHAPE, given, check };

export const CUT_TREE_CHECKER: Checker<CutTreeTypes, CutProblem> = {
  shape: CUT_TREE_SHAPE,
  given: (input, goals) => given(input, goals, true),
  check,
};
