import { DOMINO_CELLS, OFFICE_CELLS, boardText } from "../../src/problems/contest/boards/board.js";
import { BoardPainter, type Viewport } from "./board-painter.js";
import type { BoardView } from "./protocol.js";

const KINDS = {
  dominoes: { alphabet: DOMINO_CELLS, names: ["blocked", "free"] },
  office: { alphabet: OFFICE_CELLS, names: ["empty", "programmer", "computer"] },
};
const ARROWS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
/** On larger boards a drag is solved only when it ends. */
const LIVE_CELLS = 10_000;

interface Listener {
  /** False while the board on the screen is not that of the present text. */
  mayEdit(): boolean;
  /** All edits of one stroke have the same number. */
  onEdit(text: string, stroke: number): void;
  onStatus(text: string): void;
}

interface Drag {
  /** The value that it paints, or "move". */
  value: number | "move";
  /** Where the pointer last was. */
  x: number;
  y: number;
  /** The cells before the stroke, if it counts only once it ends. */
  before?: BoardView["cells"];
}

/** The board on a canvas, to zoom, to move, and to edit by pointer or keyboard. */
export class BoardEditor {
  /** What a drag does, a finger's too. Otherwise a mouse paints and a finger scrolls. */
  mode: "" | "paint" | "move" = "";
  private painter: BoardPainter | undefined;
  private view: Viewport = { size: 1, left: 0, top: 0 };
  private cursor = 0;

  private drag: Drag | undefined;
  /** Where each finger on the board is. Two of them pinch. */
  private readonly fingers = new Map<number, { x: number; y: number }>();
  /** Whether the last pointer was a finger that may be scrolling, and so paints only by a tap. */
  private isLooseTouch = false;
  /** Counts the strokes, so that all of one is a single step of the history. */
  private stroke = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly listener: Listener,
  ) {
    canvas.onpointerdown = (event) => this.press(event);
    canvas.onclick = ({ offsetX, offsetY }) => this.isLooseTouch && this.toggle(this.cellAt(offsetX, offsetY));

    canvas.onpointermove = (event) => this.move(event);
    canvas.onpointerup = (event) => this.release(event);
    canvas.onpointercancel = ({ pointerId }) => {
      this.fingers.delete(pointerId);
      this.abandon();
    };
    canvas.onkeydown = (event) => this.key(event) && event.preventDefault();
    for (const type of ["focus", "blur"]) canvas.addEventListener(type, () => this.paint());
    canvas.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey) return;
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY);
      },
      { passive: false },
    );

    new ResizeObserver(() => canvas.width !== Math.round(canvas.clientWidth * devicePixelRatio) && this.fit()).observe(
      canvas,
    );
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.paint();
  }

  private get board(): BoardView {
    return this.painter?.board as BoardView;
  }

  private get kind(): (typeof KINDS)["office"] {
    return this.board.pieceWidth > 4 ? KINDS.office : KINDS.dominoes;
  }

  show(board: BoardView): void {
    const resized = board.rowCount !== this.painter?.board.rowCount || board.columnCount !== this.board.columnCount;
    const cells = this.drag?.before && !resized ? this.board.cells : board.cells.slice();
    this.painter = new BoardPainter({ ...board, cells });
    if (resized) this.cursor = 0;
    if (resized) this.fit();
    else this.paint();
  }

  fit(): void {
    if (!this.painter || this.canvas.clientWidth === 0) return;

    const {
      canvas,
      board: { rowCount, columnCount },
    } = this;
    const size = Math.min(56, (canvas.clientWidth - 4) / columnCount, 520 / rowCount);
    canvas.style.height = `${Math.max(120, Math.ceil(size * rowCount) + 4)}px`;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    this.view = {
      size: size * devicePixelRatio,
      left: (columnCount - canvas.clientWidth / size) / 2,
      top: (rowCount - canvas.clientHeight / size) / 2,
    };
    this.paint();
  }

  private paint(): void {
    this.painter?.paint(
      this.canvas.getContext("2d") as CanvasRenderingContext2D,
      this.view,
      this.canvas.matches(":focus-visible") ? this.cursor : undefined,
    );
  }

  zoom(factor: number, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2): void {
    const { size, left, top } = this.view;
    const zoomed = Math.max(0.01, Math.min(size * factor, 160 * devicePixelRatio));
    const shift = devicePixelRatio * (1 / size - 1 / zoomed);
    this.view = { size: zoomed, left: left + x * shift, top: top + y * shift };
    this.paint();
  }

  private cellAt(x: number, y: number): number | undefined {
    const { size, left, top } = this.view;
    const row = Math.floor(top + (y * devicePixelRatio) / size);
    const column = Math.floor(left + (x * devicePixelRatio) / size);
    return row >= 0 && column >= 0 && row < this.board.rowCount && column < this.board.columnCount
      ? row * this.board.columnCount + column
      : undefined;
  }

  private nextValue(cell: number): number {
    return (this.board.cells[cell] + 1) % this.kind.names.length;
  }

  private toggle(cell: number | undefined): void {
    if (cell === undefined || !this.listener.mayEdit()) return;
    this.stroke++;
    this.board.cells[cell] = this.nextValue(cell);
    this.commit();
    this.paint();
  }

  private press(event: PointerEvent): void {
    const { offsetX: x, offsetY: y, pointerId } = event;
    const isTouch = event.pointerType === "touch";
    this.isLooseTouch = isTouch && !this.mode;
    if (this.isLooseTouch) return;
    if (isTouch) this.fingers.set(pointerId, { x, y });
    if (this.fingers.size > 1) return this.abandon();
    this.stroke++;
    const cell = this.cellAt(x, y);
    const moves = cell === undefined || event.shiftKey || event.button !== 0 || this.mode === "move";
    // A finger may turn out to be the first of a pinch.
    const countsAtEnd = !moves && (isTouch || this.board.cells.length > LIVE_CELLS);
    this.canvas.setPointerCapture(pointerId);
    const before = countsAtEnd ? this.board.cells.slice() : undefined;
    this.drag = { value: moves ? "move" : this.nextValue(cell), x, y, before };
    this.move(event);
  }

  private pan(dx: number, dy: number): void {
    const { size, left, top } = this.view;
    this.view = { size, left: left - (dx * devicePixelRatio) / size, top: top - (dy * devicePixelRatio) / size };
    this.paint();
  }

  /** Zooms about the finger that stayed, by the change in their distance. */
  private pinch(pointerId: number, x: number, y: number): void {
    const moved = this.fingers.get(pointerId);
    const other = [...this.fingers.values()].find((finger) => finger !== moved);
    if (!moved) return;
    if (other) {
      const distance = Math.hypot(moved.x - other.x, moved.y - other.y);
      this.zoom(Math.hypot(x - other.x, y - other.y) / Math.max(1, distance), other.x, other.y);
    }
    this.fingers.set(pointerId, { x, y });
  }

  private move({ offsetX: x, offsetY: y, pointerId }: PointerEvent): void {
    this.pinch(pointerId, x, y);
    if (!this.drag) return;
    const { value, before } = this.drag;
    const dx = x - this.drag.x;
    const dy = y - this.drag.y;
    Object.assign(this.drag, { x, y });
    if (value === "move") return this.pan(dx, dy);
    if (!this.listener.mayEdit()) return;
    let changed = false;
    const steps = Math.ceil(Math.hypot(dx, dy)) + 1;
    for (let k = steps; k >= 0; k--) {
      const cell = this.cellAt(x - (dx * k) / steps, y - (dy * k) / steps);
      if (cell === undefined || this.board.cells[cell] === value) continue;
      this.cursor = cell;
      this.board.cells[cell] = value;
      changed = true;
    }
    if (changed && !before) this.commit();
    if (changed) this.paint();
  }

  private release(event: PointerEvent): void {
    this.move(event);
    this.fingers.delete(event.pointerId);
    if (!this.listener.mayEdit()) return this.abandon();
    if (this.drag?.before) this.commit();
    this.drag = undefined;
  }

  /** Ends a drag, and takes back the cells of a stroke that has not counted yet. */
  private abandon(): void {
    if (this.drag?.before?.length === this.board.cells.length) this.board.cells.set(this.drag.before);
    this.drag = undefined;
    this.paint();
  }

  private commit(): void {
    this.listener.onEdit(boardText(this.board, this.kind.alphabet), this.stroke);
  }

  /** Returns whether the key meant something. */
  private key({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { rowCount, columnCount, cells } = this.board;
    if (
      ctrlKey ||
      metaKey ||
      altKey ||
      cells.length === 0 ||
      !(key in ARROWS || ["+", "=", "-", " ", "Enter"].includes(key))
    )
      return false;
    if ("+=-".includes(key)) this.zoom(key === "-" ? 0.5 : 2);
    const [down, across] = ARROWS[key] ?? [0, 0];
    const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));
    const row = within(Math.floor(this.cursor / columnCount) + down, rowCount);
    const column = within((this.cursor % columnCount) + across, columnCount);
    this.cursor = row * columnCount + column;
    if (key === " " || key === "Enter") this.toggle(this.cursor);
    const { size, left, top } = this.view;
    this.view = {
      size,
      left: Math.max(Math.min(left, column), column + 1 - this.canvas.width / size),
      top: Math.max(Math.min(top, row), row + 1 - this.canvas.height / size),
    };
    this.listener.onStatus(`Row ${row + 1}, column ${column + 1}: ${this.kind.names[cells[this.cursor]]}`);
    this.paint();
    return true;
  }
}
