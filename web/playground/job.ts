// A job is all that the user has given for one problem. It is never changed: an edit makes the next value.
import { type Flags, isFile } from "../../src/core/options.js";
import type { Problem } from "../../src/problems/shared/problem.js";

/** A longer text is not put into the editor, since each step of the history would hold it. */
const MAX_TEXT = 200_000;
/** The key of the input among a job's tables. */
export const MAIN = "main";
/** The name of an input that came from no file. */
export const TYPED = "input";

export interface NamedBlob {
  name: string;
  data: Blob;
}

/** A text for the editor, or else bytes that go to the readers as they are. Equal `id`s mean equal bytes. */
export type Table = { name: string; text: string } | (NamedBlob & { id: string; text?: undefined });

/** What goes with an input. */
export interface Extras {
  flags: Flags;
  /** The files of options. An option's second one has the key `nodes2`. */
  tables: Record<string, Table>;
}

export interface Job extends Extras {
  /** Edits keep it, and a new input gets a new one. */
  id: string;
  input: Table;
  /** The guesses of the proposal that the user accepted, from `guessesOf`. */
  accepted?: string;
}

/** Where a file goes. `use` is MAIN or an option, and `replaces` the key of a table that makes way for it. */
export interface Place {
  use: string;
  replaces?: string;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function blobOf(table: Table): Blob {
  return table.text === undefined ? table.data : new Blob([table.text]);
}

export function textTable(name: string, text: string): Table {
  return text.length > MAX_TEXT ? { name, id: newId(), data: new Blob([text]) } : { name, text };
}

/** Small files of plain UTF-8 become text. */
export function fileTable(name: string, bytes: Uint8Array<ArrayBuffer>): Table {
  const text = bytes.length > MAX_TEXT ? undefined : new TextDecoder().decode(bytes);
  if (text === undefined || /[\0\ufffd]/.test(text)) return { name, id: newId(), data: new Blob([bytes]) };
  return { name, text: text.replace(/\r\n?/g, "\n") };
}

export function isBlank({ text }: Table): boolean {
  return text?.trim() === "";
}

export function newJob(input: Table): Job {
  return { id: newId(), input, flags: {}, tables: {} };
}

export function exampleJob({ example }: Problem): Job {
  return newJob({ name: TYPED, text: example });
}

/** Equal for jobs with the same content. */
export function fingerprintOf({ input, flags, tables }: Job): string {
  const contents = [input, ...Object.values(tables)].map((table) => [
    table.name,
    table.text === undefined ? [table.id] : table.text,
  ]);
  return JSON.stringify([flags, contents]);
}

/** A new input starts a new job. Only a job that is still without an input takes it. */
export function withInput(job: Job, input: Table): Job {
  return isBlank(job.input) ? { ...job, input } : newJob(input);
}

/** An edit of the input. A text that is being worked on stays in the editor, however long it gets. */
export function withText(job: Job, text: string): Job {
  return { ...job, input: { name: job.input.name, text } };
}

export function withTableText(job: Job, key: string, text: string): Job {
  return { ...job, tables: { ...job.tables, [key]: { name: job.tables[key].name, text } } };
}

export function withFlags(job: Job, flags: Flags): Job {
  const given = Object.entries(flags).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return { ...job, flags: Object.fromEntries(given) };
}

export function optionOf(key: string): string {
  return key.replace(/\d+$/, "");
}

export function keysOf({ tables }: Extras, option: string): string[] {
  return Object.keys(tables).filter((key) => optionOf(key) === option);
}

function keyAt(option: string, position: number): string {
  return position === 0 ? option : `${option}${position + 1}`;
}

/** The options that take any number of tables. */
export function tableOptions({ options = {} }: Problem): string[] {
  return Object.keys(options).filter((key) => options[key].kind === "tables");
}

/** The table that an entry of a flag speaks of, as `nodes2` in `nodes2:Stock=supply`. */
function tableNamedIn(entry: string, { tables }: Extras): string | undefined {
  return Object.keys(tables).find((key) => entry.startsWith(`${key}:`));
}

/** The later tables of its option move up, each with what the user has said about reading it. */
export function withoutTable(job: Job, gone: string): Job {
  const rest = keysOf(job, optionOf(gone)).filter((key) => key !== gone);
  const moved = (key: string): string => (rest.includes(key) ? keyAt(optionOf(key), rest.indexOf(key)) : key);
  const movedEntry = (entry: string): string[] => {
    const key = tableNamedIn(entry, job) ?? "";
    return key === gone ? [] : [moved(key) + entry.slice(key.length)];
  };
  const tables = Object.entries(job.tables)
    .filter(([key]) => key !== gone)
    .map(([key, table]) => [moved(key), table] as const);
  const flags = Object.entries(job.flags).map(
    ([key, value]) => [key, Array.isArray(value) ? value.flatMap(movedEntry) : value] as const,
  );
  return withFlags({ ...job, tables: Object.fromEntries(tables) }, Object.fromEntries(flags));
}

/** A table also takes the place of one with the same name, and of any if its option has only one. */
export function withFile({ options = {} }: Problem, job: Job, { use, replaces }: Place, file: Table): Job {
  if (use === MAIN) return withInput(job, file);
  // Errors name their file, so no two may have one name.
  const table = file.name === job.input.name ? { ...file, name: `${use}-${file.name}` } : file;
  const replaced = keysOf(job, use).filter(
    (key) => key === replaces || options[use].kind === "table" || job.tables[key].name === table.name,
  );
  const rest = replaced.reduceRight(withoutTable, job);
  return { ...rest, tables: { ...rest.tables, [keyAt(use, keysOf(rest, use).length)]: table } };
}

/** What an earlier job had and this one lacks. What was said about reading a further table is not offered. */
export function lackedBy(job: Job, earlier: Job): Extras | undefined {
  const names = Object.values(job.tables).map(({ name }) => name);
  const { flags } = Object.keys(earlier.tables).reduceRight(withoutTable, earlier);
  const lacked = {
    flags: Object.entries(flags).filter(([key]) => !(key in job.flags)),
    tables: Object.entries(earlier.tables).filter(([, table]) => !isBlank(table) && !names.includes(table.name)),
  };
  if (lacked.flags.length + lacked.tables.length === 0) return undefined;
  return { flags: Object.fromEntries(lacked.flags), tables: Object.fromEntries(lacked.tables) };
}

export function withExtras(problem: Problem, job: Job, { flags, tables }: Extras): Job {
  return Object.entries(tables).reduce(
    (own, [key, table]) => withFile(problem, own, { use: optionOf(key) }, table),
    withFlags(job, { ...job.flags, ...flags }),
  );
}

/** Whether the page has a field for an option. A proposal is accepted by its own button. */
export function hasControl({ options = {} }: Problem, key: string): boolean {
  return Object.hasOwn(options, key) && key !== "asShown";
}

/** Of a link or a stored job, only what has a control may apply. A table that came without a file's name gets one. */
export function withControlsOnly(problem: Problem, job: Job): Job {
  const isFileOption = (key: string): boolean => isFile((problem.options ?? {})[key]);
  const flags = Object.entries(job.flags).filter(([key]) => hasControl(problem, key) && !isFileOption(key));
  const tables = Object.entries(job.tables)
    .filter(([key]) => hasControl(problem, optionOf(key)) && isFileOption(optionOf(key)))
    .map(([key, table]) => [key, table.name.toLowerCase() === key ? { ...table, name: `${key}.txt` } : table] as const);
  return { ...job, flags: Object.fromEntries(flags), tables: Object.fromEntries(tables) };
}

/** Words that name nobody: single letters, the keywords of DIMACS, and a run of blocked cells on a board. */
const FORMAT_WORD = /^([a-z]|max|min|asn|inf|x+)$/i;

/** Any word that is not the example's or the format's may be a name, and so may anything in a file that is not text. */
export function mayHoldNames({ example, options = {} }: Problem, job: Job): boolean {
  const { input, flags, tables, accepted = "" } = job;
  const wordsOf = (text: string): string[] => text.match(/\p{L}+/gu) ?? [];
  const known = new Set(wordsOf(example));
  const typed = Object.entries(flags).filter(([key]) => !["switch", "choice"].includes(options[key].kind));
  const texts = [input, ...Object.values(tables)].map(({ text }) => text);
  return [...texts, accepted, ...typed.map(([, value]) => String(value))].some(
    (text) => text === undefined || wordsOf(text).some((word) => !known.has(word) && !FORMAT_WORD.test(word)),
  );
}
