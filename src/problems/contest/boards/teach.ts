import type { Board } from "./board.js";

export interface NamedCell {
  name: string;
  row: number;
  column: number;
  value: number;
  neighbours: NamedCell[];
}

/** The cells of a small board that hold something, each named by its row and column. */
export function namedCells({ columnCount, cells }: Board): NamedCell[] | undefined {
  if (cells.length > 400) return undefined;
  const all = Array.from(cells, (value, cell): NamedCell => {
    const [row, column] = [Math.floor(cell / columnCount), cell % columnCount];
    return { name: `${row + 1},${column + 1}`, row, column, value, neighbours: [] };
  }).filter(({ value }) => value > 0);
  for (const cell of all)
    cell.neighbours = all.filter(({ row, column }) => Math.abs(row - cell.row) + Math.abs(column - cell.column) === 1);
  return all;
}
