// The organiser's work, and the changes that can be made to it. Each gives a new value, so that each can be undone.
import { ALLOCATE_OPTIONS } from "../../src/allocate/intake/options.js";
import { PROJECT_TABLES, type Project, type TableRole } from "../../src/allocate/intake/project.js";
import type { Flags, Option } from "../../src/core/options.js";
import { withRole } from "../shared/roles.js";
import type { ColumnInfo, TableInfo } from "../shared/table-info.js";
import { gridFile } from "./grid.js";
import type { Result } from "./protocol.js";

/** Its result is kept beside it, since no edit may carry that along. */
export interface Work extends Omit<Project, "result"> {
  /** The options, once they have been edited on the page. */
  grid?: string[][];
  /** Those of the answers. */
  headings: string[];
  isExample?: boolean;
}

export const NO_WORK: Work = { tables: {}, flags: {}, headings: [] };

export function listOf({ flags }: Work, key: string): string[] {
  return (flags[key] as string[] | undefined) ?? [];
}

/** An empty value drops its flag. A saved plan holds only until something is changed. */
export function withFlags(work: Work, changes: Flags): Work {
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
  return {
    ...work,
    plan: undefined,
    flags: Object.fromEntries(Object.entries({ ...work.flags, ...changes }).filter(([, value]) => isSet(value))),
  };
}

export function withoutItem(work: Work, key: string, item: string): Work {
  return withFlags(work, { [key]: listOf(work, key).filter((each) => each !== item) });
}

export function withItem(work: Work, key: string, item: string): Work {
  return withFlags(work, { [key]: [...listOf(withoutItem(work, key, item), key), item] });
}

/** The roles that were given to the columns of a side table go with it. */
export function withTable(work: Work, role: TableRole, table: Project["tables"][TableRole]): Work {
  const tables = { ...work.tables, [role]: table };
  if (!table) delete tables[role];
  const use: Flags = role === "published" ? { published: table && (work.flags.published ?? "revise") } : {};
  // Whether people have withdrawn was said of those who were missing then.
  if (role === "answers" || role === "published") use.missing = undefined;
  const column = listOf(work, "column").filter((edit) => !edit.startsWith(`${role}:`));
  return withFlags({ ...work, tables, grid: role === "options" ? undefined : work.grid }, { column, ...use });
}

export function withGrid(work: Work, grid: string[][]): Work {
  return { ...withTable(work, "options", gridFile(grid)), grid };
}

/** What was said about reading the answers does not hold for another form. The rules, the pins and the other tables' roles do. */
export function withoutReading(work: Work): Work {
  const keys = Object.entries<Option>(ALLOCATE_OPTIONS).flatMap(([key, { scope }]) => (scope === "plan" ? key : []));
  const column = listOf(work, "column").filter((edit) => PROJECT_TABLES.some((role) => edit.startsWith(`${role}:`)));
  return withFlags(work, { ...Object.fromEntries(keys.map((key) => [key, undefined])), column });
}

/** What is left when the organiser's own files take the example's place: the options, if they were edited. */
export function withoutExample({ grid }: Work): Work {
  return grid ? withGrid(NO_WORK, grid) : NO_WORK;
}

/** A new export of the same form has most of the old headings. */
export function isSameForm({ headings: old }: Work, headings: string[]): boolean {
  const shared = old.filter((heading) => headings.includes(heading)).length;
  return 3 * shared >= 2 * old.length && 2 * shared > headings.length;
}

/** Several columns may name a person together, and a column that is marked as choices keeps the rank in its heading. */
export function withColumnRole(work: Work, table: TableInfo, column: ColumnInfo, role: string): Work {
  const isPerson = (each: ColumnInfo): boolean => (each === column ? role : each.role) === "person";
  const flags = withRole(work.flags, table, column, role);
  if (table.key !== "main") return withFlags(work, flags);
  const person =
    role === "person" || column.role === "person"
      ? table.columns.filter(isPerson).map(({ address }) => address)
      : listOf(work, "person");
  const others = (key: string): string[] => listOf(work, key).filter((address) => address !== column.address);
  return withFlags(work, { ...flags, person, choices: others("choices"), ignore: others("ignore") });
}

/** Pins a person to a session. With `leaves`, they give that one up; a pin that the new one would clash with goes too. */
export function withMove(
  work: Work,
  { people, sessions }: Result,
  person: number,
  takes: number,
  leaves?: number,
): Work {
  const { name, need, places } = people[person];
  const { option, label, slots } = sessions[takes];
  const isInTheWay = (session: number): boolean =>
    need === 1 ||
    session === leaves ||
    sessions[session].option === option ||
    sessions[session].slots.some((slot) => slots.includes(slot));
  const stale = places
    .filter(({ session }) => isInTheWay(session))
    .flatMap(({ session }) => [sessions[session].label, sessions[session].option].map((target) => `${name}=${target}`));
  const bars =
    leaves !== undefined &&
    need > 1 &&
    sessions[leaves].option !== option &&
    !sessions[leaves].slots.some((slot) => slots.includes(slot));
  return withFlags(work, {
    fix: [...listOf(work, "fix").filter((pin) => !stale.includes(pin)), `${name}=${label}`],
    forbid: [
      ...listOf(work, "forbid").filter((bar) => bar !== `${name}=${option}`),
      ...(bars ? [`${name}=${sessions[leaves].option}`] : []),
    ],
  });
}

/** Rules a pair out, and drops any pin of it. */
export function withBar(work: Work, name: string, { option, label }: Result["sessions"][0]): Work {
  return withItem(
    [option, label].reduce((rest, target) => withoutItem(rest, "fix", `${name}=${target}`), work),
    "forbid",
    `${name}=${option}`,
  );
}
