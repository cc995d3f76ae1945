import type { Board } from "./board.js";

export interface NamedCell {
  name: string;
  row: number;
  column: number;
  value: number;
  neighbours: NamedCell[];
}

/** The largest board that a contest would send. */
const MOST_CELLS = 500 * 500;

/** The cells that hold something, each named by its row and column. */
export function namedCells({ columnCount, cells }: Board): NamedCell[] | undefined {
  if (cells.length > MOST_CELLS) return undefined;
  const all = Array.from(cells, (value, cell): NamedCell => {
    const row = Math.floor(cell / columnCount);
    const column = cell % columnCount;
    return { name: `${row + 1},${column + 1}`, row, column, value, neighbours: [] };
  });
  all.forEach((cell, k) => {
    const beside = [
      all[k - columnCount],
      cell.column > 0 && all[k - 1],
      cell.column + 1 < columnCount && all[k + 1],
      all[k + columnCount],
    ];
    cell.neighbours = beside.filter((other): other is NamedCell => Boolean(other && other.value > 0));
  });
  return all.filter(({ value }) => value > 0);
}
