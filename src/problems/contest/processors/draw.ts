import { counted } from "../../../core/words.js";
import { boxKey } from "../../../draw/picture.js";
import { path, round } from "../../../draw/svg.js";
import { type Board, COMPUTER, PROGRAMMER } from "../boards/board.js";
import { type BoardLook, drawBoard, squarePath } from "../boards/draw.js";
import type { ProcessorsReport } from "./solve.js";

function disc(x: number, y: number, radius: number): string {
  return `M${round(x - radius)} ${round(y)}${[2, -2].map((span) => `a${round(radius)} ${round(radius)} 0 0 0 ${span * round(radius)} 0`).join("")}`;
}

export const LOOK: BoardLook = {
  cell: (value, x, y, size) =>
    value === PROGRAMMER
      ? ["ink", disc(x, y, size * 0.2)]
      : value === COMPUTER
        ? ["node", squarePath(x, y, size * 0.44, size * 0.32)]
        : undefined,
  legend: [
    [path(disc(13, 8, 7), "ink"), "programmer"],
    [path(squarePath(13, 8, 17, 12), "node"), "computer"],
    boxKey("piece", "a happy L"),
  ],
  proof: "every possible L contains one",
};

export function draw(board: Board, { solution, certificate }: ProcessorsReport): string {
  const count = solution.desks.length;
  return drawBoard(
    board,
    solution.desks,
    certificate.cells,
    LOOK,
    `${counted(count, "programmer is", "programmers are")} happy, and ${counted(count, "marked cell proves", "marked cells prove")} it`,
  );
}
