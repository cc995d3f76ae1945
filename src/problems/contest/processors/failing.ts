// Solutions that a problem package holds, so that a judge's tools can see its tests reject them.
import { type Board, COMPUTER, PROGRAMMER } from "../boards/board.js";
import { type Piece, packByTrial, packGreedily } from "../shared/packing.js";

function piecesOf({ columnCount, cells }: Board): Piece[] {
  const isComputer = (cell: number): boolean => cells[cell] === COMPUTER;
  return Array.from(cells).flatMap((value, cell) => {
    if (value !== PROGRAMMER) return [];
    const beside = [cell - 1, cell + 1]
      .filter((other) => Math.floor(other / columnCount) === Math.floor(cell / columnCount))
      .filter(isComputer);
    return beside.flatMap((one) =>
      [cell - columnCount, cell + columnCount]
        .filter(isComputer)
        .map((other) => ({ worth: 1, uses: [cell, one, other] })),
    );
  });
}

export function wrong(input: Board): { answer: number } {
  return { answer: packGreedily(piecesOf(input)) };
}

export function slow(input: Board): { answer: number } {
  return { answer: packByTrial(piecesOf(input)) };
}
