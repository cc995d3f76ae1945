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

/** How many dominoes fit on the free cells? One bipartite matching. */
export function dominoes(board: DominoesInput, options?: SolveOptions): DominoesResult {
  const { solution, certificate } = solve(toBoard(board, DOMINO_CELLS), startMonitor(options));
  return {
    answer: solution.dominoes.length,
    solution: { dominoes: solution.dominoes.toRows() },
    certificate: { cells: certificate.cells.toRows() },
  };
}
