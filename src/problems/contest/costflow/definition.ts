import type { Call, Solver } from "../../../core/definition.js";
import { MAX_NODES } from "../../../core/limits.js";
import { solverOf } from "../../../input/results.js";
import { COUNT, objectAt, tupleColumn, wholeAt, wholeRange } from "../../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { COSTFLOW_CHECKER } from "./check.js";
import type { Game } from "./read.js";
import { COSTFLOW_SHAPE, type CostflowInput, type CostflowTypes } from "./shape.js";
import { solve } from "./solve.js";

function toGame(input: CostflowInput): Game {
  const nodeCount = wholeAt(objectAt(input, "the input").nodeCount, "nodeCount", wholeRange(1, MAX_NODES));
  const nodes = wholeRange(0, nodeCount - 1);
  const from = new Int32Array(tupleColumn(input.arcs, "arcs", 3, 0, nodes));
  const to = new Int32Array(tupleColumn(input.arcs, "arcs", 3, 1, nodes));
  return {
    nodeCount,
    from,
    to,
    capacity: tupleColumn(input.arcs, "arcs", 3, 2, COUNT),
    weight: wholeAt(input.weight, "weight"),
  };
}

const COSTFLOW_SOLVER: Solver<CostflowTypes> = {
  shape: COSTFLOW_SHAPE,
  instanceOf: (input) => [toGame(input), {}],
  solve,
};

export const COSTFLOW: Definition<CostflowTypes> = { solver: COSTFLOW_SOLVER, checker: COSTFLOW_CHECKER };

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
export const costflow: Call<CostflowTypes> = /* @__PURE__ */ solverOf(COSTFLOW_SOLVER);

/**
 * Confirms a result of `costflow` and its certificate, without solving.
 *
 * @example
 * const input = { nodeCount: 2, weight: 3, arcs: [[0, 1, 2]] };
 * checkCostflow(input, costflow(input)).ok; // true
 */
export const checkCostflow: Check<CostflowTypes> = /* @__PURE__ */ checkerOf(COSTFLOW_CHECKER);
