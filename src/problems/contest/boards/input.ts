import { refuse } from "../../../core/errors.js";
import { MAX_NODES } from "../../../core/limits.js";
import { listAt } from "../../../input/validate.js";
import type { Alphabet, Board } from "./board.js";

export function toBoard(rows: readonly (string | ArrayLike<string | number>)[], { symbols, words }: Alphabet): Board {
  const rowCount = listAt(rows, "the board").length;
  const columnCount = rows[0]?.length ?? 0;
  if (rowCount * columnCount > MAX_NODES) refuse("the board", `at most ${MAX_NODES} cells`, rowCount * columnCount);
  const valueOf = new Map(symbols.flatMap((group, value) => Array.from(group, (symbol) => [symbol, value])));
  const cells = new Uint8Array(rowCount * columnCount);
  for (let r = 0; r < rowCount; r++) {
    const row = typeof rows[r] === "string" ? rows[r] : listAt(rows[r], `board[${r}]`);
    if (row.length !== columnCount) refuse(`board[${r}]`, `${columnCount} cells`, row.length);
    for (let c = 0; c < columnCount; c++)
      cells[r * columnCount + c] = valueOf.get(String(row[c])) ?? refuse(`board[${r}][${c}]`, words, row[c]);
  }
  return { rowCount, columnCount, cells };
}
