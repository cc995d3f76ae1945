import { quote } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import { Ambiguity, type Reading } from "./ambiguity.js";
import { type Row, columnLetters, isError } from "./cells.js";
import { SAMPLE_SIZE, isValue } from "./frames.js";
import { fold } from "./names.js";
import { type ColumnPlan, type Frame, type TablePlan, columnsWith } from "./plan.js";
import type { Choice, Doubt, Menu, ShownWord } from "./shown.js";
import type { Table } from "./table.js";
import { type Clues, FORBIDDEN, IDENTIFIER, plainWords, quantityOf, says } from "./vocabulary.js";

/** The role of a column that has none yet. */
const FREE = "";

/** What a table may be: its layouts, and the roles of its columns besides "other". */
export interface TableKind {
  layouts: string[];
  roles: string[];
  /** The roles that several columns may have. */
  shared?: string[];
  /** Headings of columns that play no part in this problem, besides those that play none in any. */
  aside?: Clues;
  /** Whether rows of different kinds, such as two products, would be different problems. */
  isOfOneKind?: boolean;
  /** The uses that other sheets of its workbook may have. */
  besides?: string[];
  /** Whether its rows may go by number, without a column of names. */
  mayLackNames?: boolean;
}

/**
 * A plan while it is being found. The user's flags are in it from the start. A planner then gives the other columns their
 * roles: by `claim` where the role is certain, and by `guess` where it is not. Each doubt makes the reading a proposal.
 */
export class Draft {
  readonly plan: TablePlan;
  /** The columns whose roles the user gave. */
  readonly given = new Set<number>();
  /** Whether a saved plan gave all the roles. */
  isSaved = false;
  readonly doubts: Doubt[] = [];
  readonly menus: Menu[] = [];
  /** The description of the table that the user is shown. */
  readonly description = { summary: "", sentences: [] as string[], remarks: [] as string[], words: [] as ShownWord[] };
  /** The columns that `--word` applies to. */
  values: number[] = [];
  /** What such a cell means if the user does not say, as `ShownWord` has it. */
  meaningOf = (cell: string): string => (says(FORBIDDEN, cell) ? "no" : "");
  private readonly words: string[];
  private readonly samples = new Map<number, Row[]>();

  /** `key` is the table's use, such as "main" or "nodes". The rows of the `added` tables follow its own. */
  constructor(
    readonly table: Table,
    readonly key: string,
    readonly kind: TableKind,
    frame: Frame,
    added: Table[] = [],
  ) {
    const { sheet, encoding } = table.source;
    table.frame(frame);
    added.forEach((other, k) => table.append(other, numberedKey("add", k)));
    const columns = table.columns.map((column) => ({ heading: table.heading(column), role: FREE }));
    this.plan = { sheet, encoding, ...frame, layout: kind.layouts.length === 1 ? kind.layouts[0] : "", columns };
    this.words = columns.map(({ heading }) => plainWords(heading));
  }

  /** A column's heading as the vocabularies hold it. */
  wordsOf(column: number): string {
    return this.words[column] ?? "";
  }

  get free(): number[] {
    return columnsWith(this.plan, FREE);
  }

  /** The columns without a role that hold anything. */
  get filled(): number[] {
    return this.free.filter((column) => !this.isEmpty(column));
  }

  /** The columns without a role that measure something. */
  get numbers(): number[] {
    return this.free.filter((column) => this.holdsNumbers(column) && !IDENTIFIER.test(this.words[column]));
  }

  with(...roles: string[]): number[] {
    return columnsWith(this.plan, ...roles);
  }

  has(role: string): boolean {
    return this.with(role).length > 0;
  }

  headed(...patterns: RegExp[]): number[] {
    return this.free.filter((column) => patterns.some((pattern) => pattern.test(this.words[column])));
  }

  /** The first rows in which a column holds a value. */
  sample(column: number): Row[] {
    const known = this.samples.get(column);
    if (known) return known;
    const rows: Row[] = [];
    for (const row of this.table.rows) {
      if (row.cells[column] && !isError(row, column)) rows.push(row);
      if (rows.length === SAMPLE_SIZE) break;
    }
    this.samples.set(column, rows);
    return rows;
  }

  isEmpty(column: number): boolean {
    return !this.table.rows.some(({ cells }) => cells[column]);
  }

  repeats(column: number): boolean {
    const values = this.table.values(column);
    return new Set(values.map(fold)).size < values.length;
  }

  /** Whether most of a column's values are numbers. Marks such as "x" and "no limit" do not count against it. */
  holdsNumbers(column: number): boolean {
    const { table } = this;
    const rows = this.sample(column);
    const others = rows.filter((row) => !table.isNumber(row, column));
    const words = others.filter((row) => !isValue(table, row, column));
    return rows.length > others.length && rows.length - others.length >= words.length;
  }

  /** Whether at least half of a column's values are numbers or marks, and not names. */
  holdsValues(column: number): boolean {
    const rows = this.sample(column);
    return 2 * rows.filter((row) => isValue(this.table, row, column)).length >= Math.max(1, rows.length);
  }

  /** The share of a column's first values that pass a test. */
  shareOf(column: number, test: (cell: string) => unknown): number {
    const rows = this.sample(column);
    return rows.length === 0 ? 0 : rows.filter(({ cells }) => test(cells[column])).length / rows.length;
  }

  /** Whether this share of a column's values, or more, also stands in one of the others, alone or in a list. */
  sharesValues(column: number, others: number[], share = 0.5): boolean {
    const itemsOf = (cell: string): string[] => cell.split(";").map(fold).filter(Boolean);
    const known = new Set(others.flatMap((other) => this.sample(other).flatMap(({ cells }) => itemsOf(cells[other]))));
    return this.shareOf(column, (cell) => itemsOf(cell).some((item) => known.has(item))) >= share;
  }

  names(columns: number[]): string {
    return listed(columns, (column) => this.table.columnName(column), 4);
  }

  /** How `--column` can name a column. A heading would also name its twin in another table of nodes. */
  address(column: number): string {
    const heading = this.table.heading(column);
    const headings = this.plan.columns.map((each) => fold(each.heading));
    const isAlone = headings.indexOf(fold(heading)) === headings.lastIndexOf(fold(heading));
    const isPlain = /^[^\n;:]{1,60}$/.test(heading) && isAlone && this.key !== "nodes";
    const letters = headings.includes(columnLetters(column).toLowerCase()) ? `#${column + 1}` : columnLetters(column);
    return addressed(this.key, isPlain ? heading : letters);
  }

  claim(columns: number[], role: string, more: Partial<ColumnPlan> = {}): number[] {
    for (const column of columns) Object.assign(this.plan.columns[column], { role }, more);
    return columns;
  }

  /** Gives a role to a column of the first group that has a free one, unless some column has the role already. */
  claimOne(role: string, ...groups: number[][]): void {
    const free = new Set(this.free);
    const found = groups.map((group) => group.filter((column) => free.has(column))).find(({ length }) => length > 0);
    if (!found || this.has(role)) return;
    if (found.length > 1) this.doubt(`${this.names(found)} may each have the role ${role}`, { columns: found });
    this.claim([found[0]], role);
  }

  /** Gives a role to the column whose heading has the surest clue. All but the surest also need cells that `fit`. */
  claimHeaded(role: string, clues: Clues, fits: (column: number) => boolean = () => true): void {
    const headedBy = (pattern: RegExp, k: number): number[] =>
      this.free.filter((column) => pattern.test(quantityOf(this.words[column])) && (k === 0 || fits(column)));
    this.claimOne(role, ...clues.map(headedBy));
  }

  /** Proposes a role for a column by its position or its cells alone, unless some column has the role already. */
  guess(role: string, column: number | undefined): void {
    if (column === undefined || this.has(role)) return;
    this.claim([column], role);
    this.doubt(`no heading says that ${this.names([column])} has the role ${role}`, { columns: [column] });
  }

  doubt(says: string, { row, ...about }: { row?: Row; columns?: number[]; menu?: string } = {}): void {
    this.doubts.push({ says, table: this.key, line: row?.line, ...about });
  }

  /** Offers the ways to say something other than a role or a word. */
  offer(name: string, label: string, choices: Choice[]): void {
    this.menus.push({ name, label, choices });
  }

  /** Stops with a question that is not about the reading, and that only the user can answer. */
  ask(reason: string, readings: Reading[], row = this.table.header, column?: number): never {
    throw new Ambiguity(this.table.at(reason, row, column), readings, this.table.place(row, column));
  }

  /** Stops unless each of these roles has a column. */
  need(...roles: string[]): void {
    const role = roles.find((each) => !this.has(each));
    if (role === undefined) return;
    const { table } = this;
    this.doubt(`no column has the role ${role}`);
    const found = listed(table.columns, (column) => table.columnName(column));
    table.fail(`expected a column headed ${quote(role)}, found ${found}`);
  }
}

/** The key of one of several tables with one use: "nodes", "nodes2", "nodes3". */
export function numberedKey(use: string, index: number): string {
  return index === 0 ? use : `${use}${index + 1}`;
}

/** A flag's value for the table with this key: `options:3`. The main table needs no key. */
export function addressed(key: string, value: string | number): string {
  return key === "main" ? String(value) : `${key}:${value}`;
}
