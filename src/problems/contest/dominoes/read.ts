import type { Source } from "../../../formats/bytes.js";
import { type Board, DOMINO_CELLS } from "../boards/board.js";
import { readBoard } from "../boards/read.js";

export function read(source: Source): Board {
  return readBoard(source, DOMINO_CELLS);
}
