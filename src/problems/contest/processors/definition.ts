import type { Call, Solver } from "../../../core/definition.js";
import { solverOf } from "../../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { OFFICE_CELLS } from "../boards/board.js";
import { toBoard } from "../boards/read.js";
import { PROCESSORS_SHAPE, type ProcessorsTypes } from "../boards/shape.js";
import { PROCESSORS_CHECKER } from "./check.js";
import { solve } from "./solve.js";

const PROCESSORS_SOLVER: Solver<ProcessorsTypes> = {
  shape: PROCESSORS_SHAPE,
  instanceOf: (rows) => [toBoard(rows, OFFICE_CELLS), {}],
  solve,
};

export const PROCESSORS: Definition<ProcessorsTypes> = { solver: PROCESSORS_SOLVER, checker: PROCESSORS_CHECKER };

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
export const processors: Call<ProcessorsTypes> = /* @__PURE__ */ solverOf(PROCESSORS_SOLVER);

/**
 * Confirms a result of `processors` and its certificate, without solving.
 *
 * @example
 * const grid = ["12", "20"];
 * checkProcessors(grid, processors(grid)).ok; // true
 */
export const checkProcessors: Check<ProcessorsTypes> = /* @__PURE__ */ checkerOf(PROCESSORS_CHECKER);
