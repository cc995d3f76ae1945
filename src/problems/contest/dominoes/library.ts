import type { SolveOptions } from "../../../core/progress.js";
import { type Solver, solveWith } from "../../../input/results.js";
import { type Board, DOMINO_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/input.js";
import { DOMINOES_SHAPE, type DominoesInput, type DominoesReport, type DominoesResult } from "../boards/shape.js";
import { solve } from "./solve.js";

export const DOMINOES_SOLVER: Solver<Board, DominoesReport> = {
  shape: DOMINOES_SHAPE,
  instanceOf: (rows) => [toBoard(rows, DOMINO_CELLS), {}],
  solve,
};

/**
 * How many dominoes fit on the free cells? One bipartite matching.
 *
 * @param board The rows, with "." for a free cell and "x" for a blocked one.
 * @param options A time limit, and a callback for progress.
 * @returns The number, the dominoes, and as many cells that meet every possible domino.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * dominoes(["..", ".x"]).answer; // 1
 */
export function dominoes(board: DominoesInput, options?: SolveOptions): DominoesResult {
  return solveWith(DOMINOES_SOLVER, board, options);
}
