// How a run's tables were read, as plain data for a terminal, a page or a caller.

/** Options as they are typed and stored: on a command line, in a result, a link or a project. */
export type Flags = Record<string, boolean | string | string[] | undefined>;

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
