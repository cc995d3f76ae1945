import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { listed, nearestHint } from "../../core/words.js";
import type { Source } from "../bytes.js";
import { readJson } from "../json-reader.js";
import { toPlan } from "../stored.js";
import { Ambiguity } from "./ambiguity.js";
import { auditGuesses } from "./audit.js";
import { Files, withFlags, withTriedReadings } from "./candidates.js";
import { type Row, columnLetters } from "./cells.js";
import { correctedTable, corrected } from "./corrections.js";
import { Draft, type TableKind } from "./draft.js";
import { TOP_ROWS, frameAt } from "./frames.js";
import { fold } from "./names.js";
import type { TableSettings } from "./options.js";
import type { Frame, Plan, TablePlan } from "./plan.js";
import { askOfNewColumns, fitColumns, fitFrame } from "./saved-plan.js";
import { Table } from "./table.js";

/** One `--column` flag. */
interface ColumnEdit {
  name: string;
  role: string;
  rank?: number;
  isUsed: boolean;
}

const ROLE_ALIASES: Record<string, string> = { ignore: "other", carried: "other", choice: "choices" };

function parseEdit(text: string): ColumnEdit {
  const cut = text.lastIndexOf("=");
  if (cut < 1) refuseFlag("--column", `expected COLUMN=ROLE, found ${quote(text)}`);
  const [, word, rank] = /^(.*?)[ :]*([1-9]\d{0,3})?$/s.exec(fold(text.slice(cut + 1))) ?? [];
  const role = Object.hasOwn(ROLE_ALIASES, word) ? ROLE_ALIASES[word] : word;
  return { name: text.slice(0, cut).trim(), role, rank: rank ? Number(rank) : undefined, isUsed: false };
}

/** The column that has this heading, or else this letter or number. */
export function findColumn(table: Table, name: string): number | undefined {
  return (
    table.columns.find((column) => fold(table.heading(column)) === fold(name)) ??
    table.columns.find((column) =>
      [columnLetters(column), `${column + 1}`, `#${column + 1}`].includes(name.toUpperCase()),
    )
  );
}

function showsHeading(table: Table, name: string): boolean {
  return table.all.slice(0, TOP_ROWS).some(({ cells }) => cells.some((cell) => fold(cell) === fold(name)));
}

/** The tables of one run. It opens them, puts the user's edits into each one's draft, and says how each was read. */
export class TableReader<Own extends TableSettings = TableSettings> {
  private readonly saved: Plan | undefined;
  private readonly edits: ColumnEdit[];
  /** Those that have yet to meet their table. */
  private readonly corrections: Set<string>;
  private readonly opened: Table[] = [];
  private readonly drafts: Draft[] = [];
  private main: Table | undefined;

  private constructor(
    readonly settings: Own,
    private readonly files: Files,
  ) {
    const file = settings.plan;
    this.saved = file ? toPlan(readJson(files.again(file)), file.name) : settings.savedPlan;
    this.edits = (settings.column ?? []).map(parseEdit);
    this.corrections = new Set(settings.cell);
  }

  /** Runs a job that reads tables. If it stops with a question, each way to go on is applied and audited before it is offered. */
  static async run<Own extends TableSettings, T>(
    settings: Own,
    job: (reader: TableReader<Own>) => Promise<T>,
  ): Promise<T> {
    const files = new Files();
    try {
      return await new TableReader(settings, files).attempt(job);
    } catch (error) {
      if (!(error instanceof Ambiguity)) throw error;
      const quiet = { ...settings, note() {}, onDraft: undefined };
      throw await withTriedReadings(error, (added) =>
        new TableReader(added.reduce<Own>(withFlags, quiet), files).attempt(job),
      );
    }
  }

  /** Also refuses any `--column` that met no column. */
  private async attempt<T>(job: (reader: TableReader<Own>) => Promise<T>): Promise<T> {
    try {
      const result = await job(this);
      this.refuseUnused(this.edits);
      for (const left of this.corrections)
        refuseFlag("--cell", `expected a table that is in use, found ${quote(left)}`);
      return result;
    } catch (error) {
      // A slip in the flag that answers a question would only bring the question again.
      if (error instanceof Ambiguity) this.refuseUnused(this.edits.filter((edit) => !this.awaitsLaterTable(edit)));
      throw error;
    }
  }

  private awaitsLaterTable({ name }: ColumnEdit): boolean {
    const later = this.opened.filter((table) => !this.drafts.some((draft) => draft.table === table));
    return later.some((table) => table === this.main || name.includes(":") || showsHeading(table, name));
  }

  private refuseUnused(edits: ColumnEdit[]): void {
    const edit = edits.find(({ isUsed }) => !isUsed);
    if (!edit) return;
    const owner = this.drafts.find((draft) => this.columnOf(draft, edit) !== undefined);
    if (owner)
      refuseFlag(
        "--column",
        `expected one of the roles ${[...owner.kind.roles, "other"].join(", ")} for ${quote(edit.name)}, found ${quote(edit.role)}`,
      );
    const headings = this.drafts.flatMap(({ table }) => table.header?.cells.filter(Boolean) ?? []);
    refuseFlag(
      "--column",
      `expected a column's heading or letter, found ${quote(edit.name)}${nearestHint(edit.name, headings)}`,
    );
  }

  savedPlan(key: string): TablePlan | undefined {
    return this.saved && Object.hasOwn(this.saved.tables, key) ? this.saved.tables[key] : undefined;
  }

  /** The sheets of a file, the visible ones first. `--delimiter` speaks of the main table only. */
  async open(source: Source, key: string): Promise<Table[]> {
    const { delimiter, encoding } = this.settings;
    const saved = this.savedPlan(key);
    const form = {
      delimiter: (key === "main" ? delimiter : undefined) ?? saved?.delimiter,
      encoding: encoding ?? saved?.encoding,
      insisted: key === "main" && encoding !== undefined,
      mayBeSpaced: key === "main" || key.startsWith("nodes"),
      onRows: this.settings.onRows,
    };
    const sheets = [...(await this.files.sheets(source, form))].sort(
      (a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false),
    );
    const own = [...this.corrections].filter((correction) => correctedTable(correction) === key);
    for (const correction of own) this.corrections.delete(correction);
    const tables = own.reduce(corrected, sheets).map((cells) => new Table(cells));
    this.opened.push(...tables);
    return tables;
  }

  /** The sheet that the saved plan names for this use. */
  plannedSheet(tables: Table[], key: string): Table | undefined {
    const wanted = this.savedPlan(key)?.sheet;
    return wanted === undefined ? undefined : tables.find(({ sheet }) => sheet === wanted);
  }

  /** The sheet that `--sheet` or the plan names, or else the first visible one of `likely`. */
  mainTable(tables: Table[], likely = tables): Table {
    this.main = this.pickSheet(tables, likely);
    return this.main;
  }

  private pickSheet(tables: Table[], likely: Table[]): Table {
    const wanted = this.settings.sheet;
    const names = tables.flatMap(({ sheet }) => sheet ?? []);
    if (wanted !== undefined)
      return (
        tables.find(({ sheet }) => sheet !== undefined && fold(sheet) === fold(wanted)) ??
        refuseFlag(
          "--sheet",
          `expected a sheet of ${tables[0].file} that holds something, found ${quote(wanted)}${nearestHint(wanted, names)}`,
        )
      );
    const planned = this.plannedSheet(tables, "main");
    const visible = likely.filter(({ source }) => !source.hidden);
    const table = planned ?? visible[0] ?? tables[0];
    // Sheets of one layout are rivals, as this month's is to last month's.
    const rivals = planned
      ? []
      : visible.filter(({ all }) => all[0].cells.length > 1 && all[0].cells.join() === table.all[0].cells.join());
    if (rivals.length > 1)
      throw new Ambiguity(
        `the sheets ${listed(rivals, ({ sheet }) => quote(sheet))} start alike, and only one is read`,
        rivals.slice(0, 6).map(({ sheet }) => ({ says: `the sheet ${quote(sheet)}`, flags: { sheet } })),
        { file: table.file },
      );
    return table;
  }

  /** Names the sheets of a workbook that were given no use. */
  reportUnused(book: Table[], used: (Table | undefined)[]): void {
    const unused = book.filter((table) => !used.includes(table));
    if (unused.length > 0)
      this.settings.note(
        `Sheets not used: ${listed(unused, ({ sheet, source }) => `${quote(sheet)}${source.hidden ? " (hidden)" : ""}`)} (--sheet picks the main one).`,
      );
  }

  /** `--header` and `--first-row` speak of the main table only. `infer` gets the row that `--header` names, if any. */
  private frameOf(table: Table, key: string, infer: (header?: Row) => Frame): Frame {
    const { header, firstRow }: Partial<Frame> = key === "main" ? this.settings : {};
    const saved = this.savedPlan(key);
    const named = table.all.find(({ line }) => line === header);
    let frame: Frame;
    if (header === undefined) frame = saved ? fitFrame(table, saved) : infer();
    else frame = named ? infer(named) : { ...frameAt(table, undefined), header };
    return { ...frame, firstRow: firstRow ?? frame.firstRow, decimal: this.settings.decimal ?? frame.decimal };
  }

  /** A name may start with its table's use, as in `options:Size`. Without that, letters and numbers are the main table's. */
  private columnOf({ table, key }: Draft, { name }: ColumnEdit): number | undefined {
    if (name.startsWith(`${key}:`)) return findColumn(table, name.slice(key.length + 1).trim());
    const column = findColumn(table, name);
    return column !== undefined && (key === "main" || fold(table.heading(column)) === fold(name)) ? column : undefined;
  }

  private applyEdits(draft: Draft): void {
    for (const edit of this.edits) {
      const column = this.columnOf(draft, edit);
      if (column === undefined || (edit.role !== "other" && !draft.kind.roles.includes(edit.role))) continue;
      // A heading that two tables share is the main table's.
      if (
        draft.key !== "main" &&
        edit.role === "other" &&
        !edit.name.startsWith(`${draft.key}:`) &&
        this.main &&
        showsHeading(this.main, edit.name)
      )
        continue;
      giveRole(draft, column, edit.role, edit.rank);
      edit.isUsed = true;
    }
  }

  /** Starts a table's plan from the saved one and the flags. */
  draft(table: Table, key: string, kind: TableKind, inferFrame: (header?: Row) => Frame): Draft {
    const draft = new Draft(table, key, kind, this.frameOf(table, key, inferFrame));
    const { delimiter, layout } = this.settings;
    const saved = this.savedPlan(key);
    this.drafts.push(draft);
    this.settings.onDraft?.(draft);
    draft.plan.delimiter = (key === "main" ? delimiter : undefined) ?? saved?.delimiter;
    if (saved) fitColumns(draft, saved);
    if (key === "main" && layout) draft.plan.layout = layout;
    this.applyEdits(draft);
    if (saved) askOfNewColumns(draft);
    return draft;
  }

  /** Says how a table was read: what it holds, each column's role, and its first row as a sentence. */
  report(draft: Draft, summary: string, sentence?: string, ...more: string[]): void {
    const { table } = draft;
    auditGuesses(draft);
    const lines = [
      `${table.describe()}: ${summary}${draft.exporter ? `, from ${draft.exporter}` : ""}.`,
      `  Columns: ${rolesText(draft)}.`,
    ];
    if (sentence) lines.push(`  Row ${table.rows[0].line}: ${sentence}.`);
    this.settings.note([...lines, ...more.map((line) => `  ${line}`)].join("\n"));
  }
}

/** The user's word on a column. A role that only one column may have leaves the column that a saved plan gave it. */
export function giveRole(draft: Draft, column: number, role: string, rank?: number): void {
  if (role !== "other" && !draft.kind.shared?.includes(role))
    draft.claim(
      draft.with(role).filter((other) => !draft.given.has(other)),
      "other",
    );
  const kept = draft.plan.columns[column];
  draft.plan.columns[column] =
    kept.role === role ? { ...kept, rank: rank ?? kept.rank } : { heading: kept.heading, role, rank };
  draft.given.add(column);
}

function rolesText(draft: Draft): string {
  const groups = new Map<string, number[]>();
  draft.plan.columns.forEach(({ role, rank, list }, column) => {
    const label = `${rank ? `choice ${rank}` : role}${list ? ` for ${list}` : ""}`;
    if (role !== "other") groups.set(label, [...(groups.get(label) ?? []), column]);
  });
  const carried = draft.with("other").filter((column) => !draft.isEmpty(column));
  const parts = [...groups].map(([label, columns]) => `${label} in ${draft.names(columns)}`);
  return [
    listed(parts, String, 12),
    ...(carried.length > 0 ? [`not used: ${listed(carried, (column) => draft.table.columnName(column))}`] : []),
  ].join("; ");
}
