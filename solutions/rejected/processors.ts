import { read } from "../processors.js";
import type { Input } from "../shared/input.js";
import { type Piece, packByTrial, packGreedily } from "./packing.js";

function piecesOf(board: string[]): Piece[] {
  const width = board[0].length;
  const cells = board.join("");
  const isComputer = (cell: number): boolean => cells[cell] === "2";
  return [...cells].flatMap((value, cell) => {
    if (value !== "1") return [];
    const inRow = [cell - 1, cell + 1].filter((other) => Math.floor(other / width) === Math.floor(cell / width));
    const inColumn = [cell - width, cell + width].filter(isComputer);
    return inRow.filter(isComputer).flatMap((one) => inColumn.map((other) => ({ worth: 1, uses: [cell, one, other] })));
  });
}

export function wrong(input: Input): number {
  return packGreedily(piecesOf(read(input)));
}

export function slow(input: Input): number {
  return packByTrial(piecesOf(read(input)));
}
