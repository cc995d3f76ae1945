// The organiser's job, as one value. The screen, the downloads and the saved project are all functions of it, and each
// edit gives the next value.
import type { Offer } from "../../src/allocate/intake/offer.js";
import { ALLOCATE_OPTIONS } from "../../src/allocate/intake/options.js";
import type { Project, Shown, TableFile, TableRole } from "../../src/allocate/intake/project.js";
import type { PlaceInput } from "../../src/allocate/model/input.js";
import type { Flags, Option } from "../../src/core/options.js";
import type { Plan } from "../../src/formats/tables/plan.js";

export type SideRole = Exclude<TableRole, "answers">;

export interface Sheet {
  name?: string;
  headings: string[];
  rows: { line: number; cells: string[] }[];
}

/** A file with its cells. The sheet that tells what the file is comes first. */
export interface Table extends TableFile {
  sheets: Sheet[];
}

/** A result by the ids of its people and sessions, so that it can be compared across renames. */
export interface Places {
  people: { id: string; name: string }[];
  /** `option` is the session's id, and `label` what it was called. */
  places: (PlaceInput & { label: string })[];
}

export interface Job {
  /** The same for all edits of one job. */
  id: symbol;
  /** The batches of answers, which add up. */
  answers: Table[];
  tables: Partial<Record<SideRole, Table>>;
  /** The options, once they have been edited on the page. They take the place of a table. */
  offer?: Offer;
  /** Pins and closures name people and sessions by their ids. */
  flags: Flags;
  /** How an opened project's tables are read. */
  plan?: Plan;
  /** The guesses that the user has accepted, table by table. */
  accepted: string[];
  isExample?: boolean;
  /** Present once the job is solved. It is then shown again, and not solved anew. */
  result?: Shown;
  places?: Places;
  /** Those of the last allocation before this job's. */
  earlier?: Places;
}

/** The flags that say how the tables are read. */
export const READING_FLAGS = Object.entries<Option>(ALLOCATE_OPTIONS).flatMap(([key, { scope }]) =>
  scope === "plan" ? key : [],
);
/** A rule gives its column a role, so a plan that was made without the rule no longer fits. */
const PLANNED_FLAGS = [...READING_FLAGS, "cell", "require", "mix", "together"];

export function newJob(): Job {
  return { id: Symbol(), answers: [], tables: {}, flags: {}, accepted: [] };
}

export function isEmpty({ answers, tables, offer }: Job): boolean {
  return answers.length === 0 && Object.keys(tables).length === 0 && !offer;
}

export function listOf({ flags }: Pick<Job, "flags">, key: string): string[] {
  return [flags[key] ?? []].flat().map(String);
}

/** The next value of a job, which has no result yet. A flag with an empty value is dropped. */
export function edited(job: Job, changes: Partial<Job>): Job {
  const next = { ...job, ...changes, result: undefined, places: undefined, earlier: job.places ?? job.earlier };
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
  const flags = Object.fromEntries(Object.entries(next.flags).filter(([, value]) => isSet(value)));
  const isReadAlike = PLANNED_FLAGS.every((key) => String(listOf({ flags }, key)) === String(listOf(job, key)));
  return { ...next, flags, plan: isReadAlike ? next.plan : undefined };
}

export function withFlags(job: Job, changes: Flags): Job {
  return edited(job, { flags: { ...job.flags, ...changes } });
}

export function withoutItem(job: Job, key: string, item: string): Job {
  return withFlags(job, { [key]: listOf(job, key).filter((each) => each !== item) });
}

export function withItem(job: Job, key: string, item: string): Job {
  return withFlags(job, { [key]: [...new Set([...listOf(job, key), item])] });
}

/** What the worker solves, and what is saved. */
export function projectOf({ answers, tables, offer, flags, plan, result }: Job): Project {
  const fileOf = ({ name, bytes, sessions }: Table): TableFile => ({ name, bytes, sessions });
  const [first, ...late] = answers;
  const files = Object.entries({ ...(first && { answers: first }), ...tables });
  return {
    tables: Object.fromEntries(files.map(([role, table]) => [role, fileOf(table)])),
    late: late.length > 0 ? late.map(fileOf) : undefined,
    offer,
    flags,
    plan,
    result,
  };
}
