// What the readers of `tightcut/formats` share: from a caller's data and options to the run that the commands use.
import { readInput } from "../../commands/run.js";
import { refuse } from "../../core/errors.js";
import { validateOptions } from "../../core/keys.js";
import { type Option, type Options, type ValueOf, isFile, mayRepeat } from "../../core/options.js";
import { type Source, chunksOf, textSource } from "../../formats/bytes.js";
import { type Hooks, TABLE_OPTIONS } from "../../formats/tables/options.js";
import type { Plan } from "../../formats/tables/plan.js";

export type FileData = string | Uint8Array | ArrayBuffer;

type Word = string | number;

/** A list may be a single item, and a choice among numerals a number. */
type GivenValue<One extends Option> = One["kind"] extends "list"
  ? Word | readonly Word[]
  : | ValueOf<One, FileData>
    | (One["kind"] extends "tables" ? FileData : ValueOf<One, never> extends `${infer N extends number}` ? N : never);

/** A command's options, as a reader takes them. Those that speak of the output are left out. */
export type ReaderOptions<Set extends Options> = {
  [Key in Exclude<keyof Set, "plan"> as Set[Key]["scope"] extends "output" ? never : Key]?: GivenValue<Set[Key]>;
} & {
  /** What messages call the file. */
  name?: string;
  /** The `plan` of an earlier reading, which leaves nothing to guess. */
  plan?: Plan;
};

export type ReadOptions = ReaderOptions<typeof TABLE_OPTIONS>;

export interface Reading {
  /** How each table was read, in words. Show them to whoever gave the file. */
  notes: string[];
  /** How each table was read, as data. */
  plan?: Plan;
}

function sourceOf(data: unknown, name: string): Source {
  if (typeof data === "string") return textSource(name, data);
  if (ArrayBuffer.isView(data))
    return { name, chunks: chunksOf(new Uint8Array(data.buffer, data.byteOffset, data.byteLength)) };
  const isBuffer = Object.prototype.toString.call(data) === "[object ArrayBuffer]";
  return isBuffer
    ? sourceOf(new Uint8Array(data as ArrayBuffer), name)
    : refuse(name, "a text, a Uint8Array or an ArrayBuffer", data);
}

export async function readWith<Instance>(
  read: (source: Source, settings: Hooks) => Instance | Promise<Instance>,
  options: Options,
  data: FileData,
  given: ReaderOptions<Record<never, never>> = {},
): Promise<[Instance, Reading]> {
  validateOptions(given, ["name", ...Object.keys(options).filter((key) => options[key].scope !== "output")]);
  const { name = "the input", plan: saved, ...rest } = given;
  const opened = Object.entries<unknown>(rest).map(([key, value]): [string, unknown] => {
    if (value === undefined || !isFile(options[key])) return [key, value];
    const isSeveral = Array.isArray(value) && mayRepeat(options[key]);
    return [key, isSeveral ? value.map((each, k) => sourceOf(each, `${key}[${k}]`)) : sourceOf(value, key)];
  });
  const notes: string[] = [];
  const hooks = {
    note: (text: string) => void notes.push(text),
    savedPlan: saved && (await import("../../formats/stored.js")).toPlan(saved, "plan"),
  };
  const problem = { options, read: () => Promise.resolve({ read }) };
  const { instance, plan } = await readInput(problem, sourceOf(data, name), Object.fromEntries(opened), hooks);
  // Without the fields that are undefined.
  return [instance as Instance, plan ? { notes, plan: JSON.parse(JSON.stringify(plan)) as Plan } : { notes }];
}
