import type { Int } from "../core/integers.js";
import { tolerance } from "../core/limits.js";
import {
  type Figures,
  type Numbers,
  exactPlaces,
  placesOf,
  toUnits,
  unitsToNumber,
  unitsToText,
} from "../input/decimals.js";
import { type Claim, reject } from "./claim.js";

/** How far a result may be off: not at all for exact input, and by its `errorBound` for floating input. */
export class Allowance {
  private readonly bound: number;
  private readonly relative: number;
  private earned = 0;

  /** Each group of columns shares one power of ten. `count` is the number of values in the input. */
  constructor(claim: Claim, groups: (Numbers | undefined)[][], count: number) {
    const floating = groups.some((columns) => exactPlaces(columns) === undefined);
    this.bound = floating && claim.has("errorBound") ? Number(claim.figure("errorBound")) : 0;
    this.relative = tolerance(count);
    if (this.bound < 0) reject("errorBound is negative");
  }

  /** Rejects an error beyond the bound, or beyond the tolerance for terms of this total size. Both are in units. */
  limit(error: Int, size: Int, places: number, fault: () => string): void {
    const allowed = this.relative * unitsToNumber(size, places);
    this.earned += allowed;
    if (error === 0) return;
    const boundPlaces = Math.max(places, placesOf(this.bound));
    const beyondBound = toUnits(unitsToText(error, places), boundPlaces) > toUnits(this.bound, boundPlaces);
    if (beyondBound || unitsToNumber(error, places) > allowed)
      reject(
        `${fault()}${this.bound > 0 ? `, which is off by more than ${beyondBound ? "errorBound" : "the tolerance"}` : ""}`,
      );
  }

  /** Call last: the bound itself must lie within the tolerance. */
  close(): void {
    if (this.bound > this.earned) reject(`errorBound is ${this.bound}, beyond the tolerance of ${this.earned}`);
  }
}

export function claimedIfPresent(claim: Claim, path: string, present: unknown, length: number): Figures | undefined {
  return present ? claim.figures(path, length) : undefined;
}
