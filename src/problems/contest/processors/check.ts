import { Claim, type Verdict } from "../../../verify/claim.js";
import { type Checker, type Unstated, checkWith } from "../../../verify/result.js";
import { type Board, COMPUTER, OFFICE_CELLS, PROGRAMMER } from "../boards/board.js";
import { checkPacking, givenBoard } from "../boards/check.js";
import {
  PROCESSORS_SHAPE,
  type ProcessorsInput,
  type ProcessorsReport,
  type ProcessorsResult,
} from "../boards/shape.js";

export function check(board: Board, claim: Claim): void {
  const holds = (p: Float64Array, at: number, kind: number): boolean =>
    board.cells[p[at] * board.columnCount + p[at + 1]] === kind;
  const serves = (p: Float64Array, at: number, k: number): boolean =>
    holds(p, at + k, COMPUTER) && Math.abs(p[at] - p[at + k]) + Math.abs(p[at + 1] - p[at + k + 1]) === 1;
  checkPacking(board, claim, {
    field: "solution.desks",
    noun: "L",
    size: 3,
    fits: (p, at) =>
      holds(p, at, PROGRAMMER) && serves(p, at, 2) && serves(p, at, 4) && Math.abs(p[at + 2] - p[at + 4]) === 1,
    startsAt: (row, column, isClear) =>
      isClear(row, column, PROGRAMMER) &&
      (isClear(row - 1, column, COMPUTER) || isClear(row + 1, column, COMPUTER)) &&
      (isClear(row, column - 1, COMPUTER) || isClear(row, column + 1, COMPUTER)),
  });
}

export const PROCESSORS_CHECKER: Checker<Board, ProcessorsReport> = {
  shape: PROCESSORS_SHAPE,
  given(grid: ProcessorsInput) {
    const kindOf = (symbol: string): number | undefined => (/^[012]$/.test(symbol) ? Number(symbol) : undefined);
    return [givenBoard(grid, OFFICE_CELLS.words, kindOf), {}];
  },
  check,
};

/**
 * Confirms a result of `processors` and its certificate, without solving.
 *
 * @param grid What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const grid = ["12", "20"];
 * checkProcessors(grid, processors(grid)).ok; // true
 */
export function checkProcessors(grid: ProcessorsInput, result: Unstated<ProcessorsResult>): Verdict {
  return checkWith(PROCESSORS_CHECKER, grid, result);
}
