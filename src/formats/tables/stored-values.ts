// What a workbook's number stands for, by its cell's format, and how the sheet shows it.
import { parseNumeral } from "../numerals.js";
import type { Stored } from "./cells.js";
import type { Currency } from "./numbers.js";

export interface Value {
  text: string;
  type?: Stored;
}

export interface NumberFormat {
  kind: "number" | "date" | "time";
  /** A format such as 000 shows at least this many digits. */
  digits?: number;
  currency?: Currency;
}

const GENERAL: NumberFormat = { kind: "number" };
/** A spreadsheet keeps and shows this many digits. What a formula leaves beyond them is rounding noise. */
const SHOWN_DIGITS = 15;
const DAY_MS = 86_400_000;

/** The currency of a format's code, which is a bare sign or as in [$€-407]. An underscore before a sign only leaves room for it. */
function currencyIn(code: string): Currency | undefined {
  const shown = code.replace(/_.|\[\$-[^\]]*\]/g, "");
  const found = /\[\$([^\]-]+)|(\p{Sc})/u.exec(shown);
  return found ? { unit: found[1] ?? found[2], isBefore: !/[0#]/.test(shown.slice(0, found.index)) } : undefined;
}

/** `id` is a built-in format of ECMA-376, unless the workbook gives its `code`. */
export function numberFormat(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return { kind: "time" };
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? { kind: "date" } : GENERAL;
  }
  if (/^00+$/.test(code)) return { kind: "number", digits: code.length };
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "").toLowerCase();
  if (/[0#]/.test(letters.replace(/s\.0+/, "s"))) return { kind: "number", currency: currencyIn(code) };
  if (/[dy]|mmm/.test(letters)) return { kind: "date" };
  return /[hs]/.test(letters) ? { kind: "time" } : GENERAL;
}

/** 09:00, or 09:00:30. */
export function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** 2027-05-03, or 2027-05-03 09:00:00, from an ISO 8601 text. */
export function dateValue(iso: string): Value {
  return { text: iso.slice(0, 19).replace("T", " ").replace(" 00:00:00", ""), type: "date" };
}

/** `epoch` is the moment of day 0, in milliseconds. */
export function numberValue(stored: string, { kind, digits = 0 }: NumberFormat = GENERAL, epoch = 0): Value {
  const exact = /^\d{1,15}$/.test(stored) ? Number(stored) : parseNumeral(stored.trim());
  if (exact === undefined) return { text: stored };
  const isMoment = kind !== "number" && exact >= 0 && exact < 2_900_000;
  if (isMoment && (kind === "time" || exact < 1))
    return { text: clockText(Math.round(Number(exact) * 86_400)), type: "time" };
  if (isMoment) return dateValue(new Date(epoch + Number(exact) * DAY_MS + 500).toISOString());
  const value = typeof exact === "bigint" || Number.isInteger(exact) ? exact : Number(exact.toPrecision(SHOWN_DIGITS));
  return { text: /^\d+$/.test(stored) ? String(value).padStart(digits, "0") : String(value), type: value };
}

export function booleanValue(isTrue: boolean): Value {
  return { text: isTrue ? "TRUE" : "FALSE", type: "boolean" };
}

export const UNSAVED: Value = { text: "=…", type: "unsaved" };
