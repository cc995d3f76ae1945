// Who moved between two allocations of one job. They are compared by ids, so a new name is no move.
import { compareResults, stockOf } from "../../src/allocate/model/comparison.js";
import type { Places } from "./job.js";
import type { Result } from "./protocol.js";

export interface Moves {
  /** A line for each person, such as "Ada: Drama → Chess". */
  moved: string[];
  gained: string[];
}

export function placesOf({ people, sessions }: Result): Places {
  return {
    people: people.map(({ id }) => id),
    places: people.flatMap(({ id, places }) =>
      places.map(({ session, units }) => {
        const { id: option, label, slots } = sessions[session];
        return { person: id, option, label, units: stockOf({ person: id, option, slots, units }) };
      }),
    ),
  };
}

/** Undefined if the two are about different people. */
export function movesBetween(earlier: Places, result: Result): Moves | undefined {
  const known = new Set(earlier.people);
  const names = new Map(result.people.filter(({ id }) => known.has(id)).map(({ id, name }) => [id, name]));
  if (names.size === 0) return undefined;
  const labels = new Map(result.sessions.map(({ id, label }) => [id, label]));
  // Another table of options brings other ids, and then a session is known by its name.
  const idsByLabel = new Map(result.sessions.map(({ id, label }) => [label, id]));
  const idOf = ({ option, label }: Places["places"][0]): string =>
    labels.has(option) ? option : (idsByLabel.get(label) ?? option);
  const before = earlier.places.map((place) => ({ ...place, option: idOf(place) }));
  const { moved, gained } = compareResults([...names.keys()], before, placesOf(result).places);
  const textOf = (places: Places["places"]): string =>
    places
      .map(({ option, label, units = 1 }) => `${units > 1 ? `${units} of ` : ""}${labels.get(option) ?? label}`)
      .sort()
      .join(", ") || "no place";
  const lineOf = ({ person, before: old, after }: (typeof moved)[0]): string =>
    `${names.get(person)}: ${textOf(old)} → ${textOf(after)}`;
  return { moved: moved.map(lineOf), gained: gained.map(lineOf) };
}
