// Who moved between two allocations of one job. They are compared by ids, so a new name is no move.
import { compareResults, stockOf } from "../../src/allocate/model/comparison.js";
import type { Places } from "./job.js";
import type { Result } from "./protocol.js";

export interface Moves {
  /** A line for each person, such as "Ada: Drama → Chess". */
  moved: string[];
  gained: string[];
  /** Likewise for those whom only the later answers have, and for those whom only the earlier ones had. */
  joined: string[];
  left: string[];
}

export function placesOf({ people, sessions }: Result): Places {
  return {
    people: people.map(({ id, name }) => ({ id, name })),
    places: people.flatMap(({ id, places }) =>
      places.map(({ session, units }) => {
        const { id: option, label, slots } = sessions[session];
        return { person: id, option, label, units: stockOf({ person: id, option, slots, units }) };
      }),
    ),
  };
}

/** The earlier people's present ids. Someone whose id has changed, as it does with an e-mail, is known by their name. */
function presentIds(earlier: Places["people"], present: Places["people"]): Map<string, string> {
  const earlierIds = new Set(earlier.map(({ id }) => id));
  const ids = new Map(present.filter(({ id }) => earlierIds.has(id)).map(({ id }) => [id, id]));
  const newcomers = new Map(present.filter(({ id }) => !ids.has(id)).map(({ id, name }) => [name, id]));
  for (const { id, name } of earlier) {
    const namesake = newcomers.get(name);
    if (ids.has(id) || namesake === undefined) continue;
    ids.set(id, namesake);
    newcomers.delete(name);
  }
  return ids;
}

/** Undefined if the two are about different people. */
export function movesBetween(earlier: Places, result: Result): Moves | undefined {
  const present = placesOf(result);
  const ids = presentIds(earlier.people, present.people);
  const known = new Set(ids.values());
  const names = new Map(result.people.filter(({ id }) => known.has(id)).map(({ id, name }) => [id, name]));
  if (names.size === 0) return undefined;
  const labels = new Map(result.sessions.map(({ id, label }) => [id, label]));
  // Another table of options brings other ids, and then a session is known by its name.
  const idsByLabel = new Map(result.sessions.map(({ id, label }) => [label, id]));
  const idOf = ({ option, label }: Places["places"][0]): string =>
    labels.has(option) ? option : (idsByLabel.get(label) ?? option);
  const before = earlier.places.map((place) => ({
    ...place,
    person: ids.get(place.person) ?? place.person,
    option: idOf(place),
  }));
  const { moved, gained } = compareResults([...names.keys()], before, present.places);
  const textOf = (places: Places["places"]): string =>
    places
      .map(({ option, label, units = 1 }) => `${units > 1 ? `${units} of ` : ""}${labels.get(option) ?? label}`)
      .sort()
      .join(", ") || "no place";
  const lineOf = ({ person, before: old, after }: (typeof moved)[0]): string =>
    `${names.get(person)}: ${textOf(old)} → ${textOf(after)}`;
  const labelsOf = ({ places }: Result["people"][0]): string =>
    places.map(({ session }) => result.sessions[session].label).join(", ") || "no place";
  return {
    moved: moved.map(lineOf),
    gained: gained.map(lineOf),
    joined: result.people.filter(({ id }) => !known.has(id)).map((own) => `${own.name} is new: ${labelsOf(own)}`),
    left: earlier.people.filter(({ id }) => !ids.has(id)).map(({ name }) => `${name} is no longer in the answers`),
  };
}
