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

/** The project's own result is shown again, unless it `searchesOn` from it. `stopped` takes the place of the search. */
export interface Request {
  project: Project;
  searchesOn?: boolean;
  stopped?: Findings;
}

/** What the worker does for the page. */
export interface Calls {
  sort(files: Dropped[]): Promise<Sorted[]>;
  solve(request: Request): Promise<Result | undefined>;
  why(person: number): string[];
  file(format: "xlsx" | "csv"): Promise<Uint8Array<ArrayBuffer>>;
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

/** What the page hears during a solve. */
export interface News {
  read(read: Read): void;
  stage(stage: string): void;
  findings(findings: Findings, deadline?: number): void;
}
