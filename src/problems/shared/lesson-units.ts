import type { Numbers } from "../../core/numbers.js";
import { exactPlaces, toUnits } from "../../input/decimals.js";
import { noLesson } from "./lesson.js";

/** A lesson adds and multiplies in doubles, so its numbers stay this small. */
const MOST_UNITS = 1e7;

/** Whole numbers for a lesson, if the values are few and plain enough to follow by hand. */
export function lessonUnits(
  columns: (Numbers | undefined)[],
): { places: number; of: (value: number | bigint) => number } | undefined {
  const places = exactPlaces(columns);
  if (places === undefined) return undefined;
  const of = (value: number | bigint): number => Number(toUnits(value, places));
  const isPlain = (value: number | bigint): boolean =>
    Math.abs(of(value)) <= MOST_UNITS || !Number.isFinite(Number(value));
  return columns.every((column) => Array.from(column ?? []).every(isPlain)) ? { places, of } : undefined;
}

/** Larger inputs are not worth turning into a network, only to find it too large. */
export const MOST_FOR_A_LESSON = 400;

export const NOT_PLAIN = noLesson("Its numbers have more than seven digits, which is too many to follow by hand.");
