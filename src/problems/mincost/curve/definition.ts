import type { Call, Solver } from "../../../core/definition.js";
import { refuse } from "../../../core/errors.js";
import { solverOf } from "../../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { solveWithAmounts } from "../definition.js";
import { toMinCostInstance } from "../input.js";
import { COST_CURVE_CHECKER } from "./check.js";
import { CURVE_SHAPE, type CostCurveInput, type CostCurveTypes } from "./shape.js";
import { withCurve } from "./solve.js";

const COST_CURVE_SOLVER: Solver<CostCurveTypes> = {
  shape: CURVE_SHAPE,
  instanceOf(input: CostCurveInput, { certificate = true, maximize }) {
    const [instance, form] = toMinCostInstance(input, { maximize });
    if (!instance.role) refuse("source", "a node or a list of nodes", input.source);
    return [{ ...instance, curve: { needsProof: certificate } }, form];
  },
  solve: (problem, monitor) => withCurve(problem, solveWithAmounts(problem, monitor), monitor),
};

export const COST_CURVE: Definition<CostCurveTypes> = { solver: COST_CURVE_SOLVER, checker: COST_CURVE_CHECKER };

/**
 * The least cost of every amount between a source and a sink, as the corners of a convex line.
 *
 * @param input The arcs, between nodes with any strings or numbers as names; or columns, in which positions count from 0.
 * @param options A time limit, and a callback for progress.
 * @returns The `corners`, beside the result of `minCostFlow` for the last of them.
 * @throws {InputError} If the input is malformed, or its lower bounds rule out an amount of 0.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * costCurve({ arcs: [{ from: "s", to: "t", capacity: 2, cost: 3 }], source: "s", sink: "t" }).corners; // [[0, 0], [2, 6]]
 */
export const costCurve: Call<CostCurveTypes> = /* @__PURE__ */ solverOf(COST_CURVE_SOLVER);

/**
 * Confirms a result of `costCurve` and its certificate, without solving.
 *
 * @example
 * const input = { arcs: [{ from: "s", to: "t", capacity: 2, cost: 3 }], source: "s", sink: "t" };
 * checkCostCurve(input, costCurve(input)).ok; // true
 */
export const checkCostCurve: Check<CostCurveTypes> = /* @__PURE__ */ checkerOf(COST_CURVE_CHECKER);
