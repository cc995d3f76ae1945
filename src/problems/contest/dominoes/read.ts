import type { Source } from "../../../formats/bytes.js";
import type { Notes } from "../../../formats/records.js";
import { type Board, DOMINO_CELLS } from "../boards/board.js";
import { readBoard } from "../boards/read.js";

export function read(source: Source, notes: Notes): Board {
  return readBoard(source, DOMINO_CELLS, notes);
}
