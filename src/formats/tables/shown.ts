// How a run's tables were read, as plain data for a terminal, a page or a caller, and the flags that change it.
import type { Flags } from "../../core/options.js";

/** A whole reading. It is certain if it has no doubts, and else a proposal, which only `asShown` accepts. */
export interface ShownReading {
  doubts: Doubt[];
  tables: ShownTable[];
  /** Why the tables cannot be solved as shown. The user must then change something. */
  fault?: string;
}

/** One reason why a reading is a proposal. */
export interface Doubt {
  says: string;
  /** The `key` of its table. */
  table: string;
  /** The `line` of the row, the positions of the columns, and the `name` of the menu that it speaks of. */
  line?: number;
  columns?: number[];
  menu?: string;
}

export interface ShownTable {
  /** Its use, such as "main", "options" or "nodes2". */
  key: string;
  file: string;
  sheet?: string;
  /** How it is stored and framed: "UTF-8, commas; headings in row 1". */
  form: string;
  /** What it holds: "6 people, with a column per rank, best first". Empty if the reading stopped first. */
  summary: string;
  /** Its first two rows of data, each as a sentence. */
  sentences: string[];
  /** Further facts, such as the options that were found and the rows that were left out. */
  remarks: string[];
  columns: ShownColumn[];
  /** What a column may be. "other" is always among them. */
  roles: string[];
  /** Those of the roles that several columns may have. */
  shared: string[];
  /** The first rows of data, and any later ones that are skipped or in doubt. */
  rows: ShownRow[];
  rowCount: number;
  words: ShownWord[];
  /** What a word may mean: "no" (forbidden), "empty", or a number. Any other number is allowed too. */
  meanings: string[];
  menus: Menu[];
}

export interface ShownColumn {
  /** What `--column` calls it. */
  address: string;
  letters: string;
  heading: string;
  /** Empty if the reading stopped before it had one. */
  role: string;
  /** The slot that a column of choices is for, where a form has a list per slot. */
  list?: string;
  /** Its first few values. */
  cells: string[];
}

export interface ShownRow {
  line: number;
  cells: string[];
  /** What `--skip-row` calls it. */
  address: string;
  isSkipped: boolean;
}

/** A text or a number in the columns of choices, costs or amounts. */
export interface ShownWord {
  text: string;
  /** "no", "empty" or a number; "option" for the name of one; and empty if it is not known. */
  meaning: string;
}

/** Something else that can be said of a table: its layout, its row of headings, its encoding, what its numbers mean. */
export interface Menu {
  name: string;
  label: string;
  choices: Choice[];
}

export interface Choice {
  says: string;
  /** For `withFlags`. */
  flags: Flags;
  isChosen: boolean;
}

const beforeLastEquals = (entry: string): string => entry.slice(0, entry.lastIndexOf("="));

/** What an entry of a repeatable flag speaks of. A new entry takes the place of an old one about the same thing. */
const SUBJECTS: Record<string, (entry: string) => string> = {
  column: beforeLastEquals,
  word: beforeLastEquals,
  header: (entry) => entry.replace(/\d+$/, ""),
  sheet: (entry) => (entry.includes(":") ? entry.slice(entry.indexOf(":")) : ""),
  skipRow: (entry) => entry,
};

function entriesOf(value: Flags[string]): string[] {
  return [value ?? []].flat().map(String);
}

/** The flags with these changes. A change to `undefined` takes its flag away. */
export function withFlags(flags: Flags, changes: Flags): Flags {
  const changed = { ...flags, ...changes };
  for (const [key, subjectOf] of Object.entries(SUBJECTS)) {
    if (changes[key] === undefined) continue;
    const added = entriesOf(changes[key]);
    const kept = entriesOf(flags[key]).filter((entry) => !added.map(subjectOf).includes(subjectOf(entry)));
    changed[key] = [...kept, ...added];
  }
  const isSet = (value: Flags[string]): boolean => entriesOf(value).length > 0;
  return Object.fromEntries(Object.entries(changed).filter(([, value]) => isSet(value)));
}

/** A role that only one column may have is taken back from any other that the user gave it to. */
export function withRole(flags: Flags, table: ShownTable, { address }: ShownColumn, role: string): Flags {
  const rivals = table.shared.includes(role) ? [] : table.columns.map((other) => `${other.address}=${role}`);
  const column = entriesOf(flags.column).filter((entry) => !rivals.includes(entry));
  return withFlags({ ...flags, column }, { column: [`${address}=${role}`] });
}

/** The meanings "" and "option" take back what the user said of the word. */
export function withWord(flags: Flags, { text }: ShownWord, meaning: string): Flags {
  const word = entriesOf(flags.word).filter((entry) => beforeLastEquals(entry) !== text);
  return withFlags({ ...flags, word }, ["", "option"].includes(meaning) ? {} : { word: [`${text}=${meaning}`] });
}

export function withRowSkipped(flags: Flags, { address }: ShownRow, isSkipped: boolean): Flags {
  const skipRow = entriesOf(flags.skipRow).filter((entry) => entry !== address);
  return withFlags({ ...flags, skipRow }, isSkipped ? { skipRow: [address] } : {});
}
