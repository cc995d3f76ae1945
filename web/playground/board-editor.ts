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

/** The board on a canvas, to zoom, to move, and to edit by pointer or keyboard. */
export class BoardEditor {
  /** What a drag does, a finger's too. Otherwise a mouse paints and a finger scrolls. */
  mode: "" | "paint" | "move" = "";
  private painter: BoardPainter | undefined;
  private view: Viewport = { size: 1, left: 0, top: 0 };
  private cursor = 0;

  /** The value that a drag paints, or "move"; and where the pointer last was. */
  private drag: { value: number | "move"; x: number; y: number } | undefined;

  /** Whether the last pointer was a finger that may be scrolling, and so paints only by a tap. */
  private isLooseTouch = false;
  /** Counts the strokes, so that all of one is a single step of the history. */
  private stroke = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onEdit: (text: string, stroke: number) => void,
    private readonly onStatus: (text: string) => void,
  ) {
    canvas.onpointerdown = (event) => this.press(event);
    canvas.onclick = ({ offsetX, offsetY }) => this.isLooseTouch && this.toggle(this.cellAt(offsetX, offsetY));

    canvas.onpointermove = (event) => this.move(event);
    for (const type of ["pointerup", "pointercancel"]) canvas.addEventListener(type, () => this.release());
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

    this.painter = new BoardPainter({ ...board, cells: this.drag && !resized ? this.board.cells : board.cells });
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
    [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((length) =>
      Math.round(length * devicePixelRatio),
    );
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
    const [row, column] = [top + (y * devicePixelRatio) / size, left + (x * devicePixelRatio) / size].map(Math.floor);
    return row >= 0 && column >= 0 && row < this.board.rowCount && column < this.board.columnCount
      ? row * this.board.columnCount + column
      : undefined;
  }

  private nextValue(cell: number): number {
    return (this.board.cells[cell] + 1) % this.kind.names.length;
  }

  private toggle(cell: number | undefined): void {
    if (cell === undefined) return;
    this.stroke++;
    this.board.cells[cell] = this.nextValue(cell);
    this.commit();
    this.paint();
  }

  private press(event: PointerEvent): void {
    this.isLooseTouch = event.pointerType === "touch" && !this.mode;
    if (this.isLooseTouch || !event.isPrimary) return this.release();
    this.stroke++;
    const cell = this.cellAt(event.offsetX, event.offsetY);
    const moves = cell === undefined || event.shiftKey || event.button !== 0 || this.mode === "move";
    this.canvas.setPointerCapture(event.pointerId);
    this.drag = { value: moves ? "move" : this.nextValue(cell), x: event.offsetX, y: event.offsetY };
    this.move(event);
  }

  private move({ offsetX: x, offsetY: y }: PointerEvent): void {
    if (!this.drag) return;
    const { value } = this.drag;
    const dx = x - this.drag.x;
    const dy = y - this.drag.y;
    Object.assign(this.drag, { x, y });
    let changed = false;
    if (value === "move")
      this.view = {
        ...this.view,
        left: this.view.left - (dx * devicePixelRatio) / this.view.size,
        top: this.view.top - (dy * devicePixelRatio) / this.view.size,
      };
    for (let steps = Math.ceil(Math.hypot(dx, dy)) + 1, k = 0; value !== "move" && k < steps; k++) {
      const cell = this.cellAt(x - (dx * k) / steps, y - (dy * k) / steps);
      if (cell === undefined || this.board.cells[cell] === value) continue;
      this.cursor = cell;
      this.board.cells[cell] = value;
      changed = true;
    }
    if (changed && this.board.cells.length <= LIVE_CELLS) this.commit();
    if (changed || value === "move") this.paint();
  }

  private release(): void {
    if (this.drag && this.drag.value !== "move" && this.board.cells.length > LIVE_CELLS) this.commit();
    this.drag = undefined;
  }

  private commit(): void {
    this.onEdit(boardText(this.board, this.kind.alphabet), this.stroke);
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
    this.onStatus(`Row ${row + 1}, column ${column + 1}: ${this.kind.names[cells[this.cursor]]}`);
    this.paint();
    return true;
  }
}
