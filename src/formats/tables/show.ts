// From the drafts of a run to its reading, as it is shown.
import { type InputError, quote } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import { type Row, columnLetters } from "./cells.js";
import { type Draft, addressed } from "./draft.js";
import { SAMPLE_SIZE } from "./frames.js";
import type { ColumnPlan } from "./plan.js";
import type { Choice, Menu, ShownReading, ShownTable, ShownWord } from "./shown.js";
import type { Table } from "./table.js";
import { wordKey } from "./words.js";

/** How many of each are shown at most. Past its limit, a table is a matrix, whose columns need no menus of their own. */
const MOST = { columns: 500, rows: 8, cells: 3, words: 30, numbers: 12, encodings: 12, headerRows: 6 };

function roleName({ role, rank }: ColumnPlan): string {
  return rank && role === "choices" ? `choice ${rank}` : role;
}

/** The first two lines of the note on a table that is read. */
export function tableNote(draft: Draft): string {
  const groups = new Map<string, number[]>();
  draft.plan.columns.forEach((own, column) => {
    const label = `${roleName(own)}${own.list ? ` for ${own.list}` : ""}`;
    if (own.role !== "other") groups.set(label, [...(groups.get(label) ?? []), column]);
  });
  const roles = listed([...groups], ([label, columns]) => `${label} in ${draft.names(columns)}`, 12);
  const carried = draft.with("other").filter((column) => !draft.isEmpty(column));
  const rest = carried.length > 0 ? `; not used: ${listed(carried, (column) => draft.table.columnName(column))}` : "";
  return `${draft.table.describe()}: ${draft.description.summary}.\n  Columns: ${roles}${rest}.`;
}

/** The texts in the columns of values, their numbers too if they are few, and whatever the user has spoken of. */
function wordsOf(draft: Draft, rows: Row[]): ShownWord[] {
  const { table } = draft;
  const texts = new Map<string, ShownWord>();
  const numbers = new Map<string, ShownWord>();
  for (const row of rows.map((own) => own.given ?? own)) {
    for (const column of draft.values.slice(0, MOST.columns).filter((each) => row.cells[each])) {
      const text = row.cells[column];
      const number = table.numberWith(row, column, table.decimal ?? "point");
      const found = number === undefined ? texts : numbers;
      if (!found.has(wordKey(text)))
        found.set(wordKey(text), { text, meaning: String(number ?? draft.meaningOf(text)) });
    }
  }
  const words = new Map([...texts].slice(0, MOST.words));
  const sorted = [...numbers].sort(([, a], [, b]) => Number(a.meaning) - Number(b.meaning));
  if (numbers.size <= MOST.numbers) for (const [key, word] of sorted) words.set(key, word);
  for (const { text, means } of draft.plan.words ?? []) words.set(wordKey(text), { text, meaning: means });
  return [...draft.description.words, ...words.values()];
}

/** What can be said of any table: its layout, its headings, its names and its encoding. */
function menusOf({ table, key, kind, plan }: Draft): Menu[] {
  const lines = [...new Set([...table.all.slice(0, MOST.headerRows).map(({ line }) => line), plan.header, 0])];
  const menu = (name: string, label: string, choices: Choice[] = []): Menu[] =>
    choices.length > 1 ? [{ name, label, choices }] : [];
  const layouts = kind.layouts.map((layout) => ({ says: layout, flags: { layout }, isChosen: layout === plan.layout }));
  const headers = lines.map((line) => ({
    says: line === 0 ? "none" : `in row ${line}`,
    flags: { header: [addressed(key, line)] },
    isChosen: line === plan.header,
  }));
  const names = [undefined, true].map((noNames) => ({
    says: noNames ? "by number" : "by a column of names",
    flags: { noNames },
    isChosen: noNames === plan.noNames,
  }));
  const encodings = table.encodings
    .slice(0, MOST.encodings)
    .map(({ encoding, words }) => ({
      says: `${encoding}, ${listed(words.slice(0, 3), quote)}`,
      flags: { encoding },
      isChosen: encoding === table.source.encoding,
    }));
  const delimiters = Object.entries({ commas: ",", semicolons: ";", tabs: "\t", bars: "|", spaces: " " }).map(
    ([says, delimiter]) => ({ says, flags: { delimiter }, isChosen: delimiter === table.source.delimiter }),
  );
  return [
    ...menu("layout", "Layout", layouts),
    ...menu("header", "Headings", table.source.headings ? [] : headers),
    ...menu("names", "Rows go", kind.mayLackNames ? names : []),
    ...menu("delimiter", "Cells are parted by", key === "main" && table.source.delimiter ? delimiters : []),
    ...menu("encoding", "Encoding", encodings),
  ];
}

/** A menu for the use of each sheet of the workbooks. */
function sheetMenus(drafts: Draft[], books: Table[][], uses: string[]): Menu[] {
  return books.flatMap((book, k) =>
    (book.length > 1 ? book : []).map((table) => {
      const own = drafts.find((draft) => draft.table === table)?.key.replace(/\d+$/, "") ?? "other";
      const choices = [...(k === 0 ? ["main"] : []), ...uses, "other"].map((use) => ({
        says: { main: "the main table", other: "not used" }[use] ?? `the ${use}`,
        flags: { sheet: [addressed(use, table.sheet ?? "")] },
        isChosen: use === own,
      }));
      return { name: `sheet ${table.sheet}`, label: `The sheet ${quote(table.sheet)} is`, choices };
    }),
  );
}

function showTable(draft: Draft, faultyLine: number | undefined): ShownTable {
  const { table, plan, kind, key, description } = draft;
  const lastRank = plan.columns.reduce((last, { rank = 0 }) => Math.max(last, rank), 0);
  const ranks = kind.roles.includes("choices") ? Array.from({ length: lastRank + 1 }, (_, k) => `choice ${k + 1}`) : [];
  const lines = new Set([faultyLine, ...draft.doubts.map(({ line }) => line)]);
  const telling = table.rows.filter(({ line, mayBeComment }) => lines.has(line) || mayBeComment).slice(0, MOST.words);
  const rows = [...new Set([...table.rows.slice(0, MOST.rows), ...telling, ...table.skipped])];
  const columns = plan.columns.slice(0, MOST.columns).map((own, column) => ({
    address: draft.address(column),
    letters: columnLetters(column),
    heading: own.heading,
    role: roleName(own),
    list: own.list,
    cells: table.rows
      .slice(0, SAMPLE_SIZE)
      .flatMap((row) => (row.given ?? row).cells[column] || [])
      .slice(0, MOST.cells),
  }));
  const words = wordsOf(draft, [...telling, ...table.rows.slice(0, SAMPLE_SIZE)]);
  const grades = Array.from({ length: Math.min(9, Math.max(3, words.length)) }, (_, k) => String(k + 1));
  return {
    key,
    file: table.file,
    sheet: table.sheet,
    form: table.form(),
    ...description,
    columns,
    roles: [...kind.roles.flatMap((role) => (role === "choices" ? [role, ...ranks] : role)), "other"],
    shared: [...(kind.shared ?? []), ...ranks, "other"],
    rows: rows
      .sort((a, b) => (a.from?.key ?? "").localeCompare(b.from?.key ?? "") || a.line - b.line)
      .map((row) => ({
        line: row.line,
        cells: (row.given ?? row).cells.slice(0, MOST.columns),
        address: addressed(row.from?.key ?? key, row.line),
        isSkipped: table.skipped.includes(row),
      })),
    rowCount: table.rows.length,
    words,
    meanings: ["no", "empty", ...grades],
    menus: [...draft.menus, ...menusOf(draft)],
  };
}

/** The main table comes first. */
export function showReading(drafts: Draft[], books: Table[][], fault?: InputError): ShownReading {
  const ordered = [...drafts].sort((a, b) => Number(b.key === "main") - Number(a.key === "main"));
  const tables = ordered.map((draft) => showTable(draft, fault?.place.line));
  tables[0]?.menus.push(...sheetMenus(drafts, books, ordered[0].kind.besides ?? []));
  return { doubts: ordered.flatMap(({ doubts }) => doubts), tables, fault: fault?.message };
}
