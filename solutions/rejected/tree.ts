import type { Input } from "../shared/input.js";
import { read } from "../tree.js";
import { type Piece, packByTrial, packGreedily } from "./packing.js";

/** Each conflict between a tree edge and another edge, the widest gap first. */
function piecesOf(gaps: number[][]): Piece[] {
  const pieces = gaps.flatMap((row, i) => row.map((worth, j) => ({ worth, uses: [i, gaps.length + j] })));
  return pieces.filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth);
}

export function wrong(input: Input): number {
  return packGreedily(piecesOf(read(input)));
}

export function slow(input: Input): number {
  return packByTrial(piecesOf(read(input)));
}
