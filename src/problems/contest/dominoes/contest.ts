import type { Random } from "../../../core/random.js";
import { StrictReader } from "../../../formats/strict.js";
import { type Board, DOMINO_CELLS } from "../boards/board.js";
import { paint, shrinkBoard } from "../boards/drafts.js";
import type { Contest, InputShape } from "../shared/contest.js";

export const contest: Contest = {
  letter: "B",
  statement: {
    task: [
      "A board has free cells and blocked cells. A domino covers two free cells that share a side, and no two dominoes may cover the same cell.",
      "Find the largest number of dominoes that fit on the board.",
    ],
    input:
      "The first line holds the number of rows $r$ and of columns $c$ ($1 \\le r, c \\le 30$). Each of the next $r$ lines holds $c$ characters: \\texttt{.} for a free cell and \\texttt{x} for a blocked one.",
    output: "Print the largest number of dominoes.",
  },
  sizes: { tiny: 4, small: 10, max: 30 },
  largest: 7000,
  seconds: 5,
};

function square(
  about: string,
  isFree: (random: Random, row: number, column: number, size: number) => boolean,
): InputShape {
  return {
    about,
    make: (random, size) => paint(size, size, DOMINO_CELLS, (row, column) => Number(isFree(random, row, column, size))),
  };
}

function oblong(about: string, shortSide: (size: number) => number): InputShape {
  const make = (random: Random, size: number): string => {
    const [rows, columns] = random.shuffle([size, shortSide(size)]);
    return paint(rows, columns, DOMINO_CELLS, () => Number(!random.chance(0.2)));
  };
  return { about, make };
}

export const shapes: Record<string, InputShape> = {
  random: square("30 % of the cells blocked, which defeats greedy orders", (random) => !random.chance(0.3)),
  open: square("no cell blocked", () => true),
  "blocked-1": square("1 % of the cells blocked", (random) => !random.chance(0.01)),
  "blocked-10": square("10 % of the cells blocked", (random) => !random.chance(0.1)),
  islands: square("half of the cells blocked, so the board falls apart", (random) => random.chance(0.5)),
  full: square("every cell blocked", () => false),
  snake: square(
    "one winding corridor",
    (_, row, column, size) => row % 2 === 0 || column === (row % 4 === 1 ? size - 1 : 0),
  ),
  lopsided: square(
    "as many light cells as dark ones, but in different halves",
    (random, row, column, size) => (row + column) % 2 === Number(2 * row < size) || !random.chance(0.3),
  ),
  strip: oblong("a single row or column", () => 1),
  oblong: oblong("unequal sides, which shows up mixed rows and columns", (size) => Math.ceil(size / 2)),
};

export function validate(text: string): void {
  const input = new StrictReader(text);
  const rows = input.integer("a number of rows", 1, 30);
  const columns = input.integer("a number of columns", 1, 30);
  input.endLine();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) input.character(".x", '"." or "x"');
    input.endLine();
  }
  input.end();
}

export function shrink(board: Board): Iterable<string> {
  return shrinkBoard(board, DOMINO_CELLS);
}
