import { sum, tabulate } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Name } from "../../core/shape.js";
import { float64s } from "../../core/slab.js";
import type { Cheapest } from "../../engines/min-cost-flow/min-cost-flow.js";
import { asDecimal, columnToUnits, placesOfAll, toDecimal } from "../../input/decimals.js";
import type { Widened } from "../../input/names.js";
import { type Solver, type Unless, solveWith } from "../../input/results.js";
import { toMinCostInstance } from "./input.js";
import {
  KEEPS_FLOWS,
  MINCOST_SHAPE,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowOptions,
  type MinCostFlowResult,
  type MinCostInstance,
  type MinCostReport,
} from "./shape.js";
import { solve } from "./solve.js";

type Consistent<Given> = Unless<
  Given,
  { supplies: object; source: Name | object } | { supplies: object; sink: Name | object },
  "give supplies, or a source and a sink, but not both"
> &
  Unless<Given, { surplus: true; balance: true }, "give surplus or balance, but not both">;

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

export const MINCOST_SOLVER: Solver<MinCostInstance, MinCostReport, typeof KEEPS_FLOWS> = {
  shape: MINCOST_SHAPE,
  instanceOf: toMinCostInstance,
  solve: solveWithAmounts,
};

/**
 * The cheapest flow that meets every supply, with potentials that prove it.
 *
 * @param input Nodes count from 0, and each arc has a position in the columns.
 * @param options Earlier flows to keep, a time limit, and a callback for progress.
 * @returns The cost, a flow per arc and the potentials; or, by `status`, the reason why there is no cheapest flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCostFlow({ nodeCount: 2, from: [0], to: [1], cost: [2], supplies: [3, -3] }).value; // 6
 */
export function minCostFlow<Given = unknown>(
  input: MinCostFlowColumns & Given & Consistent<Given>,
  options?: MinCostFlowOptions,
): MinCostFlowColumnsResult;
/**
 * The cheapest flow that meets every supply, with potentials that prove it.
 *
 * @param input The arcs, between nodes with any strings or numbers as names.
 * @param options Earlier flows to keep, a time limit, and a callback for progress.
 * @returns The cost, a flow per arc and the potentials; or, by `status`, the reason why there is no cheapest flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCostFlow({ arcs: [{ from: "mill", to: "shop", cost: 2 }], supplies: { mill: 3, shop: -3 } }).value; // 6
 */
export function minCostFlow<N extends Name = Name, Given = unknown>(
  input: MinCostFlowInput<N> & Given & Consistent<Given>,
  options?: MinCostFlowOptions,
): MinCostFlowResult<Widened<N>>;
export function minCostFlow(
  input: MinCostFlowInput | MinCostFlowColumns,
  options?: MinCostFlowOptions,
): MinCostFlowResult | MinCostFlowColumnsResult {
  return solveWith(MINCOST_SOLVER, input, options);
}
