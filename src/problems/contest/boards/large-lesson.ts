// A board whose network is too large to draw. Its paths are shown on the board itself, in the part where they run.
import { Rows } from "../../../core/report.js";
import { counted } from "../../../core/words.js";
import { boxKey, lineKey } from "../../../draw/picture.js";
import { path, tag } from "../../../draw/svg.js";
import type { Lesson, Step, TeachingNetwork } from "../../shared/lesson.js";
import type { Board } from "./board.js";
import { type BoardLook, drawBoard, squarePath } from "./draw.js";

/** The side of the part that is shown, and how many paths get steps of their own. */
const WINDOW = 30;
const MOST_SHOWN = 12;

type Cell = [row: number, column: number];
/** A step along an arc, or against it as its complement. */
type Move = number;

/** Searches for a path from one source arc at a time. A node from which a search failed never leads to the sink again. */
class Paths {
  readonly flows: Uint8Array;
  readonly isDead: Uint8Array;
  private readonly moves: Move[][];

  constructor(private readonly network: TeachingNetwork) {
    this.flows = new Uint8Array(network.arcs.length);
    this.isDead = new Uint8Array(network.labels.length);
    this.moves = network.labels.map(() => []);
    network.arcs.forEach(({ from, to }, arc) => {
      this.moves[from].push(arc);
      this.moves[to].push(~arc);
    });
  }

  headOf(move: Move): number {
    return move < 0 ? this.network.arcs[~move].from : this.network.arcs[move].to;
  }

  get starts(): Move[] {
    return this.moves[0];
  }

  /** The shortest path, or else the nodes that the search reached. Without `mayUndo` it runs only forwards. */
  search(start: Move, mayUndo: boolean): { path?: Move[]; reached: number[] } {
    const via = new Map([[this.headOf(start), start]]);
    for (const node of via.keys()) {
      for (const move of this.moves[node]) {
        const head = this.headOf(move);
        const hasRoom =
          move < 0 ? mayUndo && this.flows[~move] > 0 : this.flows[move] < this.network.arcs[move].capacity;
        if (hasRoom && head !== 0 && !via.has(head) && !this.isDead[head]) via.set(head, move);
      }
      if (via.has(1)) break;
    }
    if (!via.has(1)) return { reached: [...via.keys()] };
    const found: Move[] = [];
    for (let node = 1; node !== 0; node = this.headOf(~found[found.length - 1])) found.push(via.get(node) as Move);
    return { path: found.reverse(), reached: [] };
  }

  push(found: Move[]): void {
    for (const move of found) this.flows[move < 0 ? ~move : move] = Number(move >= 0);
  }

  /** The nodes that the unit from a source arc passes. */
  follow(start: Move): number[] {
    const nodes = [];
    for (
      let node = this.headOf(start);
      node !== 1;
      node = this.headOf(this.moves[node].find((move) => move >= 0 && this.flows[move]) as Move)
    )
      nodes.push(node);
    return nodes;
  }
}

interface Moment {
  /** The cell to keep in view. */
  focus?: Cell;
  route?: Cell[];
  shaded?: Cell[];
  marks?: Cell[];
}

function drawPart(
  board: Board,
  look: BoardLook,
  pieces: Cell[][],
  caption: string,
  { focus = [0, 0], route = [], shaded = [], marks = [] }: Moment,
): string {
  const sides = [board.rowCount, board.columnCount];
  const [rowCount, columnCount] = sides.map((side) => Math.min(side, WINDOW));
  const [top, left] = sides.map((side, k) => Math.max(0, Math.min(side - WINDOW, focus[k] - WINDOW / 2)));
  const isShown = ([row, column]: Cell): boolean =>
    row >= top && row < top + rowCount && column >= left && column < left + columnCount;
  const shifted = (cells: Cell[]): Cell[] => cells.filter(isShown).map(([row, column]) => [row - top, column - left]);
  const cells = new Uint8Array(rowCount * columnCount).map(
    (_, k) => board.cells[(top + Math.floor(k / columnCount)) * board.columnCount + left + (k % columnCount)],
  );
  const overlay = (size: number): string => {
    const centre = ([row, column]: Cell): [number, number] => [(column + 0.5) * size, (row + 0.5) * size];
    const line = route.map((cell, k) =>
      isShown(cell) ? `${k > 0 && isShown(route[k - 1]) ? "L" : "M"}${centre(shifted([cell])[0]).join(" ")}` : "",
    );
    return (
      tag(
        "g",
        { opacity: 0.6 },
        path(
          shifted(shaded)
            .map((cell) => squarePath(...centre(cell), 0.6 * size))
            .join(""),
          "node-in",
        ),
      ) + path(line.join(""), "heavy")
    );
  };
  const part =
    rowCount * columnCount < board.cells.length
      ? ` (rows ${top + 1}–${top + rowCount}, columns ${left + 1}–${left + columnCount})`
      : "";
  const legend = [
    ...look.legend,
    ...(route.length > 0 ? [lineKey("heavy", "this step's path")] : []),
    ...(shaded.length > 0 ? [boxKey("node-in", "reached by the search")] : []),
  ];
  const shown = pieces.filter((piece) => piece.every(isShown)).flatMap((piece) => shifted(piece).flat());
  return drawBoard(
    { rowCount, columnCount, cells },
    new Rows(shown, 2 * (pieces[0]?.length ?? 2)),
    new Rows(shifted(marks).flat(), 2),
    { ...look, legend, overlay, proof: marks.length > 0 ? look.proof : "" },
    caption + part,
  );
}

/** Each node's label holds its cell's row and column. `noun` is what a unit of flow stands for. */
export function largeBoardLesson(
  board: Board,
  network: TeachingNetwork,
  look: BoardLook,
  noun: [one: string, many: string],
  intro: string,
): Lesson {
  const paths = new Paths(network);
  const cells = network.labels.map(
    (label) => (/(\d+),(\d+)/.exec(label) ?? []).slice(1).map((line) => Number(line) - 1) as Cell,
  );
  const cellOf = (node: number): Cell => cells[node];
  const cellsOf = (nodes: number[]): Cell[] =>
    nodes
      .filter((node) => node > 1)
      .map(cellOf)
      .filter(([row, column], k, all) => row !== all[k - 1]?.[0] || column !== all[k - 1][1]);
  const used = (): Move[] => paths.starts.filter((start) => paths.flows[start]);
  const steps: Step[] = [];
  const addStep = (text: string, caption: string, moment: Moment = {}): void => {
    // An L's corner comes first.
    const pieces = used()
      .map((start) => cellsOf(paths.follow(start)))
      .map(([first, second, ...rest]) => [second, first, ...rest]);
    steps.push({ text, svg: drawPart(board, look, pieces, caption, moment) });
  };
  const count = (): string => counted(used().length, ...noun);
  addStep(`${intro} This network is too large to draw, so its paths are shown on the board.`, "The board");
  for (const start of paths.starts) paths.push(paths.search(start, false).path ?? []);
  addStep(
    `Most paths are short and undo nothing: they just put a piece where there is room. Taken in reading order, they give ${count()}.`,
    `A greedy start: ${count()}`,
  );
  let found: number = 0;
  let stuck: number[] = [];
  for (const start of paths.starts.filter((each) => !paths.flows[each])) {
    const { path: moves, reached } = paths.search(start, true);
    for (const node of reached) paths.isDead[node] = 1;
    if (stuck.length === 0 || (stuck.length === 1 && reached.length > 1)) stuck = reached;
    if (!moves) continue;
    paths.push(moves);
    if (++found > MOST_SHOWN) continue;
    const route = cellsOf(moves.map((move) => paths.headOf(move)));
    addStep(
      `A path from cell ${route[0].map((line) => line + 1).join(",")} runs through ${route.length} cells, and backwards through pieces that were there. They shift along it, which makes room for one more.`,
      `One more: ${count()}`,
      { focus: route[0], route },
    );
  }
  if (found > MOST_SHOWN)
    addStep(
      `In the same way, ${counted(found - MOST_SHOWN, "more path")} ${found - MOST_SHOWN === 1 ? "brings" : "bring"} it to ${count()}.`,
      `After all paths: ${count()}`,
    );
  const focus = stuck.length > 0 ? cellOf(stuck[0]) : undefined;
  if (focus)
    addStep(
      `The search from cell ${focus.map((line) => line + 1).join(",")} finds no path. Every cell that it reaches is needed already, so no shifting can make room for it.`,
      "A search that fails",
      { focus, shaded: cellsOf(stuck) },
    );
  const isReached = (node: number): boolean => node === 0 || paths.isDead[node] > 0;
  const marks = network.arcs
    .filter(({ from, to }) => isReached(from) && !isReached(to))
    .map(({ from, to }) => cellOf(from > 1 ? from : to));
  const cut = focus
    ? "No search succeeds any more. The cut between what they reach and the rest"
    : "Every arc from the source is full, so no path can start, whatever cells are still free. The cut at the source";
  addStep(
    `${cut} marks one cell in each piece, and every possible piece holds a marked cell. So ${marks.length} is the answer.`,
    `The marks prove that ${marks.length} is the most`,
    { focus, marks },
  );
  return { steps };
}
