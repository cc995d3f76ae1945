import type { Draft, Table, Upload } from "./draft.js";
import type { Lesson } from "../../src/problems/shared/lesson.js";
import type { Board } from "../../src/problems/contest/boards/board.js";
import type { Fault } from "../shared/fault.js";
import type { TableInfo } from "../shared/table-info.js";

export type Download = "json" | "svg" | "xlsx";

export interface BoardView extends Board {
  pieces: Int32Array;
  pieceWidth: number;
  marks: Int32Array;
}

export interface Solved {
  line: string;
  /** Why the checker rejects the result, if it does. */
  rejection?: string;
  explanation: string;
  svg: string;
  board?: BoardView;
}

export interface Outcome {
  solved?: Solved;
  fault?: Fault;
  notes: string[];
  tables: TableInfo[];
}

export interface Photo {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** What the worker does for the page. */
export interface Calls {
  /** The draft with each file that has one place in it, and the files that have two or none. */
  place(
    problem: string,
    draft: Draft,
    files: Table[],
  ): Promise<{ draft: Draft; placed: [string, string][]; open: Table[] }>;
  /** A fresh draft without what contradicts its input, and the options or tables that went. */
  settle(problem: string, draft: Draft): Promise<{ draft: Draft; dropped: string[] }>;
  sheetText(file: Upload, sheet?: string, encoding?: string): Promise<string>;
  solve(problem: string, draft: Draft): Promise<Outcome>;
  /** These speak of the last solve. */
  lesson(): Promise<Lesson | undefined>;
  explanation(): Promise<string>;
  file(kind: Download): Promise<Upload>;

  openPhoto(photo: Photo): void;
  /** A seed is 1 for keep and 2 for leave out. */
  cutPhoto(seeds: Uint8Array, checks: boolean): { mask: Uint8Array; value: number; isProved: boolean };
}

export interface News {
  stage(stage: string): void;
}
