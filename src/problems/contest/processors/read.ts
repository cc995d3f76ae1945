import type { Source } from "../../../formats/bytes.js";
import type { Notes } from "../../../formats/records.js";
import { type Board, OFFICE_CELLS } from "../boards/board.js";
import { readBoard } from "../boards/read.js";

export function read(source: Source, notes: Notes): Board {
  return readBoard(source, OFFICE_CELLS, notes);
}
