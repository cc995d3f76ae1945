import { quote } from "../../core/errors.js";
import type { Flags } from "../../core/options.js";
import { listed } from "../../core/words.js";
import { Ambiguity, type Reading } from "./ambiguity.js";
import { type Row, columnLetters, isError } from "./cells.js";
import { findDecimalMark } from "./decimal-mark.js";
import { fold } from "./names.js";
import { type ColumnPlan, type Frame, type TablePlan, columnsWith } from "./plan.js";
import type { Table } from "./table.js";
import { FORBIDDEN, UNLIMITED, plainWords, says } from "./vocabulary.js";

/** The role of a column that has none yet. */
const FREE = "";
/** A column's kind shows in this many of its cells. */
const SAMPLE_SIZE = 200;

/** What a table may be: its layouts, and the roles of its columns besides "other". */
export interface TableKind {
  layouts: string[];
  roles: string[];
  /** The roles that several columns may have. */
  shared?: string[];
}

/** A plan while it is being found. The user's edits are in it from the start, and inference fills in the rest. */
export class Draft {
  readonly plan: TablePlan;
  /** The columns whose roles the user gave. */
  readonly given = new Set<number>();
  /** Whether a saved plan gave all the roles. */
  isSaved = false;
  /** The columns whose roles rest on their position or the look of their cells alone. */
  readonly guessed = new Set<number>();
  /** The columns that were left without a role, with no reason known. */
  unclaimed: number[] = [];
  /** The name of the program that wrote the table, if it is a known one. */
  exporter?: string;
  private readonly words: string[];
  private readonly samples = new Map<number, Row[]>();

  /** `key` is the table's use, such as "main" or "nodes". */
  constructor(
    readonly table: Table,
    readonly key: string,
    readonly kind: TableKind,
    frame: Frame,
  ) {
    const { sheet, encoding } = table.source;
    table.frame(frame);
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

  with(...roles: string[]): number[] {
    return columnsWith(this.plan, ...roles);
  }

  /** The columns that hold something and are not used, though the user has not said so. */
  get unused(): number[] {
    return this.with("other").filter((column) => !this.given.has(column) && !this.isEmpty(column));
  }

  repeats(column: number): boolean {
    const values = this.table.values(column);
    return new Set(values.map(fold)).size < values.length;
  }

  has(role: string): boolean {
    return this.with(role).length > 0;
  }

  headed(pattern: RegExp): number[] {
    return this.free.filter((column) => pattern.test(this.words[column]));
  }

  claim(columns: number[], role: string, more: Partial<ColumnPlan> = {}): number[] {
    for (const column of columns) Object.assign(this.plan.columns[column], { role }, more);
    return columns;
  }

  /** Gives a role to the first group of candidates that has any, unless some column has it already. */
  claimOne(role: string, ...groups: number[][]): void {
    const free = new Set(this.free);
    const found = groups.map((group) => group.filter((column) => free.has(column))).find((group) => group.length > 0);
    if (!found || this.has(role)) return;
    if (found.length > 1) this.askWhich(role, found, `${this.names(found)} may each be the column "${role}"`);
    this.claim(found, role);
  }

  /** Gives a role by position or look alone, unless some column has it already. The audit comes back to it. */
  guess(role: string, column: number | undefined): void {
    if (column === undefined || this.has(role)) return;
    this.claim([column], role);
    this.guessed.add(column);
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

  /** Whether most of a column's values are numbers. Marks such as "x" and "no limit" do not count against it. */
  holdsNumbers(column: number): boolean {
    const rows = this.sample(column);
    const others = rows.filter((row) => !this.table.isNumber(row, column));
    const words = others.filter(({ cells }) => !says(FORBIDDEN, cells[column]) && !says(UNLIMITED, cells[column]));
    return rows.length > others.length && rows.length - others.length >= words.length;
  }

  /** The share of a column's first values that pass a test. */
  shareOf(column: number, test: (cell: string) => unknown): number {
    const rows = this.sample(column);
    return rows.length === 0 ? 0 : rows.filter(({ cells }) => test(cells[column])).length / rows.length;
  }

  names(columns: number[]): string {
    return listed(columns, (column) => this.table.columnName(column), 4);
  }

  /** How `--column` can name a column. */
  address(column: number): string {
    const headings = this.table.columns.map((each) => fold(this.table.heading(each)));
    const isPlain =
      /^[^\n;]{1,60}$/.test(this.table.heading(column)) &&
      headings.filter((heading) => heading === headings[column]).length === 1;
    const letters = headings.includes(columnLetters(column).toLowerCase()) ? `#${column + 1}` : columnLetters(column);
    return `${this.key === "main" ? "" : `${this.key}:`}${isPlain ? this.table.heading(column) : letters}`;
  }

  /** The flag that gives these columns these roles. */
  flagFor(...roles: [column: number, role: string][]): Flags {
    return { column: roles.map(([column, role]) => `${this.address(column)}=${role}`) };
  }

  ask(reason: string, readings: Reading[], row = this.table.header, column?: number): never {
    throw new Ambiguity(this.table.at(reason, row, column), readings, this.table.place(row, column));
  }

  /** Stops, since any of these columns may have the role. */
  askWhich(role: string, columns: number[], reason: string): never {
    const readings = columns
      .slice(0, 6)
      .map((column) => ({ says: `${role} in ${this.table.columnName(column)}`, flags: this.flagFor([column, role]) }));
    return this.ask(reason, readings, this.table.header, columns[0]);
  }

  /** Stops, since a column may have one of these roles, or none. */
  askRole(column: number, roles: string[], reason: string): never {
    const readings = [...roles, "other"].map((role) => ({
      says: role === "other" ? "as something to carry along" : `as ${role}`,
      flags: this.flagFor([column, role]),
    }));
    return this.ask(reason, readings, this.table.header ?? this.table.rows[0], column);
  }

  /** Stops unless some column has this role. */
  need(role: string): void {
    if (this.has(role)) return;
    const { table } = this;
    const found = table.header ? listed(table.columns, (column) => table.columnName(column)) : "too few columns";
    const hint = table.header ? `; if one of them is it, say so with --column 'HEADING=${role}'` : "";
    table.fail(`expected a column headed ${quote(role)}, found ${found}${hint}`);
  }

  /** The finished plan: columns without a role are carried along, and those of the `numeric` roles show the decimal mark. */
  finish(...numeric: string[]): TablePlan {
    const { plan, table, kind } = this;
    this.unclaimed = this.claim(this.free, "other").filter((column) => !this.isEmpty(column));
    for (const role of kind.roles.filter((each) => !kind.shared?.includes(each))) {
      const columns = this.with(role);
      if (columns.length > 1)
        table.fail(
          `expected one column with the role ${quote(role)}, found ${this.names(columns)}`,
          table.header,
          columns[1],
        );
    }
    plan.decimal ??= findDecimalMark(table, this.with(...numeric));
    return plan;
  }
}
