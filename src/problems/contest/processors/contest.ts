import type { Random } from "../../../core/random.js";
import { StrictReader } from "../../../formats/strict.js";
import { type Board, COMPUTER, OFFICE_CELLS, PROGRAMMER } from "../boards/board.js";
import { paint, shrinkBoard } from "../boards/drafts.js";
import type { Contest, InputShape } from "../shared/contest.js";

export const contest: Contest = {
  letter: "C",
  statement: {
    task: [
      "An office is a grid whose cells are empty or hold a programmer or a computer. A programmer is happy with two computers that each share a side with the programmer's cell, one in the same row and one in the same column. A computer serves one programmer at most.",
      "Find the largest number of programmers who can be happy at once.",
    ],
    input:
      "The first line holds the number of rows $n$ and of columns $m$, both at least $1$. No test has more than $500$ of either. Each of the next $n$ lines holds $m$ numbers: $0$ for an empty cell, $1$ for a programmer and $2$ for a computer.",
    output: "Print the largest number of happy programmers.",
  },
  sizes: { tiny: 4, small: 12, max: 500 },
  largest: 7000,
  seconds: 1,
};

function draw(random: Random, programmers: number, computers: number): number {
  const lot = random.fraction();
  if (lot < programmers) return PROGRAMMER;
  return lot < programmers + computers ? COMPUTER : 0;
}

function square(about: string, cellAt: (random: Random, row: number, column: number) => number): InputShape {
  return {
    about,
    make: (random, size) => paint(size, size, OFFICE_CELLS, (row, column) => cellAt(random, row, column)),
  };
}

export const shapes: Record<string, InputShape> = {
  random: square("three programmers and five computers in ten cells, which defeats greedy orders", (random) =>
    draw(random, 0.3, 0.5),
  ),
  sparse: square("more than half of the cells empty", (random) => draw(random, 0.15, 0.3)),
  crowded: square("no empty cell, and two computers to a programmer", (random) => draw(random, 1 / 3, 1)),
  shared: square("a chessboard, where every computer is shared between Ls", (random, row, column) => {
    if (random.chance(0.05)) return 0;
    return (row + column) % 2 ? COMPUTER : PROGRAMMER;
  }),
  "in-line": square("many programmers whose two computers stand in a line", (random, row, column) => {
    if (row % 2) return draw(random, 0, 0.15);
    return column % 3 === 1 ? PROGRAMMER : COMPUTER;
  }),
  stairs: square("diagonal stairs, where each choice forces the next", (random, row, column) =>
    random.chance(0.01) ? 0 : [PROGRAMMER, COMPUTER, COMPUTER][(row + column) % 3],
  ),
  empty: square("programmers but no computer", (random) => draw(random, 0.5, 0)),
  oblong: {
    about: "unequal sides, down to a single row or column",
    make: (random, size) =>
      paint(...(random.shuffle([size, random.between(1, Math.ceil(size / 2))]) as [number, number]), OFFICE_CELLS, () =>
        draw(random, 0.35, 0.6),
      ),
  },
};

/** The statement sets no limit on the size. */
export function validate(text: string): void {
  const input = new StrictReader(text);
  const rows = input.integer("a number of rows", 1);
  const columns = input.integer("a number of columns", 1);
  input.endLine();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) input.integer("a cell", 0, 2);
    input.endLine();
  }
  input.end();
}

export function shrink(board: Board): Iterable<string> {
  return shrinkBoard(board, OFFICE_CELLS);
}
