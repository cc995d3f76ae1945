import type { Form } from "../../../core/shape.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { type Exact, exact, minus, plus, smaller, times } from "../../../verify/exact.js";
import { BOUNDED } from "../../../verify/given.js";
import { type Weighted, checkOptimum, checkWalk, givenWeighted } from "../shared/check.js";

export function given(input: unknown): [Weighted, Form] {
  return givenWeighted(input, BOUNDED);
}

function checkOrder({ nodeCount, from, to }: Weighted, claim: Claim): void {
  if (claim.set("certificate.order", nodeCount).includes(0)) reject("the order lacks a node");
  const place = new Int32Array(nodeCount);
  claim.rows("certificate.order", [nodeCount]).forEach((node, k) => (place[node] = k));
  const backwards = from.findIndex((tail, edge) => place[tail] >= place[to[edge]]);
  if (backwards >= 0) reject(`edge ${backwards} does not lead forwards in the order`);
}

/** Around any cycle the potentials' differences cancel, so no cycle's mean is below the least reduced weight of an edge. */
export function check(graph: Weighted, claim: Claim): void {
  if (claim.get("answer") === "INFEASIBLE") return checkOrder(graph, claim);
  const { nodeCount, from, to, weight } = graph;
  const cycle = claim.rows("solution.cycle", [from.length]);
  const route = claim.rows("solution.route", [nodeCount]);
  checkWalk(graph, cycle, route, true, "the cycle");
  if (cycle.length === 0 || route[0] !== route[cycle.length]) reject("the cycle does not close");
  const potential = claim.numbers("certificate.potentials", nodeCount);
  let least: Exact = Infinity;
  for (let edge = 0; edge < from.length; edge++)
    least = smaller(
      least,
      plus(times(cycle.length, exact(weight[edge])), minus(potential[from[edge]], potential[to[edge]])),
    );
  checkOptimum(claim, weight, cycle, least, cycle.length);
}
