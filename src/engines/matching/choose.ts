// Where the matching engine picks its method and its back end.
import { type Choice, choice } from "../shared/choice.js";

/** Whether the lines are taken as they are numbered, or first numbered anew, breadth first. */
export type MatchingMethod = "in-order" | "sweep";

/** Below this many entries any order is quick. */
const LEAST_SWEPT = 3000;
const SAMPLES = 61;
/** Two columns are near if they lie within this share of all. */
const NEAR = 1 / 16;

/** Whether entries that lie a few rows apart mostly have near columns, by a sample. Such an order is a sweep already. */
function hasLocalOrder(columns: Int32Array, rowCount: number, columnCount: number): boolean {
  const gap = Math.ceil((2 * columns.length) / rowCount);
  let votes = 0;
  for (let i = 0; i + gap < columns.length; i += Math.ceil(columns.length / SAMPLES))
    votes += Math.abs(columns[i] - columns[i + gap]) < NEAR * columnCount ? 1 : -1;
  return votes >= 0;
}

export function choose(
  rows: Int32Array | undefined,
  columns: Int32Array,
  rowCount: number,
  columnCount: number,
): Choice<MatchingMethod> {
  const isLocal = (): boolean =>
    hasLocalOrder(columns, rowCount, columnCount) && (!rows || hasLocalOrder(rows, columnCount, rowCount));
  return choice("matching", columns.length < LEAST_SWEPT || isLocal() ? "in-order" : "sweep", 0, columns.length);
}

/** A board has one method. */
export function chooseForBoard(cellCount: number): Choice {
  return choice("matching", "lattice", 0, cellCount);
}
