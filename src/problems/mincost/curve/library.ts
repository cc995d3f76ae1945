import { type Solver, solveWith } from "../../../input/results.js";
import type { Name } from "../../../core/shape.js";
import { withCurve } from "./solve.js";
import { refuse } from "../../../core/errors.js";
import type { Widened } from "../../../input/names.js";
import type { ASKS_PROOF } from "../../mincut/shape.js";
import { toMinCostInstance } from "../input.js";
import { solveWithAmounts } from "../library.js";
import type { MinCostProblem, MinCostReport } from "../shape.js";
import {
  CURVE_SHAPE,
  type CostCurveInput,
  type CostCurveColumns,
  type CostCurveOptions,
  type CostCurveColumnsResult,
  type CostCurveResult,
} from "./shape.js";

export const CURVE_SOLVER: Solver<MinCostProblem, MinCostReport, typeof ASKS_PROOF> = {
  shape: CURVE_SHAPE,
  instanceOf(input: CostCurveInput, { certificate = true }) {
    const [instance, form] = toMinCostInstance(input);
    if (!instance.role) refuse("source", "a node or a list of nodes", input.source);
    return [{ ...instance, curve: { needsProof: certificate } }, form];
  },
  solve: (problem, monitor) => withCurve(problem, solveWithAmounts(problem, monitor), monitor),
};

/**
 * The least cost of every amount between a source and a sink, as the corners of a convex line.
 *
 * @param input Nodes count from 0, and each arc has a position in the columns.
 * @param options A time limit, and a callback for progress.
 * @returns The `corners`, beside the result of `minCostFlow` for the last of them.
 * @throws {InputError} If the input is malformed, or its lower bounds rule out an amount of 0.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * costCurve({ nodeCount: 2, from: [0, 0], to: [1, 1], capacity: [2, 1], cost: [3, 4], source: 0, sink: 1 }).corners; // [[0, 0], [2, 6], [3, 10]]
 */
export function costCurve(input: CostCurveColumns, options?: CostCurveOptions): CostCurveColumnsResult;
/**
 * The least cost of every amount between a source and a sink, as the corners of a convex line.
 *
 * @param input The arcs, between nodes with any strings or numbers as names.
 * @param options A time limit, and a callback for progress.
 * @returns The `corners`, beside the result of `minCostFlow` for the last of them.
 * @throws {InputError} If the input is malformed, or its lower bounds rule out an amount of 0.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * costCurve({ arcs: [{ from: "s", to: "t", capacity: 2, cost: 3 }], source: "s", sink: "t" }).corners; // [[0, 0], [2, 6]]
 */
export function costCurve<N extends Name = Name>(
  input: CostCurveInput<N>,
  options?: CostCurveOptions,
): CostCurveResult<Widened<N>>;
export function costCurve(
  input: CostCurveInput | CostCurveColumns,
  options?: CostCurveOptions,
): CostCurveResult | CostCurveColumnsResult {
  return solveWith(CURVE_SOLVER, input, options);
}
