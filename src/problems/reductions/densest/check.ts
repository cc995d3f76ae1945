import { marked, positionsWhere } from "../../../core/groups.js";
import type { Form } from "../../../core/shape.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { type Exact, exact, larger, minus, plus, sign, times } from "../../../verify/exact.js";
import { WEIGHT } from "../../../verify/given.js";
import { type Weighted, checkOptimum, givenWeighted } from "../shared/check.js";

export function given(input: unknown): [Weighted, Form] {
  return givenWeighted(input, WEIGHT);
}

/** Each edge's weight is shared between its ends. The weight inside a set is at most the sum of its nodes' loads, so no density is above the greatest load (Charikar 2000). */
export function check({ nodeCount, from, to, weight }: Weighted, claim: Claim): void {
  const isChosen = claim.set("solution.chosen", nodeCount);
  const size = marked(isChosen).length;
  if (size === 0 && nodeCount > 0) reject("no node is chosen");
  const load = new Array<Exact>(nodeCount).fill(0);
  claim.numbers("certificate.shares", from.length).forEach((share, edge) => {
    if (sign(share) < 0) reject(`the share of edge ${edge} is negative`);
    load[from[edge]] = plus(load[from[edge]], share);
    load[to[edge]] = plus(load[to[edge]], larger(0, minus(times(2 * size, exact(weight[edge])), share)));
  });
  const inside = positionsWhere(from.length, (edge) => isChosen[from[edge]] & isChosen[to[edge]]);
  checkOptimum(claim, weight, inside, times(load.reduce(larger, 0), exact(0.5)), Math.max(1, size));
}
