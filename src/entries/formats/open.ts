// What the readers of `tightcut/formats` share: from a caller's data and options to a command's own reader.
import { refuse } from "../../core/errors.js";
import { type Source, chunksOf, textSource } from "../../formats/bytes.js";
import type { Settings } from "../../formats/settings.js";
import { PLAN_VERSION, type Plan, toPlan } from "../../formats/tables/plan.js";
import { unpacked } from "../../formats/unpack.js";
import type { Draft } from "../../formats/tables/draft.js";

export type FileData = string | Uint8Array | ArrayBuffer;

export interface ReadOptions {
  /** What messages call the file. */
  name?: string;
  /** The `plan` of an earlier reading, which leaves nothing to guess. */
  plan?: Plan;
  sheet?: string;
  delimiter?: string;
  decimal?: "comma" | "point";
  encoding?: string;
  header?: number;
  firstRow?: number;
  layout?: string;
  /** Roles for columns, each as "heading=role". */
  column?: string[];
}

export interface Reading {
  /** How each table was read, and any warnings, in words. Show them to whoever gave the file. */
  notes: string[];
  /** How each table was read, as data. */
  plan?: Plan;
}

const FILES = ["nodes", "options", "groups", "people", "keep", "revise"];
const LISTS = [
  "source",
  "sink",
  "require",
  "mix",
  "together",
  "person",
  "choices",
  "ignore",
  "close",
  "fix",
  "forbid",
  "column",
];

/** Without the fields that are undefined. */
function asJson(plan: Plan): Plan {
  return JSON.parse(JSON.stringify(plan)) as Plan;
}

function sourceOf(data: unknown, name: string): Source {
  if (typeof data === "string") return textSource(name, data);
  if (data instanceof ArrayBuffer || data instanceof Uint8Array)
    return { name, chunks: chunksOf(new Uint8Array(data)) };
  return refuse(name, "a text, a Uint8Array or an ArrayBuffer", data);
}

export async function readWith<T>(
  read: (source: Source, settings: Settings) => T | Promise<T>,
  data: FileData,
  { name = "the input", plan, ...flags }: ReadOptions = {},
): Promise<[T, Reading]> {
  const [notes, drafts]: [string[], Draft[]] = [[], []];
  const asFlag = (key: string, value: unknown): unknown =>
    FILES.includes(key)
      ? sourceOf(value, key)
      : LISTS.includes(key)
        ? [value].flat().map(String)
        : value === true
          ? value
          : String(value);
  const given = Object.entries<unknown>(flags).filter(([, value]) => value !== undefined && value !== false);
  const found = await read(await unpacked(sourceOf(data, name)), {
    ...Object.fromEntries(given.map(([key, value]) => [key, asFlag(key, value)])),
    savedPlan: plan && toPlan(asJson(plan), "plan"),
    note: (text) => void notes.push(text),
    onDraft: (draft) => void drafts.push(draft),
  });
  const tables = Object.fromEntries(drafts.map((draft) => [draft.key, draft.plan]));
  return [found, drafts.length > 0 ? { notes, plan: asJson({ version: PLAN_VERSION, tables }) } : { notes }];
}
