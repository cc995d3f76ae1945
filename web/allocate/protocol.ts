import type { Offer } from "../../src/allocate/intake/offer.js";
import type { Project, TableRole } from "../../src/allocate/intake/project.js";
import type { StoredResult } from "../../src/allocate/model/result.js";
import type { Findings } from "../../src/allocate/program/program.js";
import type { Plan } from "../../src/formats/tables/plan.js";
import type { ShownReading } from "../../src/formats/tables/shown.js";
import type { Fault } from "../shared/fault.js";
import type { Dropped } from "../shared/files.js";
import type { Job, Table } from "./job.js";

export interface Arrived {
  table: Table;
  role: TableRole;
}

export interface Arrival {
  files: Arrived[];
  project?: { name: string; job: Omit<Job, "id"> };
  /** What is wrong with the files that could not be read. */
  faults: string[];
}

/** The project's own result is shown again, unless it `searchesOn` from it. */
export interface Request {
  project: Project;
  accepted: string[];
  searchesOn?: boolean;
  /** What each search of the solve had found when it was stopped. It takes the place of the searches. */
  stopped?: Findings[];
}

/** Why someone did not get a better choice, and for each session the rule that bars a move to it, if any. */
export interface Details {
  reasons: string[];
  obstacles: (string | undefined)[];
}

/** What the worker does for the page. `details` and `file` speak of the last solve. */
export interface Calls {
  sort(files: Dropped[]): Promise<Arrival>;
  solve(request: Request): Promise<Result | undefined>;
  /** `lifted` are the pairs of a person and a session that were ruled out by hand, which a move takes back. */
  details(person: number, lifted: [number, number][]): Details;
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
  /** The position of the cell that the error names, if it names one. */
  faultyColumn?: number;
  /** The row of the headings, if the table is of people and has no column of e-mails. */
  emailLine?: number;
}

/** What the tables say, as far as they could be read. */
export interface Read {
  reading?: ShownReading;
  /** Present while the reading is a proposal: the guesses that the user has yet to accept. */
  guesses?: string[];
  notes: string[];
  plan?: Plan;
  /** The options, ready to edit. */
  offer?: Offer;
  fault?: Fault;
  faultyRow?: FaultyRow;
}

export interface Place {
  session: number;
  /** A number for a choice, and else words. */
  rank: string | number;
  units: number;
}

export interface Person {
  /** Their e-mail, or else their name. */
  id: string;
  name: string;
  need: number;
  places: Place[];
  /** Absent if they are not known. */
  choices?: number[];
  /** Their team, or else they alone. */
  party: number[];
  note: string;
}

export interface Session {
  id: string;
  option: string;
  label: string;
  slots: readonly string[];
  capacity: number;
  minimum: number;
  size: number;
  isCancelled: boolean;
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
  people: Person[];
  sessions: Session[];
}

/** The page's callbacks, which the worker calls during a solve. */
export interface PageCallbacks {
  read(read: Read): void;
  stage(stage: string): void;
  /** The findings of each search so far. The deadline comes when one starts. */
  findings(findings: Findings[], deadline?: number): void;
}
