import type { Flags } from "../../src/core/options.js";
import type { Reading } from "../../src/formats/tables/ambiguity.js";
import type { Board } from "../../src/problems/contest/boards/board.js";
import type { Step } from "../../src/problems/shared/lesson.js";
import type { TableInfo } from "../shared/table-info.js";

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
  flags: Flags;
  /** The files of flags. One that was typed or pasted keeps its text. */
  files: Record<string, Upload & { text?: string }>;
}

export type Download = "json" | "svg" | "xlsx";

export interface BoardView extends Board {
  pieces: Int32Array;
  pieceWidth: number;
  marks: Int32Array;
}

export interface Solved {
  kind: "solved";
  line: string;
  /** Why the checker rejects the result, if it does. */
  fault?: string;
  explanation: string;
  svg: string;
  board?: BoardView;
}

export interface Failed {
  kind: "failed";
  message: string;
  line?: number;
  /** The ways to read a table that has several. */
  readings?: Reading[];
}

export type Outcome = (Solved | Failed) & { notes: string[]; tables?: TableInfo[] };

/** What the worker does for the page. All but `solve` speak of the last solve. */
export interface Calls {
  solve(problem: string, draft: Draft): Promise<Outcome>;
  lesson(): Promise<Step[] | undefined>;
  explanation(): Promise<string>;
  file(kind: Download): Promise<Blob>;
}

export interface News {
  stage(stage: string): void;
}
