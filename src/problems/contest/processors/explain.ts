import { counted } from "../../../core/words.js";
import { type Board, PROGRAMMER } from "../boards/board.js";
import { sketch } from "../boards/explain.js";
import type { ProcessorsReport } from "./solve.js";

function deskMarks([row, column, row1, column1, row2, column2]: number[]): string {
  const arrow = (r: number, c: number): string => (r < row ? "v" : r > row ? "^" : c < column ? ">" : "<");
  return `P${arrow(row1, column1)}${arrow(row2, column2)}`;
}

export function explain(board: Board, { solution, certificate }: ProcessorsReport): string[] {
  const count = solution.desks.length;
  if (count === 0)
    return ["No programmer has a computer beside them both in their row and in their column, so nobody can be happy."];
  const programmers = board.cells.reduce((total, cell) => total + Number(cell === PROGRAMMER), 0);
  return [
    `${count} of ${counted(programmers, "programmer")} can be happy. Each is a P, with two computers that point at it (p is unhappy, c unused):`,
    "",
    ...sketch(board, ".pc", solution.desks, deskMarks),
    "",
    `No more can be happy. Every possible L contains a cell marked *. Two Ls cannot share a cell, and there ${count === 1 ? "is only 1 such cell" : `are only ${count} such cells`}:`,
    "",
    ...sketch(board, ".pc", certificate.cells, () => "*"),
  ];
}
