import { read } from "../dominoes.js";
import type { Input } from "../shared/input.js";
import { type Piece, packByTrial, packGreedily } from "./packing.js";

function piecesOf(board: string[]): Piece[] {
  const width = board[0].length;
  const cells = board.join("");
  return [...cells].flatMap((_, cell) =>
    [(cell + 1) % width === 0 ? -1 : cell + 1, cell + width]
      .filter((other) => cells[cell] === "." && cells[other] === ".")
      .map((other) => ({ worth: 1, uses: [cell, other] })),
  );
}

export function wrong(input: Input): number {
  return packGreedily(piecesOf(read(input)));
}

export function slow(input: Input): number {
  return packByTrial(piecesOf(read(input)));
}
