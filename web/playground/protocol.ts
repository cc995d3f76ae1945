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
  key: string;
  heading: string;
  sample: string;
  role: string;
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
}

export type Outcome = (Solved | Failed) & { notes: string[]; columns?: ColumnInfo[] };

export type Reply =
  | Outcome
  | { kind: "progress"; stage: string }
  | { kind: "lesson"; steps?: Step[] }
  | { kind: "file"; data?: Blob; message?: string };
