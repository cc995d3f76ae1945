// What the user has given for one problem, and the changes that can be made to it.

import { type Flags, isFile } from "../../src/core/options.js";
import type { Problem } from "../../src/problems/shared/problem.js";

/** A longer text is not put into the editor, since each step of the history would hold it. */
const MAX_TEXT = 200_000;
export const MAIN = "main";
export const TYPED = "input";

export interface Upload {
  name: string;
  data: Blob;
}

/** One that can be edited has its text. */
export type Table = Upload & { text?: string };

export interface Draft {
  text: string;
  /** Takes the place of the text. */
  upload?: Upload;
  flags: Flags;
  /** The files of options. An option's second one has the key `nodes2`. */
  files: Record<string, Table>;
  /** The input is new, and the reader has yet to say whether the rest still fits it. */
  isFresh?: boolean;
}

export function exampleDraft({ example }: Problem): Draft {
  return { text: example, flags: {}, files: {} };
}

export function optionOf(key: string): string {
  return key.replace(/\d+$/, "");
}

export function typedTable(name: string, text: string): Table {
  return { name, data: new Blob([text]), text };
}

/** Small files of plain UTF-8 become text. The others are passed to the readers as they are. */
export async function tableOf({ name, data }: Upload): Promise<Table> {
  const text = data.size > MAX_TEXT ? "\0" : await data.text();
  return /[\0\ufffd]/.test(text) ? { name, data } : typedTable(name, text.replace(/\r\n?/g, "\n"));
}

export function mainTable({ text, upload }: Draft): Table {
  return upload ?? typedTable(TYPED, text);
}

export function withText(draft: Draft, text: string): Draft {
  const upload = text.length > MAX_TEXT ? { name: "input.txt", data: new Blob([text]) } : undefined;
  return { ...draft, text: upload ? "" : text, upload };
}

export function withFlags(draft: Draft, flags: Flags): Draft {
  const given = Object.entries(flags).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return { ...draft, flags: Object.fromEntries(given), isFresh: false };
}

function sideOf(edit: string, { files }: Draft): string | undefined {
  return Object.keys(files).find((key) => edit.startsWith(`${key}:`));
}

export function rolesGiven({ flags }: Draft): string[] {
  return [flags.column ?? []].flat().map(String);
}

/** What was said about reading one file does not hold for another. */
export function withNewInput({ options = {} }: Problem, draft: Draft, table: Table): Draft {
  const kept = Object.entries(draft.flags).filter(([key]) => options[key].scope !== "plan");
  const column = rolesGiven(draft).filter((edit) => sideOf(edit, draft));
  const files = Object.entries(draft.files).filter(([key]) => options[optionOf(key)].scope !== "plan");
  const rest = withFlags({ ...draft, files: Object.fromEntries(files) }, { ...Object.fromEntries(kept), column });
  const input = table.text === undefined ? { ...rest, text: "", upload: table } : withText(rest, table.text);
  return { ...input, isFresh: true };
}

export function keysOf({ files }: Draft, option: string): string[] {
  return Object.keys(files).filter((key) => optionOf(key) === option);
}

function keyAt(option: string, position: number): string {
  return position === 0 ? option : `${option}${position + 1}`;
}

/** The later tables of its option move up, each with the roles of its columns. */
export function withoutTable(draft: Draft, gone: string): Draft {
  const rest = keysOf(draft, optionOf(gone)).filter((key) => key !== gone);
  const moved = (key: string): string => (rest.includes(key) ? keyAt(optionOf(key), rest.indexOf(key)) : key);
  const files = Object.entries(draft.files).flatMap(([key, table]) =>
    key === gone ? [] : [[moved(key), table] as const],
  );
  const column = rolesGiven(draft).flatMap((edit) => {
    const key = sideOf(edit, draft) ?? "";
    return key === gone ? [] : moved(key) + edit.slice(key.length);
  });
  return withFlags({ ...draft, files: Object.fromEntries(files) }, { ...draft.flags, column });
}

/** It takes the place of a table of the same name, and of any if the option has only one. */
export function withTable({ options = {} }: Problem, draft: Draft, option: string, table: Table): Draft {
  const old = keysOf(draft, option).find(
    (key) => options[option].kind === "table" || draft.files[key].name === table.name,
  );
  const rest = old ? withoutTable(draft, old) : draft;
  return { ...rest, files: { ...rest.files, [keyAt(option, keysOf(rest, option).length)]: table } };
}

/** `place` is MAIN or an option. */
export function withFile(problem: Problem, draft: Draft, place: string, table: Table): Draft {
  return place === MAIN ? withNewInput(problem, draft, table) : withTable(problem, draft, place, table);
}

/** Only what has a control on the page may apply. A table that came without a file's name gets one. */
export function withControlsOnly({ options = {} }: Problem, draft: Draft): Draft {
  const flags = Object.entries(draft.flags).filter(([key]) => Object.hasOwn(options, key) && !isFile(options[key]));
  const files = Object.entries(draft.files)
    .filter(([key]) => Object.hasOwn(options, optionOf(key)) && isFile(options[optionOf(key)]))
    .map(([key, table]) => [key, table.name.toLowerCase() === key ? { ...table, name: `${key}.txt` } : table] as const);
  return { ...draft, flags: Object.fromEntries(flags), files: Object.fromEntries(files) };
}
