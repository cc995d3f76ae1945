// Runs a kernel that places pieces on a board.
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows } from "../../core/report.js";
import { type Builds, runKernel } from "../shared/back-ends.js";
import { chooseForBoard } from "./choose.js";
import type * as dominoes from "./kernels/dominoes.js";

export interface Placed {
  count: number;
  /** A row and a column for each cell of each piece. */
  pieces: Rows;
  /** As many cells as pieces, of which every possible piece covers one. */
  blockers: Rows;
}

export function placePieces(
  builds: Builds<typeof dominoes>,
  { cells, rowCount, columnCount }: { cells: Uint8Array; rowCount: number; columnCount: number },
  cellsPerPiece: number,
  monitor: ProgressMonitor,
): Placed {
  return runKernel(builds, chooseForBoard(cells.length), monitor, "matching", (kernel, memory) => {
    const lattice = kernel.place(memory.fromBytes(cells), rowCount, columnCount);
    const count = kernel.count(lattice);
    const pieces = memory.int32s(2 * cellsPerPiece * count);
    const blockers = memory.int32s(2 * count);
    kernel.list(lattice, columnCount, pieces, blockers);
    return {
      count,
      pieces: new Rows(memory.lastInt32s(pieces), 2 * cellsPerPiece),
      blockers: new Rows(memory.lastInt32s(blockers), 2),
    };
  });
}
