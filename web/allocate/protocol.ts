import type { Project, TableRole } from "../../src/allocate/intake/project.js";
import type { StoredResult } from "../../src/allocate/model/result.js";
import type { Findings } from "../../src/allocate/program/program.js";
import type { Reading } from "../../src/formats/tables/ambiguity.js";
import type { Plan } from "../../src/formats/tables/plan.js";
import type { Dropped } from "../shared/files.js";
import type { TableInfo } from "../shared/table-info.js";

/** What a file seems to be. `headings` tell a new export of a form from another table. */
export type Sorted =
  | { file: Dropped; role: TableRole; headings: string[] }
  | { project: Project; headings: string[] }
  | { file: Dropped; fault: string };

export interface Requests {
  sort: { files: Dropped[] };
  /** The project's own result is shown again, unless it is to be `searchedOn` from. `stopped` takes the place of the search. */
  solve: { project: Project; searchesOn?: boolean; stopped?: Findings };
  why: { person: number };
  file: { format: "xlsx" | "csv" };
}

export interface Answers {
  sort: Sorted[];
  solve: Result | undefined;
  why: string[];
  file: Uint8Array<ArrayBuffer>;
}

export interface Fault {
  message: string;
  /** The table or the flag that it lies in. */
  origin?: string;
  line?: number;
  readings?: Reading[];
}

/** What the tables say, as far as they could be read. */
export interface Read {
  tables: TableInfo[];
  notes: string[];
  plan?: Plan;
  /** The options under standard headings, ready to edit. */
  grid?: string[][];
  peopleCount?: number;
  fault?: Fault;
}

export interface Place {
  session: number;
  /** A number for a choice, and else words. */
  rank: string | number;
  units: number;
}

export interface Result {
  /** What a project stores. */
  report: StoredResult;
  isFeasible: boolean;
  headline: string;
  /** What the checker says, and whether that is a rejection. */
  verdict: string;
  isRejected: boolean;
  ranks: [label: string, count: number][];
  reasons: string[];
  /** `barred` are the options that they chose, but may not come to. */
  people: { name: string; need: number; places: Place[]; choices: number[]; barred: string[]; note: string }[];
  sessions: {
    option: string;
    label: string;
    slots: readonly string[];
    capacity: number;
    size: number;
    isCancelled: boolean;
  }[];
}

export type Message =
  | { answer: Answers[keyof Requests] }
  | { error: string }
  | { read: Read }
  | { stage: string }
  | { findings: Findings; deadline?: number };
