// Options, slots and sessions keep their identity when they are renamed, so the answers and a published result still fit.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { fold } from "../../formats/tables/names.js";
import { sessionName } from "../model/allocation.js";
import type { OptionInput } from "../model/input.js";
import type { SessionName } from "../model/result.js";
import type { Catalogue } from "./catalogue.js";

export type Renaming = [former: string, present: string];

export interface IdentifiedSession extends SessionName {
  id: string;
}

/** The id of an option or a slot is its first name, and that of a session is by default its first name and slots. */
export interface Ids {
  options: Renaming[];
  slots: Renaming[];
  sessions: IdentifiedSession[];
  /** The sessions as they were called when the published result was written. */
  published: IdentifiedSession[];
}

export const NO_IDS: Ids = { options: [], slots: [], sessions: [], published: [] };

/** Equal for two ways to write one session, such as "Chess (Mon; Tue)" and "chess (Mon, Tue)". */
function keyOf({ option, slots }: { option: string; slots: readonly string[] }): string {
  return `${fold(option)}\n${fold(slots.join(" ").replace(/[,+&/]| and /g, " "))}`;
}

function firstName(renamings: Renaming[], name: string): string {
  return renamings.find(([, present]) => fold(present) === fold(name))?.[0] ?? name;
}

function presentName(renamings: Renaming[], name: string): string {
  return renamings.find(([former]) => fold(former) === fold(name))?.[1] ?? name;
}

/** The ids with the entries of `--renamed`. The catalogue learns the former names, so that the answers may use them. */
export function readIds(catalogue: Catalogue, renamed: readonly string[] = [], given = NO_IDS): Ids {
  const ids = { ...given, options: [...given.options], slots: [...given.slots] };
  for (const text of renamed) {
    const cuts = [...text.matchAll(/=/g)].map(({ index }): Renaming => [text.slice(0, index), text.slice(index + 1)]);
    const option = cuts.find(([, present]) => catalogue.find(present) !== undefined);
    const slot = cuts.find(([, present]) => catalogue.slots.find(present) !== undefined);
    if (option && catalogue.find(option[0]) !== undefined)
      refuseFlag("--renamed", `expected a name that no option has any more, found ${quote(option[0])}`);
    if (option) ids.options.push(option);
    else if (slot) ids.slots.push(slot);
    else
      refuseFlag("--renamed", `expected OLD=NEW, where NEW is an option or a slot of --options, found ${quote(text)}`);
  }
  for (const [former, present] of ids.options) catalogue.addFormerName(former, present);
  for (const [former, present] of ids.slots) {
    const slot = catalogue.slots.find(present);
    if (slot !== undefined) catalogue.formerSlots.set(former, catalogue.slots.list[slot]);
  }
  return ids;
}

export function withIds(ids: Ids, sessions: readonly OptionInput[]): OptionInput[] {
  const known = new Map(ids.sessions.map((session) => [keyOf(session), session.id]));
  return sessions.map((session) => {
    const { name, slots = [] } = session;
    const first = { name: firstName(ids.options, name), slots: slots.map((slot) => firstName(ids.slots, slot)) };
    const isFromList = slots.length > 0 && !known.has(keyOf({ option: name, slots }));
    // An option without a slot runs once for each list that it is chosen in, and so lends its id to several sessions.
    const lent = isFromList ? known.get(keyOf({ option: name, slots: [] })) : undefined;
    return {
      ...session,
      id: known.get(keyOf({ option: name, slots })) ?? sessionName({ ...first, name: lent ?? first.name }),
    };
  });
}

/** What a session of the published result is called now. */
export function presentSession(ids: Ids, published: SessionName): SessionName {
  const id =
    ids.published.find((session) => keyOf(session) === keyOf(published))?.id ??
    sessionName({ name: published.option, slots: published.slots });
  return (
    ids.sessions.find((session) => fold(session.id) === fold(id)) ?? {
      option: presentName(ids.options, published.option),
      slots: published.slots.map((slot) => presentName(ids.slots, slot)),
    }
  );
}
