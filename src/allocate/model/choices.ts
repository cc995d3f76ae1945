// From what people chose, and what is fixed, to the pairs of a person and a session that the rules allow.
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { InputError, quote } from "../../core/errors.js";
import { type Int, add, greatestCommonDivisor, quotient, subtract, tabulate } from "../../core/integers.js";
import { counted, listed } from "../../core/words.js";
import { placesOfAll, toUnits } from "../../input/decimals.js";
import { listAt, wholeAt, wholeRange } from "../../input/validate.js";
import { type Allocation, type Choices, MAX_RANK, type Published, type RuledOut, sessionName } from "./allocation.js";
import { byPerson, isSameSession, stockOf } from "./comparison.js";
import type { PlaceInput } from "./input.js";
import { exclusion } from "./traits.js";

const RANK = /* @__PURE__ */ wholeRange(1, MAX_RANK);

/** A fixed pair, with the sessions that would meet it. */
export interface Fixed {
  sessions: number[];
  units: number;
  path: string;
}

type Basis = Pick<Allocation, "people" | "options" | "teams" | "given">;
type Offer = { rank: number; score: number };
type Obstacle = Pick<RuledOut, "rule" | "reason">;

/** The rule that keeps one person from a session, whatever anyone chose and whoever else is in it. */
export function ownObstacle({ people, options, given }: Basis, person: number, session: number): Obstacle | undefined {
  const { name, length } = options[session];
  const { require } = given.input.options[session];
  const { need } = people[person];
  const reason = require && exclusion({ name: sessionName(options[session]), require }, given.input.people[person]);
  if (reason) return { rule: "require", reason };
  if (length <= Math.max(1, need)) return undefined;
  return { rule: "slots", reason: `${name} counts as ${length} places, and they need only ${need}` };
}

function reasonsOf(obstacles: Obstacle[]): string {
  return [...new Set(obstacles.map(({ reason }) => reason))].join("; ");
}

class ChoiceMaker {
  /** The published places of each person, by name. */
  readonly published: Map<string, PlaceInput[]>;
  readonly ruledOut: RuledOut[] = [];
  private readonly teamOf = new Map<number, number[]>();
  private readonly ofMembers = new Map<number, Map<number, Offer>>();

  constructor(
    private readonly basis: Basis,
    private readonly fixed: Fixed[][],
    private readonly sessionsOf: (name: string, where: () => string) => number[],
  ) {
    this.published = byPerson(basis.given.input.revise ?? []);
    for (const team of basis.teams) for (const person of team) this.teamOf.set(person, team);
    for (const person of this.teamOf.keys())
      this.ofMembers.set(
        person,
        this.offers(
          person,
          (session) => ownObstacle(this.basis, person, session),
          () => undefined,
        ),
      );
  }

  private obstacle(person: number, session: number): Obstacle | undefined {
    const own = ownObstacle(this.basis, person, session);
    const others = own
      ? undefined
      : this.teamOf.get(person)?.filter((member) => !this.ofMembers.get(member)?.has(session));
    if (!others?.length) return own;
    const { people, given } = this.basis;
    const names = listed(others, (member) => people[member].name, 3);
    const isSilent = others.some((member) => given.input.people[member].choices.length === 0);
    const fact = isSilent ? "for whom no such choice is known" : "who did not choose it or may not come";
    return { rule: "together", reason: `they go together with ${names}, ${fact}` };
  }

  /** The sessions that are open to a person. Of an option that is listed twice, the better rank counts. */
  private offers(
    person: number,
    obstacleAt: (session: number) => Obstacle | undefined,
    onRuledOut: (choice: RuledOut) => unknown,
  ): Map<number, Offer> {
    const { people, options, given } = this.basis;
    const offers = new Map<number, Offer>();
    const where = (): string => `people[${person}].choices`;
    const offer = (option: string, rank: number, score = 0, slot?: string): void => {
      const sessions = this.sessionsOf(option, where);
      if (people[person].barred.includes(sessions[0])) return;
      let isOpen = false;
      const barred: (Obstacle & { session: number })[] = [];
      for (const session of sessions) {
        if (slot !== undefined && !options[session].slots.includes(slot)) continue;
        const obstacle = obstacleAt(session);
        isOpen ||= !obstacle;
        if (obstacle) barred.push({ ...obstacle, session });
        else if (rank < (offers.get(session)?.rank ?? Infinity)) offers.set(session, { rank, score });
      }
      if (isOpen) return barred.forEach((obstacle) => onRuledOut({ person, option, rank, ...obstacle }));
      const reason = reasonsOf(barred) || `${option} does not run in the slot ${slot}`;
      onRuledOut({ person, option, rank, rule: barred[0]?.rule ?? "slots", reason });
    };
    const list = listAt(given.input.people[person].choices, where);
    for (let k = 0; k < list.length; k++) {
      const choice = list[k];
      if (typeof choice === "object" && choice !== null && "option" in choice)
        offer(choice.option, wholeAt(choice.rank, where, RANK), given.scores?.ofChoices[person][k], choice.slot);
      else
        for (const name of Array.isArray(choice) ? (choice as string[]) : [choice as string])
          offer(name, wholeAt(k + 1, where, RANK));
    }
    const fixed = (this.fixed[person] ?? []).flatMap(({ sessions }) => sessions);
    for (const session of [...fixed, ...this.publishedLeftovers(person).keys()])
      if (!offers.has(session) && !obstacleAt(session)) offers.set(session, { rank: 0, score: 0 });
    return offers;
  }

  /** Where everyone is placed, a published place may stay though it was not chosen. Each comes with its amount. */
  publishedLeftovers(person: number): Map<number, number> {
    const { people, options, given } = this.basis;
    const places = given.input.placeEveryone ? (this.published.get(people[person].name) ?? []) : [];
    const amounts = new Map<number, number>();
    for (const place of places)
      options.forEach(({ name, slots }, session) => {
        if (isSameSession(place, name, slots) && !people[person].barred.includes(session))
          amounts.set(session, Math.max(amounts.get(session) ?? 0, Math.min(stockOf(place), people[person].perOption)));
      });
    return amounts;
  }

  offersFor(person: number): Map<number, Offer> {
    return this.offers(
      person,
      (session) => this.obstacle(person, session),
      (choice) => this.ruledOut.push(choice),
    );
  }

  /** The sessions that can still meet a fixed pair. */
  openTo(person: number, { sessions, path }: Fixed): number[] {
    const open = sessions.filter((session) => !this.obstacle(person, session));
    if (open.length > 0) return open;
    const who = this.basis.people[person].name;
    const what = this.basis.options[sessions[0]].name;
    const reason = reasonsOf(sessions.flatMap((session) => this.obstacle(person, session) ?? []));
    throw new InputError(`${quote(who)} is fixed or kept in ${quote(what)}, but ${reason}`, { path });
  }
}

function requireFixedWithinNeed({ people, options }: Basis, person: number, fixed: Fixed[]): void {
  const { name, need, perOption } = people[person];
  const places = fixed.reduce(
    (sum, { sessions, units }) => sum + units * Math.min(...sessions.map((session) => options[session].length)),
    0,
  );
  if (places > need || fixed.some(({ units }) => units > perOption))
    throw new InputError(`${quote(name)} needs ${counted(need, "place")}, but more are fixed or kept`, {
      path: fixed[fixed.length - 1].path,
    });
}

function markPublished(
  { people, options }: Basis,
  { person, option }: Pick<Choices, "person" | "option">,
  placesOf: Map<string, PlaceInput[]>,
): Published {
  const published = { session: new Uint8Array(option.length), option: new Float64Array(option.length) };
  option.forEach((session, k) => {
    const { name, slots } = options[session];
    const owner = people[person[k]];
    for (const place of placesOf.get(owner.name) ?? []) {
      if (place.option !== name) continue;
      published.option[k] = Math.max(published.option[k], Math.min(stockOf(place), Math.max(1, owner.perOption)));
      if (isSameSession(place, name, slots)) published.session[k] = 1;
    }
  });
  return published;
}

export function toChoices(
  basis: Basis,
  fixed: Fixed[][],
  sessionsOf: (name: string, where: () => string) => number[],
): Pick<Allocation, "choices" | "oneOf" | "ruledOut"> {
  const {
    people,
    options,
    given: { input, scores },
  } = basis;
  const maker = new ChoiceMaker(basis, fixed, sessionsOf);
  const first = new Int32Array(people.length + 1);
  const owners = new IndexColumn();
  const sessions = new IndexColumn();
  const ranks = new IndexColumn();
  const points = new NumberColumn();
  const limits = new NumberColumn();
  const pinned: number[][] = [];
  const oneOf: number[][] = [];
  for (let person = 0; person < people.length; person++) {
    const offers = maker.offersFor(person);
    const leftovers = maker.publishedLeftovers(person);
    offers.forEach(({ rank, score }, session) => {
      limits.push(options[session].length * (rank > 0 ? people[person].perOption : (leftovers.get(session) ?? 1)));
      owners.push(person);
      sessions.push(session);
      ranks.push(rank);
      if (scores) points.push(score);
    });
    first[person + 1] = sessions.length;
    if (!fixed[person]) continue;
    requireFixedWithinNeed(basis, person, fixed[person]);
    for (const pair of fixed[person]) {
      const open = maker.openTo(person, pair);
      const entries = open.map((session) => first[person] + [...offers.keys()].indexOf(session));
      if (open.length > 1) oneOf.push(entries);
      else pinned.push([entries[0], pair.units * options[open[0]].length]);
    }
  }
  const rank = ranks.finish();
  const least = new Float64Array(ranks.length);
  const most = Float64Array.from(limits.finish() as ArrayLike<number>);
  for (const [entry, places] of pinned) {
    least[entry] = places;
    most[entry] = Math.max(most[entry], places);
  }
  const pairs = { person: owners.finish(), option: sessions.finish() };
  const score = scores && Float64Array.from(points.finish() as ArrayLike<number>);
  const costOf = scores && costsOfScores(scores.all);
  const cost = score ? tabulate(rank.length, (k) => (rank[k] > 0 ? (costOf?.get(score[k]) as Int) : 0)) : rank;
  const published = input.revise && markPublished(basis, pairs, maker.published);
  return { choices: { first, ...pairs, rank, cost, score, least, most, published }, oneOf, ruledOut: maker.ruledOut };
}

/**
 * The integer cost of each score: 1 + (highest − score) / g, where g is the greatest common divisor of those
 * differences. For a fixed number of places, the least sum of costs is the greatest sum of scores.
 */
function costsOfScores(all: number[]): Map<number, Int> {
  const scores = [...new Set(all)].sort((a, b) => b - a);
  const places = placesOfAll([scores]);
  const gaps = scores.map((score) => subtract(toUnits(scores[0], places), toUnits(score, places)));
  const step = gaps.reduce(greatestCommonDivisor, 0) || 1;
  return new Map(scores.map((score, k) => [score, add(1, quotient(gaps[k], step))]));
}
