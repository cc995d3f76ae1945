import type { Claim } from "../../../verify/claim.js";
import { type Board, OPEN } from "../boards/board.js";
import { checkPacking } from "../boards/check.js";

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
