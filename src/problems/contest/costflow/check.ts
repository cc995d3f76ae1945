import { quote } from "../../../core/errors.js";
import { type Int, add, greatestCommonDivisor, multiply, quotient, subtract } from "../../../core/integers.js";
import { type Claim, reject } from "../../../verify/claim.js";
import type { Game } from "./read.js";

/** Confirms a flow of the claimed value, and returns its fullest arc's share. */
function checkFlow({ nodeCount, from, to, capacity }: Game, claim: Claim, value: Int, denominator: Int): Int {
  const flows = claim.integers("solution.flows", from.length);
  const gain = new Array<Int>(nodeCount).fill(0);
  let fullest: Int = 0;
  for (let arc = 0; arc < from.length; arc++) {
    if (flows[arc] < 0 || flows[arc] > multiply(capacity[arc], denominator))
      reject(`the flow on arc ${arc + claim.base} lies outside 0 to its capacity ${capacity[arc]}`);
    gain[from[arc]] = subtract(gain[from[arc]], flows[arc]);
    gain[to[arc]] = add(gain[to[arc]], flows[arc]);
    if (flows[arc] > fullest) fullest = flows[arc];
  }
  for (let node = 1; node < nodeCount - 1; node++)
    if (gain[node] !== 0) reject(`flow is not conserved at node ${node + claim.base}`);
  if (gain[nodeCount - 1] !== multiply(value, denominator))
    reject(`solution.flows does not have the value ${value} of solution.maxFlow`);
  return fullest;
}

function leaving({ nodeCount, from, to }: Game, claim: Claim, field: string): number[] {
  const side = claim.set(field, nodeCount);
  if (side[nodeCount - 1] || (nodeCount > 1 && !side[0])) reject(`${field} must hold the first node and not the last`);
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) if (side[from[arc]] && !side[to[arc]]) arcs.push(arc);
  return arcs;
}

export function check(game: Game, claim: Claim): void {
  const { capacity, weight } = game;
  const [value, denominator] = [claim.integer("solution.maxFlow"), claim.integer("solution.denominator")];
  if (denominator < 1) reject("solution.denominator must be 1 or more");
  const cap = checkFlow(game, claim, value, denominator);
  const cut = leaving(game, claim, "certificate.minCut").reduce<Int>((total, arc) => add(total, capacity[arc]), 0);
  if (cut !== value) reject(`certificate.minCut has capacity ${cut}, not the flow's value ${value}`);

  const tight = leaving(game, claim, "certificate.tightCut");
  const isCapped = (arc: number): boolean => multiply(capacity[arc], denominator) >= cap;
  const passes = tight.reduce<Int>(
    (total, arc) => add(total, isCapped(arc) ? cap : multiply(capacity[arc], denominator)),
    0,
  );
  if (passes !== multiply(value, denominator))
    reject("certificate.tightCut is not full when every arc is capped at the fullest arc's flow");
  const bob = claim.set("solution.bobArcs", capacity.length);
  const wanted = value === 0 ? [] : tight.filter(isCapped);
  if (value === 0 ? cap !== 0 : wanted.length === 0) reject("a lower cap would let the same flow through");
  if (wanted.some((arc) => !bob[arc]) || bob.reduce((a, b) => a + b, 0) !== wanted.length)
    reject("solution.bobArcs are not the capped arcs of certificate.tightCut");

  const divisor = greatestCommonDivisor(multiply(weight, cap), denominator);
  const [top, bottom] = [quotient(multiply(weight, cap), divisor), quotient(denominator, divisor)];
  const exact = bottom === 1 ? `${top}` : `${top}/${bottom}`;
  if (claim.get("exact") !== exact) reject(`exact is ${quote(claim.get("exact"))}, but the flow costs ${exact}`);
  const nearest = Number(top) / Number(bottom);
  if (bottom === 1) claim.expectAnswer(top, "the flow's cost");
  else if (Math.abs(Number(claim.figure("answer")) - nearest) > 1e-9 + 1e-15 * nearest)
    reject(`the answer is ${claim.figure("answer")}, but the flow costs ${exact}`);
}
