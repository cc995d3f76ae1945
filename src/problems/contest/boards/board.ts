import type { Report, Rows } from "../../../core/report.js";

/** Cells row by row. What each value means is up to the problem. */
export interface Board {
  rowCount: number;
  columnCount: number;
  cells: Uint8Array;
}

/** How a problem writes its cells. */
export interface Alphabet {
  /** For each value, the characters that stand for it. The first is the one that we write. */
  symbols: string[];
  words: string;
  /** Whether cells are numbers, which may be spread over lines in any way. */
  numeric: boolean;
}

export const BLOCKED = 0;
export const OPEN = 1;
export const DOMINO_CELLS: Alphabet = {
  symbols: ["xX#", "."],
  words: '"." for a free cell or "x" for a blocked one',
  numeric: false,
};

export const PROGRAMMER = 1;
export const COMPUTER = 2;
export const OFFICE_CELLS: Alphabet = {
  symbols: ["0", "1", "2"],
  words: "0 (empty), 1 (a programmer) or 2 (a computer)",
  numeric: true,
};

export type BoardReport<Solution> = Report<Solution, { cells: Rows }>;

/** The board in the contest's layout. */
export function boardText({ rowCount, columnCount, cells }: Board, { symbols, numeric }: Alphabet): string {
  const lines = [`${rowCount} ${columnCount}`];
  for (let at = 0; at < cells.length; at += columnCount)
    lines.push(Array.from(cells.subarray(at, at + columnCount), (cell) => symbols[cell][0]).join(numeric ? " " : ""));
  return `${lines.join("\n")}\n`;
}
