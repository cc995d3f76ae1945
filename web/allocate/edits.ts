// The organiser's work, and the changes that can be made to it. Each gives a new value, so that each can be undone.
import { ALLOCATE_OPTIONS } from "../../src/allocate/intake/options.js";
import { PROJECT_TABLES, type Project, type TableRole } from "../../src/allocate/intake/project.js";
import { rankInWords } from "../../src/allocate/intake/ranks.js";
import type { Flags, Option } from "../../src/core/options.js";
import { withRole } from "../shared/roles.js";
import type { ColumnInfo, TableInfo } from "../shared/table-info.js";
import { gridFile, labelOfRow } from "./grid.js";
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

/** What the reader calls a table. */
export function keyOfTable(role: TableRole): string {
  return role === "answers" ? "main" : role;
}

/** A cell's later correction takes the place of its earlier one. */
export function withCorrections(work: Work, corrections: string[]): Work {
  const cellOf = (correction: string): string => correction.replace(/(?<=\d)=.*/s, "");
  const all = [...listOf(work, "cell"), ...corrections];
  return withFlags(work, { cell: [...new Map(all.map((own) => [cellOf(own), own])).values()] });
}

/** The corrections of a table's cells go with it, and so do the roles of a side table's columns. */
export function withTable(work: Work, role: TableRole, table: Project["tables"][TableRole]): Work {
  const tables = { ...work.tables, [role]: table };
  if (!table) delete tables[role];
  const use: Flags = role === "published" ? { published: table && (work.flags.published ?? "revise") } : {};
  // Whether people have withdrawn was said of those who were missing then.
  if (role === "answers" || role === "published") use.missing = undefined;
  const keys = role === "published" ? ["keep", "revise"] : [keyOfTable(role)];
  const cell = listOf(work, "cell").filter((own) => !keys.some((key) => own.startsWith(`${key}:`)));
  // A column of e-mails that was typed on the page goes with its cells.
  const isTypedIn = (edit: string): boolean =>
    role === "answers" && edit.endsWith("=email") && listOf(work, "cell").some((own) => own.endsWith("=Email"));
  const column = listOf(work, "column").filter((edit) => !edit.startsWith(`${role}:`) && !isTypedIn(edit));
  return withFlags({ ...work, tables, grid: role === "options" ? undefined : work.grid }, { column, cell, ...use });
}

export function withGrid(work: Work, grid: string[][]): Work {
  return { ...withTable(work, "options", gridFile(grid)), grid };
}

/** The pins and closures of a session follow it when its name or its slot is changed. `before` has the same rows. */
export function withRenamedSessions(work: Work, before: string[][], grid: string[][]): Work {
  const renamed = new Map(before.map((cells, row) => [labelOfRow(cells), labelOfRow(grid[row])]));
  for (const cells of grid) renamed.delete(labelOfRow(cells));
  const follow = (pair: string): string => {
    const old = [...renamed.keys()].find((label) => pair.endsWith(`=${label}`));
    return old ? pair.slice(0, -old.length) + renamed.get(old) : pair;
  };
  const close = listOf(work, "close").map((label) => renamed.get(label) ?? label);
  return withFlags(withGrid(work, grid), {
    close,
    fix: listOf(work, "fix").map(follow),
    forbid: listOf(work, "forbid").map(follow),
  });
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

/** A column that is marked as choices comes after those marked before it, unless its heading has a rank. */
function withRankedRole(flags: Flags, table: TableInfo, column: ColumnInfo, role: string): Flags {
  const marked = table.columns.filter((each) => each !== column && /^choice/.test(each.role));
  if (role !== "choices" || marked.length === 0 || table.layout === "grid" || rankInWords(column.heading) !== undefined)
    return withRole(flags, table, column, role);
  const ranks = marked.map((each, k) => Number(each.role.split(" ")[1] ?? k + 1));
  const ranked = marked.reduce((own, each, k) => withRole(own, table, each, `choice ${ranks[k]}`), flags);
  return withRole(ranked, table, column, `choice ${Math.max(...ranks) + 1}`);
}

/** Several columns may name a person together. */
export function withColumnRole(work: Work, table: TableInfo, column: ColumnInfo, role: string): Work {
  const isPerson = (each: ColumnInfo): boolean => (each === column ? role : each.role) === "person";
  const flags = withRankedRole(work.flags, table, column, role);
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
