import type { Rows } from "../../../core/report.js";
import type { Board } from "./board.js";

const MOST_ROWS = 40;
const MOST_COLUMNS = 50;

/** The board as text, one character a cell. `marks` gives a piece's characters, from its rows and columns. */
export function sketch(
  { rowCount, columnCount, cells }: Board,
  plain: string,
  pieces: Rows,
  marks: (piece: number[]) => string,
): string[] {
  const height = Math.min(rowCount, MOST_ROWS);
  const width = Math.min(columnCount, MOST_COLUMNS);
  const grid = Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => plain[cells[row * columnCount + column]]),
  );
  for (let index = 0; index < pieces.length; index++) {
    if (pieces.values[index * pieces.width] > height) continue;
    const piece = pieces.row(index);
    Array.from(marks(piece)).forEach((mark, k) => {
      if (piece[2 * k] < height && piece[2 * k + 1] < width) grid[piece[2 * k]][piece[2 * k + 1]] = mark;
    });
  }
  const lines = grid.map((row) => `  ${row.join(" ")}`);
  return height < rowCount || width < columnCount
    ? [...lines, `  (the first ${height} of ${rowCount} rows and ${width} of ${columnCount} columns)`]
    : lines;
}
