import { type Board, OFFICE_CELLS } from "../boards/board.js";
import { shrinkBoard } from "../boards/drafts.js";

export function shrink(board: Board): Iterable<string> {
  return shrinkBoard(board, OFFICE_CELLS);
}
