import type { Name } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import { type Solver, solveWith } from "../../input/results.js";
import { FINITE } from "../../input/validate.js";
import { weightedGraphAt } from "../graph/input.js";
import {
  PAIR_GOALS,
  PAIR_SHAPE,
  type PairColumns,
  type PairInput,
  type PairInstance,
  type PairLists,
  type PairOptions,
  type PairReport,
  type PairResult,
} from "./shape.js";
import { solve } from "./solve.js";

export const PAIR_SOLVER: Solver<PairInstance, PairReport, typeof PAIR_GOALS> = {
  shape: PAIR_SHAPE,
  instanceOf(input: PairInput | PairColumns, { mostPairs, minimize }) {
    const [graph, form] = weightedGraphAt(input, FINITE);
    return [Object.assign(graph, { mostPairs: Boolean(mostPairs || minimize), minimize: Boolean(minimize) }), form];
  },
  solve,
};

/**
 * The heaviest set of edges that share no node, in any graph, with prices that prove it.
 *
 * @param input Nodes count from 0, and each edge has a position in the columns.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ nodeCount: 3, from: [0, 1], to: [1, 2], weight: [2, 5] }).pairs; // [[1, 2]]
 */
export function maxWeightMatching(input: PairColumns, options?: PairOptions): PairResult;
/**
 * The heaviest set of edges that share no node, in any graph, with prices that prove it.
 *
 * @param input The edges, between nodes with any strings or numbers as names.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ edges: [["Ann", "Bo", 2], ["Bo", "Cy", 5]] }).pairs; // [["Bo", "Cy"]]
 */
export function maxWeightMatching<N extends Name = Name>(
  input: PairInput<N>,
  options?: PairOptions,
): PairResult<Widened<N>>;
/**
 * The same for edges in plain lists, such as `.map()` makes.
 *
 * @param input Two nodes, and perhaps a weight, for each edge.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ edges: [0, 1].map((k) => [k, k + 1, 2 + k]) }).pairs; // [[1, 2]]
 */
export function maxWeightMatching<N extends Name = number>(
  input: PairLists<N>,
  options?: PairOptions,
): PairResult<Widened<N>>;
export function maxWeightMatching(input: PairLists | PairColumns, options?: PairOptions): PairResult<Name> {
  return solveWith(PAIR_SOLVER, input, options);
}
