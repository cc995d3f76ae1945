import { InputError, quote } from "../core/errors.js";
import type { Int } from "../core/integers.js";
import { nearestHint } from "../core/words.js";
import { parseNumeral } from "./numerals.js";
import type { Draft } from "./tables/draft.js";

/** Flags by their camel-cased names. */
export type Flags = Record<string, unknown>;

/** The flags, and ways to tell the user how the input was read. */
export type Settings = Flags & {
  note: (text: string) => void;
  /** Gets each table's draft as it is begun, so that a page can show it even if the reading stops. */
  onDraft?: (draft: Draft) => void;
  onRows?: (count: number) => void;
};

/** A fault in a flag is not a fault at some line of the input. */
export function refuseFlag(flag: string, message: string): never {
  throw new InputError(message, { file: flag });
}

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A word as a shell takes it, whatever it holds. */
function shellWord(word: string): string {
  return /^[\w./:=,+-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

/** Flags as they are typed on a command line. */
export function flagsText(flags: Flags): string {
  const typed = (key: string, value: unknown): string =>
    value === true ? flagName(key) : `${flagName(key)} ${shellWord(String(value))}`;
  return Object.entries(flags)
    .flatMap(([key, values]) => [values].flat().map((value) => typed(key, value)))
    .join(" ");
}

export function numberFlag(
  flags: Flags,
  key: string,
  what = "a number",
  test = (value: Int): boolean => Number.isFinite(Number(value)),
): Int | undefined {
  const text = flags[key] as string | undefined;
  const value = text === undefined ? undefined : parseNumeral(text);
  return text === undefined || (value !== undefined && test(value))
    ? value
    : refuseFlag(flagName(key), `expected ${what}, found ${quote(text)}`);
}

export function wholeFlag(flags: Flags, key: string): number | undefined {
  return numberFlag(flags, key, "a whole number of 0 or more", (value) => Number.isSafeInteger(value) && value >= 0) as
    number | undefined;
}

/** The nodes that a flag lists, by name if they have names and else by number. */
export function nodesFlag(
  flags: Flags,
  key: string,
  nodeCount: number,
  names?: { list: string[]; find: (name: string) => number | undefined },
): number[] | undefined {
  const find = (word: string): number | undefined =>
    names ? names.find(word) : /^\d+$/.test(word) && +word >= 1 && +word <= nodeCount ? +word - 1 : undefined;
  const known = (word: string): number =>
    find(word) ??
    refuseFlag(
      flagName(key),
      names
        ? `expected a node of the table, found ${quote(word)}${nearestHint(word, names.list)}`
        : `expected a node from 1 to ${nodeCount}, found ${quote(word)}`,
    );
  return (flags[key] as string[] | undefined)
    ?.flatMap((text) => (find(text) !== undefined ? [text] : text.trim().split(names ? /\s*,\s*/ : /[\s,]+/)))
    .map(known);
}
