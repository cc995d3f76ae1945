import { counted } from "../../../core/words.js";
import { boxKey } from "../../../draw/picture.js";
import { BLOCKED, type Board } from "../boards/board.js";
import { type BoardLook, drawBoard, squarePath } from "../boards/draw.js";
import type { DominoesReport } from "./solve.js";

export const LOOK: BoardLook = {
  cell: (value, x, y, size) => (value === BLOCKED ? ["wall", squarePath(x, y, size)] : undefined),
  legend: [boxKey("piece", "domino"), boxKey("wall", "blocked")],
  proof: "every possible domino covers one",
};

export function draw(board: Board, { solution, certificate }: DominoesReport): string {
  const count = solution.dominoes.length;
  return drawBoard(
    board,
    solution.dominoes,
    certificate.cells,
    LOOK,
    `${counted(count, "domino fits", "dominoes fit")}, and ${counted(count, "marked cell proves", "marked cells prove")} it`,
  );
}
