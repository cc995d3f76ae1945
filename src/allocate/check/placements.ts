// Checks an allocation's placements against every rule, and recomputes every count that is derived from them.
import { quote } from "../../core/errors.js";
import { Claim, reject } from "../../verify/claim.js";
import { type Exact, exact, isEqual, plus, times, total, written } from "../../verify/exact.js";
import { type Pair, type Rules, amountOf } from "./rules.js";

export interface Place {
  person: number;
  session: number;
  units: number;
  row: Claim;
}

export function placesAt(rules: Rules, claim: Claim, path: string): Place[] {
  return Array.from(claim.list(path), (item, k) => {
    const row = new Claim(item, 0);
    const fault = (text: string): never => reject(`${path}, item ${k + claim.base}: ${text}`);
    const person = rules.people.get(row.get("person")) ?? fault(`${quote(row.get("person"))} is none of the people`);
    const session =
      rules.sessionAt(row.get("option"), row.get("slots")) ??
      fault(`${quote(row.get("option"))} is none of the options, or has other slots`);
    const units = row.get("units") as number;
    return Number.isSafeInteger(units) && units >= 1
      ? { person, session, units, row }
      : fault(`expected 1 or more units, found ${quote(units)}`);
  });
}

class Tally {
  readonly loads: Float64Array;
  readonly sizes: Float64Array;
  /** The places of each pair, without the leftovers. */
  readonly chosen = new Map<Pair, number>();
  private readonly rankCounts: number[] = [];
  private score: Exact = 0;
  /** Per person, the places in each session. */
  private readonly assigned: Map<number, number>[];

  constructor(
    private readonly rules: Rules,
    private readonly claim: Claim,
  ) {
    this.loads = new Float64Array(rules.needs.length);
    this.sizes = new Float64Array(rules.groupOf.length);
    this.assigned = rules.needs.map(() => new Map<number, number>());
  }

  private who(person: number): string {
    return quote(this.rules.input.people[person].name);
  }

  add({ person, session, units, row }: Place): void {
    const { rules } = this;
    const fault = (text: string): never => reject(`${this.who(person)} and ${rules.sessionText(session)} ${text}`);
    const inAll = (this.assigned[person].get(session) ?? 0) + units;
    if (inAll > rules.mostOf(person, session)) fault("are paired more often than they may be");
    if (units % rules.lengthOf(session) !== 0) fault("are paired for only a part of its slots");
    const isLeftover = row.get("leftover") === true;
    const pair = isLeftover ? undefined : rules.pairs.get(rules.pairKey(person, session));
    if (isLeftover ? !rules.input.placeEveryone || !rules.admits(person, session) : !pair) fault("may not be paired");
    const rank = pair?.rank || null;
    if (row.get("rank") !== rank) fault(`have the rank ${rank}, not ${quote(row.get("rank"))}`);
    if (row.get("score") !== pair?.score) fault(`have the score ${pair?.score}, not ${quote(row.get("score"))}`);
    if (rank) this.rankCounts[rank - 1] = (this.rankCounts[rank - 1] ?? 0) + units;
    if (pair) this.chosen.set(pair, (this.chosen.get(pair) ?? 0) + units);
    this.score = plus(this.score, times(exact(pair?.score ?? 0), units));
    this.assigned[person].set(session, inAll);
    this.loads[person] += units;
    this.sizes[session] += units / rules.lengthOf(session);
  }

  checkPeople(): void {
    const { rules, assigned, chosen } = this;
    const { options } = rules.input;
    assigned.forEach((own, person) => {
      if (this.loads[person] > rules.needs[person])
        reject(`${this.who(person)} has more than ${rules.needs[person]} places`);
      if (own.size < 2) return;
      const names = [...own.keys()].map((session) => options[session].name);
      const slots = [...own.keys()].flatMap((session) => options[session].slots ?? []);
      if (new Set(names).size < names.length) reject(`${this.who(person)} has an option twice`);
      if (new Set(slots).size < slots.length) reject(`${this.who(person)} has two sessions in one slot`);
    });
    for (const pairs of rules.fixed) {
      const isMet = (pair: Pair): boolean =>
        (chosen.get(pair) ?? 0) >= Math.max(1, pair.least) && (chosen.get(pair) as number) <= pair.most;
      if (!pairs.some(isMet))
        reject(
          `${this.who(pairs[0].person)} must have ${pairs[0].least || 1} of ${quote(options[pairs[0].session].name)}`,
        );
    }
    for (const [first, ...others] of rules.teams)
      for (const other of others)
        if (
          assigned[other].size !== assigned[first].size ||
          [...assigned[other].keys()].some((session) => !assigned[first].has(session))
        )
          reject(`${this.who(first)} and ${this.who(other)} are not together`);
  }

  checkSessions(): void {
    const { rules, sizes } = this;
    const { options, groups = [], mayCancel, spread = Infinity, mix = {} } = rules.input;
    const inGroup = new Float64Array(groups.length + 1);
    options.forEach(({ capacity, minimum = 0 }, k) => {
      if (sizes[k] > amountOf(capacity, `options[${k}].capacity`))
        reject(`${rules.sessionText(k)} has more than ${capacity} places`);
      if (sizes[k] < amountOf(minimum, `options[${k}].minimum`) && !(mayCancel && sizes[k] === 0))
        reject(`${rules.sessionText(k)} is below its minimum of ${minimum}`);
      inGroup[rules.groupOf[k] + 1] += sizes[k];
    });
    groups.forEach(({ name, capacity, minimum = 0 }, k) => {
      if (inGroup[k + 1] > amountOf(capacity, `groups[${k}].capacity`))
        reject(`${quote(name)} has more than ${capacity} places`);
      if (inGroup[k + 1] < amountOf(minimum, `groups[${k}].minimum`))
        reject(`${quote(name)} is below its minimum of ${minimum}`);
    });
    const running = sizes.filter((size) => size > 0).sort();
    if (running[running.length - 1] - running[0] > spread)
      reject(`the sizes run from ${running[0]} to ${running[running.length - 1]}, past the spread of ${spread}`);
    for (const [trait, most] of Object.entries(mix)) {
      const counts = new Map<string, number>();
      this.assigned.forEach((own, person) => {
        const value = rules.valueOf(person, trait);
        for (const session of value === "" ? [] : own.keys()) {
          const count = (counts.get(`${session} ${value}`) ?? 0) + 1;
          if (count > most)
            reject(`${rules.sessionText(session)} has more than ${most} people of ${trait} ${quote(value)}`);
          counts.set(`${session} ${value}`, count);
        }
      });
    }
  }

  private expectPeople(path: string, people: number[]): void {
    const listed = new Set(Array.from(this.claim.list(path, people.length)));
    for (const person of people)
      if (!listed.has(this.rules.input.people[person].name)) reject(`${path} lacks ${this.who(person)}`);
  }

  checkCounts(): void {
    const { claim, rules, loads } = this;
    const rankCounts = claim.list("solution.rankCounts");
    for (let k = 0; k < Math.max(this.rankCounts.length, rankCounts.length); k++)
      if (rankCounts[k] !== (this.rankCounts[k] ?? 0))
        reject(`solution.rankCounts: rank ${k + 1} has ${this.rankCounts[k] ?? 0} places`);
    if (rules.isScored && !isEqual(claim.number("solution.totalScore"), this.score))
      reject(`solution.totalScore: the scores sum to ${written(this.score)}`);
    this.expectPeople(
      "solution.unplaced",
      [...loads.keys()].filter((person) => loads[person] < rules.needs[person]),
    );
    claim.expectAnswer(total(Array.from(loads)), "the number of places given");

    const idle = [...this.sizes.keys()].filter((session) => rules.input.mayCancel && this.sizes[session] === 0);
    const listed = Array.from(claim.list("solution.cancelled", idle.length), (item) => new Claim(item, 0)).map((row) =>
      rules.sessionAt(row.get("option"), row.get("slots")),
    );
    for (const session of idle)
      if (!listed.includes(session)) reject(`solution.cancelled lacks ${rules.sessionText(session)}`);
  }

  checkRevision(): void {
    const { rules, assigned } = this;
    if (!rules.input.revise) return;
    const kept = new Set<number>();
    const moved = new Set<number>();
    for (const { person, sessions, amount } of rules.published) {
      const session = sessions.find((own) => assigned[person].has(own));
      if (session !== undefined) kept.add(rules.pairKey(person, session));
      if ((assigned[person].get(session ?? -1) ?? 0) < amount) moved.add(person);
    }
    if (this.claim.get("solution.kept") !== kept.size) reject(`solution.kept: ${kept.size} published pairs are kept`);
    this.expectPeople("solution.moved", [...moved]);
  }
}

/** Returns the places of each pair, without the leftovers. */
export function checkPlacements(rules: Rules, claim: Claim): Map<Pair, number> {
  const tally = new Tally(rules, claim);
  for (const place of placesAt(rules, claim, "solution.placements")) tally.add(place);
  tally.checkPeople();
  tally.checkSessions();
  tally.checkCounts();
  tally.checkRevision();
  return tally.chosen;
}
