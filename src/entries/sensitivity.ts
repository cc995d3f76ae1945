// The library's one function for all three analyses. It checks the result first, so it stands above solvers and checkers.
import type { Call, Returned } from "../core/definition.js";
import { refuse, refuseAt } from "../core/errors.js";
import type { Graph } from "../core/graph.js";
import { type SolveOptions, startMonitor } from "../core/progress.js";
import { instanceFor } from "../input/results.js";
import { indicesAt, objectAt } from "../input/validate.js";
import { ASSIGN_CHECKER } from "../problems/assign/check.js";
import { ASSIGN_SOLVER } from "../problems/assign/definition.js";
import { analyse as analyseAssignment } from "../problems/assign/sensitivity.js";
import { type AssignOptions, type AssignTypes, hasCapacities } from "../problems/assign/shape.js";
import { MAX_FLOW_CHECKER } from "../problems/maxflow/check.js";
import { MAX_FLOW_SOLVER } from "../problems/maxflow/definition.js";
import { analyse as analyseFlow } from "../problems/maxflow/sensitivity.js";
import type { MaxFlowTypes } from "../problems/maxflow/shape.js";
import { MIN_COST_FLOW_CHECKER } from "../problems/mincost/check.js";
import { MIN_COST_FLOW_SOLVER } from "../problems/mincost/definition.js";
import { analyse as analyseCosts } from "../problems/mincost/sensitivity.js";
import type { MinCostFlowTypes } from "../problems/mincost/shape.js";
import type { Bound } from "../problems/shared/sensitivity.js";
import { provedReport } from "../verify/result.js";

export interface SensitivityOptions extends SolveOptions {
  /** The positions of the arcs to ask about, if not all. The lists of the result then go with these. */
  arcs?: ArrayLike<number>;
}

/** In each of these, `null` stands for no bound. */
export interface FlowSensitivity {
  /** Per arc: how much the flow could grow if that arc alone had no limit. */
  gain: (number | null)[];
}

export interface CostSensitivity {
  /** Per arc: what the first extra unit of its capacity saves, per unit. */
  worth: number[];
  /** Per arc: the costs at which these flows stay cheapest. */
  costRange: [least: number | null, most: number | null][];
}

export interface AssignSensitivity {
  /** Per pair: how much worse the best total is without it. */
  regret: (number | null)[];
}

const nearest = (value: Bound): number | null => (value === null ? null : Number(value));

function arcsOf({ arcs }: SensitivityOptions, { from }: Graph): number[] | "all" {
  return arcs ? Array.from(indicesAt(arcs, "arcs", from.length)) : "all";
}

function ofMaxFlow(input: object, result: object, options: SensitivityOptions): FlowSensitivity {
  const report = provedReport(MAX_FLOW_CHECKER, input, result, options, ["arcs"]);
  const [instance] = instanceFor(MAX_FLOW_SOLVER, input);
  const found = analyseFlow({ ...instance, sensitivityOf: arcsOf(options, instance) }, report, startMonitor(options));
  return { gain: (found.sensitivity?.gain ?? []).map(nearest) };
}

function ofMinCostFlow(input: object, result: object, options: SensitivityOptions): CostSensitivity {
  const report = provedReport(MIN_COST_FLOW_CHECKER, input, result, options, ["arcs"]);
  const [instance] = instanceFor(MIN_COST_FLOW_SOLVER, input, options, ["arcs"]);
  const found = analyseCosts({ ...instance, sensitivityOf: arcsOf(options, instance) }, report, startMonitor(options));
  const { worth = [], costRange = [] } = found.sensitivity ?? {};
  return { worth: worth.map(Number), costRange: costRange.map(([least, most]) => [nearest(least), nearest(most)]) };
}

function ofAssignment(input: object, result: object, options: AssignOptions): AssignSensitivity {
  const report = provedReport(ASSIGN_CHECKER, input, result, options);
  const [instance] = instanceFor(ASSIGN_SOLVER, input, options);
  if (hasCapacities(instance))
    refuseAt("options", "the regrets are for rows and columns that are in one pair each, and not for capacities");
  const found = analyseAssignment({ ...instance, sensitivity: true }, report, startMonitor(options));
  return { regret: (found.sensitivity?.regret ?? []).map(nearest) };
}

export interface SensitivityTypes {
  input: object;
  options: SolveOptions;
  result: CostSensitivity | FlowSensitivity | AssignSensitivity;
  call(
    input: MinCostFlowTypes["input"],
    result: MinCostFlowTypes["result"],
    options?: SensitivityOptions & MinCostFlowTypes["options"] & this["options"],
  ): Returned<this, CostSensitivity>;
  call(
    input: MaxFlowTypes["input"],
    result: MaxFlowTypes["result"],
    options?: SensitivityOptions & this["options"],
  ): Returned<this, FlowSensitivity>;
  call(
    input: AssignTypes["input"],
    result: AssignTypes["result"],
    options?: AssignOptions & this["options"],
  ): Returned<this, AssignSensitivity>;
}

/**
 * How the optimum responds to one arc or pair. For `minCostFlow`: what more capacity is worth, and how far each cost
 * may move before the plan changes. For `maxFlow`: how much the flow could grow if that arc had no limit. For `assign`:
 * how much worse the best total would be without that pair.
 *
 * @param input What was solved.
 * @param result What the solver returned.
 * @param options Those of the solve, and for a flow the `arcs` to ask about.
 * @returns `worth` and `costRange`, or `gain`, with an entry per arc; or `regret`, with an entry per pair.
 * @throws {InputError} If the result is no best solution of the input.
 * @example
 * const input = { arcs: [{ from: 0, to: 1, cost: 1, capacity: 1 }, { from: 0, to: 1, cost: 4 }], supplies: { 0: 2, 1: -2 } };
 * sensitivity(input, minCostFlow(input)).worth; // [3, 0]
 */
export const sensitivity: Call<SensitivityTypes> = function (
  input: object,
  result: { status: string },
  options: SensitivityOptions & AssignOptions = {},
): CostSensitivity | FlowSensitivity | AssignSensitivity {
  if (objectAt(result, "result").status !== "optimal") refuse("result.status", '"optimal"', result.status);
  if ("potentials" in result) return ofMinCostFlow(input, result, options);
  if ("cutArcs" in result) return ofMaxFlow(input, result, options);
  return "rowPrices" in result
    ? ofAssignment(input, result, options)
    : refuse("result", "a result of maxFlow, minCostFlow or assign", result);
} as Call<SensitivityTypes>;
