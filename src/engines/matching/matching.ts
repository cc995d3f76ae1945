import { webassembly } from "../../../generated/wasm/matching.js";
import type { Groups } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import { choose } from "./choose.js";
import * as float64 from "./kernels/matching.js";

/** Each row's columns. Repeats are harmless. */
export interface Bipartite extends Groups {
  columnCount: number;
}

/** The same as a row and a column per entry. */
export interface Entries {
  rowCount: number;
  columnCount: number;
  rows: Int32Array;
  columns: Int32Array;
}

export interface Matching {
  size: number;
  columnOfRow: Int32Array;
  rowOfColumn: Int32Array;
  /** 1 for each row and column of a smallest cover. */
  cover: { rows: Uint8Array; columns: Uint8Array };
}

/** A largest matching, with König's cover as its proof. */
export function largestMatching(given: Bipartite | Entries, monitor: ProgressMonitor): Matching {
  const { columnCount } = given;
  const columns = "rows" in given ? given.columns : given.items;
  const rowCount = "rows" in given ? given.rowCount : given.first.length - 1;
  const choice = choose(columns.length);
  return runKernel({ javascript: { float64 }, webassembly }, choice, monitor, "matching", (kernel, memory) => {
    const items = memory.fromInt32s(columns);
    const graph =
      "rows" in given
        ? kernel.groupEntries(memory.fromInt32s(given.rows), items, rowCount, columnCount)
        : kernel.adjacency(memory.fromInt32s(given.first), items, columnCount);
    const columnOfRow = memory.int32s(rowCount);
    const rowOfColumn = memory.int32s(columnCount);
    const rowCover = memory.bytes(rowCount);
    const columnCover = memory.bytes(columnCount);
    const size = kernel.match(graph, columnOfRow, rowOfColumn, rowCover, columnCover);
    return {
      size,
      columnOfRow: memory.toInt32s(columnOfRow),
      rowOfColumn: memory.toInt32s(rowOfColumn),
      cover: { rows: memory.toBytes(rowCover), columns: memory.toBytes(columnCover) },
    };
  });
}
