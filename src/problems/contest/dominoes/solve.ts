import type { ProgressMonitor } from "../../../core/progress.js";
import type { Rows } from "../../../core/report.js";
import {
  type Bipartite,
  type Cover,
  FREE,
  largestMatching,
  smallestCover,
} from "../../../engines/matching/matching.js";
import { type Board, type BoardReport, OPEN } from "../boards/board.js";
import { cellRows } from "../boards/cells.js";

export type DominoesReport = BoardReport<{ dominoes: Rows }>;

/** The free cells of each colour of the chessboard, and each cell's place in its list. */
interface Colouring {
  light: Int32Array;
  dark: Int32Array;
  place: Int32Array;
}

function colour({ rowCount, columnCount, cells }: Board): Colouring {
  const half = (cells.length + 1) >> 1;
  const [light, dark, place] = [new Int32Array(half), new Int32Array(half), new Int32Array(cells.length)];
  let lightCount = 0;
  let darkCount = 0;
  for (let row = 0, cell = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++, cell++) {
      if (cells[cell] !== OPEN) continue;
      const isDark = ((row + column) & 1) === 1;
      place[cell] = isDark ? darkCount++ : lightCount++;
      (isDark ? dark : light)[place[cell]] = cell;
    }
  }
  return { light: light.subarray(0, lightCount), dark: dark.subarray(0, darkCount), place };
}

function neighbours({ columnCount, cells }: Board, { light, dark, place }: Colouring): Bipartite {
  const first = new Int32Array(light.length + 1);
  const items = new Int32Array(4 * light.length);
  let count = 0;
  for (let k = 0; k < light.length; k++) {
    const cell = light[k];
    const column = cell % columnCount;
    if (cell >= columnCount && cells[cell - columnCount] === OPEN) items[count++] = place[cell - columnCount];
    if (column > 0 && cells[cell - 1] === OPEN) items[count++] = place[cell - 1];
    if (column + 1 < columnCount && cells[cell + 1] === OPEN) items[count++] = place[cell + 1];
    if (cell + columnCount < cells.length && cells[cell + columnCount] === OPEN)
      items[count++] = place[cell + columnCount];
    first[k + 1] = count;
  }
  return { first, items: items.subarray(0, count), columnCount: dark.length };
}

/** Each domino has exactly one cell in the cover. */
function listPieces(
  { light, dark }: Colouring,
  partner: Int32Array,
  cover: Cover,
  size: number,
): [Int32Array, Int32Array] {
  const [pieces, blockers] = [new Int32Array(2 * size), new Int32Array(size)];
  for (let k = 0, count = 0; k < light.length; k++) {
    if (partner[k] === FREE) continue;
    pieces[2 * count] = Math.min(light[k], dark[partner[k]]);
    pieces[2 * count + 1] = Math.max(light[k], dark[partner[k]]);
    blockers[count++] = cover.rows[k] ? light[k] : dark[partner[k]];
  }
  return [pieces, blockers];
}

/** A domino covers one light and one dark cell, so a tiling is a matching, and König's cover proves it largest. */
export function solve(board: Board, monitor: ProgressMonitor): DominoesReport {
  const colouring = colour(board);
  const graph = neighbours(board, colouring);
  const matching = largestMatching(graph, monitor);
  const [pieces, blockers] = listPieces(colouring, matching.columnOfRow, smallestCover(graph, matching), matching.size);
  return {
    answer: matching.size,
    solution: { dominoes: cellRows(pieces, board.columnCount, 2) },
    certificate: { cells: cellRows(blockers, board.columnCount, 1) },
  };
}
