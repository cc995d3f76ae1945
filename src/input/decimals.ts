// Solvers count in units of 10^-places, which makes every value an integer.
import { InputError } from "../core/errors.js";
import { type Int, type Ints, isInfinite, multiply, narrow, tabulate } from "../core/integers.js";
import { MAX_SAFE } from "../core/limits.js";
import type { Decimal, Decimals, Numbers } from "../core/numbers.js";

/** Every decimal of fewer units than this survives a round trip through a double. */
export const ROUND_TRIP = 1e15;
const EXACT_DIGITS = 15;
/** Doubles hold the powers of ten exactly up to here. */
export const MAX_PLACES = 22;
const POWERS = /* @__PURE__ */ Array.from({ length: MAX_PLACES + 1 }, (_, k) => Number(`1e${k}`));
const BIG_POWERS: bigint[] = [];

export function powerOfTen(places: number): number {
  return POWERS[places];
}

function bigPowerOfTen(places: number): bigint {
  BIG_POWERS[places] ??= BigInt(10) ** BigInt(places);
  return BIG_POWERS[places];
}

/** The digits, and how many of them lie after the point; that is negative for a value such as 1e308. */
function split(value: number | string): [digits: string, places: number] {
  const text = String(value);
  const point = text.indexOf(".");
  const letter = Math.max(text.indexOf("e"), text.indexOf("E"));
  const end = letter < 0 ? text.length : letter;
  const exponent = letter < 0 ? 0 : Number(text.slice(letter + 1));
  if (point < 0) return [text.slice(0, end), 0 - exponent];
  return [text.slice(0, point) + text.slice(point + 1, end), end - point - 1 - exponent];
}

/** How many decimal places a value needs. */
export function placesOf(value: Int | string): number {
  return typeof value === "bigint" || Number.isInteger(value) || isInfinite(value as Int)
    ? 0
    : Math.max(0, split(value)[1]);
}

export function placesOfAll(columns: (ArrayLike<Int | string> | undefined)[]): number {
  let places = 0;
  for (const column of columns) {
    if (!column || column instanceof Int32Array) continue;
    for (let i = 0; i < column.length; i++) {
      const value = column[i];
      // A double has at most 17 digits, so a large one needs few places.
      if (typeof value === "number" && places > 0 && Math.abs(value) * POWERS[Math.min(places, MAX_PLACES)] > 1e17)
        continue;
      if (typeof value !== "number" || !fits(value, places)) places = Math.max(places, placesOf(value));
    }
  }
  return places;
}

/** Whether a value is a whole number of units, and few enough to be sure of that in floating point. */
function fits(value: number, places: number): boolean {
  const units = Math.round(value * POWERS[places]);
  return Math.abs(units) < ROUND_TRIP && units / POWERS[places] === value;
}

/** Whether a value is a fraction with too many digits for exact input. It is tried at the most places that could hold it. */
export function isRounded(value: number): boolean {
  if (Math.floor(value) === value) return false;
  let places = Math.abs(value) < 1 ? EXACT_DIGITS : 0;
  while (places < MAX_PLACES && Math.abs(value) * POWERS[places + 1] < ROUND_TRIP) places++;
  return !fits(value, places);
}

/** The common case, in a loop that sees one kind of array: small integers only. */
function isPlainlyWhole(column: ArrayLike<unknown> | undefined): boolean {
  if (!(column instanceof Float64Array)) return !column || column instanceof Int32Array;
  for (let i = 0; i < column.length; i++) if ((column[i] | 0) !== column[i]) return false;
  return true;
}

/**
 * The least number of places that makes all values safe integers, or undefined if the input is floating: there is no
 * such number, or a fraction has 16 digits or more, which is how a rounded value such as 1/3 prints.
 */
export function exactPlaces(columns: (Numbers | undefined)[]): number | undefined {
  if (columns.every(isPlainlyWhole)) return 0;
  let places = 0;
  let largest = 0;
  for (const column of columns) {
    if (!column || column instanceof Int32Array) continue;
    for (let i = 0; i < column.length; i++) {
      const value = column[i];
      if (typeof value !== "number" || Math.floor(value) === value) {
        if (typeof value === "number" && Math.abs(value) > largest && !isInfinite(value)) largest = Math.abs(value);
      } else if (!fits(value, places)) {
        if (isRounded(value)) return undefined;
        let own = 1;
        while (!fits(value, own)) own++;
        places = Math.max(places, own);
      }
    }
  }
  if (places === 0) return largest <= MAX_SAFE ? 0 : undefined;
  for (const column of columns) {
    for (let i = 0; column && i < column.length; i++) {
      const value = column[i];
      if (typeof value === "number" && Math.abs(value) * POWERS[places] > MAX_SAFE && !isInfinite(value))
        return undefined;
    }
  }
  return places;
}

/** A value in units of 10^-places, exactly. It must need no more places than that. */
export function toUnits(value: Int | string, places: number): Int {
  if (typeof value === "number") {
    if (places === 0 && (value | 0) === value) return value | 0;
    if (fits(value, places)) return Math.round(value * POWERS[places]) + 0;
    if (isInfinite(value)) return value;
  }
  const [digits, own] = typeof value === "bigint" ? [value, 0] : split(value);
  return narrow(BigInt(digits) * bigPowerOfTen(places - own));
}

/** units × 10^digits, rounded down. */
export function shifted(units: Int, digits: number): Int {
  if (digits === 0 || units === 0 || isInfinite(units)) return units;
  if (digits > 0) return multiply(units, digits <= EXACT_DIGITS ? POWERS[digits] : bigPowerOfTen(digits));
  const divisor = bigPowerOfTen(-digits);
  return narrow((units < 0 ? BigInt(units) - divisor + BigInt(1) : BigInt(units)) / divisor);
}

/** A column of safe integers is returned as it is when there is nothing to scale. */
export function columnToUnits(column: ArrayLike<Int | string>, places: number): Ints {
  let same = places === 0 && ArrayBuffer.isView(column);
  for (let i = 0; same && !(column instanceof Int32Array) && i < column.length; i++) {
    same = Math.abs(column[i] as number) <= MAX_SAFE || isInfinite(column[i] as number);
  }
  return same ? (column as Ints) : tabulate(column.length, (i) => toUnits(column[i], places));
}

/** Units written out as a plain decimal, with no exponent and no trailing zeros. */
export function unitsToText(units: Int, places: number): string {
  if (places === 0) return String(units);
  const digits = String(units < 0 ? -units : units).padStart(places + 1, "0");
  const fraction = digits.slice(-places).replace(/0+$/, "");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -places)}${fraction && "."}${fraction}`;
}

/** The nearest double. */
export function unitsToNumber(units: Int, places: number): number {
  return typeof units === "number" && (places <= MAX_PLACES || isInfinite(units))
    ? units / POWERS[Math.min(places, MAX_PLACES)] + 0
    : Number(unitsToText(units, places));
}

/** A result: a number if the nearest double stands for exactly this value, else its digits. */
export function toDecimal(units: Int, places = 0): Decimal {
  const nearest = unitsToNumber(units, places);
  if (typeof units === "number" && (places === 0 || (Math.abs(units) < ROUND_TRIP && places <= MAX_PLACES)))
    return nearest;
  const held = Math.abs(nearest) <= MAX_SAFE && placesOf(nearest) <= places && toUnits(nearest, places) === units;
  return held ? nearest : unitsToText(units, places);
}

/** One of the caller's own values, passed back as a result. */
export function asDecimal(value: Int): Decimal {
  return typeof value === "bigint" ? String(value) : value;
}

/** The total cost of floating input, which has to fit a double. */
export function floatingTotal(units: Int, places = 0): number {
  const total = unitsToNumber(units, places);
  if (!Number.isFinite(total))
    throw new InputError("the total cost is beyond the largest floating-point number", { path: "cost" });
  return total;
}

/** A column of results. It is a typed array unless some value needs its digits. */
export function toDecimals(units: Ints, places = 0): Decimals {
  if (places === 0 && !Array.isArray(units)) return units as ArrayLike<number>;
  return tabulate(units.length, (i) => toDecimal(units[i], places));
}

/** A value written out in full, with no exponent. */
export function plainText(value: Int | string): string {
  const places = placesOf(value);
  return unitsToText(toUnits(value, places), places);
}
