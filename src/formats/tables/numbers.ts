// Numbers as people write them in text: with either decimal mark, grouped thousands, a currency or a percent sign.
import type { Int } from "../../core/integers.js";
import { parseNumeral } from "../numerals.js";

export type DecimalMark = "point" | "comma";

/** A sign or a code, and whether it stands before the number, as in £12.50. */
export interface Currency {
  unit: string;
  isBefore: boolean;
}

export interface WrittenNumber {
  negative: boolean;
  /** Digits and marks only, or an infinity. */
  body: string;
  /** The currency, "%", or nothing. */
  unit: string;
  /** The decimal mark that the body shows. With 1,250 it may be either. */
  mark?: DecimalMark | "either";
}

const CURRENCY = String.raw`(?:[A-Z]{1,2})?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|INR|BRL|kr\.?|zł|Kč|円|元`;
const PARTS = new RegExp(
  String.raw`^([+-]?) ?(?:(${CURRENCY}) ?)?([+-]?)([\d.,]+(?:[eEdD][+-]?\d+)?)(?: ?(${CURRENCY}|%))?$`,
  "u",
);
const EITHER_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** The second way of grouping is the Indian one. */
const WITH_POINT = /^([1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?$|^(\d+\.\d*|\.\d+)([ed][+-]?\d+)?$/i;
const WITH_COMMA = /^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$|^\d*,\d+(e[+-]?\d+)?$/i;

/** Undefined if the text is no number. */
export function splitNumber(given: string): WrittenNumber | undefined {
  if (/^[+-]?(inf|infinity|∞)$/i.test(given)) return { negative: given[0] === "-", body: "inf", unit: "" };
  if (!/[\d０-９]/.test(given)) return undefined;
  const text = given
    .replace(/[\uff04-\uff19\u00a0\u202f\u2009]/g, (wide) => wide.normalize("NFKC"))
    .replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, "")
    .replace("−", "-");
  // Accountants put a negative amount of money in brackets.
  const bracketed = /^\((.*)\)$/.exec(text)?.[1];
  const [, sign, before, innerSign, body, after] = PARTS.exec(bracketed ?? text) ?? [];
  const unit = before ?? after ?? "";
  if (!body || (sign && innerSign) || (before && after) || (bracketed && (!unit || sign || innerSign)))
    return undefined;
  const number = { negative: bracketed !== undefined || sign === "-" || innerSign === "-", body, unit };
  if (!/[.,]/.test(body)) return number;
  if (EITHER_MARK.test(body)) return { ...number, mark: "either" };
  if (WITH_POINT.test(body)) return { ...number, mark: "point" };
  return WITH_COMMA.test(body) ? { ...number, mark: "comma" } : undefined;
}

/** `tableMark` settles a number that may have either mark. Undefined if no double holds the value. */
export function valueOf({ negative, body, unit, mark }: WrittenNumber, tableMark: DecimalMark): Int | undefined {
  const hasComma = (mark === "either" ? tableMark : mark) === "comma";
  const digits = hasComma ? body.replace(/\./g, "").replace(",", ".") : body.replace(/,/g, "");
  return parseNumeral(`${negative ? "-" : ""}${digits}${unit === "%" ? "e-2" : ""}`);
}
