// How far a result for floating input may be off. Exact input leaves no room at all.
import type { Numbers } from "../core/numbers.js";
import { type Claim, reject } from "./claim.js";
import { type Exact, abs, exact, isBelow, larger, nearest, plus, sign, smaller, times, total } from "./exact.js";

/** The relative tolerance is this much per value of the input, counting at least LEAST_COUNT values. */
const PER_VALUE = 1e-12;
const LEAST_COUNT = 1000;
/** Below this, the smallest normal double, doubles have ever fewer digits. So errors are never measured against less. */
const LEAST_SCALE = 2.2250738585072014e-308;
/** A fraction with more digits or places than this is taken for a rounded one. */
const EXACT_DIGITS = 15;
const EXACT_PLACES = 22;

/** Whether the input is floating: no single power of ten makes all these doubles safe integers. */
function isFloating(columns: (Numbers | undefined)[]): boolean {
  let places = 0;
  let largest = 0;
  for (const column of columns) {
    for (let i = 0; column && i < column.length; i++) {
      const value = column[i];
      if (typeof value !== "number" || !Number.isFinite(value)) continue;
      largest = Math.max(largest, Math.abs(value));
      if (Number.isInteger(value)) continue;
      const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
      const digits = mantissa.replace(".", "").length;
      places = Math.max(places, digits - 1 - Number(exponent));
      if (digits > EXACT_DIGITS || places > EXACT_PLACES) return true;
    }
  }
  return largest * Number(`1e${places}`) > Number.MAX_SAFE_INTEGER;
}

export class Tolerance {
  /** 0 for exact input. */
  private readonly relative: Exact;
  private readonly leastScale = exact(LEAST_SCALE);

  /** `columns` share one power of ten. `count` is the number of values in the whole input. */
  constructor(columns: (Numbers | undefined)[] | "floating", count: number) {
    this.relative =
      columns === "floating" || isFloating(columns) ? times(exact(PER_VALUE), Math.max(LEAST_COUNT, count)) : 0;
  }

  /** For input that is floating whatever its digits, such as distances between points or amounts that are scaled. */
  static floating(count: number): Tolerance {
    return new Tolerance("floating", count);
  }

  get isExact(): boolean {
    return this.relative === 0;
  }

  /** The error that numbers of this size may have. */
  at(scale: Exact): Exact {
    return times(this.relative, sign(scale) === 0 ? 0 : larger(scale, this.leastScale));
  }

  allows(error: Exact, scale: Exact): boolean {
    return sign(error) === 0 || !isBelow(this.at(scale), abs(error));
  }

  /**
   * `error` is the most by which the answer can miss the optimum. It must lie within the claim's `errorBound`, and within
   * the tolerance at the answer's `scale`.
   */
  requireAccurate(claim: Claim, error: Exact, scale: Exact, fault: () => string): void {
    if (sign(error) === 0) return;
    if (this.isExact) reject(fault());
    if (isBelow(claim.optional("errorBound") ?? 0, error)) reject(`${fault()}, which is off by more than errorBound`);
    if (!this.allows(error, scale)) reject(`${fault()}, which is off by more than the tolerance`);
  }

  /** Rejects an `errorBound` above the tolerance at `scale`, since a loose bound proves nothing. */
  requireTightBound(claim: Claim, scale: Exact): void {
    const bound = this.isExact ? 0 : (claim.optional("errorBound") ?? 0);
    if (sign(bound) < 0) reject("errorBound is negative");
    if (!this.allows(bound, larger(scale, this.leastScale)))
      reject(`errorBound is ${nearest(bound)}, beyond the tolerance of ${nearest(this.at(scale))}`);
  }
}

/** The sum of an answer's terms. */
export class Terms {
  sum: Exact = 0;
  /** The sum of their absolute values. */
  size: Exact = 0;
  private least: Exact = Infinity;

  add(term: Exact): void {
    if (sign(term) === 0) return;
    this.sum = plus(this.sum, term);
    this.size = plus(this.size, abs(term));
    this.least = smaller(this.least, abs(term));
  }

  /**
   * |sum| + the smallest |term|, which the answer's error is measured against. Large terms that cancel do not add to
   * it.
   */
  get scale(): Exact {
    return this.least === Infinity ? 0 : plus(abs(this.sum), this.least);
  }
}

/** The lower median of the non-zero |cost|, which a few outliers do not move. */
export function typicalSize(costs: (number | bigint)[]): Exact {
  const sizes = Float64Array.from(costs, (cost) => Math.abs(Number(cost)))
    .filter(Boolean)
    .sort();
  return exact(sizes[(sizes.length - 1) >> 1] ?? 0);
}

/**
 * Whether signed amounts are Float32 values that were meant to cancel: they miss a sum of zero, but by at most 2^-20
 * of their sizes, which is 16 roundings. In a list of another kind than Float32Array, they must also be floating input.
 */
export function missesByFloat32Rounding(amounts: Numbers): boolean {
  const values = Array.from(amounts);
  if (!values.every((value) => typeof value === "number" && Math.fround(value) === value)) return false;
  if (!(amounts instanceof Float32Array) && !isFloating([amounts])) return false;
  const terms = values.map(exact);
  const miss = abs(total(terms));
  return sign(miss) > 0 && !isBelow(total(terms.map(abs)), times(2 ** 20, miss));
}
