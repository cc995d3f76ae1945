// The library's one function for all three analyses. It checks the result first, so it stands above solvers and checkers.
import { refuse, refuseAt } from "../core/errors.js";
import type { Graph } from "../core/graph.js";
import { type SolveOptions, startMonitor } from "../core/progress.js";
import type { Name } from "../core/shape.js";
import { instanceFor } from "../input/results.js";
import { indicesAt, objectAt } from "../input/validate.js";
import { ASSIGN_CHECKER } from "../problems/assign/check.js";
import { ASSIGN_SOLVER } from "../problems/assign/library.js";
import { analyse as analyseAssignment } from "../problems/assign/sensitivity.js";
import { hasCapacities, type AnyCosts, type AssignOptions, type AssignResult } from "../problems/assign/shape.js";
import { MAXFLOW_CHECKER } from "../problems/maxflow/check.js";
import { MAXFLOW_SOLVER } from "../problems/maxflow/library.js";
import { analyse as analyseFlow } from "../problems/maxflow/sensitivity.js";
import type { MaxFlowColumns, MaxFlowColumnsResult, MaxFlowInput, MaxFlowResult } from "../problems/maxflow/shape.js";
import { MINCOST_CHECKER } from "../problems/mincost/check.js";
import { MINCOST_SOLVER } from "../problems/mincost/library.js";
import { analyse as analyseCosts } from "../problems/mincost/sensitivity.js";
import type {
  MinCostFlowColumns,
  MinCostFlowColumnsResult,
  MinCostFlowInput,
  MinCostFlowResult,
} from "../problems/mincost/shape.js";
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

type CostInput = MinCostFlowInput | MinCostFlowColumns;
type CostResult = MinCostFlowResult | MinCostFlowColumnsResult;

const nearest = (value: Bound): number | null => (value === null ? null : Number(value));

function arcsOf({ arcs }: SensitivityOptions, { from }: Graph): number[] | "all" {
  return arcs ? Array.from(indicesAt(arcs, "arcs", from.length)) : "all";
}

function ofMaxFlow(input: object, result: object, options: SensitivityOptions): FlowSensitivity {
  const report = provedReport(MAXFLOW_CHECKER, input, result, options, ["arcs"]);
  const [instance] = instanceFor(MAXFLOW_SOLVER, input);
  const found = analyseFlow({ ...instance, sensitivityOf: arcsOf(options, instance) }, report, startMonitor(options));
  return { gain: (found.sensitivity?.gain ?? []).map(nearest) };
}

function ofMinCostFlow(input: object, result: object, options: SensitivityOptions): CostSensitivity {
  const report = provedReport(MINCOST_CHECKER, input, result, options, ["arcs"]);
  const [instance] = instanceFor(MINCOST_SOLVER, input);
  const found = analyseCosts({ ...instance, sensitivityOf: arcsOf(options, instance) }, report, startMonitor(options));
  const { worth = [], costRange = [] } = found.sensitivity ?? {};
  return { worth: worth.map(Number), costRange: costRange.map(([least, most]) => [nearest(least), nearest(most)]) };
}

function ofAssignment(input: object, result: object, options: AssignOptions): AssignSensitivity {
  const report = provedReport(ASSIGN_CHECKER, input, result, options);
  const [instance] = instanceFor(ASSIGN_SOLVER, input, options);
  if (hasCapacities(instance))
    refuseAt("options", "the regrets are for lines that are in one pair each, and not for capacities");
  const found = analyseAssignment({ ...instance, sensitivity: true }, report, startMonitor(options));
  return { regret: (found.sensitivity?.regret ?? []).map(nearest) };
}

/**
 * What more capacity is worth on each arc, and how far each cost may move before the plan changes.
 *
 * @param input What `minCostFlow` solved.
 * @param result What it returned.
 * @param options The arcs to ask about, a time limit, and a callback for progress.
 * @returns `worth` and `costRange`, with an entry per arc.
 * @throws {InputError} If the result is no best solution of the input.
 * @example
 * const input = { arcs: [{ from: 0, to: 1, cost: 1, capacity: 1 }, { from: 0, to: 1, cost: 4 }], supplies: { 0: 2, 1: -2 } };
 * sensitivity(input, minCostFlow(input)).worth; // [3, 0]
 */
export function sensitivity(input: CostInput, result: CostResult, options?: SensitivityOptions): CostSensitivity;
/**
 * How much the flow could grow if one arc had no limit.
 *
 * @param input What `maxFlow` solved.
 * @param result What it returned.
 * @param options The arcs to ask about, a time limit, and a callback for progress.
 * @returns `gain`, with an entry per arc.
 * @throws {InputError} If the result is no best solution of the input.
 * @example
 * const input = { arcs: [{ from: 0, to: 1, capacity: 2 }, { from: 1, to: 2, capacity: 5 }], source: 0, sink: 2 };
 * sensitivity(input, maxFlow(input)).gain; // [3, 0]
 */
export function sensitivity(
  input: MaxFlowInput | MaxFlowColumns,
  result: MaxFlowResult | MaxFlowColumnsResult,
  options?: SensitivityOptions,
): FlowSensitivity;
/**
 * How much worse the best total would be without each chosen pair.
 *
 * @param input What `assign` solved.
 * @param result What it returned.
 * @param options Those of the solve.
 * @returns `regret`, with an entry per pair.
 * @throws {InputError} If the result is no best solution of the input.
 * @example
 * const costs = [[4, 1], [2, 8]];
 * sensitivity(costs, assign(costs)).regret; // [9, 9]
 */
export function sensitivity(input: AnyCosts, result: AssignResult<Name>, options?: AssignOptions): AssignSensitivity;
export function sensitivity(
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
}
