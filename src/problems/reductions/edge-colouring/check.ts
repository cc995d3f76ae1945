import type { Graph } from "../../../core/graph.js";
import { type Claim, reject } from "../../../verify/claim.js";

/** The edges at one node all need different colours, so there are at least as many colours as its degree. */
export function check({ nodeCount, from, to }: Graph, claim: Claim): void {
  const [busiest] = claim.rows("certificate.busiest", [nodeCount]);
  const degree = from.filter((tail, edge) => tail === busiest || to[edge] === busiest).length;
  claim.expectAnswer(degree, "the degree of the busiest node");
  const colours = claim.rows("solution.colours", [degree]);
  if (colours.length !== from.length) reject(`expected ${from.length} colours, found ${colours.length}`);
  const taken = new Float64Array(2 * from.length)
    .map((_, end) => (end % 2 ? to : from)[end >> 1] * degree + colours[end >> 1])
    .sort();
  const clash = taken.find((own, k) => own === taken[k + 1]);
  if (clash !== undefined) reject(`node ${Math.floor(clash / degree)} has two edges of colour ${clash % degree}`);
}
