// A project is one JSON file with an event's tables as they were given, their plan, the rules, the published result, and
// the result that was on the screen. Version 1 lacks that last one.
import { InputError, quote } from "../../core/errors.js";
import { type Source, chunksOf, lookAhead } from "../../formats/bytes.js";
import { readJson } from "../../formats/json-reader.js";
import type { Flags, Settings } from "../../formats/settings.js";
import { type Plan, toPlan } from "../../formats/tables/plan.js";
import type { Placement, StoredResult } from "../model/result.js";

const KIND = "tightcut project";
const VERSION = 2;
export const PROJECT_TABLES = ["answers", "options", "groups", "people", "published"] as const;
export type TableRole = (typeof PROJECT_TABLES)[number];

/** The flags that a project may hold, by the kind of their value. `published` is "keep" or "revise". */
const TEXTS =
  "capacity goal places seed spread searchSeconds published missing sheet delimiter decimal encoding header firstRow layout priority priorityOrder firstRank scale".split(
    " ",
  );
const LISTS = "fix forbid close require mix together person choices ignore column".split(" ");
const SWITCHES = "placeEveryone mayCancel share ranked unranked scores keepLast perSlot".split(" ");

/** These only say what is printed or written. */
const OF_OUTPUT = "why explain json svg out savePlan stats timeLimit isChecking".split(" ");

interface TableFile {
  name: string;
  bytes: Uint8Array;
}

export interface Shown {
  report: StoredResult;
  /** Only if it has been published since: the published result that it was solved beside, and how that was used. */
  before?: { table?: TableFile; flags: Flags };
}

export interface Project {
  tables: Partial<Record<TableRole, TableFile>>;
  flags: Flags;
  plan?: Plan;
  result?: Shown;
}

export function looksLikeProject(start: Uint8Array): boolean {
  return /^\s*\{\s*"kind":\s*"tightcut project"/.test(new TextDecoder().decode(start.subarray(0, 100)));
}

function packed({ name, bytes }: TableFile): { name: string; base64: string } {
  return { name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

export function writeProject({ tables, flags, plan, result }: Project): string {
  const files = Object.fromEntries(Object.entries(tables).map(([role, table]) => [role, packed(table)]));
  const before = result?.before && { ...result.before, table: result.before.table && packed(result.before.table) };
  const head = JSON.stringify({ kind: KIND, version: VERSION, flags, plan, tables: files }, undefined, 2);
  // A result has a line for every number if it is indented.
  return result ? `${head.slice(0, -2)},\n  "result": ${JSON.stringify({ ...result, before })}\n}\n` : `${head}\n`;
}

export function readProject(source: Source): Project {
  const fail = (message: string): never => {
    throw new InputError(message, { file: source.name });
  };
  const {
    version,
    flags = {},
    tables,
    plan,
    result,
  } = readJson(source) as Record<string, Record<string, unknown> | undefined>;
  if (![1, VERSION].includes(version as never))
    fail(`expected a project of version ${VERSION}, found version ${quote(version)}; a newer tightcut may open it`);
  const before = result?.before as { table?: unknown; flags?: Flags } | undefined;
  for (const [key, value] of [flags, before?.flags].flatMap((own) => Object.entries({ ...own }))) {
    const fits = LISTS.includes(key)
      ? Array.isArray(value) && value.every((item) => typeof item === "string")
      : TEXTS.includes(key)
        ? typeof value === "string"
        : SWITCHES.includes(key) && value === true;
    if (!fits) fail(`expected the settings of a project, found ${quote(key)} with ${quote(value)}`);
  }
  const unpacked = (role: string, table: unknown): TableFile => {
    const { name, base64 } = { ...(table as Record<string, unknown>) };
    if (
      !PROJECT_TABLES.includes(role as TableRole) ||
      typeof name !== "string" ||
      typeof base64 !== "string" ||
      base64.length % 4 !== 0 ||
      /[^A-Za-z\d+/]/.test(base64.replace(/==?$/, ""))
    )
      return fail(`the table ${quote(role)} of this project is damaged`);
    return { name, bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) };
  };
  return {
    tables: Object.fromEntries(Object.entries({ ...tables }).map(([role, table]) => [role, unpacked(role, table)])),
    flags: { ...flags },
    plan: plan && toPlan(plan, source.name),
    result: result && {
      report: (result.report ?? {}) as StoredResult,
      before: before && {
        table: before.table ? unpacked("published", before.table) : undefined,
        flags: { ...before.flags },
      },
    },
  };
}

/** The answers of a project, and its other tables and its rules as flags. */
function unfold({
  tables,
  flags: { published: use, missing, ...flags },
}: Project): [answers: Source | undefined, flags: Flags] {
  const [answers, options, groups, people, published] = PROJECT_TABLES.map(
    (role) => tables[role] && { name: tables[role].name, chunks: chunksOf(tables[role].bytes) },
  );
  return [
    answers,
    {
      ...flags,
      options,
      groups,
      people,
      ...((use === "keep" || use === "revise") && published && { [use]: published, missing }),
    },
  ];
}

export interface Opened {
  source: Source;
  settings: Settings;
  /** The result to show, if nothing has changed; and else the one to search on from. */
  stored?: StoredResult;
  start?: Placement[];
}

/** The project as it was when its result was solved. */
function asSolved(project: Project): Project {
  const before = project.result?.before;
  if (!before) return project;
  const flags = { ...project.flags, published: undefined, missing: undefined, ...before.flags };
  return { ...project, tables: { ...project.tables, published: before.table }, flags };
}

/** The given settings add to a project's lists, and take the place of its other values. Any that does is an edit. */
function opened(project: Project, name: string, settings: Settings): Opened {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const edits = given
    .filter(([key, value]) => typeof value !== "function" && !OF_OUTPUT.includes(key))
    .map(([key]) => key);
  const report = project.result?.report;
  const isShown = report !== undefined && edits.length === 0;
  const [source, flags] = unfold(isShown ? asSolved(project) : project);
  if (!source) throw new InputError("this project has no answers yet", { file: name });
  if (settings.keep || settings.revise)
    Object.assign(flags, { keep: undefined, revise: undefined, missing: undefined });
  for (const [key, value] of given)
    flags[key] = LISTS.includes(key) ? [...((flags[key] ?? []) as string[]), ...(value as string[])] : value;
  const isReadAnew = edits.some((key) => ["options", "groups", "people", "require", "mix", "together"].includes(key));
  const placements = report?.solution?.placements;
  return {
    source,
    settings: { savedPlan: isReadAnew ? undefined : project.plan, ...flags, note: settings.note },
    stored: isShown ? report : undefined,
    start: !isShown && Array.isArray(placements) ? placements : undefined,
  };
}

/** If the source is a project, what it holds. */
export function openProject(given: Source | Project, settings: Settings): Opened {
  if ("tables" in given) return opened(given, "the project", settings);
  const [start, chunks] = lookAhead(given.chunks, 100);
  const source = { name: given.name, chunks };
  return looksLikeProject(start) ? opened(readProject(source), given.name, settings) : { source, settings };
}
