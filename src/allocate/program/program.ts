// An integer program, and what a search of it is given and finds. A job and its findings can be sent between threads.
import type { Int } from "../../core/integers.js";
import type { Allocation } from "../model/allocation.js";
import type { Conflict } from "../model/result.js";

export type Terms<Factor = number> = [column: number, factor: Factor][];

/** A row may belong to a rule that a conflict can name. */
export interface Row {
  terms: Terms;
  least: number;
  most: number;
  rule?: number;
}

/** A linear sum with integer values, to be minimised. Its value always lies from `least` to `most`. */
export interface Objective {
  terms: Terms<Int>;
  least: number;
  most: number;
}

/** Every variable runs from 0 to its `most`. */
export interface Program {
  most: number[];
  isWhole: boolean[];
  rows: Row[];
  /** One for each criterion, though the heuristic ones may be left out. */
  objectives: Objective[];
  /** The binary variables that say whether a session runs. Once they are fixed, the rest is nearly a flow problem. */
  indicators: number[];
}

/** What a search has found so far. */
export interface Findings {
  /** The places of each choice in the best allocation. */
  places?: Float64Array;
  /** For each criterion: a lower bound among the allocations that are optimal in the criteria before it. */
  bounds: Int[];
  isFinished: boolean;
  /** If there is no allocation: a few rules that cannot all hold. */
  conflict?: Conflict;
}

export interface Job {
  allocation: Allocation;
  /** The places of each choice in the best flow. */
  flow: Float64Array;
  findings: Findings;
  /** As `Date.now` counts. */
  deadline: number;
}

/** Runs a job. `tick` is called now and then, and an error that it throws ends the search. */
export type Searcher = (job: Job, tick: () => void) => Promise<Findings>;

/** HiGHS does not look at the clock everywhere. Whoever can end its thread does so this long after the deadline. */
export const GRACE_MS = 200;
