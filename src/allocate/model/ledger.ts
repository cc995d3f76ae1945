// The running state of an allocation: who has which session, and which rule one more place would violate.
import type { Allocation, Mix } from "./allocation.js";

export type Violation =
  | { rule: "need" | "capacity" | "group" | "spread" }
  | { rule: "twice" | "clash"; session: number }
  | { rule: "mix"; mix: Mix; value: string };

export class Ledger {
  /** Per person: the places in all, and how often each session is held, which is once unless it is stock. */
  readonly load: Float64Array;
  readonly held: Map<number, number>[];
  readonly size: Float64Array;
  private readonly groupSize: Float64Array;
  private readonly mixed: Map<number, number>[];

  constructor(readonly allocation: Allocation) {
    const { people, options, groups, mixes } = allocation;
    this.load = new Float64Array(people.length);
    this.held = people.map(() => new Map<number, number>());
    this.size = new Float64Array(options.length);
    this.groupSize = new Float64Array(groups.length);
    this.mixed = mixes.map(() => new Map<number, number>());
  }

  /** `places` has the places of each choice. */
  static of(allocation: Allocation, places: ArrayLike<number>): Ledger {
    const ledger = new Ledger(allocation);
    const { choices, options } = allocation;
    choices.option.forEach(
      (session, k) => places[k] > 0 && ledger.give([choices.person[k]], session, places[k] / options[session].length),
    );
    return ledger;
  }

  /** The places of each choice. */
  places(): Float64Array {
    const { choices, options } = this.allocation;
    return Float64Array.from(
      choices.option,
      (session, k) => (this.held[choices.person[k]].get(session) ?? 0) * options[session].length,
    );
  }

  private mixKey({ valueOf }: Mix, person: number, session: number): number {
    return valueOf[person] * this.size.length + session;
  }

  /** A negative count takes the session back. */
  give(party: number[], session: number, count = 1): void {
    const { options, mixes } = this.allocation;
    const { length, group } = options[session];
    for (const person of party) {
      const now = (this.held[person].get(session) ?? 0) + count;
      if (now > 0) this.held[person].set(session, now);
      else this.held[person].delete(session);
      this.load[person] += count * length;
      mixes.forEach((mix, k) => {
        const key = this.mixKey(mix, person, session);
        this.mixed[k].set(key, (this.mixed[k].get(key) ?? 0) + count);
      });
    }
    this.size[session] += count * party.length;
    if (group >= 0) this.groupSize[group] += count * party.length;
  }

  /** The rule on the person's side that these places would violate, if any. */
  personViolation(person: number, session: number, count = 1): Violation | undefined {
    const { people, options } = this.allocation;
    const { name, slots, length } = options[session];
    for (const [other, times] of this.held[person]) {
      if (options[other].name === name && (other !== session || times + count > people[person].perOption))
        return { rule: "twice", session: other };
      if (other !== session && options[other].slots.some((slot) => slots.includes(slot)))
        return { rule: "clash", session: other };
    }
    return this.load[person] + count * length > people[person].need ? { rule: "need" } : undefined;
  }

  /** The rule on the session's side that these places would violate, if any. `keepsSpread` tests the spread. */
  sessionViolation(party: number[], session: number, count = 1): Violation | undefined {
    const { options, groups, mixes } = this.allocation;
    const { capacity, group } = options[session];
    for (const [k, mix] of mixes.entries()) {
      const isOver = (person: number): boolean =>
        mix.valueOf[person] >= 0 &&
        (this.mixed[k].get(this.mixKey(mix, person, session)) ?? 0) +
          party.filter((other) => mix.valueOf[other] === mix.valueOf[person]).length >
          mix.most;
      const person = party.find(isOver);
      if (person !== undefined) return { rule: "mix", mix, value: mix.values[mix.valueOf[person]] };
    }
    if (this.size[session] + count * party.length > capacity) return { rule: "capacity" };
    return group >= 0 && this.groupSize[group] + count * party.length > groups[group].capacity
      ? { rule: "group" }
      : undefined;
  }

  canGive(party: number[], session: number, count = 1): boolean {
    return (
      party.every((person) => !this.personViolation(person, session, count)) &&
      !this.sessionViolation(party, session, count)
    );
  }

  isBelowMinimum(session: number): boolean {
    return (
      this.size[session] < this.allocation.options[session].minimum &&
      (this.size[session] > 0 || !this.allocation.mayCancel)
    );
  }

  isGroupBelowMinimum(group: number): boolean {
    return group >= 0 && this.groupSize[group] < this.allocation.groups[group].minimum;
  }

  /** Whether the sessions that have anyone keep the spread, once one of them has `more`. */
  keepsSpread(session = -1, more = 0): boolean {
    const { spread } = this.allocation;
    if (spread === undefined) return true;
    const running = this.size
      .map((size, k) => size + (k === session ? more : 0))
      .filter(Boolean)
      .sort();
    return running.length === 0 || running[running.length - 1] - running[0] <= spread;
  }
}

/** Whether these places of the choices obey every rule. */
export function obeysRules(allocation: Allocation, places: ArrayLike<number>): boolean {
  const { choices, options, groups, teams, oneOf } = allocation;
  const ledger = new Ledger(allocation);
  for (let k = 0; k < choices.option.length; k++) {
    const party = [choices.person[k]];
    const session = choices.option[k];
    const count = places[k] / options[session].length;
    if (
      places[k] < choices.least[k] ||
      places[k] > choices.most[k] ||
      !Number.isInteger(count) ||
      (count > 0 && !ledger.canGive(party, session, count))
    )
      return false;
    if (count > 0) ledger.give(party, session, count);
  }
  const sessionsOf = (person: number): string => [...ledger.held[person].keys()].sort().join();
  return (
    ledger.keepsSpread() &&
    options.every((_, session) => !ledger.isBelowMinimum(session)) &&
    groups.every((_, group) => !ledger.isGroupBelowMinimum(group)) &&
    oneOf.every((entries) => entries.some((k) => places[k] > 0)) &&
    teams.every((team) => team.every((person) => sessionsOf(person) === sessionsOf(team[0])))
  );
}
