import type { Call, Solver } from "../../../core/definition.js";
import { solverOf } from "../../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { DOMINO_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/read.js";
import { DOMINOES_SHAPE, type DominoesTypes } from "../boards/shape.js";
import { DOMINOES_CHECKER } from "./check.js";
import { solve } from "./solve.js";

const DOMINOES_SOLVER: Solver<DominoesTypes> = {
  shape: DOMINOES_SHAPE,
  instanceOf: (rows) => [toBoard(rows, DOMINO_CELLS), {}],
  solve,
};

export const DOMINOES: Definition<DominoesTypes> = { solver: DOMINOES_SOLVER, checker: DOMINOES_CHECKER };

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
export const dominoes: Call<DominoesTypes> = /* @__PURE__ */ solverOf(DOMINOES_SOLVER);

/**
 * Confirms a result of `dominoes` and its certificate, without solving.
 *
 * @example
 * const board = ["..", ".x"];
 * checkDominoes(board, dominoes(board)).ok; // true
 */
export const checkDominoes: Check<DominoesTypes> = /* @__PURE__ */ checkerOf(DOMINOES_CHECKER);
