import { type Int, narrow } from "../core/integers.js";

const WHOLE = /^[+-]?\d+(\.0*)?$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;

/** Fortran drops the letter of an exponent that has three digits: 0.1000-100. */
export function withExponentLetter(text: string): string {
  return text.replace(/^([+-]?\d*\.\d+)([+-]\d{3})$/, "$1e$2");
}

/** Plain digits are exact at any size. Other numerals become the nearest double, if one is finite and not a false zero. */
export function parseNumeral(given: string): Int | undefined {
  if (WHOLE.test(given)) return narrow(BigInt(given.includes(".") ? given.slice(0, given.indexOf(".")) : given));
  const text = withExponentLetter(given);
  if (INFINITE.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text.replace(/d/i, "e"));
  return Number.isFinite(value) && (value !== 0 || !/^[^ed]*[1-9]/i.test(text)) ? value + 0 : undefined;
}
