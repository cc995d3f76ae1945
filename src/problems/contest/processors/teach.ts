import { type Board, COMPUTER } from "../boards/board.js";
import { largeBoardLesson } from "../boards/large-lesson.js";
import { namedCells } from "../boards/teach.js";
import { type Lesson, NetworkDraft, augmentingLesson } from "../../shared/lesson.js";
import { LOOK } from "./draw.js";

export function teach(board: Board): Lesson | undefined {
  const [cells, network] = [namedCells(board), new NetworkDraft()];
  for (const { name, row, value, neighbours } of cells ?? []) {
    if (value !== COMPUTER) network.add(`P ${name} in`, `P ${name} out`);
    else if (row % 2) network.add(`C ${name}`, "sink");
    else network.add("source", `C ${name}`);
    for (const other of neighbours.filter((each) => value !== COMPUTER && each.value === COMPUTER)) {
      if (other.row % 2) network.add(`P ${name} out`, `C ${other.name}`, Infinity);
      else network.add(`C ${other.name}`, `P ${name} in`, Infinity);
    }
  }
  const intro =
    "The two computers (C) of an L lie in neighbouring rows. So a unit enters an odd-row computer, passes a programmer (P), and leaves by an even-row computer. Each programmer is split in two, so that only one unit gets through.";
  if (!cells) return undefined;
  return (
    augmentingLesson(
      network,
      intro,
      (value) => `Every possible L contains a cell at one of these arcs, so ${value} is the answer.`,
    ) ?? largeBoardLesson(board, network, LOOK, ["happy programmer", "happy programmers"], intro)
  );
}
