import type { ProgressMonitor } from "../../../core/progress.js";
import type { Rows } from "../../../core/report.js";
import {
  type Bipartite,
  type Cover,
  FREE,
  type Matching,
  largestMatching,
  smallestCover,
} from "../../../engines/matching/matching.js";
import { type Board, type BoardReport, COMPUTER, PROGRAMMER } from "../boards/board.js";
import { cellRows } from "../boards/cells.js";

export type ProcessorsReport = BoardReport<{ desks: Rows }>;

/**
 * Each programmer has two hands. One takes a computer from an even row, the other from an odd row, and an idle
 * programmer folds them together. So a largest matching has one pair per programmer, and one more per desk.
 * The matching's rows are the odd hands and the even-row computers; its columns are the even hands and the others.
 */
interface Hands extends Bipartite {
  /** Programmers come first on both sides, under the same number. */
  programmerCount: number;
  cellOfRow: Int32Array;
  cellOfColumn: Int32Array;
}

/** The cell to the left, to the right, above or below. It lies outside the array if there is none. */
function beside(cell: number, column: number, width: number, side: number): number {
  if (side >= 2) return side === 2 ? cell - width : cell + width;
  return side === 0 ? (column > 0 ? cell - 1 : -1) : column + 1 < width ? cell + 1 : -1;
}

/** Programmers with no L at all are left out. */
function listProgrammers({ rowCount, columnCount, cells }: Board, list: Int32Array): number {
  let count = 0;
  for (let row = 0, cell = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++, cell++) {
      if (cells[cell] !== PROGRAMMER) continue;
      if (!((column > 0 && cells[cell - 1] === COMPUTER) || (column + 1 < columnCount && cells[cell + 1] === COMPUTER)))
        continue;
      if (
        (row > 0 && cells[cell - columnCount] === COMPUTER) ||
        (row + 1 < rowCount && cells[cell + columnCount] === COMPUTER)
      )
        list[count++] = cell;
    }
  }
  return count;
}

function buildHands(board: Board): Hands {
  const { columnCount: width, cells } = board;
  const cellOfRow = new Int32Array(cells.length);
  const programmerCount = listProgrammers(board, cellOfRow);
  const cellOfColumn = new Int32Array(cells.length);
  cellOfColumn.set(cellOfRow.subarray(0, programmerCount));
  // A cell's row or column in the matching, plus one.
  const number = new Int32Array(cells.length);
  const first = new Int32Array(cells.length + 1);
  const items = new Int32Array(5 * programmerCount);
  let rowCount = programmerCount;
  let columnCount = programmerCount;
  let count = 0;
  for (let k = 0; k < programmerCount; k++) {
    const cell = cellOfRow[k];
    const row = (cell / width) | 0;
    const column = cell - row * width;
    number[cell] = k + 1;
    items[count++] = k;
    for (let side = 0; side < 4; side++) {
      const other = beside(cell, column, width, side);
      if (other < 0 || other >= cells.length || cells[other] !== COMPUTER) continue;
      const isOdd = ((row + (side >> 1)) & 1) === 1;
      if (number[other] === 0) {
        number[other] = isOdd ? ++columnCount : ++rowCount;
        (isOdd ? cellOfColumn : cellOfRow)[number[other] - 1] = other;
      }
      if (isOdd) items[count++] = number[other] - 1;
    }
    first[k + 1] = count;
  }
  const hands = {
    first: first.subarray(0, rowCount + 1),
    items,
    columnCount,
    programmerCount,
    cellOfRow,
    cellOfColumn,
  };
  hands.items = items.subarray(0, linkEvenComputers(board, hands, number));
  return hands;
}

/** A computer in an even row reaches the even hand of every programmer beside it. Returns the total of entries. */
function linkEvenComputers(
  { columnCount: width, cells }: Board,
  { first, items, programmerCount, cellOfRow }: Hands,
  number: Int32Array,
): number {
  let count = first[programmerCount];
  for (let k = programmerCount; k + 1 < first.length; k++) {
    const cell = cellOfRow[k];
    const column = cell % width;
    for (let side = 0; side < 4; side++) {
      const other = beside(cell, column, width, side);
      if (other >= 0 && other < cells.length && cells[other] === PROGRAMMER && number[other] > 0)
        items[count++] = number[other] - 1;
    }
    first[k + 1] = count;
  }
  return count;
}

function listDesks(
  { programmerCount, cellOfRow, cellOfColumn }: Hands,
  { size, columnOfRow, rowOfColumn }: Matching,
): Int32Array {
  const desks = new Int32Array(3 * (size - programmerCount));
  for (let k = 0, at = 0; k < programmerCount; k++) {
    if (columnOfRow[k] === k || columnOfRow[k] === FREE || rowOfColumn[k] === FREE) continue;
    desks[at++] = cellOfRow[k];
    desks[at++] = cellOfRow[rowOfColumn[k]];
    desks[at++] = cellOfColumn[columnOfRow[k]];
  }
  return desks;
}

/** The cover holds a hand of every programmer. Those with both hands in it, and its computers, meet every L. */
function listBlockers(
  { programmerCount, cellOfRow, cellOfColumn }: Hands,
  { rows, columns }: Cover,
  count: number,
): Int32Array {
  const blockers = new Int32Array(count);
  let at = 0;
  for (let k = 0; k < rows.length; k++)
    if (rows[k] && (k >= programmerCount || columns[k])) blockers[at++] = cellOfRow[k];
  for (let k = programmerCount; k < columns.length; k++) if (columns[k]) blockers[at++] = cellOfColumn[k];
  return blockers.sort();
}

export function solve(board: Board, monitor: ProgressMonitor): ProcessorsReport {
  const hands = buildHands(board);
  const matching = largestMatching(hands, monitor);
  const answer = matching.size - hands.programmerCount;
  const blockers = listBlockers(hands, smallestCover(hands, matching), answer);
  return {
    answer,
    solution: { desks: cellRows(listDesks(hands, matching), board.columnCount, 3) },
    certificate: { cells: cellRows(blockers, board.columnCount, 1) },
  };
}
