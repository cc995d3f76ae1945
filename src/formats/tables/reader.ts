import { InputError, quote } from "../../core/errors.js";
import { flagName, refuseFlag } from "../../core/options.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import type { Source } from "../bytes.js";
import { Ambiguity } from "./ambiguity.js";
import { type Row, filledCount } from "./cells.js";
import { ColumnEdits } from "./column-edits.js";
import { corrected } from "./corrections.js";
import { Draft, type TableKind, numberedKey } from "./draft.js";
import { type FoundFrame, TOP_ROWS, bareFrame } from "./frames.js";
import { fold } from "./names.js";
import type { TableSettings } from "./options.js";
import type { Plan, TablePlan } from "./plan.js";
import { Proposal } from "./proposal.js";
import { fitColumns, fitFrame, fitSkippedRows, skippedRow } from "./saved-plan.js";
import { showReading, tableNote } from "./show.js";
import { Table } from "./table.js";
import { RESULT, RESULT_SHEET, says } from "./vocabulary.js";
import { parseWords } from "./words.js";

/** The flags whose values may start with the key of a table, as in `options:0`. */
const ADDRESSED = ["header", "skipRow", "sheet", "cell"] as const;
const TABLE_KEY = /^(main|other|nodes\d*|add\d*|options|groups|people|keep|revise):/;

/** Finds a table's frame. It gets the row that `--header` names, if any. */
export type FrameFinder = (table: Table, header?: Row) => FoundFrame;

/** The tables of one run. It opens them, puts the user's flags into each one's draft, and says how each was read. */
export class TableReader<Own extends TableSettings = TableSettings> {
  readonly settings: Own;
  private readonly saved: Plan | undefined;
  private readonly edits: ColumnEdits;
  /** The values of the addressed flags, which must each meet their table. */
  private readonly entries;
  private readonly books: Table[][] = [];
  private readonly drafts: Draft[] = [];
  private readonly added: Table[] = [];
  /** They are held back, since a proposal says the same in its own way. */
  private readonly notes: string[] = [];

  private constructor(
    settings: Own,
    private readonly isHeading: (text: string) => boolean,
    saved: Plan | undefined,
  ) {
    const note = (text: string): void => {
      this.notes.push(text);
      this.drafts.at(-1)?.description.remarks.push(text);
    };
    this.settings = { ...settings, note };
    this.saved = saved;
    this.edits = new ColumnEdits(settings.column);
    this.entries = ADDRESSED.flatMap((flag) =>
      (settings[flag] ?? []).map((text) => {
        const key = TABLE_KEY.exec(text)?.[1].replace(/(?<=\D)1$/, "") ?? "main";
        return { flag, text, key, value: text.replace(TABLE_KEY, ""), isUsed: false };
      }),
    );
  }

  /** Runs a job that reads tables. Its result stands only if the reading is certain, or the user has accepted it. */
  static async run<Own extends TableSettings, T>(
    settings: Own,
    isHeading: (text: string) => boolean,
    job: (reader: TableReader<Own>) => Promise<T>,
  ): Promise<T> {
    const saved = settings.plan ? (await import("../stored.js")).readPlan(settings.plan) : settings.savedPlan;
    const reader = new TableReader(settings, isHeading, saved);
    let outcome: { result: T } | InputError;
    try {
      outcome = { result: await job(reader) };
      reader.refuseUnusedFlags(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome = error;
    }
    const fault = outcome instanceof InputError && !(outcome instanceof Ambiguity) ? outcome : undefined;
    reader.doubtSheets();
    const doubts = reader.drafts.flatMap((draft) => draft.doubts);
    // A checker shows the reading below its verdict, and checks the solution against it.
    const isAccepted = settings.asShown || settings.isChecking;
    const isProposal = doubts.length > 0 && !isAccepted;
    if (isProposal || settings.onReading) {
      const reading = showReading(reader.drafts, reader.books, fault);
      settings.onReading?.(reading);
      if (isProposal) {
        // A typing error in a flag that should settle a doubt would only bring the doubt again.
        reader.refuseUnusedFlags(false);
        throw new Proposal(reading, fault);
      }
    }
    for (const text of reader.notes) settings.note(text);
    if (outcome instanceof InputError) throw outcome;
    if (doubts.length > 0) settings.note(`Taken as shown, though ${doubts.map(({ says }) => says).join("; ")}.`);
    return outcome.result;
  }

  private get used(): Table[] {
    return [...this.drafts.map(({ table }) => table), ...this.added];
  }

  /** Until the job `isDone`, a flag may still be waiting for its table. */
  private refuseUnusedFlags(isDone: boolean): void {
    this.edits.refuseUnused(this.drafts, isDone ? [] : this.books.flat());
    if (!isDone) return;
    for (const { flag, text } of this.entries.filter(({ isUsed }) => !isUsed))
      refuseFlag(
        flagName(flag),
        `expected a ${flag === "sheet" ? "sheet" : "table"} that is in use, found ${quote(text)}`,
      );
    for (const { text } of parseWords(this.settings.word))
      if (!this.used.some((table) => table.mentions(text)))
        refuseFlag("--word", `expected a word that the table holds, found ${quote(text)}`);
    if (this.settings.noNames && !this.drafts[0].kind.mayLackNames && !this.drafts.some(({ plan }) => plan.noNames))
      refuseFlag("--no-names", "this flag goes with a grid, a matrix, a tableau or people's answers");
  }

  /** The values that a flag has for one table. */
  private take(flag: (typeof ADDRESSED)[number], key: string): string[] {
    const own = this.entries.filter((entry) => entry.flag === flag && entry.key === key);
    for (const entry of own) entry.isUsed = true;
    return own.map(({ value }) => value);
  }

  private rowsNamed(flag: "header" | "skipRow", key: string): number[] {
    return this.take(flag, key).map((value) =>
      /^\d{1,9}$/.test(value)
        ? Number(value)
        : refuseFlag(flagName(flag), `expected a whole number, found ${quote(value)}`),
    );
  }

  savedPlan(key: string): TablePlan | undefined {
    return this.saved && Object.hasOwn(this.saved.tables, key) ? this.saved.tables[key] : undefined;
  }

  /** The sheets of a file, the visible ones first. `--delimiter` speaks of the main table only. */
  async open(source: Source, key: string): Promise<Table[]> {
    const { delimiter, encoding, onRows } = this.settings;
    const saved = this.savedPlan(key.startsWith("add") ? "main" : key);
    const { readWorkbook } = await import("./workbook.js");
    const sheets = await readWorkbook(source, {
      delimiter: (key === "main" ? delimiter : undefined) ?? saved?.delimiter,
      encoding: encoding ?? saved?.encoding,
      insisted: key === "main" && encoding !== undefined,
      isHeading: this.isHeading,
      mayBeSpaced: key === "main" || key.startsWith("nodes"),
      onRows,
    });
    sheets.sort((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false));
    const words = [...(this.savedPlan("main")?.words ?? []), ...parseWords(this.settings.word)];
    const book = this.take("cell", key)
      .reduce(corrected, sheets)
      .map((cells) => new Table(cells, words));
    if (key !== "keep" && key !== "revise") this.books.push(book);
    return book;
  }

  /** The sheets of a workbook that `--sheet` gives this use. */
  private flaggedSheets(book: Table[], use: string): Table[] {
    return this.entries.flatMap((entry) => {
      const isNamed = ({ sheet }: Table): boolean => sheet !== undefined && fold(sheet) === fold(entry.value);
      const table = entry.flag === "sheet" && entry.key === use ? book.find(isNamed) : undefined;
      entry.isUsed ||= table !== undefined;
      return table ?? [];
    });
  }

  /** The sheets for a use: those that `--sheet` or the plan names, or else the `likely` ones that have no other use. */
  sheetsFor(use: string, book: Table[], likely: Table[]): Table[] {
    const flagged = this.flaggedSheets(book, use);
    const names = Object.entries(this.saved?.tables ?? {}).flatMap(([key, { sheet }]) =>
      key.replace(/\d+$/, "") === use ? sheet : [],
    );
    const planned = names.flatMap((name) => book.find(({ sheet }) => name !== undefined && sheet === name) ?? []);
    const taken = this.entries.filter(({ flag }) => flag === "sheet").map(({ value }) => fold(value));
    const isOpen = ({ sheet }: Table): boolean => sheet === undefined || !taken.includes(fold(sheet));
    const others = (planned.length > 0 ? planned : likely).filter(isOpen);
    return use === "nodes" ? [...flagged, ...others] : [...flagged.slice(-1), ...others];
  }

  /** The sheet that `--sheet` or the plan names, or else the first visible one of `likely`. */
  mainTable(book: Table[], likely = book): Table {
    const visible = likely.filter(({ source }) => !source.hidden);
    const [table = book[0]] = this.sheetsFor("main", book, [...visible, ...book]);
    const names = book.flatMap(({ sheet }) => sheet ?? []);
    for (const { value } of this.entries.filter(
      ({ flag, key, isUsed }) => flag === "sheet" && key === "main" && !isUsed,
    ))
      refuseFlag(
        "--sheet",
        `expected a sheet of ${table.file} that holds something, found ${quote(value)}${nearestHint(value, names)}`,
      );
    return table;
  }

  /** A visible sheet that holds a table is left over, unless the user or a plan has said which sheet to read. */
  private doubtSheets(): void {
    const main = this.drafts.find(({ key }) => key === "main");
    for (const book of main?.description.summary ? this.books : []) {
      const dropped = this.flaggedSheets(book, "other");
      const unused = book.filter((table) => !this.used.includes(table));
      const name = ({ sheet, source }: Table): string => `${quote(sheet)}${source.hidden ? " (hidden)" : ""}`;
      if (unused.length === 0 || unused.length === book.length) continue;
      this.settings.note(`Sheets not used: ${listed(unused, name)}.`);
      const isChosen =
        main?.isSaved || (book.includes(main?.table as Table) && this.flaggedSheets(book, "main").length > 0);
      const holdsTable = ({ all, source }: Table): boolean =>
        !source.hidden && all.filter((row) => filledCount(row) > 1).length > 1;
      const isOurs = ({ sheet = "" }: Table): boolean =>
        RESULT_SHEET.test(sheet) && Boolean(main?.table.header?.cells.some((cell) => says(RESULT, cell)));
      for (const table of isChosen
        ? []
        : unused.filter((each) => holdsTable(each) && !isOurs(each) && !dropped.includes(each)))
        main?.doubt(`the sheet ${quote(table.sheet)} holds a table, and is not used`, { menu: `sheet ${table.sheet}` });
    }
  }

  /** Takes out the rows that are no data, and finds the frame. `--first-row` speaks of the main table only. */
  private frameOf(table: Table, key: string, find: FrameFinder, saved?: TablePlan): FoundFrame {
    const flagged = this.rowsNamed("skipRow", key).map(
      (line) =>
        table.all.find((row) => row.line === line) ??
        refuseFlag("--skip-row", `expected a row of ${table.file} that holds something, found ${line}`),
    );
    table.skip([...flagged, ...(saved ? fitSkippedRows(table, saved) : [])]);
    const header = this.rowsNamed("header", key).at(-1);
    const named = table.all.find(({ line }) => line === header);
    const firstRow = key === "main" ? this.settings.firstRow : undefined;
    let frame: FoundFrame;
    if (table.source.headings) frame = { header: 0 };
    else if (header === undefined) frame = saved ? fitFrame(table, saved) : find(table);
    else frame = named ? find(table, named) : { ...bareFrame(table), header };
    const isSaid = firstRow !== undefined || named !== undefined;
    return {
      ...frame,
      firstRow: firstRow ?? frame.firstRow,
      decimal: this.settings.decimal ?? frame.decimal,
      doubt: isSaid ? undefined : frame.doubt,
    };
  }

  /** Frames a table of further rows. Returns false if it has headings of its own, so that its columns must go by position. */
  private frameAdded(added: Table, index: number, main: Table, { header }: FoundFrame, find: FrameFinder): boolean {
    const headings = new Set(
      main.all
        .find(({ line }) => line === header)
        ?.cells.filter(Boolean)
        .map(fold),
    );
    const isSame = ({ cells }: Row): boolean =>
      2 * cells.filter((cell) => headings.has(fold(cell))).length > headings.size;
    const same = added.all.slice(0, TOP_ROWS).find(isSame);
    const saved = this.savedPlan("main");
    if (saved) added.skip(fitSkippedRows(added, saved));
    const findOwn: FrameFinder = (own, named = same) => {
      const found = find(own, named);
      return found.doubt || header === 0 ? { header: 0 } : found;
    };
    added.frame(this.frameOf(added, numberedKey("add", index), findOwn));
    const isAlike = same !== undefined || !added.header;
    if (!isAlike) added.header = undefined;
    return isAlike;
  }

  /** Starts a table's plan from the saved one and the flags. The `added` tables are read as more rows of it. */
  draft(table: Table, key: string, kind: TableKind, find: FrameFinder, added: Table[] = []): Draft {
    const { delimiter, layout, noNames } = this.settings;
    const saved = this.savedPlan(key);
    const { doubt, ...frame } = this.frameOf(table, key, find, saved);
    const unlike = added.filter((other, k) => !this.frameAdded(other, k, table, frame, find));
    this.added.push(...added);
    const draft = new Draft(table, key, kind, frame, added);
    const { plan } = draft;
    this.drafts.push(draft);
    this.settings.onDraft?.(draft);
    if (doubt) draft.doubt(doubt, { menu: "header" });
    for (const { file } of saved ? [] : unlike)
      draft.doubt(`${file} has other headings, so its columns go by their order`);
    if (saved) fitColumns(draft, saved);
    plan.delimiter = (key === "main" ? delimiter : undefined) ?? saved?.delimiter;
    if (table.skipped.length > 0) plan.skipRows = table.skipped.map(skippedRow);
    if (key === "main") {
      plan.layout = layout ?? plan.layout;
      if (noNames && kind.mayLackNames) plan.noNames = true;
      if (table.words.length > 0) plan.words = table.words;
    }
    for (const { file, source } of [table, ...added].filter((own) => own.source.isGuessed))
      draft.doubt(`the encoding of ${file} is a guess: ${source.encoding}`, { menu: "encoding" });
    const [marked, ...more] = table.rows.filter(({ mayBeComment }) => mayBeComment);
    if (marked) plan.hashRows = true;
    if (marked && !saved) {
      const others = more.length > 0 ? `, like ${counted(more.length, "other")},` : "";
      draft.doubt(`${table.rowName(marked)}${others} starts with # and may be a comment`, { row: marked });
    }
    this.edits.apply(draft, this.books[0]);
    return draft;
  }

  /** Says how a table was read: what it holds, each column's role, and its first rows as sentences. */
  report(
    draft: Draft,
    summary: string,
    sentenceOf: (index: number) => string | undefined,
    remarks: string[] = [],
    rows = draft.table.rows,
  ): void {
    const { description } = draft;
    description.summary = `${summary}${draft.plan.exporter ? `, from ${draft.plan.exporter}` : ""}`;
    rows.slice(0, 2).forEach(({ line }, index) => {
      const sentence = sentenceOf(index);
      if (sentence) description.sentences.push(`Row ${line}: ${sentence}.`);
    });
    description.remarks.push(...remarks);
    this.notes.push([tableNote(draft), ...description.sentences.slice(0, 1), ...remarks].join("\n  "));
  }
}
