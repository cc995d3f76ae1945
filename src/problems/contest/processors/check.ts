import { Claim } from "../../../verify/claim.js";
import type { Checker } from "../../../verify/result.js";
import { type Board, COMPUTER, OFFICE_CELLS, PROGRAMMER } from "../boards/board.js";
import { checkPacking, givenBoard } from "../boards/check.js";
import { PROCESSORS_SHAPE, type ProcessorsInput, type ProcessorsTypes } from "../boards/shape.js";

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

export const PROCESSORS_CHECKER: Checker<ProcessorsTypes, Board> = {
  shape: PROCESSORS_SHAPE,
  given(grid: ProcessorsInput) {
    const kindOf = (symbol: string): number | undefined => (/^[012]$/.test(symbol) ? Number(symbol) : undefined);
    return [givenBoard(grid, OFFICE_CELLS.words, kindOf), {}];
  },
  check,
};
