// Ranks that are written in words.
import { plainWords } from "../../formats/tables/vocabulary.js";
import { ORDINALS, RANK_WORD } from "./vocabulary.js";

const SUFFIX = "st|nd|rd|th|ere?|re|i?eme|e|nde?|ra|da|[ao°]";
const NUMBERED = new RegExp(
  `(?<![a-z])(?:${RANK_WORD})[ _#:.-]*(?:no\\.? ?|n[o°] ?|nr\\.? ?|number )?(\\d{1,3})(?![\\da-z])|第?(?<!\\d)(\\d{1,3})\\.?(?:${SUFFIX})? ?[a-z]*(?:${RANK_WORD})`,
);
const ORDINAL = new RegExp(
  `(?<![\\da-z])(?:(\\d{1,3}) ?(?:st|nd|rd|th|er|i?eme)|(${ORDINALS.join("|")}))(?=${RANK_WORD}|[^a-z]|$)`,
);
const ORDINAL_WORDS = ORDINALS.map((words) => new RegExp(`^(${words})$`));
const ANY_RANK_WORD = new RegExp(`(?:${RANK_WORD})s?(?![a-z])`);

/** The rank that words such as "1st", "Choice 2" or "third choice" name. */
export function rankInWords(text: string): number | undefined {
  const words = plainWords(text);
  const numbered = NUMBERED.exec(words);
  const ordinal = ORDINAL.exec(words);
  if (numbered) return Number(numbered[1] ?? numbered[2]);
  if (!ordinal) return undefined;
  return ordinal[1] ? Number(ordinal[1]) : ORDINAL_WORDS.findIndex((pattern) => pattern.test(ordinal[2])) + 1;
}

/** A text that says a rank and nothing else. */
export function rankAlone(text: string): number | undefined {
  const rest = plainWords(text).replace(NUMBERED, "").replace(ORDINAL, "").replace(ANY_RANK_WORD, "");
  return rest.trim() === "" ? rankInWords(text) : undefined;
}

export function hasRankWord(text: string): boolean {
  return ANY_RANK_WORD.test(plainWords(text));
}

/** What a heading says beside its rank: "morning" for "Morning, 1st choice". */
export function withoutRank(text: string): string {
  const words = plainWords(text);
  const rest = words.replace([NUMBERED, ORDINAL].find((pattern) => pattern.test(words)) ?? /\d+\]?$/, "");
  return rest
    .replace(ANY_RANK_WORD, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}
