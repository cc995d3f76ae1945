// The shapes of what users store: flags and plans.
import { InputError, quote } from "../core/errors.js";
import { type Flags, type Option, type Options, mayRepeat } from "../core/options.js";
import type { Source } from "./bytes.js";
import { readJson } from "./json-reader.js";
import { PLAN_VERSION, type Plan } from "./tables/plan.js";
import * as v from "valibot";

/** Validates JSON from `file` against a schema. An error names the path, from `root`. */
export function parseStored<Value>(
  schema: v.GenericSchema<unknown, Value>,
  json: unknown,
  root: string,
  file: string,
): Value {
  const { issues, output } = v.safeParse(schema, json, { abortEarly: true });
  if (!issues) return output;
  const [{ path = [], expected, input, message, kind }] = issues;
  const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  const wanted = kind === "schema" ? expected : message;
  const isKey = path[path.length - 1]?.origin === "key";
  const ofKey = expected === "never" ? "there is no such field" : "this field is missing";
  const fault = isKey ? ofKey : `expected ${wanted}, found ${quote(input)}`;
  throw new InputError(`${root}${steps.join("")}: ${fault}`, { file });
}

function flagSchema(option: Option): v.GenericSchema<unknown, Flags[string]> {
  if (option.kind === "switch") return v.literal(true);
  if (option.kind === "choice") return v.picklist(option.choices);
  return mayRepeat(option) ? v.union([v.string(), v.array(v.string())]) : v.string();
}

export function flagsSchema(options: Options): v.GenericSchema<unknown, Flags> {
  const entries = Object.entries(options).map(([key, option]) => [key, v.optional(flagSchema(option))] as const);
  return v.strictObject(Object.fromEntries(entries));
}

export function storedFlags(options: Options, json: unknown, file: string): Flags {
  return parseStored(flagsSchema(options), json, "flags", file);
}

function whole(least: number): v.GenericSchema<unknown, number> {
  const fits = (value: number): boolean => Number.isSafeInteger(value) && value >= least;
  return v.pipe(v.number(), v.check(fits, `a whole number of ${least} or more`));
}

const TEXT = v.optional(v.string());

const COLUMN = v.strictObject({
  heading: v.string(),
  role: v.string(),
  rank: v.optional(whole(1)),
  option: TEXT,
  list: TEXT,
  part: v.optional(whole(1)),
});

const TABLE = v.strictObject({
  sheet: TEXT,
  encoding: TEXT,
  delimiter: TEXT,
  header: whole(0),
  headerRows: v.optional(whole(1)),
  firstRow: v.optional(whole(1)),
  decimal: v.optional(v.picklist(["point", "comma"])),
  layout: v.string(),
  columns: v.array(COLUMN),
  marks: v.optional(v.picklist(["ranks", "scores", "costs", "bids", "ticks"])),
  absent: v.optional(v.literal("neutral")),
  firstRank: v.optional(v.picklist([0, 1])),
  scale: v.optional(v.array(v.string())),
  separator: TEXT,
  keepLast: v.optional(v.boolean()),
  priorityOrder: v.optional(v.picklist(["low", "high"])),
  words: v.optional(v.array(v.strictObject({ text: v.string(), means: v.string() }))),
  noNames: v.optional(v.boolean()),
  skipRows: v.optional(v.array(v.strictObject({ row: whole(1), cells: v.array(v.string()) }))),
  hashRows: v.optional(v.boolean()),
  addsUp: v.optional(v.boolean()),
  goal: v.optional(v.picklist(["minimize", "maximize"])),
  exporter: TEXT,
});

export const PLAN = v.strictObject({ version: v.literal(PLAN_VERSION), tables: v.record(v.string(), TABLE) });

export function toPlan(json: unknown, file: string): Plan {
  return parseStored(PLAN, json, "plan", file);
}

export function readPlan(file: Source): Plan {
  return toPlan(readJson(file), file.name);
}
