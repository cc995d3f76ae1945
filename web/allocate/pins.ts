// Places that are given or ruled out by hand. An entry is PERSON=TARGET, with the ids of the person and the session.
import { sessionsOf } from "../../src/allocate/intake/offer.js";
import { sessionName } from "../../src/allocate/model/allocation.js";
import type { Flags } from "../../src/core/options.js";
import { type Job, listOf, withFlags } from "./job.js";
import type { Person, Result, Session } from "./protocol.js";

type PairFlag = "fix" | "forbid";

export function splitPair(text: string): [string, string] {
  return [text.slice(0, text.lastIndexOf("=")), text.slice(text.lastIndexOf("=") + 1)];
}

/** What an entry's target is called now. A forbidden one is always a whole option. */
export function presentName({ offer }: Job, flag: string, target: string): string {
  const session = flag === "forbid" ? undefined : sessionsOf(offer).find(({ id }) => id === target);
  if (session) return sessionName({ name: session.option, slots: session.slots });
  const former = offer?.formerOptions.find(([name]) => target === name || target.startsWith(`${name} (`));
  return former ? former[1] + target.slice(former[0].length) : target;
}

/** The pins, bars and closures with the present names in the place of ids. */
export function pinsByName(job: Job): Flags {
  const pairsOf = (flag: PairFlag): string[] =>
    listOf(job, flag)
      .map(splitPair)
      .map(([person, target]) => `${person}=${presentName(job, flag, target)}`);
  const close = listOf(job, "close").map((target) => presentName(job, "close", target));
  return { fix: pairsOf("fix"), forbid: pairsOf("forbid"), close };
}

/** The target of an entry, if the entry is this person's. Older projects name the person, and not their id. */
export function targetOf(entry: string, { id, name }: Person): string | undefined {
  const owner = [id, name].find((own) => entry.startsWith(`${own}=`));
  return owner && entry.slice(owner.length + 1);
}

/** A person's entries that cover a session. */
export function entriesOf(job: Job, flag: PairFlag, person: Person, { id, label, option }: Session): string[] {
  return listOf(job, flag).filter((entry) => {
    const target = targetOf(entry, person);
    return target !== undefined && (target === id || [label, option].includes(presentName(job, flag, target)));
  });
}

function withEntries(job: Job, flag: PairFlag, dropped: string[], added: string[]): Job {
  return withFlags(job, { [flag]: [...listOf(job, flag).filter((entry) => !dropped.includes(entry)), ...added] });
}

function clash(one: Session, other: Session): boolean {
  return one.option === other.option || one.slots.some((slot) => other.slots.includes(slot));
}

/** Pins a person and their team to a session. With `leaves`, they give that one up. A pin that is in the way goes too. */
export function withMove(job: Job, { people, sessions }: Result, person: number, takes: number, leaves?: number): Job {
  const wanted = sessions[takes];
  const party = people[person].party.map((member) => people[member]);
  const fillsNeed = party.some(({ need }) => need <= Math.max(1, wanted.slots.length));
  const inTheWay = sessions.filter((session, k) => fillsNeed || k === leaves || clash(session, wanted));
  const stale = party.flatMap((member) => inTheWay.flatMap((session) => entriesOf(job, "fix", member, session)));
  const lifted = party.flatMap((member) => entriesOf(job, "forbid", member, wanted));
  const pins = party.map(({ id }) => `${id}=${wanted.id}`);
  const mustBar = leaves !== undefined && !fillsNeed && !clash(sessions[leaves], wanted);
  const bars = mustBar ? [`${people[person].id}=${sessions[leaves].option}`] : [];
  return withEntries(withEntries(job, "fix", stale, pins), "forbid", lifted, bars);
}

/** Rules an option out for a person, and so for their team, whose pins to it go. */
export function withBar(job: Job, { people }: Result, person: number, session: Session): Job {
  const stale = people[person].party.flatMap((member) => entriesOf(job, "fix", people[member], session));
  return withEntries(withEntries(job, "fix", stale, []), "forbid", [], [`${people[person].id}=${session.option}`]);
}
