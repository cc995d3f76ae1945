import { refuse } from "../../core/errors.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import { whyNotBetter } from "../explain/advice.js";
import { explain } from "../explain/explain.js";
import { holdAllocateFields } from "../model/fields.js";
import { type AllocateInput, toAllocation } from "../model/instance.js";
import { type Solution, solve } from "./solve.js";

export interface AllocateResult {
  /** The number of places given, or "INFEASIBLE" if the minimums and fixed pairs cannot all be met. */
  answer: number | "INFEASIBLE";
  solution: Solution;
  /** Nodes are numbered as the people, the options, the groups, the source and the sink. */
  certificate: {
    sourceSide?: number[];
    priorityPotentials?: number[];
    potentials?: number[][];
    ranks?: number[];
    nodes?: number[];
  };
  /** With `explain` or `why`: lines for people to read. The wording may change between releases. */
  explanation?: string[];
}

export interface AllocateOptions extends SolveOptions {
  /** Adds the summary, the reasons, and where one more place would help. */
  explain?: boolean;
  /** Adds what a better choice for this person would cost the others. */
  why?: string;
}

/**
 * Places as many people as possible in options that they chose, and among those allocations picks by the goal.
 *
 * @param input The people with their choices, the options with their capacities, and any further rules.
 * @param options What to explain, a time limit, and a callback for progress.
 * @returns The number of places given, the placements, and a cut and potentials that prove them best.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * allocate({ people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] }).answer; // 1
 */
export function allocate(input: AllocateInput, options: AllocateOptions = {}): AllocateResult {
  holdAllocateFields(input, options);
  const allocation = toAllocation(input);
  const asked = allocation.people.findIndex(({ name }) => name === options.why);
  if (options.why !== undefined && asked < 0) refuse("why", "one of the people", options.why);
  const report = solve(allocation, startMonitor(options));
  const { sourceSide, priorityPotentials, potentials, ranks, nodes } = report.certificate;
  const proof = {
    sourceSide: sourceSide?.toList(),
    priorityPotentials: priorityPotentials && Array.from(priorityPotentials),
    potentials: potentials?.map((prices) => Array.from(prices)),
    ranks,
    nodes: nodes?.toList(),
  };
  const result = {
    answer: report.answer as AllocateResult["answer"],
    solution: report.solution,
    certificate: Object.fromEntries(Object.entries(proof).filter(([, field]) => field)),
  };
  if (!options.explain && asked < 0) return result;
  return {
    ...result,
    explanation:
      options.explain || !report.flow
        ? explain({ ...allocation, asked: asked < 0 ? [] : [asked] }, report)
        : whyNotBetter(allocation, report.flow, asked),
  };
}
