// Each corner of the curve is a min-cost flow of its amount. Potentials that satisfy complementary slackness at two
// corners also do so for every flow between them.
import { refuse } from "../../../core/errors.js";
import type { Decimal } from "../../../core/numbers.js";
import { Claim, reject } from "../../../verify/claim.js";
import { type Exact, abs, exact, isBelow, isEqual, minus, sign, times } from "../../../verify/exact.js";
import type { Checker } from "../../../verify/result.js";
import { Tolerance } from "../../../verify/tolerance.js";
import { check as checkOnce, checkFlow, givenProblem } from "../check.js";
import type { MinCostProblem } from "../shape.js";
import { CURVE_SHAPE, type CostCurveInput, type CostCurveTypes } from "./shape.js";

/** The curve is exact, and a floating result beside it may miss its end by a little. */
function checkEnd(problem: MinCostProblem, claim: Claim, amount: Exact, cost: Exact): void {
  const { nodeCount, capacity, lower, from } = problem;
  const own = problem.amount === undefined ? claim.number("solution.amount") : exact(problem.amount);
  const tolerance = new Tolerance([capacity, lower, [problem.amount ?? 0]], nodeCount + from.length);
  if (!tolerance.allows(minus(amount, own), abs(own))) reject("the curve does not end at the flow's amount");
  if (!claim.has("errorBound") && !isEqual(cost, claim.number("answer")))
    reject("the curve does not end at the answer");
}

function checkCurve(problem: MinCostProblem, claim: Claim): void {
  const arcCount = problem.from.length;
  if (!claim.has("certificate.steps")) reject("the curve has no certificate");
  const steps = claim.each("certificate.steps");
  const amounts = claim.decimals("solution.amounts", steps.length);
  const costs = claim.decimals("solution.costs", steps.length);
  const xs = Array.from(amounts, exact);
  const ys = Array.from(costs, exact);
  if (steps.length === 0 || sign(xs[0]) !== 0) reject("the curve does not start at an amount of 0");
  checkEnd(problem, claim, xs[xs.length - 1], ys[ys.length - 1]);
  const flows = new Array<Decimal>(arcCount).fill(0);
  const checkCorner = (corner: number, priced: Claim): void => {
    const solution = { flows, through: steps[corner].get("through") };
    const certificate = { potentials: priced.get("potentials"), exitPotentials: priced.get("exitPotentials") };
    // An amount that no double holds is read from its digits.
    const fixed = { ...problem, amount: amounts[corner] as number };
    checkFlow(fixed, new Claim({ answer: costs[corner], solution, certificate }, claim.base));
  };
  steps.forEach((step, k) => {
    if (k > 0 && !isBelow(xs[k - 1], xs[k])) reject("the curve's amounts do not rise");
    const rise = (a: number, b: number): Exact => times(minus(ys[a], ys[a - 1]), minus(xs[b], xs[b - 1]));
    const bend = k > 1 ? sign(minus(rise(k, k - 1), rise(k - 1, k))) : 0;
    if (k > 1 && bend !== (problem.maximize ? -1 : 1)) reject(`point ${k - 1 + claim.base} of the curve is no corner`);
    if (k > 0) checkCorner(k - 1, step);
    const arcs = step.rows("arcs", [arcCount]);
    Array.from(step.decimals("flows", arcs.length)).forEach((flow, at) => (flows[arcs[at]] = flow));
    checkCorner(k, step);
  });
}

export function check(problem: MinCostProblem, claim: Claim): void {
  checkOnce(problem, claim);
  if (problem.curve && claim.has("certificate.potentials")) checkCurve(problem, claim);
  else if (claim.has("solution.amounts") || claim.has("solution.costs"))
    reject("the result has a curve that was not asked for");
}

export const COST_CURVE_CHECKER: Checker<CostCurveTypes, MinCostProblem> = {
  shape: CURVE_SHAPE,
  given(input: CostCurveInput, goals) {
    const [problem, form] = givenProblem(input, goals);
    if (!problem.role) refuse("the input", "a source and a sink", input);
    return [{ ...problem, curve: { needsProof: true } }, form];
  },
  check,
};
