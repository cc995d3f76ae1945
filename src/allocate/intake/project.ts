// A project is one JSON file with an event's tables as they were given, their plan, the rules and the published result.
import { InputError, quote } from "../../core/errors.js";
import { type Source, chunksOf, lookAhead } from "../../formats/bytes.js";
import { readJson } from "../../formats/json-reader.js";
import type { Flags, Settings } from "../../formats/settings.js";
import { type Plan, toPlan } from "../../formats/tables/plan.js";

const [KIND, VERSION] = ["tightcut project", 1];
export const PROJECT_TABLES = ["answers", "options", "groups", "people", "published"] as const;
export type TableRole = (typeof PROJECT_TABLES)[number];

/** The flags that a project may hold, by the kind of their value. `published` is "keep" or "revise". */
const TEXTS =
  "capacity goal places seed spread searchSeconds published sheet delimiter decimal encoding header firstRow layout priority priorityOrder firstRank scale".split(
    " ",
  );
const LISTS = "fix forbid close require mix together person choices ignore column".split(" ");
const SWITCHES = "placeEveryone mayCancel share ranked unranked scores keepLast perSlot".split(" ");

export interface Project {
  tables: Partial<Record<TableRole, { name: string; bytes: Uint8Array }>>;
  flags: Flags;
  plan?: Plan;
}

export function looksLikeProject(start: Uint8Array): boolean {
  return /^\s*\{\s*"kind":\s*"tightcut project"/.test(new TextDecoder().decode(start.subarray(0, 100)));
}

export function writeProject({ tables, flags, plan }: Project): string {
  const base64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const files = Object.entries(tables).map(
    ([role, { name, bytes }]) => [role, { name, base64: base64(bytes) }] as const,
  );
  return `${JSON.stringify({ kind: KIND, version: VERSION, flags, plan, tables: Object.fromEntries(files) }, undefined, 2)}\n`;
}

export function readProject(source: Source): Project {
  const fail = (message: string): never => {
    throw new InputError(message, { file: source.name });
  };
  const { version, flags = {}, tables, plan } = readJson(source) as Record<string, Record<string, unknown> | undefined>;
  if ((version as unknown) !== VERSION)
    fail(`expected a project of version ${VERSION}, found version ${quote(version)}; a newer tightcut may open it`);
  for (const [key, value] of Object.entries({ ...flags })) {
    const fits = LISTS.includes(key)
      ? Array.isArray(value) && value.every((item) => typeof item === "string")
      : TEXTS.includes(key)
        ? typeof value === "string"
        : SWITCHES.includes(key) && value === true;
    if (!fits) fail(`expected the settings of a project, found ${quote(key)} with ${quote(value)}`);
  }
  const files = Object.entries({ ...tables }).map(([role, table]) => {
    const { name, base64 } = { ...(table as Record<string, unknown>) };
    if (
      !PROJECT_TABLES.includes(role as TableRole) ||
      typeof name !== "string" ||
      typeof base64 !== "string" ||
      base64.length % 4 !== 0 ||
      /[^A-Za-z\d+/]/.test(base64.replace(/==?$/, ""))
    )
      return fail(`the table ${quote(role)} of this project is damaged`);
    return [role, { name, bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) }] as const;
  });
  return { tables: Object.fromEntries(files), flags: { ...flags }, plan: plan && toPlan(plan, source.name) };
}

/** The answers of a project, and its other tables and its rules as flags. */
export function unfold({
  tables,
  flags: { published: use, ...flags },
}: Project): [answers: Source | undefined, flags: Flags] {
  const [answers, options, groups, people, published] = PROJECT_TABLES.map(
    (role) => tables[role] && { name: tables[role].name, chunks: chunksOf(tables[role].bytes) },
  );
  return [
    answers,
    { ...flags, options, groups, people, ...((use === "keep" || use === "revise") && { [use]: published }) },
  ];
}

/** If the source is a project, what it holds. The given settings add to its lists, and take the place of its other values. */
export function openProject(given: Source, settings: Settings): [Source, Settings] {
  const [start, chunks] = lookAhead(given.chunks, 100);
  const source = { name: given.name, chunks };
  if (!looksLikeProject(start)) return [source, settings];
  const project = readProject(source);
  const [answers, flags] = unfold(project);
  if (!answers) throw new InputError("this project has no answers yet", { file: given.name });
  if (settings.keep || settings.revise) Object.assign(flags, { keep: undefined, revise: undefined });
  for (const [key, value] of Object.entries(settings))
    if (value !== undefined)
      flags[key] = LISTS.includes(key) ? [...((flags[key] ?? []) as string[]), ...(value as string[])] : value;
  const isReadAnew = Object.keys(settings).some(
    (key) => settings[key] && ["options", "groups", "people", "require", "mix", "together"].includes(key),
  );
  return [answers, { savedPlan: isReadAnew ? undefined : project.plan, ...flags, note: settings.note }];
}
