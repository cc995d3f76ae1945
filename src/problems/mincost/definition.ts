import type { Call, Solver } from "../../core/definition.js";
import { sum, tabulate } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { float64s } from "../../core/slab.js";
import type { Cheapest } from "../../engines/min-cost-flow/min-cost-flow.js";
import { asDecimal, columnToUnits, placesOfAll, toDecimal } from "../../input/decimals.js";
import { solverOf } from "../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { MIN_COST_FLOW_CHECKER } from "./check.js";
import { toMinCostInstance } from "./input.js";
import { MINCOST_SHAPE, type MinCostFlowTypes, type MinCostInstance, type MinCostReport } from "./shape.js";
import { solve } from "./solve.js";

/** A result always says what was sent, so that its type needs no look at how the input was put. */
export function solveWithAmounts(
  instance: MinCostInstance,
  monitor: ProgressMonitor,
  cheapest?: Cheapest,
): MinCostReport {
  const report = solve(instance, monitor, cheapest);
  const { solution } = report;
  if (!solution.flows) return report;
  const supplies = solution.supplies ?? instance.supply;
  const sentBy = (node: number): Decimal => {
    const own = supplies[node];
    if (Number(own) <= 0) return 0;
    return typeof own === "bigint" ? asDecimal(own) : own;
  };
  solution.sent ??= instance.role ? float64s(supplies.length) : tabulate(supplies.length, sentBy);
  if (instance.role || instance.partial) return report;
  const places = placesOfAll([solution.sent]);
  solution.amount = toDecimal(sum(columnToUnits(solution.sent, places)), places);
  return report;
}

export const MIN_COST_FLOW_SOLVER: Solver<MinCostFlowTypes> = {
  shape: MINCOST_SHAPE,
  instanceOf: toMinCostInstance,
  solve: solveWithAmounts,
};

export const MIN_COST_FLOW: Definition<MinCostFlowTypes> = {
  solver: MIN_COST_FLOW_SOLVER,
  checker: MIN_COST_FLOW_CHECKER,
};

/**
 * The cheapest flow that meets every supply, with potentials that prove it.
 *
 * @param input The arcs, between nodes with any strings or numbers as names; or columns, in which positions count from 0.
 * @param options Earlier flows to keep, a time limit, and a callback for progress.
 * @returns The cost, a flow per arc and the potentials; or, by `status`, the reason why there is no cheapest flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCostFlow({ arcs: [{ from: "mill", to: "shop", cost: 2 }], supplies: { mill: 3, shop: -3 } }).value; // 6
 */
export const minCostFlow: Call<MinCostFlowTypes> = /* @__PURE__ */ solverOf(MIN_COST_FLOW_SOLVER);

/**
 * Confirms a result of `minCostFlow` and its certificate, without solving.
 *
 * @example
 * const input = { arcs: [{ from: "a", to: "b", cost: 2 }], supplies: { a: 3, b: -3 } };
 * checkMinCostFlow(input, minCostFlow(input)).ok; // true
 */
export const checkMinCostFlow: Check<MinCostFlowTypes> = /* @__PURE__ */ checkerOf(MIN_COST_FLOW_CHECKER);
