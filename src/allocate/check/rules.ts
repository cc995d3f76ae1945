// An allocation's rules, written out afresh from the input as it was given.
import { quote, refuse, refuseAt } from "../../core/errors.js";
import type { Exact } from "../../verify/exact.js";
import { NOT_NEGATIVE, givenFields, givenList, givenNumber } from "../../verify/given.js";
import type { AllocateInput, PlaceInput, Scores } from "../model/input.js";

/** A session that a person may be given. */
export interface Pair {
  person: number;
  session: number;
  /** In places. */
  least: number;
  most: number;
  /** 0 unless it is one of the person's choices. */
  rank: number;
  score?: number;
  /** What the goal counts for each place. */
  cost: Exact;
}

interface CostedScores extends Scores {
  costs: Map<number, Exact>;
}

function positionsOf<T>(items: readonly T[], field: string, keyOf: (item: T) => unknown): Map<unknown, number> {
  const keys = Array.from(givenList(items, field), (item, k) => keyOf(givenFields(item, `${field}[${k}]`) as T));
  const index = new Map(keys.map((key, k) => [key, k]));
  return index.size === keys.length ? index : refuse(field, "a different name for each", items);
}

export function amountOf(value: unknown, path: string): number {
  return Number(givenNumber(value, path, NOT_NEGATIVE));
}

function sessionKey(name: unknown, slots: unknown = []): unknown {
  return Array.isArray(slots) && slots.length === 0
    ? name
    : JSON.stringify([name, Array.isArray(slots) && [...(slots as unknown[])].sort()]);
}

export class Rules {
  readonly people: Map<unknown, number>;
  readonly needs: number[];
  readonly isScored: boolean;
  /** Each session's group, or -1. */
  readonly groupOf: number[];
  /** The allowed pairs, by `pairKey`. */
  readonly pairs = new Map<number, Pair>();
  /** Each fixed pair, as the pairs of which one must be given. */
  readonly fixed: Pair[][];
  /** Those who go together. Two teams may share a member. */
  readonly teams: number[][];
  /** Each published place, with the sessions that it may stand for and how much of one it gave. */
  readonly published: { person: number; option: string; sessions: number[]; amount: number }[] = [];
  private readonly sessions: Map<unknown, number>;
  private readonly byOption = new Map<unknown, number[]>();
  private readonly forbidden: Set<number>;

  constructor(
    readonly input: AllocateInput,
    scores?: CostedScores,
  ) {
    const {
      people,
      options,
      groups = [],
      fixed = [],
      forbidden = [],
    } = givenFields(input, "the input") as Partial<AllocateInput> as AllocateInput;
    this.isScored = scores !== undefined;
    this.people = positionsOf(people, "people", ({ name }) => name);
    this.sessions = positionsOf(options, "options", ({ name, slots }) => sessionKey(name, slots));
    options.forEach(({ name }, k) => this.byOption.set(name, [...(this.byOption.get(name) ?? []), k]));
    const groupAt = positionsOf(groups, "groups", ({ name }) => name);
    this.groupOf = options.map(({ group }) =>
      group === undefined ? -1 : (groupAt.get(group) ?? refuse("options", "one of the groups", group)),
    );
    this.needs = people.map(({ places, units }, k) => amountOf(units ?? places ?? 1, `people[${k}]`));
    this.forbidden = new Set(forbidden.flatMap(({ person, option }) => this.keysOf({ person, option }, "forbidden")));
    this.addChoices(scores);
    const wanted = fixed.map((pair) => this.keysOf(pair, "fixed"));
    for (const key of wanted.flat()) this.open(key, 0, 0);
    this.addPublished();
    this.teams = (input.together ?? []).flatMap((trait) => this.teamsBy(trait));
    this.dropWhatTeamsDoNotShare();
    this.fixed = wanted.map((keys, k) => this.fix(keys, amountOf(fixed[k].units ?? 1, "fixed"), fixed[k].person));
  }

  pairKey(person: number, session: number): number {
    return person * this.sessions.size + session;
  }

  sessionAt(option: unknown, slots: unknown): number | undefined {
    return this.sessions.get(sessionKey(option, slots));
  }

  sessionText(session: number): string {
    const { name, slots = [] } = this.input.options[session];
    return `${quote(name)}${slots.length > 0 ? ` in ${slots.join(" and ")}` : ""}`;
  }

  lengthOf(session: number): number {
    return this.input.options[session].slots?.length || 1;
  }

  /** The most places that a session may give a person. */
  mostOf(person: number, session: number): number {
    return this.input.people[person].units === undefined ? this.lengthOf(session) : this.needs[person];
  }

  /** Empty if the person has none. */
  valueOf(person: number, trait: string): string {
    const { traits = {} } = this.input.people[person];
    return Object.hasOwn(traits, trait) ? `${traits[trait] ?? ""}` : "";
  }

  /** Whether a person may be in a session at all, chosen or not. */
  admits(person: number, session: number): boolean {
    const { require } = this.input.options[session];
    if (this.forbidden.has(this.pairKey(person, session)) || this.lengthOf(session) > Math.max(1, this.needs[person]))
      return false;
    return (
      !require ||
      Object.entries(require).every(
        ([trait, values]) => values.length === 0 || values.map(String).includes(this.valueOf(person, trait)),
      )
    );
  }

  /** Whether a flow network can express every rule, so that no search is ever needed. */
  isFlowProblem(): boolean {
    const { options, mayCancel, spread } = this.input;
    return (
      spread === undefined &&
      this.teams.length === 0 &&
      this.fixed.every((pairs) => pairs.length === 1) &&
      (this.byOption.size === options.length || this.needs.every((need) => need <= 1)) &&
      options.every(({ minimum = 0 }, session) => this.lengthOf(session) === 1 && !(mayCancel && minimum > 1)) &&
      this.areLaminar(Object.keys(this.input.mix ?? {}))
    );
  }

  /**
   * Whether the traits form a laminar family: one partitions the people more finely than all the others, and so on
   * among those.
   */
  private areLaminar(traits: string[]): boolean {
    const refines = (fine: string, coarse: string): boolean => {
      const people = [...this.needs.keys()].filter((person) => this.valueOf(person, fine) !== "");
      const kinds = (...own: string[]): number =>
        new Set(people.map((person) => JSON.stringify(own.map((trait) => this.valueOf(person, trait))))).size;
      return kinds(fine) === kinds(fine, coarse);
    };
    if (traits.length <= 1) return true;
    const finest = traits.find((fine) => traits.every((coarse) => refines(fine, coarse)));
    return finest !== undefined && this.areLaminar(traits.filter((trait) => trait !== finest));
  }

  /** The people who share a value; or, where the values are other people's names, each two who name each other. */
  private teamsBy(trait: string): number[][] {
    const members = [...this.needs.keys()].filter((person) => this.valueOf(person, trait) !== "");
    const named = (person = -1): number | undefined => this.people.get(this.input.people[person]?.traits?.[trait]);
    const couples = members.filter((person) => named(named(person)) === person);
    const areNames =
      members.every((person) => named(person) !== person) &&
      (couples.length > 0 || members.every((person) => named(person) !== undefined));
    if (areNames) return couples.map((person) => [person, named(person) as number]);
    const byValue = new Map<string, number[]>();
    for (const person of members) {
      const value = this.valueOf(person, trait);
      byValue.set(value, [...(byValue.get(value) ?? []), person]);
    }
    return [...byValue.values()].filter(({ length }) => length > 1);
  }

  /** Where everyone is placed, a published place may stay though it was not chosen. */
  private addPublished(): void {
    const { revise = [], placeEveryone, people } = this.input;
    revise.forEach(({ person: name, option, slots, units = 1 }, k) => {
      const person = this.people.get(name) ?? refuse(`revise[${k}].person`, "one of the people", name);
      const sessions = (this.byOption.get(option) ?? []).filter(
        (own) => !slots || own === this.sessionAt(option, slots),
      );
      const amount = slots?.length ? 1 : amountOf(units, `revise[${k}].units`);
      this.published.push({ person, option, sessions, amount });
      for (const session of placeEveryone ? sessions : []) {
        this.open(this.pairKey(person, session), 0, 0);
        const pair = this.pairs.get(this.pairKey(person, session));
        const most = Math.min(amount, people[person].units ?? 1) * this.lengthOf(session);
        if (pair?.rank === 0) pair.most = Math.max(pair.most, most);
      }
    });
  }

  private sessionsOf(option: unknown, path: string): number[] {
    return this.byOption.get(option) ?? refuse(path, "one of the options", option);
  }

  private keysOf({ person, option, slots }: PlaceInput, path: string): number[] {
    const who = this.people.get(person) ?? refuse(path, "one of the people", person);
    return this.sessionsOf(option, path)
      .filter((session) => !slots || session === this.sessionAt(option, slots))
      .map((session) => this.pairKey(who, session));
  }

  /** Of an option that someone lists twice, the better rank counts. Rank 0 only fills a gap. */
  private open(key: number, rank: number, cost: Exact, score?: number): void {
    const person = Math.floor(key / this.sessions.size);
    const session = key % this.sessions.size;
    const known = this.pairs.get(key);
    if ((known && (rank === 0 || rank >= known.rank)) || !this.admits(person, session)) return;
    this.pairs.set(key, {
      person,
      session,
      least: 0,
      most: rank > 0 ? this.mostOf(person, session) : 0,
      rank,
      cost,
      score,
    });
  }

  private addChoices(scores: CostedScores | undefined): void {
    this.input.people.forEach(({ choices }, person) => {
      const path = `people[${person}].choices`;
      Array.from(givenList(choices, path)).forEach((choice, k) => {
        const stated =
          typeof choice === "string" || Array.isArray(choice)
            ? { option: choice, rank: k + 1, slot: undefined }
            : givenFields(choice, path);
        const rank = amountOf(stated.rank, path);
        const score = scores?.ofChoices[person][k];
        for (const name of Array.isArray(stated.option) ? (stated.option as unknown[]) : [stated.option])
          for (const session of this.sessionsOf(name, path))
            if (stated.slot === undefined || this.input.options[session].slots?.includes(stated.slot as string))
              this.open(this.pairKey(person, session), rank, scores?.costs.get(score as number) ?? rank, score);
      });
    });
  }

  private dropWhatTeamsDoNotShare(): void {
    const { teams } = this;
    for (let before = Infinity; teams.length > 0 && this.pairs.size < before;) {
      before = this.pairs.size;
      for (const team of teams)
        for (const session of this.sessions.values()) {
          const keys = team.map((person) => this.pairKey(person, session));
          if (!keys.every((key) => this.pairs.has(key))) for (const key of keys) this.pairs.delete(key);
        }
    }
  }

  /** A pair that was not chosen gets just what is fixed. */
  private fix(keys: number[], units: number, person: string): Pair[] {
    const pairs = keys.flatMap((key) => this.pairs.get(key) ?? []);
    if (pairs.length === 0)
      refuseAt("fixed", `${quote(person)} has a pair that is both fixed and forbidden, or ruled out`);
    for (const pair of pairs) {
      if (pairs.length === 1) pair.least = Math.max(pair.least, units * this.lengthOf(pair.session));
      if (pair.rank === 0) pair.most = Math.max(pair.most, pair.least, this.lengthOf(pair.session));
    }
    return pairs;
  }
}
