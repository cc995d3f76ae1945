import type { Call, Solver } from "../../core/definition.js";
import { refuseAt } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { validateCall } from "../../core/keys.js";
import { startMonitor } from "../../core/progress.js";
import type { Name } from "../../core/shape.js";
import { denseAssignment } from "../../engines/assignment/dense-assignment.js";
import type { Widened } from "../../input/names.js";
import { instanceFor, resultOf, solveWith } from "../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { ASSIGN_CHECKER } from "./check.js";
import { toAssignInstance } from "./input.js";
import { callOnMatrix } from "./matrix.js";
import { rankAssignments } from "./ranking.js";
import {
  ASSIGN_SHAPE,
  type AnyCosts,
  type AnyEntry,
  type AssignColumns,
  type AssignInput,
  type AssignLists,
  type AssignOptions,
  type AssignResult,
  type AssignTypes,
  type CostMatrix,
  type Paired,
  hasCapacities,
} from "./shape.js";
import { reportOf, solve } from "./solve.js";

export const ASSIGN_SOLVER: Solver<AssignTypes> = { shape: ASSIGN_SHAPE, instanceOf: toAssignInstance, solve };

export const ASSIGN: Definition<AssignTypes> = { solver: ASSIGN_SOLVER, checker: ASSIGN_CHECKER };

/**
 * Pairs every row or column of the shorter side at the least total cost, with prices that prove it.
 *
 * @param input The costs. `Infinity` forbids a pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices; or, if `status` is "infeasible", a group with too few partners.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign([[4, 1], [2, 8]]).pairs; // [[0, 1], [1, 0]]
 */
export const assign: Call<AssignTypes> = function (input: AnyCosts, options?: AssignOptions): AssignResult<Name> {
  if (Array.isArray(input)) {
    const goals = validateCall(ASSIGN_SHAPE, input, options);
    const isOneToOne = goals.rowCapacities === undefined && goals.columnCapacities === undefined;
    if (isOneToOne && goals.keep === undefined) return callOnMatrix(input, goals, options, denseAssignment);
  }
  return solveWith(ASSIGN_SOLVER, input, options);
} as Call<AssignTypes>;

/**
 * Confirms a result of `assign` and its certificate, without solving.
 *
 * @example
 * const input = [[4, 1], [2, 8]];
 * checkAssign(input, assign(input)).ok; // true
 */
export const checkAssign: Check<AssignTypes> = /* @__PURE__ */ checkerOf(ASSIGN_CHECKER);

/**
 * Every pairing, the best first, each worked out only when it is asked for.
 *
 * @param input The costs, as for `assign`.
 * @param options As for `assign`. The time limit runs from this call.
 * @returns An iterator of results like those of `assign`; an empty one if no pairing exists. Only the first has a certificate.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const [best, second] = bestAssignments([[4, 1], [2, 8]]);
 * [best.value, second.value]; // [3, 12]
 */
export function bestAssignments(
  input: CostMatrix | AssignColumns,
  options?: AssignOptions,
): IterableIterator<Paired<number>>;
/**
 * Every pairing, the best first, each worked out only when it is asked for.
 *
 * @param input The allowed pairs by name, each with its cost.
 * @param options As for `assign`. The time limit runs from this call.
 * @returns An iterator of results like those of `assign`; an empty one if no pairing exists. Only the first has a certificate.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * [...bestAssignments({ entries: [["Ann", "mow", 3], ["Bo", "mow", 2]] })].map(({ value }) => value); // [2, 3]
 */
export function bestAssignments<N extends Name = Name, Column extends Name = N>(
  input: AssignInput<N, Column, AnyEntry<N, Column>> | AssignLists<N & Column>,
  options?: AssignOptions,
): IterableIterator<Paired<Widened<N>, Widened<Column>>>;
export function bestAssignments(input: AnyCosts, options?: AssignOptions): IterableIterator<AssignResult<Name>> {
  const [instance, form] = instanceFor(ASSIGN_SOLVER, input, options);
  if (instance.keep || hasCapacities(instance))
    refuseAt("options", "bestAssignments takes neither capacities nor pairs to keep");
  const monitor = startMonitor(options);
  // The caller may go on to change the costs, as a tracker does with each frame.
  const own = {
    ...instance,
    cost: (instance.cost as Int[]).slice(),
    rows: instance.rows?.slice(),
    columns: instance.columns?.slice(),
  };
  return (function* () {
    for (const found of rankAssignments(own, monitor))
      if (!("rows" in found)) yield resultOf(ASSIGN_SHAPE, own, reportOf(found), form);
  })();
}
