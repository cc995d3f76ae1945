// Confirms every limit and every count of an allocation, and puts the chosen placements on their arcs.
import { quote } from "../../core/errors.js";
import { Claim, reject } from "../../verify/claim.js";
import { type Exact, exact, isEqual, nearest, plus, times, total, written } from "../../verify/exact.js";
import { Rules } from "./rules.js";

class Tally {
  /** The places of each person, option and group, leftovers included. */
  readonly held: Float64Array;
  readonly rankCounts: number[] = [];
  score: Exact = 0;
  private readonly ofPair = new Map<number, number>();

  constructor(
    private readonly rules: Rules,
    private readonly reportsScores: boolean,
  ) {
    this.held = new Float64Array(rules.names.length);
  }

  add(row: Claim, where: string): void {
    const { rules } = this;
    const person =
      rules.people.get(row.get("person")) ?? reject(`${where}: ${quote(row.get("person"))} is none of the people`);
    const option =
      rules.options.get(row.get("option")) ?? reject(`${where}: ${quote(row.get("option"))} is none of the options`);
    const units = row.get("units") as number;
    if (!Number.isSafeInteger(units) || units < 1) reject(`${where}: expected 1 or more units, found ${quote(units)}`);
    const pair = (): string => `${quote(row.get("person"))} and ${quote(row.get("option"))}`;
    const key = rules.pairKey(person, option);
    this.ofPair.set(key, (this.ofPair.get(key) ?? 0) + units);
    if ((this.ofPair.get(key) as number) > rules.perOption(person))
      reject(`${pair()} are paired more often than they may be`);
    const isLeftover = row.get("leftover") === true;
    if (isLeftover ? !rules.input.placeEveryone || rules.forbidden.has(key) : !rules.pairs.has(key))
      reject(`${pair()} may not be paired`);
    const arc = isLeftover ? undefined : rules.pairs.get(key);
    const rank = (arc?.score === undefined || this.reportsScores ? arc?.rank : nearest(arc.cost)) || null;
    if (row.get("rank") !== rank) reject(`${pair()} have the rank ${rank}, not ${quote(row.get("rank"))}`);
    if (this.reportsScores && row.get("score") !== arc?.score)
      reject(`${pair()} have the score ${arc?.score}, not ${quote(row.get("score"))}`);
    if (rank) this.rankCounts[rank - 1] = (this.rankCounts[rank - 1] ?? 0) + units;
    if (arc) arc.flow += units;
    this.score = plus(this.score, times(exact(arc?.score ?? 0), units));
    const optionNode = rules.people.size + option;
    for (const node of [person, optionNode, rules.limits[optionNode].head]) this.count(node, units, isLeftover);
  }

  private count(node: number, units: number, isLeftover: boolean): void {
    const limit = this.rules.limits[node];
    if (!limit) return;
    if (!isLeftover) limit.flow += units;
    this.held[node] += units;
    if (this.held[node] > limit.most) reject(`${quote(this.rules.names[node])} has more than ${limit.most} places`);
  }
}

/** A result for scores that has no `totalScore` gives each place's cost as its rank. */
export function checkPlacements(rules: Rules, claim: Claim): void {
  const { names, limits, people } = rules;
  const reportsScores = claim.has("solution.totalScore");
  const tally = new Tally(rules, reportsScores);
  Array.from(claim.list("solution.placements")).forEach((item, k) =>
    tally.add(new Claim(item, 0), `solution.placements, item ${k + claim.base}`),
  );
  for (const { tail, least, flow } of limits)
    if (flow < least) reject(`${quote(names[tail])} is below its minimum of ${least}`);
  for (const { tail, head, least, most, flow } of rules.pairs.values())
    if (flow < least || flow > most) reject(`${quote(names[tail])} must have ${least} of ${quote(names[head])}`);
  const rankCounts = claim.list("solution.rankCounts");
  for (let k = 0; k < Math.max(tally.rankCounts.length, rankCounts.length); k++)
    if (rankCounts[k] !== (tally.rankCounts[k] ?? 0))
      reject(`solution.rankCounts: rank ${k + 1} has ${tally.rankCounts[k] ?? 0} places`);
  if (reportsScores && !isEqual(claim.number("solution.totalScore"), tally.score))
    reject(`solution.totalScore: the scores sum to ${written(tally.score)}`);
  const short = names.filter((_, node) => node < people.size && tally.held[node] < limits[node].most);
  const unplaced = new Set(Array.from(claim.list("solution.unplaced", short.length)));
  for (const name of short) if (!unplaced.has(name)) reject(`solution.unplaced lacks ${quote(name)}`);
  claim.expectAnswer(total(Array.from(tally.held.subarray(0, people.size))), "the number of places given");
}
