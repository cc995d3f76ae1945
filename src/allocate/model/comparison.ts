// The one comparison of two results, from which every count, list and mark of "kept" and "moved" comes.
import { addToList } from "../../core/groups.js";
import { sameSlots } from "./allocation.js";
import type { PlaceInput } from "./input.js";

export interface Change<Place> {
  person: string;
  before: Place[];
  after: Place[];
}

export interface Comparison<Place> {
  /** How many earlier pairs of a person and a session are still there. */
  kept: number;
  /** Those who lose a session, even for another of the same option, or some of their stock. */
  moved: Change<Place>[];
  /** Those who keep all that they had, and get more. */
  gained: Change<Place>[];
}

/** A place that names no slots stands for any session of its option. */
export function isSameSession(earlier: PlaceInput, option: string, slots: readonly string[] = []): boolean {
  return earlier.option === option && (!earlier.slots || sameSlots(earlier.slots, slots));
}

/** A session with slots is held once, however many places it counts as. */
export function stockOf({ slots = [], units = 1 }: PlaceInput): number {
  return slots.length > 0 ? 1 : units;
}

export function byPerson<Place extends PlaceInput>(places: readonly Place[]): Map<string, Place[]> {
  const lists = new Map<string, Place[]>();
  for (const place of places) addToList(lists, place.person, place);
  return lists;
}

/** `people` are those to look at, in the order of the lists. */
export function compareResults<Place extends PlaceInput>(
  people: readonly string[],
  earlier: readonly Place[],
  later: readonly Place[],
): Comparison<Place> {
  const earlierOf = byPerson(earlier);
  const laterOf = byPerson(later);
  const comparison: Comparison<Place> = { kept: 0, moved: [], gained: [] };
  const amountOf = (places: Place[]): number => places.reduce((sum, place) => sum + stockOf(place), 0);
  for (const person of people) {
    const before = earlierOf.get(person) ?? [];
    const after = laterOf.get(person) ?? [];
    const successorsOf = (place: Place): Place[] =>
      after.filter(({ option, slots }) => isSameSession(place, option, slots));
    comparison.kept += new Set(before.flatMap((place) => successorsOf(place).slice(0, 1))).size;
    if (before.some((place) => amountOf(successorsOf(place)) < stockOf(place)))
      comparison.moved.push({ person, before, after });
    else if (amountOf(after) > amountOf(before)) comparison.gained.push({ person, before, after });
  }
  return comparison;
}
