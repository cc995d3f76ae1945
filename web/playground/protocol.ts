import type { Reading } from "../../src/formats/tables/ambiguity.js";
import type { Board } from "../../src/problems/contest/boards/board.js";
import type { Step } from "../../src/problems/contest/shared/lesson.js";

/** A file that stays out of the text box, because it is large or not text. */
export interface Upload {
  name: string;
  data: Blob;
}

/** Everything that the user has given for one problem. */
export interface Draft {
  text: string;
  /** Takes the place of the text. */
  upload?: Upload;
  flags: Record<string, string | string[] | boolean>;
  /** The files of flags. */
  files: Record<string, Upload>;
  capacities?: Map<string, number>;
}

export type Download = "json" | "svg" | "xlsx";

export type Request = { kind: "solve"; problem: string; draft: Draft } | { kind: "lesson" } | { kind: Download };

export interface ColumnInfo {
  /** What `--column` calls it. */
  address: string;
  heading: string;
  sample: string;
  /** Empty if the reading stopped before it had one. */
  role: string;
}

/** How one table was read, and the roles that its columns may have. */
export interface TableInfo {
  title: string;
  roles: string[];
  /** Those of the roles that several columns may have. */
  shared: string[];
  columns: ColumnInfo[];
}

export interface BoardView extends Board {
  pieces: Int32Array;
  pieceWidth: number;
  marks: Int32Array;
}

export interface AllocationView {
  options: { name: string; capacity: number; filled: number }[];
  /** What each person has, in words. */
  places: Map<string, string>;
}

export interface Solved {
  kind: "solved";
  line: string;
  /** Why the checker rejects the result, if it does. */
  fault?: string;
  explanation: string;
  svg: string;
  board?: BoardView;
  allocation?: AllocationView;
}

export interface Failed {
  kind: "failed";
  message: string;
  line?: number;
  /** The ways to read a table that has several. */
  readings?: Reading[];
}

export type Outcome = (Solved | Failed) & { notes: string[]; tables?: TableInfo[] };

export type Reply =
  | Outcome
  | { kind: "progress"; stage: string }
  | { kind: "lesson"; steps?: Step[] }
  | { kind: "file"; data?: Blob; message?: string };
