// The pairs that are fixed, forbidden or kept, and the sessions that are closed.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { listed, nearestHint } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import { YES, says } from "../../formats/tables/vocabulary.js";
import { sameSlots, sessionName } from "../model/allocation.js";
import type { OptionInput } from "../model/input.js";
import type { Answers } from "./answer.js";
import type { Catalogue } from "./catalogue.js";
import type { AllocateSettings } from "./options.js";
import type { Published } from "./published.js";
import type { Roster } from "./roster.js";
import { CONFLICT } from "./vocabulary.js";

/** An option, or with `slots` one of its sessions. */
export interface Target {
  option: string;
  slots?: readonly string[];
}

export interface Pair extends Target {
  person: number;
  units?: number;
}

export function covers({ option, slots }: Target, session: OptionInput): boolean {
  return option === session.name && (!slots || sameSlots(slots, session.slots ?? []));
}

/** "Chess", or one session as "Chess (Mon)". A session's id comes before any present name. */
export function targetNamed(
  catalogue: Catalogue,
  sessions: readonly OptionInput[],
  text: string,
  flag: string,
): Target {
  const identified =
    flag === "--forbid"
      ? undefined
      : sessions.find(({ id, name, slots }) => id === text && (id !== name || slots?.length));
  if (identified) return { option: identified.name, slots: identified.slots };
  const option = catalogue.find(text);
  if (option !== undefined) return { option: catalogue.list[option] };
  const session =
    flag === "--forbid"
      ? undefined
      : sessions.find(({ name, slots = [] }) => fold(sessionName({ name, slots })) === fold(text));
  return session
    ? { option: session.name, slots: session.slots }
    : refuseFlag(flag, `expected one of the options, found ${quote(text)}${nearestHint(text, catalogue.list)}`);
}

/** The pairs of a "Fixed" or "Forbidden" column, and those of the matching flag. */
export function readPairs(
  answers: Answers,
  roster: Roster,
  catalogue: Catalogue,
  sessions: () => readonly OptionInput[],
  settings: AllocateSettings,
  key: "fix" | "forbid",
): Pair[] {
  const column = answers.traits[key === "fix" ? "fixed" : "forbidden"];
  const { table, plan } = answers;
  const optionsIn = (row: Row): number[] => {
    const cell = row.cells[column];
    const ticksRow =
      plan.layout === "rows" && (says(YES, cell) || says(CONFLICT, cell)) && catalogue.find(cell) === undefined;
    return catalogue
      .listIn(table, row, ticksRow ? columnWith(plan, "choices") : column, (text) =>
        ticksRow ? [text] : text.split(";"),
      )
      .flat();
  };
  const inTable = answers.people.flatMap(({ rows, conflicts }, person) =>
    [
      ...rows.filter(({ cells }) => cells[column]).flatMap(optionsIn),
      ...(key === "forbid" ? (conflicts ?? []) : []),
    ].map((option) => ({ person, option: catalogue.list[option] })),
  );
  const inFlags = (settings[key] ?? []).map((text) => {
    const cuts = [...text.matchAll(/=/g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)]);
    const [person, option] =
      cuts.find(([name]) => roster.has(name)) ??
      cuts[0] ??
      refuseFlag(`--${key}`, `expected PERSON=OPTION, found ${quote(text)}`);
    return { person: roster.named(person, `--${key}`), ...targetNamed(catalogue, sessions(), option, `--${key}`) };
  });
  return [...inTable, ...inFlags];
}

/**
 * The kept places that still stand. One gives way to a forbidden pair, and to a fixed one that it clashes with or leaves no
 * room for; the worst ranked goes first.
 */
export function stillKept(
  kept: Published[],
  fixed: Pair[],
  forbidden: Pair[],
  sessions: readonly OptionInput[],
  needOf: (person: number) => number,
): Pair[] {
  const slotsOf = (pair: Pair): readonly string[] => {
    const own = sessions.filter((session) => covers(pair, session));
    return own.length === 1 ? (own[0].slots ?? []) : [];
  };
  const overridden = new Set([...fixed, ...forbidden].map(({ person }) => person));
  const held = [...fixed];
  return kept.filter((pair) => {
    if (!overridden.has(pair.person)) return true;
    const own = held.filter(({ person }) => person === pair.person);
    const isSame = (other: Pair): boolean => other.person === pair.person && other.option === pair.option;
    if (forbidden.some(isSame) || own.some((other) => isSame(other) && other.slots)) return false;
    const others = own.filter((other) => !isSame(other));
    const places = [...others, pair].reduce((sum, each) => sum + (slotsOf(each).length || (each.units ?? 1)), 0);
    if (
      places > needOf(pair.person) ||
      others.some((other) => slotsOf(other).some((slot) => slotsOf(pair).includes(slot)))
    )
      return false;
    held.push(pair);
    return true;
  });
}

/** A pair whose session is closed or gone is dropped, with a note. If its option still runs, it keeps that. */
export function withOpenSessions<T extends Pair>(
  pairs: T[],
  sessions: readonly OptionInput[],
  roster: Roster,
  { note }: AllocateSettings,
): T[] {
  const names = new Set(sessions.map(({ name }) => name));
  const displaced = pairs.filter(({ option }) => !names.has(option));
  if (displaced.length > 0)
    note(
      `Their fixed or kept option is closed, so they are placed anew: ${listed(displaced, ({ person }) => roster.label(person))}.`,
    );
  return pairs
    .filter(({ option }) => names.has(option))
    .map((pair) =>
      !pair.slots || sessions.some((session) => covers(pair, session)) ? pair : { ...pair, slots: undefined },
    );
}
