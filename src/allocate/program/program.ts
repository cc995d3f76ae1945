// An integer program as plain data, which can be sent to another thread.

/** A row may belong to a rule that a conflict can name. */
export interface Row {
  columns: number[];
  factors: number[];
  least: number;
  most: number;
  rule?: number;
}

/** A sum with whole values, to be made least. */
export interface Objective {
  name: string;
  costs: number[];
  /** No solution lies outside these. */
  least: number;
  most: number;
  /** Its value in the best flow. That bounds a solution which equals the flow in all objectives before. */
  ofFlow: number;
  /** Whether a quick try will do. */
  isRough?: boolean;
}

/** Every variable runs from 0 to its `most`. */
export interface Program {
  most: number[];
  isWhole: boolean[];
  rows: Row[];
  /** Most important first. */
  objectives: Objective[];
  start?: number[];
  /** The variables that say whether a session runs. Once they are settled, the rest is nearly a flow. */
  switches: number[];
}

/** What a search has found so far. */
export interface Findings {
  best?: number[];
  /** For each objective: no solution that is best by those before it has a lower value. */
  bounds: number[];
  isFinished: boolean;
  /** If there is no solution: a few rules that cannot all hold. */
  conflict?: number[];
}

/** Runs a search for at most that long. `tick` is called now and then, and an error that it throws ends the search. */
export type Searcher = (program: Program, seconds: number, tick: () => void) => Promise<Findings>;

export function valueOf({ costs }: Objective, solution: number[]): number {
  return Math.round(costs.reduce((sum, cost, column) => sum + cost * solution[column], 0));
}

/** How many of the first objectives are proved least by the flow. */
export function matchedCount({ objectives }: Program, solution: number[]): number {
  const first = objectives.findIndex((objective) => valueOf(objective, solution) !== objective.ofFlow);
  return first < 0 ? objectives.length : first;
}

/** HiGHS does not look at the clock everywhere. Whoever can end its thread does so this long after the limit. */
export const GRACE_SECONDS = 5;
