import { quote } from "../../core/errors.js";
import { validateCall } from "../../core/keys.js";
import { Claim, type Verdict, reject, verdictOf } from "../../verify/claim.js";
import { type Exact, exact, inLowestTerms, minus, sign } from "../../verify/exact.js";
import type { Unstated } from "../../verify/result.js";
import type { Allocation } from "../model/allocation.js";
import type { AllocateInput, Goal } from "../model/input.js";
import { ALLOCATE_KEYS, type AllocateResult, outcomeOf, withScores } from "../model/shape.js";
import { MOST_STEPS_AS_RANKS, hasFirstLayout, migrated } from "./first-layout.js";
import { Network } from "./network.js";
import { checkHoffmanSet, checkOptimum } from "./optimum.js";
import { checkPlacements, placesAt } from "./placements.js";
import { type Pair, Rules } from "./rules.js";

/**
 * The integer cost of each score: 1 + (highest − score) / g, where g is the greatest common divisor of those
 * differences.
 */
function scoreCosts(all: number[], goal: Goal = "total", claim: Claim): Map<number, Exact> {
  const scores = [...new Set(all)].sort((a, b) => b - a);
  const steps = inLowestTerms(scores.map((score) => minus(exact(scores[0]), exact(score))));
  const byPosition = hasFirstLayout(claim) && steps[steps.length - 1] >= MOST_STEPS_AS_RANKS;
  if (byPosition && goal === "total" && claim.get("answer") !== "INFEASIBLE")
    reject(
      "this result has no solution.totalScore, and goes by the order of the scores and not by their sum; solve it again",
    );
  const costOf = (k: number): Exact => {
    if (byPosition) return k + 1;
    return steps[k] < Number.MAX_SAFE_INTEGER ? Number(steps[k]) + 1 : exact(steps[k] + 1n);
  };
  return new Map(scores.map((score, k) => [score, costOf(k)]));
}

function totalsOf(places: Map<Pair, number>): { places: number; total: number } {
  return [...places].reduce(
    (sums, [{ rank }, units]) => ({ places: sums.places + units, total: sums.total + units * rank }),
    { places: 0, total: 0 },
  );
}

/**
 * Checks the optimal flow of the relaxation, which bounds a search's result, and returns a sentence that states the
 * bound.
 */
function checkBound(rules: Rules, network: Network, claim: Claim, chosen: Map<Pair, number>): string {
  const flows = new Map<Pair, number>();
  for (const { person, session, units } of placesAt(rules, claim, "certificate.flow")) {
    const pair =
      rules.pairs.get(rules.pairKey(person, session)) ?? reject("certificate.flow has a pair that may not be made");
    flows.set(pair, (flows.get(pair) ?? 0) + units);
  }
  network.setFlow(flows);
  checkOptimum(rules, network, claim, false);
  const bound = totalsOf(flows);
  const own = totalsOf(chosen);
  if (claim.get("certificate.bound.places") !== bound.places || claim.get("certificate.bound.total") !== bound.total)
    reject(`certificate.bound: the flow gives ${bound.places} places, whose ranks sum to ${bound.total}`);
  const { goal = "total", revise, share, people } = rules.input;
  const ranksComeNext =
    own.places === bound.places &&
    goal === "total" &&
    !rules.isScored &&
    !revise &&
    !share &&
    people.every(({ priority }) => priority === people[0].priority);
  return `Proved: no allocation gives more than ${bound.places} chosen places, and this one gives ${own.places}.${ranksComeNext ? ` With that many, the ranks sum to at least ${bound.total}, and here to ${own.total}.` : ""}`;
}

function checkInfeasible(rules: Rules, claim: Claim): string | undefined {
  for (const field of ["placements", "rankCounts", "cancelled"]) claim.list(`solution.${field}`, 0);
  claim.list("solution.unplaced", rules.needs.length);
  const proof = claim.get("certificate.proof");
  if (proof === "flow") return void checkHoffmanSet(new Network(rules, claim), claim);
  if (proof === "stopped") reject("a search that was stopped cannot show that the answer is INFEASIBLE");
  const { options, groups = [], fixed = [], mayCancel } = rules.input;
  if (fixed.length === 0 && [...(mayCancel ? [] : options), ...groups].every(({ minimum }) => !minimum))
    reject("the answer is INFEASIBLE, but giving no places breaks no rule");
  if (claim.list("certificate.conflict.rules").length === 0) reject("certificate.conflict names no rule");
  return "nothing is proved. A search found that the rules cannot all hold, and left no certificate that could confirm it.";
}

function checkGap(claim: Claim): void {
  const step = claim.get("certificate.gap.step");
  if (typeof step !== "string") reject(`certificate.gap.step: expected a text, found ${quote(step)}`);
  if (sign(claim.number("certificate.gap.atMost")) < 0) reject("certificate.gap.atMost is negative");
}

/**
 * Returns undefined if the result is proved optimal, and otherwise what could be established. Leftover places must obey
 * every rule, but the certificate covers only the chosen places.
 */
export function check({ given }: Pick<Allocation, "given">, stated: Claim): string | undefined {
  const scores = given.scores && { ...given.scores, costs: scoreCosts(given.scores.all, given.input.goal, stated) };
  const rules = new Rules(given.input, scores);
  const isMigrated = hasFirstLayout(stated);
  const claim = isMigrated ? migrated(rules, stated) : stated;
  const proof = claim.get("certificate.proof");
  if (proof !== "flow" && proof !== "search" && proof !== "stopped")
    reject(`certificate.proof: expected "flow", "search" or "stopped", found ${quote(proof)}`);
  if (proof !== "flow" && rules.isFlowProblem())
    reject(`certificate.proof: expected "flow", since these rules need no search, found ${quote(proof)}`);
  if (claim.get("answer") === "INFEASIBLE") return checkInfeasible(rules, claim);
  const network = new Network(rules, claim);
  const chosen = checkPlacements(rules, claim);
  if (proof === "flow") {
    network.setFlow(chosen);
    checkOptimum(rules, network, claim, !isMigrated);
    return isMigrated
      ? "the allocation is valid, and the certificate proves its places and its goal. That its sizes are the most even is not proved."
      : undefined;
  }
  if (proof === "stopped") checkGap(claim);
  const how =
    proof === "search"
      ? "A finished search found none better, which is not proved here."
      : "The search was stopped, so a better one may exist.";
  return `the allocation is valid: it obeys every rule. ${how} ${checkBound(rules, network, claim, chosen)}`;
}

/** The reason why a project's stored result fails its check, if it does. */
export function checkStored(problem: Pick<Allocation, "given">, stored: unknown): string | undefined {
  return verdictOf(() => void check(problem, new Claim(stored, 1))).reason;
}

/**
 * `proved` is false wherever the answer rests on a search, which leaves no certificate, and `established` then says
 * what was confirmed.
 */
export type AllocateVerdict = Verdict & { proved: boolean; established?: string };

/**
 * Confirms a result of `allocate` and its certificate, without solving. After a search it confirms that every rule is
 * obeyed and that the bound holds; only if `certificate.proof` is "flow" does that show the result best.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `ok` if the result is valid, and else the `reason`; and `proved` if it is also shown to be the best.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] };
 * checkAllocate(input, allocate(input)).ok; // true
 */
export function checkAllocate(input: AllocateInput, result: Unstated<AllocateResult>): AllocateVerdict {
  validateCall(ALLOCATE_KEYS, input);
  let established: string | undefined;
  const verdict = verdictOf(() => {
    const claim = new Claim(result, 0);
    established = check({ given: withScores(input) }, claim);
    for (const [field, implied] of Object.entries(outcomeOf(result.answer, result.certificate?.proof)))
      if ((claim.get(field) ?? implied) !== implied)
        reject(`${field}: expected ${quote(implied)}, found ${quote(claim.get(field))}`);
  });
  return established === undefined ? { ...verdict, proved: verdict.ok } : { ...verdict, proved: false, established };
}
