import { type SolveOptions, startMonitor } from "../../../core/progress.js";
import { OFFICE_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/library.js";
import { solve } from "./solve.js";

/** One row each, with 0 for an empty cell, 1 for a programmer and 2 for a computer. */
export type ProcessorsInput = readonly (string | ArrayLike<number>)[];

export interface ProcessorsResult {
  answer: number;
  /** The programmer, then the two computers. */
  solution: { desks: [row: number, column: number, row1: number, column1: number, row2: number, column2: number][] };
  /** As many cells as happy programmers, such that every possible L contains one. */
  certificate: { cells: [row: number, column: number][] };
}

/**
 * How many programmers can have two computers in an L? One bipartite matching.
 *
 * @param grid The rows, with 0 for an empty cell, 1 for a programmer and 2 for a computer.
 * @param options A time limit, and a callback for progress.
 * @returns The number, the desks, and as many cells that meet every possible L.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * processors(["12", "20"]).answer; // 1
 */
export function processors(grid: ProcessorsInput, options?: SolveOptions): ProcessorsResult {
  const { solution, certificate } = solve(toBoard(grid, OFFICE_CELLS), startMonitor(options));
  return {
    answer: solution.desks.length,
    solution: { desks: solution.desks.toRows() },
    certificate: { cells: certificate.cells.toRows() },
  };
}
