// Checks that a flow is lexicographically optimal. A minimum cut proves the number of places, and one vector of node
// potentials proves each further objective.
import { refuse } from "../../core/errors.js";
import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, isEqual, minus, plus, sign, times, written } from "../../verify/exact.js";
import type { Arc, Network } from "./network.js";
import type { Pair, Rules } from "./rules.js";

/** The marginal cost of an arc's `unit`-th unit of flow. Costs are convex, so it never falls as `unit` grows. */
type Cost = (arc: Arc, unit: number) => Exact;
type Step = [field: string, cost: Cost];

/**
 * The goal "total" is one objective. "fair" minimises the count at each cost from the worst on, and "first" maximises
 * it from the best on.
 */
function goalSteps(rules: Rules, claim: Claim): Step[] {
  const { goal = "total" } = rules.input;
  if (!["total", "fair", "first"].includes(goal)) refuse("goal", '"total", "fair" or "first"', goal);
  const distinct = new Map(
    goal === "total"
      ? []
      : [...rules.pairs.values()].filter(({ rank }) => rank > 0).map(({ cost }) => [written(cost), cost]),
  );
  const counted = [...distinct.values()].sort((a, b) => sign(goal === "fair" ? minus(b, a) : minus(a, b)));
  if (
    goal !== "total" &&
    claim.numbers("certificate.ranks", counted.length).some((rank, k) => !isEqual(rank, counted[k]))
  )
    reject(`certificate.ranks are not those of the goal "${goal}"`);
  const costs: Cost[] =
    goal === "total"
      ? [({ pair }) => pair?.cost ?? 0]
      : counted.map((cost) => ({ pair }) => {
          if (!(pair && isEqual(pair.cost, cost))) return 0;
          return goal === "fair" ? 1 : -1;
        });
  claim.list("certificate.potentials", costs.length);
  return costs.map((cost, k) => [`potentials.${k}`, cost]);
}

/** The least common multiple of the sessions' lengths. */
function commonLength(rules: Rules): number {
  let common = 1;
  for (const session of rules.groupOf.keys())
    for (const before = common; common % rules.lengthOf(session) !== 0;) common += before;
  return common;
}

/**
 * The objectives of a revision: keep the published sessions, and then, if that differs, the published options and units
 * of stock.
 */
function keptSteps(rules: Rules, common: number): Step[] {
  const { people, options, revise } = rules.input;
  if (!revise) return [];
  const sessions = new Set<number>();
  const amounts = new Map<string, number>();
  for (const { person, option, sessions: own, amount } of rules.published) {
    for (const session of own) sessions.add(rules.pairKey(person, session));
    const counted = Math.min(amount, people[person].units || 1);
    amounts.set(`${person} ${option}`, Math.max(counted, amounts.get(`${person} ${option}`) ?? 0));
  }
  const ofSession = ({ person, session }: Pair): number => Number(sessions.has(rules.pairKey(person, session)));
  const ofOption = ({ person, session }: Pair): number => amounts.get(`${person} ${options[session].name}`) ?? 0;
  const costOf =
    (amountOf: (pair: Pair) => number): Cost =>
    ({ pair }, unit) =>
      pair && unit <= amountOf(pair) * rules.lengthOf(pair.session) ? -common / rules.lengthOf(pair.session) : 0;
  const steps: Step[] = [["keptPotentials", costOf(ofSession)]];
  if ([...rules.pairs.values()].some((pair) => ofSession(pair) !== ofOption(pair)))
    steps.push(["keptOptionPotentials", costOf(ofOption)]);
  return steps;
}

/** Most important first. `provesEvenness` adds the squares of the places per person and of the people per session. */
function stepsOf(rules: Rules, claim: Claim, provesEvenness: boolean): Step[] {
  const { people, share } = rules.input;
  const priorities = people.map(({ priority }) => Number(priority ?? Infinity));
  const tierOf = new Map([...new Float64Array(new Set(priorities)).sort()].map((priority, tier) => [priority, tier]));
  const common = commonLength(rules);
  const hasLoads = rules.needs.some((need) => need > 1);
  const loads: Cost = ({ person }, unit) => (person === undefined ? 0 : 2 * unit - 1);
  const sizes: Cost = ({ session }, unit) =>
    session === undefined ? 0 : times(2 * unit - 1, (common / rules.lengthOf(session)) ** 2);
  const when = (isWanted: unknown, ...step: Step): Step[] => (isWanted ? [step] : []);
  return [
    ...when(tierOf.size > 1, "priorityPotentials", ({ person }) =>
      person === undefined ? 0 : (tierOf.get(priorities[person]) as number),
    ),
    ...keptSteps(rules, common),
    ...when(share && hasLoads, "sharePotentials", loads),
    ...goalSteps(rules, claim),
    ...when(provesEvenness && !share && hasLoads, "loadPotentials", loads),
    ...when(provesEvenness, "sizePotentials", sizes),
  ];
}

/**
 * Complementary slackness: an arc below its capacity has a reduced cost ≥ 0, and one above its lower bound has a
 * reduced cost ≤ 0. The reduced cost, cost + p[tail] − p[head], is a vector with one entry per objective, and is
 * compared lexicographically.
 */
export function checkOptimum(rules: Rules, network: Network, claim: Claim, provesEvenness: boolean): void {
  const { nodeCount, source } = network;
  const side = claim.set("certificate.sourceSide", nodeCount);
  if (!side[source] || side[source + 1]) reject("certificate.sourceSide must hold the source and not the sink");
  const steps = stepsOf(rules, claim, provesEvenness).map(([field, cost]) => ({
    cost,
    potentials: claim.integers(`certificate.${field}`, nodeCount),
  }));
  const reducedSign = (arc: Arc, unit: number): number => {
    let reduced = side[arc.head] - side[arc.tail];
    for (let k = 0; reduced === 0 && k < steps.length; k++)
      reduced = sign(
        minus(plus(steps[k].cost(arc, unit), steps[k].potentials[arc.tail]), steps[k].potentials[arc.head]),
      );
    return reduced;
  };
  for (const arc of network.arcs) {
    const { tail, head, least, most, flow } = arc;
    if ((flow < most && reducedSign(arc, flow + 1) < 0) || (flow > least && reducedSign(arc, flow) > 0))
      reject(
        `${side[head] !== side[tail] ? "certificate.sourceSide does not prove the number placed" : "the potentials do not prove the goal"}, between ${network.nameOf(tail)} and ${network.nameOf(head)}`,
      );
  }
}

/** Hoffman's circulation theorem: no flow exists if the lower bounds into a set of nodes exceed the capacities out of it. */
export function checkHoffmanSet(network: Network, claim: Claim): void {
  const nodes = claim.set("certificate.nodes", network.nodeCount);
  if (nodes[network.source] !== nodes[network.source + 1]) reject("certificate.nodes parts the source from the sink");
  const spare = network.arcs
    .filter(({ tail, head }) => nodes[tail] !== nodes[head])
    .reduce((total, { tail, least, most }) => total + (nodes[tail] ? most : -least), 0);
  if (spare >= 0) reject("all that is forced into certificate.nodes can also get out");
}
