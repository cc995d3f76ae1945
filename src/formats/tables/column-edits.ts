// The flag `--column`, which gives a column, or a range of them, a role.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { nearestHint } from "../../core/words.js";
import { columnLetters } from "./cells.js";
import type { Draft } from "./draft.js";
import { TOP_ROWS } from "./frames.js";
import { fold } from "./names.js";
import type { Table } from "./table.js";

interface Edit {
  name: string;
  role: string;
  rank?: number;
  isUsed: boolean;
}

const ROLE_ALIASES: Record<string, string> = { ignore: "other", carried: "other", choice: "choices" };

function parseEdit(text: string): Edit {
  const cut = text.lastIndexOf("=");
  if (cut < 1) refuseFlag("--column", `expected COLUMN=ROLE, found ${quote(text)}`);
  const [, word, rank] = /^(.*?)[ :]*([1-9]\d{0,3})?$/s.exec(fold(text.slice(cut + 1))) ?? [];
  const role = Object.hasOwn(ROLE_ALIASES, word) ? ROLE_ALIASES[word] : word;
  return { name: text.slice(0, cut).trim(), role, rank: rank ? Number(rank) : undefined, isUsed: false };
}

function headedColumn(table: Table, name: string): number | undefined {
  return table.columns.find((column) => fold(table.heading(column)) === fold(name));
}

/** The column that has this heading, or else this letter or number. */
export function findColumn(table: Table, name: string): number | undefined {
  const isAt = (column: number): boolean =>
    [columnLetters(column), `${column + 1}`, `#${column + 1}`].includes(name.trim().toUpperCase());
  return headedColumn(table, name) ?? table.columns.find(isAt);
}

/** One column, or those of a range such as `C..F`. A range without an end runs to the last column. */
export function findColumns(table: Table, name: string, find = findColumn): number[] {
  const one = find(table, name);
  if (one !== undefined) return [one];
  const [, from, to] = /^(.+?)\.\.(.*)$/s.exec(name) ?? [];
  const first = from === undefined ? undefined : find(table, from);
  const last = to ? find(table, to) : table.width - 1;
  return first === undefined || last === undefined ? [] : table.columns.slice(first, last + 1);
}

function showsHeading(table: Table, name: string): boolean {
  return table.all.slice(0, TOP_ROWS).some(({ cells }) => cells.some((cell) => fold(cell) === fold(name)));
}

/** `options:B` is a column of that table, and `B` one of the main table. A heading is looked for in every table of its kind. */
function columnsOf({ table, key }: Draft, { name }: Edit): number[] {
  const use = key.replace(/\d+$/, "");
  if (name.startsWith(`${key}:`)) return findColumns(table, name.slice(key.length + 1));
  if (name.startsWith(`${use}:`)) return findColumns(table, name.slice(use.length + 1), headedColumn);
  return findColumns(table, name, key === "main" ? findColumn : headedColumn);
}

/**
 * Gives a column the role that the user chose. A role that only one column may have is taken from the column that a
 * saved plan gave it to.
 */
export function giveRole(draft: Draft, column: number, role: string, rank?: number): void {
  const rivals = role === "other" || draft.kind.shared?.includes(role) ? [] : draft.with(role);
  for (const rival of rivals) if (!draft.given.has(rival)) draft.claim([rival], "other");
  const kept = draft.plan.columns[column];
  draft.plan.columns[column] =
    kept.role === role ? { ...kept, rank: rank ?? kept.rank } : { heading: kept.heading, role, rank };
  draft.given.add(column);
}

export class ColumnEdits {
  private readonly edits: Edit[];

  constructor(flags: string[] = []) {
    this.edits = flags.map(parseEdit);
  }

  /** `mainBook` has the sheets of the main file. A heading that it shares with another table is left out of it alone. */
  apply(draft: Draft, mainBook: Table[]): void {
    const isOfMain = ({ name }: Edit): boolean =>
      draft.key !== "main" && !mainBook.includes(draft.table) && mainBook.some((table) => showsHeading(table, name));
    for (const edit of this.edits) {
      if (edit.role === "other" ? isOfMain(edit) : !draft.kind.roles.includes(edit.role)) continue;
      for (const column of columnsOf(draft, edit)) {
        giveRole(draft, column, edit.role, edit.rank);
        edit.isUsed = true;
      }
    }
  }

  /** Refuses a flag that met no column, unless it may be for one of the tables that are `unread`. */
  refuseUnused(drafts: Draft[], unread: Table[]): void {
    const later = unread.filter((table) => !drafts.some((draft) => draft.table === table));
    const mayWait = ({ name }: Edit): boolean =>
      (later.length > 0 && !drafts.some(({ key }) => key === "main")) ||
      later.some((table) => name.includes(":") || showsHeading(table, name));
    const edit = this.edits.find((each) => !each.isUsed && !mayWait(each));
    if (!edit) return;
    const owner = drafts.find((draft) => columnsOf(draft, edit).length > 0);
    const headings = drafts.flatMap(({ table }) => table.header?.cells.filter(Boolean) ?? []);
    refuseFlag(
      "--column",
      owner
        ? `expected one of the roles ${[...owner.kind.roles, "other"].join(", ")} for ${quote(edit.name)}, found ${quote(edit.role)}`
        : `expected a column's heading or letter, found ${quote(edit.name)}${nearestHint(edit.name, headings)}`,
    );
  }
}
