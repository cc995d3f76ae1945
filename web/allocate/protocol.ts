import type { Project, TableRole } from "../../src/allocate/intake/project.js";
import type { StoredResult } from "../../src/allocate/model/result.js";
import type { Findings } from "../../src/allocate/program/program.js";
import type { Plan } from "../../src/formats/tables/plan.js";
import type { Fault } from "../shared/fault.js";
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

/** The row that a fault lies in. */
export interface FaultyRow {
  /** What `--cell` calls its file. */
  key: string;
  sheet?: string;
  line: number;
  headings: string[];
  cells: string[];
  /** The row of the headings, if the table is of people and has no column of e-mails. */
  emailLine?: number;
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
  faultyRow?: FaultyRow;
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
  /** `barred` says why they cannot be moved to an option. */
  people: {
    name: string;
    need: number;
    places: Place[];
    choices: number[];
    barred: Map<string, string>;
    note: string;
  }[];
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
