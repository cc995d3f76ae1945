import * as float64 from "../../../engines/matching/kernels/desks.js";
import { webassembly } from "../../../../generated/wasm/desks.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { placePieces } from "../../../engines/matching/boards.js";
import type { Source } from "../../../formats/bytes.js";
import type { Notes } from "../../../formats/records.js";
import { type Board, OFFICE_CELLS } from "../boards/board.js";
import { readBoard } from "../boards/read.js";
import type { ProcessorsReport } from "../boards/shape.js";

export function solve(board: Board, monitor: ProgressMonitor): ProcessorsReport {
  const { count, pieces, blockers } = placePieces({ javascript: { float64 }, webassembly }, board, 3, monitor);
  return { answer: count, solution: { desks: pieces }, certificate: { cells: blockers } };
}

export function read(source: Source, notes: Notes): Board {
  return readBoard(source, OFFICE_CELLS, notes);
}
