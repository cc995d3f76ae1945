// Edits of a job's tables. What the user said of a table goes with that table, or on to its next export.
import { sessionsOf } from "../../src/allocate/intake/offer.js";
import type { Shown, TableRole } from "../../src/allocate/intake/project.js";
import type { Flags } from "../../src/core/options.js";
import { columnLetters } from "../../src/formats/tables/cells.js";
import { fold } from "../../src/formats/tables/names.js";
import { type Job, READING_FLAGS, type Sheet, type SideRole, type Table, edited, listOf, newJob } from "./job.js";
import { pinsByName } from "./pins.js";

/** A table with its role, and the key that the reader's flags call it by. */
interface Placed {
  table: Table;
  role: TableRole;
  key: string;
}

type Tables = Pick<Job, "answers" | "tables" | "offer">;

/** Stands for the offer, which has no file. */
const TYPED: Table = { name: "", bytes: new Uint8Array(), sheets: [] };
const TABLE_KEY = /^(main|add\d*|options|groups|people|keep|revise):/;
/** `Rooms!B7=text` of `--cell`, or the `7` of `--skip-row`. */
const ROW_ADDRESS = /^(?:(.*?)!)??([A-Z]{1,2})?([1-9]\d*)(=.*)?$/s;
/** The flags that speak of rows, and those that speak of a table's form. */
const ROW_FLAGS = ["cell", "skipRow"];
const FORM_FLAGS = ["column", "header", "sheet"];

export function batchKey(position: number): string {
  return ["main", "add"][position] ?? `add${position}`;
}

export function placedTables({ answers, tables, offer, flags }: Tables & Pick<Job, "flags">): Placed[] {
  const sides = Object.entries({ ...tables, ...(offer && { options: TYPED }) }) as [SideRole, Table][];
  return [
    ...answers.map((table, k): Placed => ({ table, role: "answers", key: batchKey(k) })),
    ...sides.map(([role, table]) => ({ table, role, key: role === "published" ? String(flags.published) : role })),
  ];
}

/** An entry without a table's key speaks of the first answers. */
export function splitKey(entry: string): [key: string, rest: string] {
  return [TABLE_KEY.exec(entry)?.[1] ?? "main", entry.replace(TABLE_KEY, "")];
}

function sharedCount(headings: string[], others: string[]): number {
  return headings.filter((heading) => heading !== "" && others.some((other) => fold(other) === fold(heading))).length;
}

/** A new export of a form has most of the old headings. */
export function isSameForm(one: Table | undefined, other: Table | undefined): boolean {
  if (one === other) return true;
  const old = one?.sheets[0]?.headings.filter(Boolean) ?? [];
  const headings = other?.sheets[0]?.headings.filter(Boolean) ?? [];
  const shared = sharedCount(old, headings);
  return 3 * shared >= 2 * old.length && 2 * shared > headings.length;
}

/** Rows that are pasted without their headings get those of the first answers. */
export function withHeadings({ answers }: Job, text: string): string {
  const headings = answers[0]?.sheets[0]?.headings ?? [];
  const [top] = text.trimStart().split("\n");
  const delimiter = ["\t", ",", ";"].find((mark) => top.includes(mark)) ?? "\t";
  const cells = top.split(delimiter).map((cell) => cell.replaceAll('"', ""));
  if (headings.length === 0 || sharedCount(headings, cells) > 0) return text;
  return `${headings.map((heading) => `"${heading.replaceAll('"', '""')}"`).join(delimiter)}\n${text}`;
}

/** For each column of a sheet, the one of another that has its heading, or -1. */
function twinColumns(sheet: Sheet, other: Sheet): number[] {
  const free = other.headings.map((heading): string | undefined => fold(heading));
  return sheet.headings.map((heading) => {
    const twin = free.indexOf(fold(heading));
    if (twin >= 0) free[twin] = undefined;
    return twin;
  });
}

/** The same address in another export, which is in the row that has the same cells. Undefined if there is no such row. */
function addressIn(target: Table, source: Table, address: string): string | undefined {
  const [, name, letters, line, text = ""] = ROW_ADDRESS.exec(address) ?? [];
  const sheet = source.sheets.find((own) => own.name === name) ?? source.sheets.at(0);
  const other = target.sheets.find((own) => own.name === name) ?? target.sheets.at(0);
  const row = sheet?.rows.find((own) => own.line === Number(line));
  if (!sheet || !other || !row) return undefined;
  const twins = twinColumns(sheet, other);
  const shared = [...twins.keys()].filter((column) => twins[column] >= 0);
  const rowsLike = ({ rows }: Sheet, columnOf: (column: number) => number): Sheet["rows"] =>
    rows.filter(({ cells }) => shared.every((own) => (cells[columnOf(own)] ?? "") === (row.cells[own] ?? "")));
  const occurrence = rowsLike(sheet, (column) => column).indexOf(row);
  const found = shared.length > 0 ? rowsLike(other, (column) => twins[column]).at(occurrence) : undefined;
  if (!found || !letters) return found && String(found.line);
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  // A column that the user added stays past the table's own.
  const twin = twins[column] ?? column - twins.length + other.headings.length;
  const prefix = other.name === undefined ? "" : `${other.name}!`;
  return twin < 0 ? undefined : `${prefix}${columnLetters(twin)}${found.line}${text}`;
}

/** A corrected or skipped row stays so in its own table, and in each new one of the same role that has that row. */
function carriedRows(entries: string[], before: Placed[], after: Placed[]): string[] {
  const isNew = ({ table }: Placed): boolean => !before.some((old) => old.table === table);
  const carried = entries.flatMap((entry) => {
    const [key, address] = splitKey(entry);
    const source = before.find((own) => own.key === key);
    // A table that is a sheet of the answers' workbook has no file of its own.
    if (!source) return after.some((own) => own.key === key) || after[0]?.table !== before[0]?.table ? [] : entry;
    return after.flatMap((target) => {
      const isHeir = isNew(target) && target.role === source.role;
      const own = target.table === source.table ? address : isHeir && addressIn(target.table, source.table, address);
      return own ? `${target.key === "main" && !own.includes("=") ? "" : `${target.key}:`}${own}` : [];
    });
  });
  return [...new Set(carried)];
}

function carriedFlags(job: Job, before: Placed[], after: Placed[]): Flags {
  const tableAt = (tables: Placed[], key: string): Table | undefined =>
    (tables.find((own) => own.key === key) ?? tables.find((own) => own.key === "main"))?.table;
  const keepsForm = (key: string): boolean => isSameForm(tableAt(before, key), tableAt(after, key));
  const flags = { ...job.flags };
  for (const key of keepsForm("main") ? [] : READING_FLAGS) flags[key] = undefined;
  for (const key of FORM_FLAGS) flags[key] = listOf(job, key).filter((entry) => keepsForm(splitKey(entry)[0]));
  for (const key of ROW_FLAGS) flags[key] = carriedRows(listOf(job, key), before, after);
  // A column of e-mails that was typed on the page goes with its cells.
  const hasTypedEmails = (own: Flags): boolean =>
    listOf({ flags: own }, "cell").some((cell) => cell.endsWith("=Email"));
  if (hasTypedEmails(job.flags) && !hasTypedEmails(flags))
    flags.column = listOf({ flags }, "column").filter((entry) => !entry.endsWith("=email"));
  return flags;
}

/** The one way to change which tables a job has. */
export function withTables(job: Job, changes: Partial<Tables>): Job {
  const { answers, tables, offer } = { ...job, ...changes };
  const published = tables.published && (job.tables.published ? job.flags.published : "revise");
  const before = placedTables(job);
  const after = placedTables({ answers, tables, offer, flags: { published } });
  const flags = { ...carriedFlags(job, before, after), published };
  const hasLostAnswers = job.answers.some((batch) => !answers.includes(batch));
  // Whether people have withdrawn was said of those who were missing then.
  if (hasLostAnswers || tables.published !== job.tables.published) Object.assign(flags, { missing: undefined });
  if (answers.length === 0) Object.assign(flags, { fix: undefined, forbid: undefined });
  const tableAt = (all: Placed[], key: string): Table | undefined => all.find((own) => own.key === key)?.table;
  const isPlanned = (key: string): boolean =>
    tableAt(before, key) === tableAt(after, key) && (key !== "options" || offer === job.offer);
  const planned = Object.entries(job.plan?.tables ?? {}).filter(([key]) => isPlanned(key));
  const plan = job.plan && isPlanned("main") ? { ...job.plan, tables: Object.fromEntries(planned) } : undefined;
  return edited(job, { answers, tables, offer, flags, plan });
}

/** Messages tell tables apart by their names, so no two may share one. */
function withOwnName(table: Table, others: Table[]): Table {
  const isTaken = (name: string): boolean => others.some((other) => other.name === name);
  let { name } = table;
  for (let count = 2; isTaken(name); count++) name = table.name.replace(/(\.\w+)?$/, ` (${count})$1`);
  return name === table.name ? table : { ...table, name };
}

export function withBatch(job: Job, batch: Table): Job {
  const others = placedTables(job).map(({ table }) => table);
  return withTables(job, { answers: [...job.answers, withOwnName(batch, others)] });
}

/** Without the offer, sessions are known by their names alone. So the pins and closures take the present ones. */
function withoutOffer(job: Job): Job {
  const { published } = job.tables;
  const tables = { ...job.tables, ...(published && { published: { ...published, sessions: undefined } }) };
  return { ...job, tables, flags: { ...job.flags, ...pinsByName(job) } };
}

/** Puts a table in the place of all that had its role. */
export function withTable(job: Job, role: TableRole, given: Table | undefined): Job {
  const others = placedTables(job).flatMap((own) => (own.role === role ? [] : own.table));
  const table = given && withOwnName(given, others);
  if (role === "answers") return withTables(job, { answers: table ? [table] : [] });
  const base = role === "options" && job.offer ? withoutOffer(job) : job;
  const tables = { ...base.tables, [role]: table };
  if (!table) delete tables[role];
  if (table && role === "published") tables.published = { ...table, sessions: job.offer && sessionsOf(job.offer) };
  return withTables(base, { tables, offer: role === "options" ? undefined : job.offer });
}

/** The example's options and rules go with its answers. */
export function withoutTable(job: Job, table: Table): Job {
  const role = placedTables(job).find((own) => own.table === table)?.role;
  if (role !== "answers") return role ? withTable(job, role, undefined) : job;
  if (job.isExample && table === job.answers[0]) return newJob();
  return withTables(job, { answers: job.answers.filter((batch) => batch !== table) });
}

/** A file that was taken for the wrong table swaps places with the one that has its true role. */
export function withRole(job: Job, table: Table, role: TableRole): Job {
  const own = placedTables(job).find((each) => each.table === table)?.role ?? role;
  const isOnlyBatch = job.answers.length === 1;
  const displaced = role === "answers" ? job.answers.find(() => isOnlyBatch) : job.tables[role];
  const put = (into: Job, where: TableRole, file: Table): Job =>
    where === "answers" ? withBatch(into, file) : withTable(into, where, file);
  const cleared = withoutTable({ ...job, isExample: false }, table);
  const moved = put(displaced ? withoutTable(cleared, displaced) : cleared, role, table);
  return { ...(displaced ? put(moved, own, displaced) : moved), isExample: job.isExample };
}

/** Freezes the result on the screen, which `bytes` hold as a workbook. It is not solved again until the next edit. */
export function withPublished(job: Job, bytes: Uint8Array): Job {
  const { published, missing } = job.flags;
  const previous = job.tables.published;
  const table = previous && { name: previous.name, bytes: previous.bytes, sessions: previous.sessions };
  const { report, before = { table, flags: { published, missing } } } = job.result as Shown;
  const next = withTable(job, "published", { name: "the result as published", bytes, sheets: [] });
  const flags = { ...next.flags, published: published ?? "revise", ...(missing === "stay" && { missing }) };
  return { ...next, flags, result: { report, before } };
}

/** A row that several batches repeat is corrected in each. A cell's later correction takes the place of its earlier one. */
export function withCorrections(job: Job, corrections: string[]): Job {
  const cellOf = (correction: string): string => correction.replace(/(?<=\d)=.*/s, "");
  const batches = placedTables(job).filter(({ role }) => role === "answers");
  const copies = corrections.map(splitKey).flatMap(([key, address]) => {
    const source = batches.find((own) => own.key === key);
    return batches.flatMap((other) => {
      const own = source && other !== source && addressIn(other.table, source.table, address);
      return own ? `${other.key}:${own}` : [];
    });
  });
  const all = [...listOf(job, "cell"), ...corrections, ...copies];
  return edited(job, { flags: { ...job.flags, cell: [...new Map(all.map((own) => [cellOf(own), own])).values()] } });
}
