import { refuseAt } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { validateCall } from "../../core/keys.js";
import { startMonitor } from "../../core/progress.js";
import type { Name } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import { type Solver, type Unless, instanceFor, resultOf, solveWith } from "../../input/results.js";
import { toAssignInstance } from "./input.js";
import { rankAssignments } from "./ranking.js";
import {
  ASSIGN_GOALS,
  ASSIGN_SHAPE,
  hasCapacities,
  type AnyCosts,
  type AssignColumns,
  type AssignColumnsResult,
  type AssignInput,
  type AssignInstance,
  type AssignLists,
  type AssignOptions,
  type AssignReport,
  type AssignResult,
  type CostMatrix,
  type Paired,
} from "./shape.js";
import { assignSmallMatrix } from "./small.js";
import { reportOf, solve } from "./solve.js";

/** Bars two goals at once, and the usual slips in the name of one. */
type OneLimit<Given> = Partial<
  Record<Extract<keyof Given, "maximise" | "minimize" | "minimise" | "max" | "limit" | "maxCost" | "threshold">, never>
> &
  Unless<Given, { partial: true; costLimit: number | bigint }, "give partial or costLimit, but not both">;

export const ASSIGN_SOLVER: Solver<AssignInstance, AssignReport, typeof ASSIGN_GOALS> = {
  shape: ASSIGN_SHAPE,
  instanceOf: toAssignInstance,
  solve,
};

/**
 * The cheapest pairing in which lines may stay single, with prices that prove it.
 *
 * @param input The costs. `Infinity` forbids a pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign([[0.1, 0.7], [0.7, 0.9]], { costLimit: 0.8 }).pairs; // [[0, 0]]
 */
export function assign<const Given = unknown>(
  input: CostMatrix,
  options: AssignOptions & ({ partial: true } | { costLimit: number | bigint }) & Given & OneLimit<Given>,
): Paired<number>;
/**
 * The same for costs in one flat list.
 *
 * @param input The costs row by row, or one for each allowed pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The same as for a matrix, with `columnOfRow` and `rowOfColumn`.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign({ rowCount: 1, columnCount: 2, cost: Float32Array.of(4, 1) }).columnOfRow; // Int32Array [1]
 */
export function assign<const Given = unknown>(
  input: AssignColumns,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignColumnsResult;
/**
 * Pairs every line of the shorter side at the least total cost, with prices that prove it.
 *
 * @param input The costs. `Infinity` forbids a pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices; or, if `status` is "infeasible", a group with too few partners.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign([[4, 1], [2, 8]]).pairs; // [[0, 1], [1, 0]]
 */
export function assign<const Given = unknown>(
  input: CostMatrix | AssignColumns,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignResult;
/**
 * Pairs every line of the shorter side at the least total cost, with prices that prove it.
 *
 * @param input The allowed pairs by name, each with its cost.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The same as for a matrix, by name. `rows` and `columns` give the order of the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign({ entries: [["Ann", "mow", 3], ["Bo", "mow", 2]] }).pairs; // [["Bo", "mow"]]
 */
export function assign<N extends Name = Name, Column extends Name = N, const Given = unknown>(
  input: AssignInput<N, Column>,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignResult<Widened<N>, Widened<Column>> & { rows: Widened<N>[]; columns: Widened<Column>[] };
/**
 * The same for entries in plain lists, such as `.map()` makes.
 *
 * @param input `[row, column, cost]` for each allowed pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The same as for a matrix, by name.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign({ entries: ["Ann", "Bo"].map((name, k) => [name, "mow", 3 - k]) }).value; // 2
 */
export function assign<N extends Name = Name, const Given = unknown>(
  input: AssignLists<N>,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignResult<Widened<N>> & { rows: Widened<N>[]; columns: Widened<N>[] };
export function assign(input: AnyCosts, options?: AssignOptions): AssignResult<Name> {
  const isUnwatched = options?.timeLimitMs === undefined && options?.onProgress === undefined;
  const small =
    isUnwatched && Array.isArray(input) && assignSmallMatrix(input, validateCall(ASSIGN_SHAPE, input, options));
  return small || solveWith(ASSIGN_SOLVER, input, options);
}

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
  input: AssignInput<N, Column> | AssignLists<N & Column>,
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
      if (!("rows" in found)) yield resultOf(ASSIGN_SHAPE, own, reportOf(found), form) as AssignResult<Name>;
  })();
}
