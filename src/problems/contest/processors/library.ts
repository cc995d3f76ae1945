import type { SolveOptions } from "../../../core/progress.js";
import { type Solver, solveWith } from "../../../input/results.js";
import { type Board, OFFICE_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/input.js";
import {
  PROCESSORS_SHAPE,
  type ProcessorsInput,
  type ProcessorsReport,
  type ProcessorsResult,
} from "../boards/shape.js";
import { solve } from "./solve.js";

export const PROCESSORS_SOLVER: Solver<Board, ProcessorsReport> = {
  shape: PROCESSORS_SHAPE,
  instanceOf: (rows) => [toBoard(rows, OFFICE_CELLS), {}],
  solve,
};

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
  return solveWith(PROCESSORS_SOLVER, grid, options);
}
