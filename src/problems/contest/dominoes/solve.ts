import * as float64 from "../../../engines/matching/kernels/dominoes.js";
import { webassembly } from "../../../../generated/wasm/dominoes.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { placePieces } from "../../../engines/matching/boards.js";
import type { Source } from "../../../formats/bytes.js";
import type { Notes } from "../../../formats/records.js";
import { type Board, DOMINO_CELLS } from "../boards/board.js";
import { readBoard } from "../boards/read.js";
import type { DominoesReport } from "../boards/shape.js";

export function solve(board: Board, monitor: ProgressMonitor): DominoesReport {
  const { count, pieces, blockers } = placePieces({ javascript: { float64 }, webassembly }, board, 2, monitor);
  return { answer: count, solution: { dominoes: pieces }, certificate: { cells: blockers } };
}

export function read(source: Source, notes: Notes): Board {
  return readBoard(source, DOMINO_CELLS, notes);
}
