import { Claim } from "../../../verify/claim.js";
import type { Checker } from "../../../verify/result.js";
import { BLOCKED, type Board, DOMINO_CELLS, OPEN } from "../boards/board.js";
import { checkPacking, givenBoard } from "../boards/check.js";
import { DOMINOES_SHAPE, type DominoesInput, type DominoesTypes } from "../boards/shape.js";

export function check(board: Board, claim: Claim): void {
  const isOpen = (row: number, column: number): boolean => board.cells[row * board.columnCount + column] === OPEN;
  checkPacking(board, claim, {
    field: "solution.dominoes",
    noun: "domino",
    size: 2,
    fits: (p, at) =>
      Math.abs(p[at] - p[at + 2]) + Math.abs(p[at + 1] - p[at + 3]) === 1 &&
      isOpen(p[at], p[at + 1]) &&
      isOpen(p[at + 2], p[at + 3]),
    startsAt: (row, column, isClear) =>
      isClear(row, column, OPEN) && (isClear(row + 1, column, OPEN) || isClear(row, column + 1, OPEN)),
  });
}

export const DOMINOES_CHECKER: Checker<DominoesTypes, Board> = {
  shape: DOMINOES_SHAPE,
  given(board: DominoesInput) {
    const kindOf = (symbol: string): number | undefined =>
      /^[xX#]$/.test(symbol) ? BLOCKED : new Map([[".", OPEN]]).get(symbol);
    return [givenBoard(board, DOMINO_CELLS.words, kindOf), {}];
  },
  check,
};
