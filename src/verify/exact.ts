// The checkers' own arithmetic. It is exact, and works unlike the solvers': each value keeps its own decimal places.

/** digits / 10^places. */
interface Fraction {
  digits: bigint;
  places: number;
}

/** A number here is always a safe integer or an infinity. */
export type Exact = number | Fraction;

const POWERS: bigint[] = [];

function power(exponent: number): bigint {
  POWERS[exponent] ??= 10n ** BigInt(exponent);
  return POWERS[exponent];
}

function isInfinite(value: Exact): boolean {
  return typeof value === "number" && !Number.isFinite(value);
}

function placesIn(value: Exact): number {
  return typeof value === "number" ? 0 : value.places;
}

function digitsAt(value: Exact, places: number): bigint {
  const digits = typeof value === "number" ? BigInt(value) : value.digits;
  return places === placesIn(value) ? digits : digits * power(places - placesIn(value));
}

/** A double is read as the decimal that it prints as. */
export function exact(value: number | bigint | string): Exact {
  if (typeof value === "bigint") return { digits: value, places: 0 };
  if (typeof value === "number" && (Number.isSafeInteger(value) || !Number.isFinite(value))) return value;
  const text = String(value);
  const point = text.indexOf(".");
  const letter = text.indexOf("e");
  const end = letter < 0 ? text.length : letter;
  const digits = BigInt(point < 0 ? text.slice(0, end) : text.slice(0, point) + text.slice(point + 1, end));
  const places = (point < 0 ? 0 : end - point - 1) - Number(text.slice(end + 1));
  return places < 0 ? { digits: digits * power(-places), places: 0 } : { digits, places };
}

export function sign(value: Exact): number {
  if (typeof value === "number") return Math.sign(value);
  return Number(value.digits > 0n) - Number(value.digits < 0n);
}

export function negated(value: Exact): Exact {
  return typeof value === "number" ? 0 - value : { digits: -value.digits, places: value.places };
}

export function abs(value: Exact): Exact {
  return sign(value) < 0 ? negated(value) : value;
}

export function plus(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  if (isInfinite(a) || b === 0) return a;
  if (isInfinite(b) || a === 0) return b;
  const places = Math.max(placesIn(a), placesIn(b));
  return { digits: digitsAt(a, places) + digitsAt(b, places), places };
}

export function minus(a: Exact, b: Exact): Exact {
  return plus(a, negated(b));
}

/** Zero times infinity is zero. */
export function times(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b;
  if (sign(a) === 0 || sign(b) === 0) return 0;
  if (isInfinite(a) || isInfinite(b)) return sign(a) * sign(b) * Infinity;
  return { digits: digitsAt(a, placesIn(a)) * digitsAt(b, placesIn(b)), places: placesIn(a) + placesIn(b) };
}

/** The quotient of two finite numbers, to 30 digits or more. */
export function divided(a: Exact, b: Exact): Exact {
  const divisor = digitsAt(b, placesIn(b));
  const more = String(divisor).length + 30;
  return { digits: digitsAt(a, placesIn(a) + placesIn(b) + more) / divisor, places: placesIn(a) + more };
}

export function isBelow(a: Exact, b: Exact): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : sign(minus(a, b)) < 0;
}

export function isEqual(a: Exact, b: Exact): boolean {
  return typeof a === "number" && typeof b === "number" ? a === b : sign(minus(a, b)) === 0;
}

export function larger(a: Exact, b: Exact): Exact {
  return isBelow(a, b) ? b : a;
}

export function smaller(a: Exact, b: Exact): Exact {
  return isBelow(b, a) ? b : a;
}

export function total(values: Exact[]): Exact {
  return values.reduce(plus, 0);
}

export function isWhole(value: Exact): boolean {
  return typeof value === "number" || value.digits % power(value.places) === 0n;
}

/** Without the digits after so many places. */
export function truncated(value: Exact, places: number): Exact {
  if (typeof value === "number" || value.places <= places) return value;
  return { digits: value.digits / power(value.places - places), places };
}

/** The whole numbers without a common factor that are in the same proportion as these values. */
export function inLowestTerms(values: Exact[]): bigint[] {
  const places = values.reduce<number>((most, value) => Math.max(most, placesIn(value)), 0);
  const wholes = values.map((value) => digitsAt(value, places));
  let divisor = 0n;
  for (const whole of wholes) {
    // Euclid's algorithm.
    for (let rest = whole < 0n ? -whole : whole; rest > 0n;) {
      const remainder = divisor % rest;
      divisor = rest;
      rest = remainder;
    }
  }
  return divisor === 0n ? wholes : wholes.map((whole) => whole / divisor);
}

/** All the digits, with no exponent. */
export function written(value: Exact): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : `${value < 0 ? "-" : ""}infinite`;
  const size = digitsAt(abs(value), value.places);
  const unit = power(value.places);
  const fraction = String(unit + (size % unit))
    .slice(1)
    .replace(/0+$/, "");
  return `${sign(value) < 0 ? "-" : ""}${size / unit}${fraction ? `.${fraction}` : ""}`;
}

export function nearest(value: Exact): number {
  return typeof value === "number" ? value : Number(`${value.digits}e-${value.places}`);
}
