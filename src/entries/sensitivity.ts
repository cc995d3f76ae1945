// The library's one function for all three analyses. It checks the result first, so it stands above solvers and checkers.
import { refuse, refuseAt } from "../core/errors.js";
import type { Decimals } from "../core/numbers.js";
import { type SolveOptions, startMonitor } from "../core/progress.js";
import type { Name } from "../input/names.js";
import { indicesAt, objectAt } from "../input/validate.js";
import {
  type AssignColumns,
  type AssignInput,
  type AssignOptions,
  type AssignResult,
  type CostMatrix,
  toAssignInstance,
} from "../problems/assign/api.js";
import { checkAssign } from "../problems/assign/check-library.js";
import { regrets } from "../problems/assign/sensitivity.js";
import type { MaxFlowColumnsResult, MaxFlowResult } from "../problems/maxflow/api.js";
import { checkMaxFlow } from "../problems/maxflow/check-library.js";
import { type MaxFlowColumns, type MaxFlowInput, toMaxFlowInstance } from "../problems/maxflow/input.js";
import { flowGains } from "../problems/maxflow/sensitivity.js";
import {
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  toMinCostInstance,
} from "../problems/mincost/api.js";
import { checkMinCostFlow } from "../problems/mincost/check-library.js";
import { costSensitivity } from "../problems/mincost/sensitivity.js";
import type { Bound } from "../problems/shared/sensitivity.js";
import type { Verdict } from "../verify/claim.js";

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
type Costs = CostMatrix | AssignInput | AssignColumns;

const nearest = (value: Bound): number | null => (value === null ? null : Number(value));

function holdProof({ reason }: Verdict): void {
  if (reason !== undefined) refuseAt("result", `it is no best solution of this input: ${reason}`);
}

function arcsOf({ arcs }: SensitivityOptions, count: number): number[] {
  return arcs ? Array.from(indicesAt(arcs, "arcs", count)) : Array.from({ length: count }, (_, arc) => arc);
}

function ofMaxFlow(
  input: MaxFlowInput | MaxFlowColumns,
  result: MaxFlowResult | MaxFlowColumnsResult,
  options: SensitivityOptions,
): FlowSensitivity {
  holdProof(checkMaxFlow(input, result));
  const [instance] = toMaxFlowInstance(input);
  return { gain: flowGains(instance, arcsOf(options, instance.from.length), startMonitor(options)).map(nearest) };
}

function ofMinCostFlow(
  input: CostInput,
  result: CostResult & { status: "optimal" },
  options: SensitivityOptions,
): CostSensitivity {
  holdProof(checkMinCostFlow(input, result));
  const [instance] = toMinCostInstance(input);
  const found = {
    status: result.status,
    errorBound: result.errorBound,
    flows: result.exactFlows ?? result.flows,
    potentials: result.exactPotentials ?? result.potentials,
    exitPotentials: result.exactExitPotentials ?? result.exitPotentials,
    through: result.exactThrough ?? result.through,
    sent: result.exactSent ?? result.sent,
  };
  const { worth, costRange } = costSensitivity(
    instance,
    found,
    arcsOf(options, instance.from.length),
    startMonitor(options),
  );
  return { worth: worth.map(Number), costRange: costRange.map(([least, most]) => [nearest(least), nearest(most)]) };
}

function ofAssignment(input: Costs, result: AssignResult<Name>, options: AssignOptions): AssignSensitivity {
  holdProof(checkAssign(input, result, options));
  const [instance, sides] = toAssignInstance(input, options);
  const pairs = result.pairs.map((pair) => pair.map((name, side) => (sides?.[side].find(name) ?? name) as number));
  const columnOfRow = new Int32Array(instance.rowCount).fill(-1);
  for (const [row, column] of pairs) columnOfRow[row] = column;
  const [rowPrices, columnPrices]: Decimals[] = [
    result.exactRowPrices ?? result.rowPrices,
    result.exactColumnPrices ?? result.columnPrices,
  ];
  const { value, errorBound, exactPairPrice, pairPrice } = result;
  const byRow = regrets(
    instance,
    { value, errorBound, columnOfRow, rowPrices, columnPrices, pairPrice: exactPairPrice ?? pairPrice },
    startMonitor(options),
  );
  const places = new Map(
    pairs
      .map(([row]) => row)
      .sort((a, b) => a - b)
      .map((row, k) => [row, k]),
  );
  return { regret: pairs.map(([row]) => nearest(byRow[places.get(row) as number])) };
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
export function sensitivity(input: Costs, result: AssignResult<Name>, options?: AssignOptions): AssignSensitivity;
export function sensitivity(
  input: object,
  result: { status: string },
  options: SensitivityOptions & AssignOptions = {},
): CostSensitivity | FlowSensitivity | AssignSensitivity {
  if (objectAt(result, "result").status !== "optimal") refuse("result.status", '"optimal"', result.status);
  if ("potentials" in result)
    return ofMinCostFlow(input as CostInput, result as CostResult & { status: "optimal" }, options);
  if ("cutArcs" in result) return ofMaxFlow(input as MaxFlowInput, result as MaxFlowResult, options);
  return "rowPrices" in result
    ? ofAssignment(input as Costs, result as AssignResult, options)
    : refuse("result", "a result of maxFlow, minCostFlow or assign", result);
}
