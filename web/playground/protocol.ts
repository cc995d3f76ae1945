import type { ShownReading } from "../../src/formats/tables/shown.js";
import type { Lesson } from "../../src/problems/shared/lesson.js";
import type { Board } from "../../src/problems/contest/boards/board.js";
import type { Fault } from "../shared/fault.js";
import type { Job, NamedBlob, Table } from "./job.js";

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
  /** How the tables were read, if the input is one. */
  reading?: ShownReading;
  /** Nothing is solved until the user accepts the reading. */
  isProposal?: boolean;
  /** The names of the network's nodes, unless they are too many for a menu. */
  nodes?: string[];
}

export interface Photo {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** What the worker does for the page. */
export interface Calls {
  /** MAIN or the option that a file is for, or undefined if only the user can say. */
  placeOf(problem: string, file: Table): Promise<string | undefined>;
  /** The job with the sheets that it uses of this file as texts. */
  asText(problem: string, job: Job, fileName: string): Promise<Job>;
  solve(problem: string, job: Job): Promise<Outcome>;
  /** These speak of the last solve. */
  lesson(): Promise<Lesson | undefined>;
  explanation(): Promise<string>;
  file(kind: Download): Promise<NamedBlob>;

  openPhoto(photo: Photo): void;
  /** A seed is 1 for keep and 2 for leave out. */
  cutPhoto(seeds: Uint8Array, checks: boolean): { mask: Uint8Array; value: number; isProved: boolean };
}

export interface PageCallbacks {
  stage(stage: string): void;
}
