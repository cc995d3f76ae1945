import type { Board } from "../boards/board.js";
import { largeBoardLesson } from "../boards/large-lesson.js";
import { namedCells } from "../boards/teach.js";
import { type Lesson, NetworkDraft, augmentingLesson } from "../../shared/lesson.js";
import { LOOK } from "./draw.js";

export function teach(board: Board): Lesson | undefined {
  const [cells, network] = [namedCells(board), new NetworkDraft()];
  for (const { name, row, column, neighbours } of cells ?? []) {
    if ((row + column) % 2) network.add(name, "sink");
    else
      for (const [from, to, capacity] of [
        ["source", name, 1] as const,
        ...neighbours.map((other) => [name, other.name, Infinity] as const),
      ])
        network.add(from, to, capacity);
  }
  const intro =
    "Colour the board like a chessboard, and name each free cell by its row and column. One unit may enter each light cell, pass to a dark neighbour, and leave. Each unit of flow is a domino.";
  if (!cells) return undefined;
  return (
    augmentingLesson(
      network,
      intro,
      (value) => `Every possible domino covers a cell at one of these arcs, so ${value} is the answer.`,
    ) ?? largeBoardLesson(board, network, LOOK, ["domino", "dominoes"], intro)
  );
}
