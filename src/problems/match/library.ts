import type { SolveOptions } from "../../core/progress.js";
import type { Form, Name } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import { type Solver, solveWith } from "../../input/results.js";
import { objectAt } from "../../input/validate.js";
import { entriesAt, nameEntries } from "../bipartite/input.js";
import type { Entries, ListedLines, MatchingColumns } from "../bipartite/shape.js";
import {
  MATCH_SHAPE,
  type MatchReport,
  type MatchingColumnsResult,
  type MatchingEdge,
  type MatchingInput,
  type MatchingResult,
} from "./shape.js";
import { solve } from "./solve.js";

function toMatchingInstance(input: MatchingInput | MatchingColumns): [Entries, Form] {
  if ("rowCount" in objectAt(input, "the input")) return [entriesAt(input as MatchingColumns), { isColumnar: true }];
  return nameEntries((input as MatchingInput).edges, "edges", 2, input as MatchingInput);
}

export const MATCH_SOLVER: Solver<Entries, MatchReport> = { shape: MATCH_SHAPE, instanceOf: toMatchingInstance, solve };

/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The row and the column of each allowed pair, counted from 0.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ rowCount: 2, columnCount: 1, rows: [0, 1], columns: [0, 0] }).size; // 1
 */
export function maxMatching(input: MatchingColumns, options?: SolveOptions): MatchingColumnsResult;
/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The allowed pairs, by name.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ edges: [["Ann", "chess"], ["Bo", "chess"], ["Bo", "drama"]] }).size; // 2
 */
export function maxMatching<N extends Name = Name, Column extends Name = N>(
  input: { edges: readonly MatchingEdge<N, Column>[] } & ListedLines<N, Column>,
  options?: SolveOptions,
): MatchingResult<Widened<N>, Widened<Column>>;
/**
 * The most pairs that share no row and no column, with König's cover as the proof.
 *
 * @param input The allowed pairs, by name.
 * @param options A time limit, and a callback for progress.
 * @returns The pairs, the lines that stay single, and the cover.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxMatching({ edges: [["Ann", "chess"], ["Bo", "chess"], ["Bo", "drama"]] }).size; // 2
 */
export function maxMatching<N extends Name = Name>(
  input: MatchingInput<N>,
  options?: SolveOptions,
): MatchingResult<Widened<N>>;
export function maxMatching(
  input: MatchingInput | MatchingColumns,
  options?: SolveOptions,
): MatchingResult | MatchingColumnsResult {
  return solveWith(MATCH_SOLVER, input, options);
}
