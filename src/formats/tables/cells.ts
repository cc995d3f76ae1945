import { InputError } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import type { Currency } from "./numbers.js";

/** What a workbook stored in a cell that is not text: its number, or its kind. "unsaved" is a formula without a value. */
export type Stored = Int | "date" | "time" | "boolean" | "error" | "unsaved";

export interface Row {
  line: number;
  /** Each cell as the sheet shows it, trimmed, up to the last that holds something. */
  cells: string[];
  /** The type of each cell that is not text. A text file has none. */
  stored?: (Stored | undefined)[];
  /** It starts with "#", but has as many cells as the data. */
  mayBeComment?: boolean;
  /** The row as the file has it, if `--word` has changed a cell. */
  given?: Row;
  /** For a row of an added table: that table's key and file, and where each column is in it. */
  from?: { key: string; file: string; columns: number[] };
}

/** One sheet, or one text file, before anything is made of it. */
export interface Cells {
  file: string;
  sheet?: string;
  /** How it was stored, for the user. */
  form: string;
  encoding?: string;
  isGuessed?: boolean;
  /** If the text is not Unicode: the detector's answers, the best first, each with some words as it reads them. */
  encodings?: { encoding: string; words: string[] }[];
  delimiter?: string;
  /** The headings, if the format gives them in no row of their own. */
  headings?: string[];
  hidden?: boolean;
  hiddenRowCount?: number;
  /** By column: the currency in which a workbook shows its numbers. */
  currencies?: (Currency | undefined)[];
  commentCount?: number;
  rows: Row[];
}

/** Lines count from 1 and columns from 0. Both ends belong to it. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A spreadsheet's error values, which also reach the CSV that it saves. */
const ERROR_VALUE =
  /^(#(N\/A|NV|(DIV\/0|REF|VALUE|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|ZAHL|VALEUR)!|NAME\?)|Err:5\d\d)$/;

export function isError({ cells, stored }: Row, column: number): boolean {
  return stored?.[column] === "error" || stored?.[column] === "unsaved" || ERROR_VALUE.test(cells[column] ?? "");
}

/** Whether `--word` has changed a cell. */
export function isSaid({ cells, given }: Row, column: number): boolean {
  return given !== undefined && given.cells[column] !== cells[column];
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function filledCount({ cells }: Row): number {
  return cells.reduce((count, cell) => count + Number(cell !== ""), 0);
}

export function toRow(line: number, cells: (string | undefined)[], stored?: Row["stored"]): Row {
  const trimmed = [...cells].map((cell) => cell?.trim() ?? "");
  while (trimmed.length > 0 && trimmed[trimmed.length - 1] === "") trimmed.pop();
  return stored ? { line, cells: trimmed, stored } : { line, cells: trimmed };
}

/**
 * Gives every cell of a merged range its value. A row that holds nothing else is a title, or just the lower half of a
 * tall row, and stays as it is.
 */
export function fillMerged(rows: Row[], ranges: Range[]): void {
  if (ranges.length === 0) return;
  const indexOfLine = new Map(rows.map(({ line }, index) => [line, index]));
  const ownCounts = rows.map(filledCount);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  for (const { top, left, bottom, right } of ranges) {
    const first = indexOfLine.get(top) ?? -1;
    const text = rows[first]?.cells[left];
    const type = rows[first]?.stored?.[left];
    if (!text) continue;
    for (let index = first; index < rows.length && rows[index].line <= bottom; index++) {
      if (ownCounts[index] <= Number(index === first)) continue;
      const row = rows[index];
      for (let column = left; column <= Math.min(right, width - 1); column++) {
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = text;
        if (type !== undefined) row.stored ??= [];
        if (row.stored) row.stored[column] = type;
      }
    }
  }
}

const MAX_CELLS = 20_000_000;

/** Rows are held as lists, so a few cells far apart could take any amount of memory. */
export function limitSpan(file: string, height: number, width: number): void {
  if (height * width > MAX_CELLS)
    throw new InputError(`a sheet spans ${height} rows and ${width} columns, past the limit of ${MAX_CELLS} cells`, {
      file,
    });
}

/** A reader says how far it has come after this many rows. */
export const ROWS_PER_REPORT = 2000;
