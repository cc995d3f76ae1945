import { refuse } from "../../../core/errors.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { givenList } from "../../../verify/given.js";
import type { Board } from "./board.js";

/** What a packing problem's checker has to say about its pieces. */
export interface PieceRules {
  field: string;
  noun: string;
  size: number;
  /** Whether these rows and columns, one pair per cell, make a piece. */
  fits: (piece: Float64Array, at: number) => boolean;
  /** Whether a piece that starts at this cell can be made of cells that pass `isClear`. */
  startsAt: (row: number, column: number, isClear: (row: number, column: number, kind: number) => boolean) => boolean;
}

/** A library caller's rows. `kindOf` gives a cell's kind, or undefined if it is not one of the `expected`. */
export function givenBoard(given: unknown, expected: string, kindOf: (symbol: string) => number | undefined): Board {
  const rows = Array.from(givenList(given, "the board"), (row, r) =>
    typeof row === "string" ? row : givenList(row, `board[${r}]`),
  );
  const columnCount = rows[0]?.length ?? 0;
  const cells = new Uint8Array(rows.length * columnCount);
  rows.forEach((row, r) => {
    if (row.length !== columnCount) refuse(`board[${r}]`, `${columnCount} cells`, row.length);
    cells.set(
      Array.from(row, (cell, c) => kindOf(String(cell)) ?? refuse(`board[${r}][${c}]`, expected, cell)),
      r * columnCount,
    );
  });
  return { rowCount: rows.length, columnCount, cells };
}

/**
 * Weak duality: the pieces share no cell, and equally many cells meet every possible piece, so no packing is larger.
 */
export function checkPacking(
  { rowCount, columnCount, cells }: Board,
  claim: Claim,
  { field, noun, size, fits, startsAt }: PieceRules,
): void {
  const name = (row: number, column: number): string => `row ${row + claim.base}, column ${column + claim.base}`;
  const pieces = claim.rows(
    field,
    Array.from({ length: 2 * size }, (_, k) => (k % 2 ? columnCount : rowCount)),
  );
  const taken = new Uint8Array(cells.length);
  for (let at = 0; at < pieces.length; at += 2) {
    if (at % (2 * size) === 0 && !fits(pieces, at))
      reject(`${field}: the ${noun} at ${name(pieces[at], pieces[at + 1])} does not fit the board`);
    const cell = pieces[at] * columnCount + pieces[at + 1];
    if (taken[cell]) reject(`${field}: ${name(pieces[at], pieces[at + 1])} is used twice`);
    taken[cell] = 1;
  }
  const listed = claim.rows("certificate.cells", [rowCount, columnCount]);
  const blocked = taken.fill(0);
  for (let at = 0; at < listed.length; at += 2) {
    const cell = listed[at] * columnCount + listed[at + 1];
    if (blocked[cell]) reject(`certificate.cells: ${name(listed[at], listed[at + 1])} is listed twice`);
    blocked[cell] = 1;
  }
  const isClear = (row: number, column: number, kind: number): boolean =>
    row >= 0 &&
    row < rowCount &&
    column >= 0 &&
    column < columnCount &&
    cells[row * columnCount + column] === kind &&
    !blocked[row * columnCount + column];
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) {
      if (startsAt(row, column, isClear))
        reject(`certificate.cells: a possible ${noun} at ${name(row, column)} avoids them all`);
    }
  }
  claim.expectAnswer(pieces.length / (2 * size), `the number of pieces in ${field}`);
  claim.expectAnswer(listed.length / 2, "the number of certificate.cells");
}
