import { counted } from "../../../core/words.js";
import { type Board, OPEN } from "../boards/board.js";
import { sketch } from "../boards/explain.js";
import type { DominoesReport } from "./solve.js";

export function explain(board: Board, { solution, certificate }: DominoesReport): string[] {
  const count = solution.dominoes.length;
  if (count === 0) return ["No two free cells share a side, so no domino fits."];
  const free = board.cells.reduce((total, cell) => total + Number(cell === OPEN), 0);
  return [
    `${counted(count, "domino covers", "dominoes cover")} ${2 * count} of the ${free} free cells. A domino is < > or ^ over v:`,
    "",
    ...sketch(board, "x.", solution.dominoes, ([row1, , row2]) => (row1 === row2 ? "<>" : "^v")),
    "",
    `No more can fit. Wherever a domino lies, it covers a cell marked *. Dominoes cannot share a cell, and there ${count === 1 ? "is only 1 such cell" : `are only ${count} such cells`}:`,
    "",
    ...sketch(board, "x.", certificate.cells, () => "*"),
  ];
}
