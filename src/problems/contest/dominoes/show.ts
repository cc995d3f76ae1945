import { counted } from "../../../core/words.js";
import { boxKey } from "../../../draw/picture.js";
import { type Lesson, NetworkDraft, augmentingLesson, noLesson } from "../../shared/lesson.js";
import { BLOCKED, type Board, OPEN } from "../boards/board.js";
import { type BoardLook, drawBoard, squarePath } from "../boards/draw.js";
import { sketch } from "../boards/explain.js";
import { largeBoardLesson } from "../boards/large-lesson.js";
import type { DominoesReport } from "../boards/shape.js";
import { namedCells } from "../boards/teach.js";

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

export function teach(board: Board): Lesson {
  const cells = namedCells(board);
  const network = new NetworkDraft();
  for (const { name, row, column, neighbours } of cells ?? []) {
    if ((row + column) % 2) network.add(name, "sink");
    else
      for (const [from, to, capacity] of [
        ["source", name, 1] as const,
        ...neighbours.map((other) => [name, other.name, Infinity] as const),
      ])
        network.add(from, to, capacity);
  }
  const intro =
    "Colour the board like a chessboard, and name each free cell by its row and column. One unit may enter each light cell, pass to a dark neighbour, and leave. Each unit of flow is a domino.";
  if (!cells) return noLesson("A lesson takes boards of up to 250,000 cells.");
  const lesson = augmentingLesson(
    network,
    intro,
    (value) => `Every possible domino covers a cell at one of these arcs, so ${value} is the answer.`,
  );
  return lesson.lack ? largeBoardLesson(board, network, LOOK, ["domino", "dominoes"], intro) : lesson;
}
