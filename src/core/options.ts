// The options of a problem, as data. Flags, help, the pages' controls and the readers' options all come from these.
import { InputError } from "./errors.js";
import type { Flags } from "./reading.js";

/** `value` is what help calls the option's value. A "table" is a file, and "tables" are several. */
export type Option = {
  about: string;
  /**
   * Set if it is not part of the problem: "plan" says how a table is read, and is saved in a plan; "output" says what
   * is shown.
   */
  scope?: "plan" | "output";
  /** A page shows its control even when it is not in use. */
  isCommon?: true;
} & (
  | { kind: "switch" }
  | { kind: "text" | "list" | "table" | "tables"; value: string }
  | { kind: "whole"; value: string; least?: number; most?: number }
  | { kind: "number"; value: string; least?: number; mayBeInfinite?: true }
  | { kind: "choice"; value: string; choices: readonly string[] }
);

/** By their names in camel case. */
export type Options = Readonly<Record<string, Option>>;

interface ValueByKind<File> {
  switch: boolean;
  text: string;
  list: string[];
  table: File;
  tables: File[];
  whole: number;
  number: number | bigint;
}

export type ValueOf<One extends Option, File> = One extends { choices: readonly (infer Choice)[] }
  ? Choice
  : ValueByKind<File>[Exclude<One["kind"], "choice">];

/** The typed values of a set of options. */
export type Values<Set extends Options, File = never> = { -readonly [Key in keyof Set]?: ValueOf<Set[Key], File> };

export type { Flags };

/** `--keep-last` for `keepLast`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function isFile({ kind }: Option): boolean {
  return kind === "table" || kind === "tables";
}

export function mayRepeat({ kind }: Option): boolean {
  return kind === "list" || kind === "tables";
}

/** A fault in a flag is not a fault at some line of the input. */
export function refuseFlag(flag: string, message: string): never {
  throw new InputError(message, { file: flag });
}

/** A word as a shell takes it, whatever it holds. */
function shellWord(word: string): string {
  return /^[\w./:=,+-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

/** Flags as they are typed on a command line. */
export function flagsText(flags: Flags): string {
  // A value that starts with a dash would pass for a flag.
  const typed = (key: string, value: unknown): string =>
    value === true
      ? flagName(key)
      : `${flagName(key)}${/^-./.test(String(value)) ? "=" : " "}${shellWord(String(value))}`;
  return Object.entries(flags)
    .flatMap(([key, values]) => [values ?? []].flat().map((value) => typed(key, value)))
    .join(" ");
}
