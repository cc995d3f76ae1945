import { type SolveOptions, startMonitor } from "../../../core/progress.js";
import { DOMINO_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/library.js";
import { solve } from "./solve.js";

/** One row each, with `.` for a free cell and `x`, `X` or `#` for a blocked one. */
export type DominoesInput = readonly (string | readonly string[])[];

export interface DominoesResult {
  answer: number;
  solution: { dominoes: [row1: number, column1: number, row2: number, column2: number][] };
  /** As many cells as dominoes, such that every possible domino covers one. */
  certificate: { cells: [row: number, column: number][] };
}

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
  const { solution, certificate } = solve(toBoard(board, DOMINO_CELLS), startMonitor(options));
  return {
    answer: solution.dominoes.length,
    solution: { dominoes: solution.dominoes.toRows() },
    certificate: { cells: certificate.cells.toRows() },
  };
}
