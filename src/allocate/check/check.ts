import { quote, refuse } from "../../core/errors.js";
import { Claim, type Verdict, reject, verdictOf } from "../../verify/claim.js";
import { type Exact, exact, inLowestTerms, isEqual, minus, plus, sign, written } from "../../verify/exact.js";
import type { AllocateResult } from "../flow/api.js";
import { holdAllocateFields } from "../model/fields.js";
import type { AllocateInput, Allocation, Goal } from "../model/instance.js";
import { checkPlacements } from "./placements.js";
import { type Arc, Rules } from "./rules.js";

function checkBarred(arcs: Arc[], nodes: Uint8Array): void {
  if (nodes[nodes.length - 1] !== nodes[nodes.length - 2]) reject("certificate.nodes parts the source from the sink");
  const spare = arcs.reduce(
    (total, { tail, head, least, most }) =>
      total + (nodes[tail] > nodes[head] ? most : nodes[tail] < nodes[head] ? -least : 0),
    0,
  );
  if (spare >= 0) reject("all that is forced into certificate.nodes can also get out");
}

/** One thing that is to be least, with the potentials that prove it so. */
interface Level {
  costOf: (arc: Arc) => Exact;
  potentials: Exact[];
}

/** The costs that occur, in the order in which the goal looks at them. */
function goalCosts(arcs: Arc[], goal: Goal): Exact[] {
  const distinct = new Map(arcs.filter(({ rank }) => rank > 0).map(({ cost }) => [written(cost), cost]));
  return [...distinct.values()].sort((a, b) => sign(goal === "fair" ? minus(b, a) : minus(a, b)));
}

/** Most important first. */
function claimedLevels({ input: { goal = "total" } }: Rules, arcs: Arc[], claim: Claim, nodeCount: number): Level[] {
  if (!["total", "fair", "first"].includes(goal)) refuse("goal", '"total", "fair" or "first"', goal);
  const counted = goal === "total" ? undefined : goalCosts(arcs, goal);
  if (counted && claim.numbers("certificate.ranks", counted.length).some((rank, k) => !isEqual(rank, counted[k])))
    reject(`certificate.ranks are not those of the goal "${goal}"`);
  const costs = counted?.map((cost) => (arc: Arc) => Number(isEqual(arc.cost, cost)) * (goal === "fair" ? 1 : -1)) ?? [
    (arc: Arc) => arc.cost,
  ];
  claim.list("certificate.potentials", costs.length);
  const levels: Level[] = costs.map((costOf, k) => ({
    costOf,
    potentials: claim.integers(`certificate.potentials.${k}`, nodeCount),
  }));
  if (arcs.every(({ tier }) => tier === 0)) return levels;
  return [
    { costOf: (arc) => arc.tier, potentials: claim.integers("certificate.priorityPotentials", nodeCount) },
    ...levels,
  ];
}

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

/** Leftover places are held to every limit, but the certificate speaks of the chosen ones. */
export function check({ given }: Pick<Allocation, "given">, claim: Claim): void {
  const rules = new Rules(
    given.input,
    given.scores && { ...given.scores, costs: scoreCosts(given.scores.all, given.input.goal, claim) },
  );
  const arcs = [...rules.limits, ...rules.pairs.values()];
  const nodeCount = rules.names.length + 2;
  if (claim.get("answer") === "INFEASIBLE") return checkBarred(arcs, claim.set("certificate.nodes", nodeCount));
  checkPlacements(rules, claim);
  const side = claim.set("certificate.sourceSide", nodeCount);
  if (!side[nodeCount - 2] || side[nodeCount - 1])
    reject("certificate.sourceSide must hold the source and not the sink");
  const levels = claimedLevels(rules, arcs, claim, nodeCount);
  const nameOf = (node: number): string =>
    node < nodeCount - 2 ? quote(rules.names[node]) : node === nodeCount - 2 ? "the source" : "the sink";
  for (const arc of arcs) {
    const { tail, head, least, most, flow } = arc;
    let reduced = side[head] - side[tail];
    const fault =
      reduced !== 0
        ? "certificate.sourceSide does not prove the number placed"
        : "the potentials do not prove the goal";
    for (let k = 0; reduced === 0 && k < levels.length; k++)
      reduced = sign(minus(plus(levels[k].costOf(arc), levels[k].potentials[tail]), levels[k].potentials[head]));
    if (reduced < 0 ? flow < most : reduced > 0 && flow > least)
      reject(`${fault}, between ${nameOf(tail)} and ${nameOf(head)}`);
  }
}

/**
 * Confirms a result of `allocate` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] };
 * checkAllocate(input, allocate(input)).ok; // true
 */
export function checkAllocate(input: AllocateInput, result: AllocateResult): Verdict {
  holdAllocateFields(input);
  return verdictOf(() => check({ given: { input } }, new Claim(result, 0)));
}
