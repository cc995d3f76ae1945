import { webassembly } from "../../../../generated/wasm/dominoes.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import type { Rows } from "../../../core/report.js";
import { placePieces } from "../../../engines/matching/boards.js";
import type { Board, BoardReport } from "../boards/board.js";
import * as float64 from "../../../engines/matching/kernels/dominoes.js";

export type DominoesReport = BoardReport<{ dominoes: Rows }>;

export function solve(board: Board, monitor: ProgressMonitor): DominoesReport {
  const { count, pieces, blockers } = placePieces({ javascript: { float64 }, webassembly }, board, 2, monitor);
  return { answer: count, solution: { dominoes: pieces }, certificate: { cells: blockers } };
}
