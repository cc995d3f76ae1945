// Programmers Perpendicular Processors: how many programmers (1) can have two computers (2) that form an L with them?
//
// The two computers of an L lie in neighbouring rows, so a programmer needs one from an even row and one from an odd row.
// Give each programmer two hands, one for each kind. A hand may hold a computer beside it, or the programmer's other hand.
// That graph is bipartite. An idle programmer adds one pair to a matching, and a happy one adds two. So the answer is the
// size of a maximum matching, less the number of programmers.
import { type Input, cellsAround, readBoard, run } from "./shared/input.js";
import { maxMatching } from "./shared/matching.js";

export function read(input: Input): string[] {
  return readBoard(input, /^[012]+$/);
}

function solve(input: Input): number {
  const board = read(input);
  const width = board[0].length;
  const cells = board.join("");
  // A programmer's cell is a node on both sides: on the left the hand for odd rows, and on the right that for even rows.
  const lefts: number[] = [];
  const rights: number[] = [];
  const join = (left: number, right: number): void => {
    lefts.push(left);
    rights.push(right);
  };
  let programmerCount = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== "1") continue;
    programmerCount++;
    join(cell, cell);
    for (const other of cellsAround(cell, width)) {
      if (cells[other] !== "2") continue;
      if (Math.floor(other / width) % 2 === 1) join(cell, other);
      else join(other, cell);
    }
  }
  return maxMatching(cells.length, lefts, rights) - programmerCount;
}

run(solve);
