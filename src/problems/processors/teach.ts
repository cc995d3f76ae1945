import { type Board, COMPUTER } from "../boards/board.js";
import { namedCells } from "../boards/teach.js";
import { type Lesson, NetworkDraft, augmentingLesson } from "../lesson.js";

export function teach(board: Board): Lesson | undefined {
  const [cells, network] = [namedCells(board), new NetworkDraft()];
  for (const { name, row, value, neighbours } of cells ?? []) {
    if (value === COMPUTER) network.add(...((row % 2 ? [`C ${name}`, "sink"] : ["source", `C ${name}`]) as [string, string]));
    else {
      network.add(`P ${name} in`, `P ${name} out`);
      for (const other of neighbours.filter((each) => each.value === COMPUTER)) network.add(...((other.row % 2 ? [`P ${name} out`, `C ${other.name}`] : [`C ${other.name}`, `P ${name} in`]) as [string, string]), Infinity);
    }
  }
  const intro = "The two computers (C) of an L lie in neighbouring rows. So a unit enters an odd-row computer, passes a programmer (P), and leaves by an even-row computer. Each programmer is split in two, so that only one unit gets through.";
  return cells && augmentingLesson(network, intro, (value) => `Every possible L contains a cell at one of these arcs, so ${value} is the answer.`);
}
