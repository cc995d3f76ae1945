import { quote } from "../../core/errors.js";
import { Claim, type Verdict, reject, verdictOf } from "../../verify/claim.js";
import { type Exact, exact, inLowestTerms, minus } from "../../verify/exact.js";
import type { AllocateResult } from "../flow/api.js";
import type { Allocation } from "../model/allocation.js";
import { holdAllocateFields } from "../model/fields.js";
import type { AllocateInput, Goal } from "../model/input.js";
import { Network } from "./network.js";
import { checkBarred, checkOptimum } from "./optimum.js";
import { checkPlacements, placesAt } from "./placements.js";
import { type Pair, Rules } from "./rules.js";

/** A result without `totalScore` has each score's cost as its rank, or its position if they span this many steps. */
const MOST_STEPS_AS_RANKS = 10_000;

/** The highest score costs 1, and the others lie above it in whole steps that are as large as they can be. */
function scoreCosts(all: number[], goal: Goal = "total", claim: Claim): Map<number, Exact> {
  const scores = [...new Set(all)].sort((a, b) => b - a);
  const steps = inLowestTerms(scores.map((score) => minus(exact(scores[0]), exact(score))));
  const byPosition = !claim.has("solution.totalScore") && steps[steps.length - 1] >= MOST_STEPS_AS_RANKS;
  if (byPosition && goal === "total" && claim.get("answer") !== "INFEASIBLE")
    reject(
      "this result has no solution.totalScore, and goes by the order of the scores and not by their sum; solve it again",
    );
  const costOf = (k: number): Exact =>
    byPosition ? k + 1 : steps[k] < Number.MAX_SAFE_INTEGER ? Number(steps[k]) + 1 : exact(steps[k] + 1n);
  return new Map(scores.map((score, k) => [score, costOf(k)]));
}

/** A result without `certificate.proof` knows no slots, and proves nothing about evenness. */
function withoutSlots(input: AllocateInput): AllocateInput {
  const { options } = { ...input };
  if (!Array.isArray(options) || new Set(input.options.map((option) => option?.name)).size < options.length)
    return input;
  return { ...input, options: input.options.map((option) => option && { ...option, slots: undefined }) };
}

function figuresOf(places: Map<Pair, number>): { places: number; total: number } {
  return [...places].reduce(
    (sums, [{ rank }, units]) => ({ places: sums.places + units, total: sums.total + units * rank }),
    { places: 0, total: 0 },
  );
}

/** Confirms the flow that bounds a search's result, and says what that shows. */
function checkBound(
  rules: Rules,
  network: Network,
  claim: Claim,
  chosen: Map<Pair, number>,
  isScored: boolean,
): string {
  const flows = new Map<Pair, number>();
  for (const { person, session, units } of placesAt(rules, claim, "certificate.flow")) {
    const pair =
      rules.pairs.get(rules.pairKey(person, session)) ?? reject("certificate.flow has a pair that may not be made");
    flows.set(pair, (flows.get(pair) ?? 0) + units);
  }
  network.carry(flows);
  checkOptimum(rules, network, claim, false);
  const [bound, own] = [figuresOf(flows), figuresOf(chosen)];
  if (claim.get("certificate.bound.places") !== bound.places || claim.get("certificate.bound.total") !== bound.total)
    reject(`certificate.bound: the flow gives ${bound.places} places, whose ranks sum to ${bound.total}`);
  const { goal = "total", revise, share, people } = rules.input;
  const ranksComeNext =
    own.places === bound.places &&
    goal === "total" &&
    !isScored &&
    !revise &&
    !share &&
    people.every(({ priority }) => priority === people[0].priority);
  return `Proved: no allocation gives more than ${bound.places} chosen places, and this one gives ${own.places}.${ranksComeNext ? ` With that many, the ranks sum to at least ${bound.total}, and here to ${own.total}.` : ""}`;
}

/** Leftover places are held to every rule, but the certificate speaks of the chosen ones. */
export function check({ given }: Pick<Allocation, "given">, claim: Claim): string | void {
  const proof = claim.get("certificate.proof");
  if (![undefined, "flow", "search", "stopped"].includes(proof as string))
    reject(`certificate.proof: expected "flow", "search" or "stopped", found ${quote(proof)}`);
  const scores = given.scores && { ...given.scores, costs: scoreCosts(given.scores.all, given.input.goal, claim) };
  const rules = new Rules(proof ? given.input : withoutSlots(given.input), scores);
  const network = new Network(rules, claim);
  const isSearched = proof === "search" || proof === "stopped";
  if (claim.get("answer") === "INFEASIBLE") {
    if (!isSearched) return checkBarred(network, claim);
    const { people, options, fixed = [], mayCancel } = rules.input;
    if (people.length === 0 || (fixed.length === 0 && (mayCancel || options.every(({ minimum }) => !minimum))))
      reject("the answer is INFEASIBLE, but giving no places breaks no rule");
    return "nothing is proved. A search found that the rules cannot all hold, and left no certificate that could confirm it.";
  }
  const chosen = checkPlacements(rules, claim);
  if (isSearched) {
    const how =
      proof === "search"
        ? "A finished search found none better, which is not proved here."
        : "The search was stopped, so a better one may exist.";
    return `the allocation is valid: it obeys every rule. ${how} ${checkBound(rules, network, claim, chosen, Boolean(scores))}`;
  }
  network.carry(chosen);
  checkOptimum(rules, network, claim, proof === "flow");
}

/**
 * Confirms a result of `allocate` and its certificate, without solving. After a search it confirms that every rule is
 * obeyed and that the bound holds; only if `certificate.proof` is "flow" does that show the result best.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] };
 * checkAllocate(input, allocate(input)).ok; // true
 */
export function checkAllocate(input: AllocateInput, result: Omit<AllocateResult, "status">): Verdict {
  holdAllocateFields(input);
  return verdictOf(() => void check({ given: { input } }, new Claim(result, 0)));
}
