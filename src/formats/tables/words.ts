// The flag `--word`, which says what a cell's text or number means.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { parseNumeral } from "../numerals.js";
import { fold } from "./names.js";
import type { WordPlan } from "./plan.js";

/** What stands in a cell in place of a word that means "no". Every vocabulary knows it. */
export const FORBIDDEN_CELL = "forbidden";

export function parseWords(flags: string[] = []): WordPlan[] {
  return flags.map((flag) => {
    const cut = flag.lastIndexOf("=");
    const text = flag.slice(0, Math.max(0, cut)).trim();
    const means = fold(flag.slice(cut + 1));
    return text !== "" && (means === "no" || means === "empty" || parseNumeral(means) !== undefined)
      ? { text, means }
      : refuseFlag("--word", `expected TEXT=no, TEXT=empty or TEXT=NUMBER, found ${quote(flag)}`);
  });
}

/** The form in which words are compared. -9 and -9.0 are one. */
export function wordKey(text: string): string {
  return /^[+-]?\d{1,15}(\.0+)?$/.test(text) ? String(Number(text)) : fold(text);
}

/** The cell that says the same as a word. */
export function cellFor({ means }: WordPlan): string {
  if (means === "no") return FORBIDDEN_CELL;
  return means === "empty" ? "" : means;
}
