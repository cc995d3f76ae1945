import { webassembly } from "../../../../generated/wasm/desks.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import type { Rows } from "../../../core/report.js";
import { placePieces } from "../../../engines/matching/boards.js";
import type { Board, BoardReport } from "../boards/board.js";
import * as float64 from "../../../engines/matching/kernels/desks.js";

export type ProcessorsReport = BoardReport<{ desks: Rows }>;

export function solve(board: Board, monitor: ProgressMonitor): ProcessorsReport {
  const { count, pieces, blockers } = placePieces({ javascript: { float64 }, webassembly }, board, 3, monitor);
  return { answer: count, solution: { desks: pieces }, certificate: { cells: blockers } };
}
