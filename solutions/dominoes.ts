// Devious Dominos: how many dominoes fit on the free cells of a board?
//
// Colour the board like a chessboard. A domino covers a light cell and a dark one beside it, and no cell is covered twice.
// So a set of dominoes is a matching between the light and the dark cells, and the answer is the size of a maximum one.
import { type Input, cellsAround, readBoard, run } from "./shared/input.js";
import { maxMatching } from "./shared/matching.js";

export function read(input: Input): string[] {
  return readBoard(input, /^[.xX#]+$/);
}

function solve(input: Input): number {
  const board = read(input);
  const width = board[0].length;
  const cells = board.join("");
  const light: number[] = [];
  const dark: number[] = [];
  for (let row = 0; row < board.length; row++)
    for (let column = row % 2; column < width; column += 2) {
      const cell = row * width + column;
      for (const other of cellsAround(cell, width)) {
        if (cells[cell] !== "." || cells[other] !== ".") continue;
        light.push(cell);
        dark.push(other);
      }
    }
  return maxMatching(cells.length, light, dark);
}

run(solve);
