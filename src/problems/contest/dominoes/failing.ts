// Solutions that a problem package holds, so that a judge's tools can see its tests reject them.
import type { Board } from "../boards/board.js";
import { type Piece, packByTrial, packGreedily } from "../shared/packing.js";

function piecesOf({ columnCount, cells }: Board): Piece[] {
  return Array.from(cells).flatMap((isFree, cell) =>
    [(cell + 1) % columnCount === 0 ? -1 : cell + 1, cell + columnCount]
      .filter((other) => isFree && cells[other])
      .map((other) => ({ worth: 1, uses: [cell, other] })),
  );
}

export function wrong(input: Board): { answer: number } {
  return { answer: packGreedily(piecesOf(input)) };
}

export function slow(input: Board): { answer: number } {
  return { answer: packByTrial(piecesOf(input)) };
}
