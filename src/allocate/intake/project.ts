// A project is one JSON file with an event's tables as they were given, their plan, the rules, the published result, and
// the result that was on the screen. Version 1 lacks that last one. Version 2 lacks late answers, the offer and ids.
import * as v from "valibot";
import { InputError, quote } from "../../core/errors.js";
import { type Flags, type Options, type Values, isFile } from "../../core/options.js";
import { type Source, chunksOf, lookAhead } from "../../formats/bytes.js";
import { readJson } from "../../formats/json-reader.js";
import { parseOptions } from "../../formats/options.js";
import { PLAN, flagsSchema, parseStored } from "../../formats/stored.js";
import type { Plan } from "../../formats/tables/plan.js";
import type { Placement, StoredResult } from "../model/result.js";
import type { IdentifiedSession, Ids } from "./ids.js";
import { OFFER, type Offer, offerFile, sessionsOf } from "./offer.js";
import { ALLOCATE_OPTIONS, type AllocateSettings } from "./options.js";

const KIND = "tightcut project";
const VERSION = 3;
export const PROJECT_TABLES = ["answers", "options", "groups", "people", "published"] as const;
export type TableRole = (typeof PROJECT_TABLES)[number];

/** The options of the command, without its files and its questions. `published` says how that table is used. */
const PROJECT_OPTIONS: Options = {
  ...Object.fromEntries(Object.entries(ALLOCATE_OPTIONS).filter(([key, option]) => !isFile(option) && key !== "why")),
  published: { kind: "text", value: "use", about: '"keep" or "revise"' },
};

const SESSION = v.strictObject({ id: v.string(), option: v.string(), slots: v.array(v.string()) });
const FILE = v.pipe(
  v.strictObject({
    name: v.string(),
    base64: v.pipe(v.string(), v.check(isBase64, "a table in base 64")),
    sessions: v.optional(v.array(SESSION)),
  }),
  v.transform(({ base64, ...file }): TableFile => ({
    ...file,
    bytes: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)),
  })),
);
const FLAGS = v.optional(flagsSchema(PROJECT_OPTIONS), {});
const PROJECT = v.object({
  tables: v.optional(v.record(v.picklist(PROJECT_TABLES), FILE), {}),
  late: v.optional(v.array(FILE)),
  offer: v.optional(OFFER),
  flags: FLAGS,
  plan: v.optional(PLAN),
  result: v.optional(
    v.object({
      // The checker validates its shape.
      report: v.custom<StoredResult>((report) => typeof report === "object" && report !== null, "a result"),
      before: v.optional(v.object({ table: v.optional(FILE), flags: FLAGS })),
    }),
  ),
});

/** Valibot's own pattern for this overflows the stack on a large table. */
function isBase64(text: string): boolean {
  return text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.replace(/==?$/, ""));
}

export interface TableFile {
  name: string;
  bytes: Uint8Array;
  /** Of a published result: what the sessions of the offer were called at the time. */
  sessions?: IdentifiedSession[];
}

export interface Shown {
  report: StoredResult;
  /** Only if it has been published since: the published result that it was solved beside, and how that was used. */
  before?: { table?: TableFile; flags: Flags };
}

export interface Project {
  tables: Partial<Record<TableRole, TableFile>>;
  /** Further batches of answers, which are read with the first as one table. */
  late?: TableFile[];
  /** It takes the place of a table of options. */
  offer?: Offer;
  flags: Flags;
  plan?: Plan;
  result?: Shown;
}

export function looksLikeProject(start: Uint8Array): boolean {
  return /^\s*\{\s*"kind":\s*"tightcut project"/.test(new TextDecoder().decode(start.subarray(0, 100)));
}

function packed({ name, bytes, sessions }: TableFile): object {
  return { name, sessions, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

export function writeProject({ tables, late, offer, flags, plan, result }: Project): string {
  const files = Object.fromEntries(Object.entries(tables).map(([role, table]) => [role, packed(table)]));
  const before = result?.before && { ...result.before, table: result.before.table && packed(result.before.table) };
  const fields = { kind: KIND, version: VERSION, flags, plan, offer, tables: files, late: late?.map(packed) };
  const head = JSON.stringify(fields, undefined, 2);
  // A result has a line for every number if it is indented.
  return result ? `${head.slice(0, -2)},\n  "result": ${JSON.stringify({ ...result, before })}\n}\n` : `${head}\n`;
}

export function readProject(source: Source): Project {
  const json = readJson(source) as { version?: unknown };
  if (![1, 2, VERSION].includes(json.version as number))
    throw new InputError(
      `expected a project of version ${VERSION}, found version ${quote(json.version)}; a newer tightcut may open it`,
      { file: source.name },
    );
  return parseStored(PROJECT, json, "project", source.name);
}

/** The answers of a project, and its other tables and its rules as options. */
function unfold({ tables, late = [], offer, flags: all }: Project): [Source | undefined, AllocateValues] {
  const { published: use, missing, ...flags } = all;
  const sourceOf = (file?: TableFile): Source | undefined => file && { name: file.name, chunks: chunksOf(file.bytes) };
  const files = {
    options: sourceOf(offer ? offerFile(offer) : tables.options),
    groups: sourceOf(tables.groups),
    people: sourceOf(tables.people),
    ...(late.length > 0 && { add: late.map((file) => sourceOf(file) as Source) }),
  };
  const isUsed = (use === "keep" || use === "revise") && tables.published;
  const earlier = isUsed && { [use]: sourceOf(tables.published), missing };
  return [sourceOf(tables.answers), parseOptions(ALLOCATE_OPTIONS, { ...flags, ...files, ...earlier })];
}

/** A published result that comes from outside the project has the sessions' present names. */
function idsOf({ offer, tables }: Project, settings: AllocateSettings): Ids | undefined {
  const sessions = sessionsOf(offer);
  const published = settings.keep || settings.revise ? sessions : (tables.published?.sessions ?? []);
  return offer && { options: offer.formerOptions, slots: offer.formerSlots, sessions, published };
}

type AllocateValues = Values<typeof ALLOCATE_OPTIONS, Source>;

export interface Opened {
  source: Source;
  settings: AllocateSettings;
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
function opened(project: Project, name: string, settings: AllocateSettings): Opened {
  const edits = Object.keys(settings).filter((key) => Object.hasOwn(ALLOCATE_OPTIONS, key) && key !== "why");
  const report = project.result?.report;
  const isShown = report !== undefined && edits.length === 0;
  const used = isShown ? asSolved(project) : project;
  const [source, own] = unfold(used);
  if (!source) throw new InputError("this project has no answers yet", { file: name });
  if (settings.keep || settings.revise) Object.assign(own, { keep: undefined, revise: undefined, missing: undefined });
  const lists = Object.entries(own).flatMap(([key, values]) => {
    const more = settings[key as keyof AllocateValues];
    return Array.isArray(values) && Array.isArray(more) ? [[key, [...values, ...more]] as const] : [];
  });
  const isReadAnew = edits.some((key) => ["options", "groups", "people", "require", "mix", "together"].includes(key));
  const savedPlan = settings.savedPlan ?? (isReadAnew ? undefined : project.plan);
  const placements = report?.solution?.placements;
  return {
    source,
    settings: { ...own, ...settings, ...Object.fromEntries(lists), savedPlan, ids: idsOf(used, settings) },
    stored: isShown ? report : undefined,
    start: !isShown && Array.isArray(placements) ? placements : undefined,
  };
}

/** If the source is a project, what it holds. */
export function openProject(given: Source, settings: AllocateSettings): Opened {
  const [start, chunks] = lookAhead(given.chunks, 100);
  const source = { name: given.name, chunks };
  return looksLikeProject(start) ? opened(readProject(source), given.name, settings) : { source, settings };
}
