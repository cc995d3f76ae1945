import { MAX_NODES } from "../../../core/limits.js";
import type { SolveOptions } from "../../../core/progress.js";
import { type Solver, solveWith } from "../../../input/results.js";
import { COUNT, objectAt, tupleColumn, wholeAt, wholeRange } from "../../../input/validate.js";
import type { Game } from "./read.js";
import { COSTFLOW_SHAPE, type CostflowInput, type CostflowResult, type GameReport } from "./shape.js";
import { solve } from "./solve.js";

function toGame(input: CostflowInput): Game {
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

export const COSTFLOW_SOLVER: Solver<Game, GameReport> = {
  shape: COSTFLOW_SHAPE,
  instanceOf: (input) => [toGame(input), {}],
  solve,
};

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
  return solveWith(COSTFLOW_SOLVER, input, options);
}
