import { counted } from "../../../core/words.js";
import { boxKey } from "../../../draw/picture.js";
import { path, round } from "../../../draw/svg.js";
import { type Lesson, NetworkDraft, augmentingLesson, noLesson } from "../../shared/lesson.js";
import { type Board, COMPUTER, PROGRAMMER } from "../boards/board.js";
import { type BoardLook, drawBoard, squarePath } from "../boards/draw.js";
import { sketch } from "../boards/explain.js";
import { largeBoardLesson } from "../boards/large-lesson.js";
import type { ProcessorsReport } from "../boards/shape.js";
import { namedCells } from "../boards/teach.js";

function deskMarks([row, column, row1, column1, row2, column2]: number[]): string {
  const arrow = (r: number, c: number): string => {
    if (r < row) return "v";
    if (r > row) return "^";
    return c < column ? ">" : "<";
  };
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

function disc(x: number, y: number, radius: number): string {
  return `M${round(x - radius)} ${round(y)}${[2, -2].map((span) => `a${round(radius)} ${round(radius)} 0 0 0 ${span * round(radius)} 0`).join("")}`;
}

export const LOOK: BoardLook = {
  cell: (value, x, y, size) => {
    if (value === PROGRAMMER) return ["ink", disc(x, y, size * 0.2)];
    return value === COMPUTER ? ["node", squarePath(x, y, size * 0.44, size * 0.32)] : undefined;
  },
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

export function teach(board: Board): Lesson {
  const cells = namedCells(board);
  const network = new NetworkDraft();
  for (const { name, row, value, neighbours } of cells ?? []) {
    if (value !== COMPUTER) network.add(`P ${name} in`, `P ${name} out`);
    else if (row % 2) network.add(`C ${name}`, "sink");
    else network.add("source", `C ${name}`);
    for (const other of neighbours.filter((each) => value !== COMPUTER && each.value === COMPUTER)) {
      if (other.row % 2) network.add(`P ${name} out`, `C ${other.name}`, Infinity);
      else network.add(`C ${other.name}`, `P ${name} in`, Infinity);
    }
  }
  const intro =
    "The two computers (C) of an L lie in neighbouring rows. So a unit enters an odd-row computer, passes a programmer (P), and leaves by an even-row computer. Each programmer is split in two, so that only one unit gets through.";
  if (!cells) return noLesson("A lesson takes boards of up to 250,000 cells.");
  const lesson = augmentingLesson(
    network,
    intro,
    (value) => `Every possible L contains a cell at one of these arcs, so ${value} is the answer.`,
  );
  return lesson.lack
    ? largeBoardLesson(board, network, LOOK, ["happy programmer", "happy programmers"], intro)
    : lesson;
}
