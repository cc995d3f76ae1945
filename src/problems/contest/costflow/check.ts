import { quote } from "../../../core/errors.js";
import { Claim, reject } from "../../../verify/claim.js";
import {
  type Exact,
  exact,
  inLowestTerms,
  isBelow,
  isEqual,
  larger,
  minus,
  plus,
  sign,
  smaller,
  times,
  total,
  written,
} from "../../../verify/exact.js";
import { givenCount, givenEdges, givenFields, givenNumber, wholeBelow } from "../../../verify/given.js";
import type { Checker } from "../../../verify/result.js";
import type { Game } from "./read.js";
import { COSTFLOW_SHAPE, type CostflowInput, type CostflowTypes } from "./shape.js";

/**
 * Checks the capacities, conservation and the value of the flow. Returns the largest flow on an arc, in units of 1 /
 * denominator.
 */
function checkFlow({ nodeCount, from, to, capacity }: Game, claim: Claim, value: Exact, denominator: Exact): Exact {
  const flows = claim.integers("solution.flows", from.length);
  const netInflow = new Array<Exact>(nodeCount).fill(0);
  flows.forEach((flow, arc) => {
    if (sign(flow) < 0 || isBelow(times(capacity[arc], denominator), flow))
      reject(`the flow on arc ${arc + claim.base} lies outside 0 to its capacity ${capacity[arc]}`);
    netInflow[from[arc]] = minus(netInflow[from[arc]], flow);
    netInflow[to[arc]] = plus(netInflow[to[arc]], flow);
  });
  for (let node = 1; node < nodeCount - 1; node++)
    if (sign(netInflow[node]) !== 0) reject(`flow is not conserved at node ${node + claim.base}`);
  if (!isEqual(netInflow[nodeCount - 1], times(value, denominator)))
    reject(`solution.flows does not have the value ${written(value)} of solution.maxFlow`);
  return flows.reduce(larger, 0);
}

function arcsLeaving({ nodeCount, from, to }: Game, claim: Claim, field: string): number[] {
  const side = claim.set(field, nodeCount);
  if (side[nodeCount - 1] || (nodeCount > 1 && !side[0])) reject(`${field} must hold the first node and not the last`);
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) if (side[from[arc]] && !side[to[arc]]) arcs.push(arc);
  return arcs;
}

/**
 * The cap is minimal if some cut has Σ min(capacity, cap) = value and an arc with capacity ≥ cap: a lower cap would
 * make that cut too small.
 */
function checkCap(game: Game, claim: Claim, value: Exact, cap: Exact, denominator: Exact): void {
  const tight = arcsLeaving(game, claim, "certificate.tightCut");
  const scaled = (arc: number): Exact => times(game.capacity[arc], denominator);
  if (!isEqual(total(tight.map((arc) => smaller(cap, scaled(arc)))), times(value, denominator)))
    reject("certificate.tightCut is not full when every arc is capped at the fullest arc's flow");
  const bob = claim.set("solution.bobArcs", game.capacity.length);
  const capped = sign(value) === 0 ? [] : tight.filter((arc) => !isBelow(scaled(arc), cap));
  if (sign(value) === 0 ? sign(cap) !== 0 : capped.length === 0) reject("a lower cap would let the same flow through");
  if (capped.some((arc) => !bob[arc]) || bob.reduce((a, b) => a + b, 0) !== capped.length)
    reject("solution.bobArcs are not the capped arcs of certificate.tightCut");
}

function checkAnswer(claim: Claim, numerator: Exact, denominator: Exact): void {
  const [top, bottom] = inLowestTerms([numerator, denominator]);
  const fraction = bottom === 1n ? `${top}` : `${top}/${bottom}`;
  if (claim.get("exact") !== fraction) reject(`exact is ${quote(claim.get("exact"))}, but the flow costs ${fraction}`);
  if (bottom === 1n) return claim.expectAnswer(exact(top), "the flow's cost");
  // The answer line has nine decimals.
  const cost = Number(top) / Number(bottom);
  if (Math.abs(Number(claim.decimal("answer")) - cost) > 1e-9 + 1e-15 * cost)
    reject(`the answer is ${claim.decimal("answer")}, but the flow costs ${fraction}`);
}

export function check(game: Game, claim: Claim): void {
  const value = claim.integer("solution.maxFlow");
  const denominator = claim.integer("solution.denominator");
  if (sign(denominator) <= 0) reject("solution.denominator must be 1 or more");
  const cap = checkFlow(game, claim, value, denominator);
  const cut = total(arcsLeaving(game, claim, "certificate.minCut").map((arc) => game.capacity[arc]));
  if (!isEqual(cut, value))
    reject(`certificate.minCut has capacity ${written(cut)}, not the flow's value ${written(value)}`);
  checkCap(game, claim, value, cap, denominator);
  checkAnswer(claim, times(game.weight, cap), denominator);
}

export const COSTFLOW_CHECKER: Checker<CostflowTypes, Game> = {
  shape: COSTFLOW_SHAPE,
  given(input: CostflowInput) {
    const nodeCount = givenCount(givenFields(input, "the input").nodeCount, "nodeCount");
    const { from, to, amounts } = givenEdges(input.arcs, "arcs", nodeCount);
    const weight = Number(givenNumber(input.weight, "weight", wholeBelow()));
    return [{ nodeCount, from, to, capacity: amounts, weight }, {}];
  },
  check,
};
