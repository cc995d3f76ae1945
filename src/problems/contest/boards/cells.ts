import { Rows } from "../../../core/report.js";

/** Cell numbers as rows and columns, `perPiece` cells to a line. */
export function cellRows(cells: Int32Array, columnCount: number, perPiece: number): Rows {
  const values = new Int32Array(2 * cells.length);
  for (let i = 0; i < cells.length; i++) {
    const row = (cells[i] / columnCount) | 0;
    values[2 * i] = row;
    values[2 * i + 1] = cells[i] - row * columnCount;
  }
  return new Rows(values, 2 * perPiece);
}
