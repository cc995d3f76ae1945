import { omissions } from "../shared/contest.js";
import { type Alphabet, type Board, boardText } from "./board.js";

export function paint(
  rowCount: number,
  columnCount: number,
  alphabet: Alphabet,
  cellAt: (row: number, column: number) => number,
): string {
  const cells = new Uint8Array(rowCount * columnCount).map((_, cell) =>
    cellAt(Math.floor(cell / columnCount), cell % columnCount),
  );
  return boardText({ rowCount, columnCount, cells }, alphabet);
}

/** Boards with rows or columns left out, and then with cells cleared. */
export function* shrinkBoard({ rowCount, columnCount, cells }: Board, alphabet: Alphabet): Generator<string> {
  const rows = [...Array(rowCount).keys()];
  const columns = [...Array(columnCount).keys()];
  const part = (down: number[], across: number[]): string =>
    paint(down.length, across.length, alphabet, (row, column) => cells[down[row] * columnCount + across[column]]);
  const rowOmissions = omissions(rowCount);
  const columnOmissions = omissions(columnCount);
  for (let left = true; left;) {
    const ofRows = rowOmissions.next();
    const ofColumns = columnOmissions.next();
    if (!ofRows.done) yield part(rows.filter(ofRows.value), columns);
    if (!ofColumns.done) yield part(rows, columns.filter(ofColumns.value));
    left = !ofRows.done || !ofColumns.done;
  }
  for (const stays of omissions(cells.length))
    yield boardText({ rowCount, columnCount, cells: cells.map((cell, k) => (stays(k) ? cell : 0)) }, alphabet);
}
