import { type Int, add, greatestCommonDivisor, quotient, subtract } from "../../core/integers.js";
import { placesOfAll, toUnits } from "../../input/decimals.js";

/** The scores of a table. `ofChoices` has one per choice of each person, and `all` also has those of closed options. */
export interface Scores {
  ofChoices: number[][];
  all: number[];
}

/**
 * The integer cost of each score: 1 + (highest − score) / g, where g is the greatest common divisor of those
 * differences. For a fixed number of places, the least sum of costs is the greatest sum of scores.
 */
export function costsOfScores(all: number[]): Map<number, Int> {
  const scores = [...new Set(all)].sort((a, b) => b - a);
  const places = placesOfAll([scores]);
  const gaps = scores.map((score) => subtract(toUnits(scores[0], places), toUnits(score, places)));
  const step = gaps.reduce(greatestCommonDivisor, 0) || 1;
  return new Map(scores.map((score, k) => [score, add(1, quotient(gaps[k], step))]));
}
