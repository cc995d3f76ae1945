import { InputError, refuse } from "../core/errors.js";
import { validateCall } from "../core/keys.js";
import type { Decimals } from "../core/numbers.js";
import { type ProgressMonitor, type SolveOptions, startMonitor } from "../core/progress.js";
import { Rows } from "../core/report.js";
import { explain } from "./explain/explain.js";
import { whyNotBetter } from "./explain/why.js";
import type { AllocateReport } from "./flow/report.js";
import { solveByFlow } from "./flow/solve.js";
import type { Allocation } from "./model/allocation.js";
import type { AllocateInput } from "./model/input.js";
import { toAllocation } from "./model/instance.js";
import { ALLOCATE_KEYS, type AllocateResult, outcomeOf, withScores } from "./model/shape.js";

export interface AllocateOptions extends SolveOptions {
  /** Adds the summary, the reasons, and where one more place would help. */
  explain?: boolean;
  /** Adds what a better choice for this person would cost the others. */
  why?: string;
}

export interface SearchOptions extends AllocateOptions {
  /** After this long the search returns the best allocation so far, as "stopped". The default is 60. */
  searchSeconds?: number;
}

export interface AllocateTypes {
  input: AllocateInput;
  options: SearchOptions;
  result: AllocateResult;
}

/** `more` are further keys of the options. */
export function modelOf(input: AllocateInput, options: AllocateOptions, more: string[] = []): Allocation {
  validateCall(ALLOCATE_KEYS, input, options, ["explain", "why", ...more]);
  const scored = withScores(input);
  const allocation = toAllocation(scored.input, scored.scores);
  if (options.why !== undefined && !allocation.people.some(({ name }) => name === options.why))
    refuse("why", "one of the people", options.why);
  return allocation;
}

export function allocationResult(
  allocation: Allocation,
  report: AllocateReport,
  options: AllocateOptions,
): AllocateResult {
  const listOf = (prices: Decimals): unknown[] => Array.from(prices);
  const plain = (field: string, value: unknown): unknown => {
    if (value instanceof Rows) return value.toList();
    if (field === "potentials") return (value as Decimals[]).map(listOf);
    return field.endsWith("Potentials") ? listOf(value as Decimals) : value;
  };
  const fields = Object.entries(report.certificate).filter(([, value]) => value);
  const result: AllocateResult = {
    ...outcomeOf(report.answer, report.certificate.proof),
    answer: report.answer as AllocateResult["answer"],
    solution: report.solution,
    certificate: Object.fromEntries(fields.map(([field, value]) => [field, plain(field, value)])),
  };
  const asked = [...allocation.people.keys()].filter((person) => allocation.people[person].name === options.why);
  if (!options.explain && asked.length === 0) return result;
  return {
    ...result,
    explanation:
      options.explain || result.status === "infeasible"
        ? explain({ ...allocation, asked }, report)
        : whyNotBetter(allocation, report, asked[0]),
  };
}

/** For callers that cannot wait for a search. */
export function solveAtOnce(allocation: Allocation, monitor: ProgressMonitor): AllocateReport {
  const found = solveByFlow(allocation, monitor);
  if ("answer" in found) return found;
  throw new InputError(
    'these rules need a search, which takes the allocate of "tightcut/allocate" or of "tightcut/async"',
    { path: "the input" },
  );
}

/**
 * Places as many people as possible in options that they chose, and among those allocations picks by the goal.
 *
 * @param input The people with their choices, the options with their capacities, and any further rules.
 * @param options What to explain, a time limit, and a callback for progress.
 * @returns The number of places given, the placements, and a cut and potentials that prove them best.
 * @throws {InputError} If the input is malformed, or its rules need the search of `tightcut/allocate`.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * allocate({ people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] }).answer; // 1
 */
export function allocate(input: AllocateInput, options: AllocateOptions = {}): AllocateResult {
  const allocation = modelOf(input, options);
  return allocationResult(allocation, solveAtOnce(allocation, startMonitor(options)), options);
}
