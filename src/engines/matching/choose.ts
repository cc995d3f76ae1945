// Where the matching engine picks its back end. Lists of entries have one method, and so have boards.
import { type Choice, choice } from "../shared/choice.js";

export function choose(entryCount: number): Choice {
  return choice("matching", "push-relabel", 0, entryCount);
}

export function chooseForBoard(cellCount: number): Choice {
  return choice("matching", "lattice", 0, cellCount);
}
