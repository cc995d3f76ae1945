import { MAX_NODES } from "../../../core/limits.js";
import { type SolveOptions, startMonitor } from "../../../core/progress.js";
import { COUNT, objectAt, tupleColumn, wholeAt, wholeRange } from "../../../input/validate.js";
import type { Game } from "./read.js";
import { solve } from "./solve.js";

export interface CostflowInput {
  /** The flow runs from node 0 to node `nodeCount - 1`. */
  nodeCount: number;
  /** `[from, to, capacity]` each. */
  arcs: readonly (readonly number[])[];
  /** Bob's total weight P. */
  weight: number;
}

export interface CostflowResult {
  /** The nearest double. */
  answer: number;
  /** The reduced fraction, such as `"35/3"`. */
  exact: string;
  /** `flows` are over `denominator`. An integer beyond 2^53 is a string of digits. */
  solution: { maxFlow: number | string; flows: (number | string)[]; denominator: number; bobArcs: number[] };
  certificate: { minCut: number[]; tightCut: number[] };
}

export function toGame(input: CostflowInput): Game {
  const nodeCount = wholeAt(objectAt(input, "the input").nodeCount, "nodeCount", wholeRange(1, MAX_NODES));
  const [from, to] = [0, 1].map(
    (k) => new Int32Array(tupleColumn(input.arcs, "arcs", 3, k, wholeRange(0, nodeCount - 1))),
  );
  return {
    nodeCount,
    from,
    to,
    capacity: tupleColumn(input.arcs, "arcs", 3, 2, COUNT),
    weight: wholeAt(input.weight, "weight"),
  };
}

/**
 * What does Alice pay when Bob weights her maximum flow? Exact, by Newton's method on cuts.
 *
 * @param input The network, and Bob's total weight.
 * @param options A time limit, and a callback for progress.
 * @returns The cost, also as a fraction, the flow, and two cuts that prove it.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * costflow({ nodeCount: 2, weight: 3, arcs: [[0, 1, 2]] }).exact; // "6"
 */
export function costflow(input: CostflowInput, options?: SolveOptions): CostflowResult {
  const { answer, exact, solution, certificate } = solve(toGame(input), startMonitor(options));
  return {
    answer: Number(answer),
    exact,
    solution: { ...solution, flows: Array.from(solution.flows), bobArcs: solution.bobArcs.toList() },
    certificate: { minCut: certificate.minCut.toList(), tightCut: certificate.tightCut.toList() },
  };
}
