import { DARK, LIGHT } from "../../src/draw/palette.js";
import { COMPUTER, PROGRAMMER } from "../../src/problems/contest/boards/board.js";
import { pieceOutline } from "../../src/problems/contest/boards/draw.js";
import type { BoardView } from "./protocol.js";

/** `size` is a cell's side in pixels, and the canvas's top left corner lies at `left` and `top`, in cells. */
export interface Viewport {
  size: number;
  left: number;
  top: number;
}

/** Below this many pixels a cell is just a colour. */
const SHAPES_FROM = 7;
const COVERED = 1;
const MARKED = 2;

/** Paints the visible part of a board. */
export class BoardPainter {
  private readonly isOffice: boolean;
  /** Per cell: COVERED, MARKED or both; and the piece that starts there, plus one. */
  private readonly state: Uint8Array;
  private readonly pieceAt: Int32Array;

  constructor(readonly board: BoardView) {
    const { cells, columnCount, pieces, pieceWidth, marks } = board;
    this.isOffice = pieceWidth > 4;
    this.state = new Uint8Array(cells.length);
    this.pieceAt = new Int32Array(cells.length);
    for (let at = 0; at < pieces.length; at += 2) this.state[pieces[at] * columnCount + pieces[at + 1]] = COVERED;
    for (let at = 0; at < pieces.length; at += pieceWidth)
      this.pieceAt[pieces[at] * columnCount + pieces[at + 1]] = at + 1;
    for (let at = 0; at < marks.length; at += 2) this.state[marks[at] * columnCount + marks[at + 1]] |= MARKED;
  }

  paint(context: CanvasRenderingContext2D, view: Viewport, cursor?: number): void {
    const colours = matchMedia("(prefers-color-scheme: dark)").matches ? DARK : LIGHT;
    const { columnCount } = this.board;
    context.resetTransform();
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    if (view.size < SHAPES_FROM * devicePixelRatio) this.paintPixels(context, view, colours);
    context.setTransform(view.size, 0, 0, view.size, -view.left * view.size, -view.top * view.size);
    if (view.size >= SHAPES_FROM * devicePixelRatio) this.paintShapes(context, view, colours);
    Object.assign(context, { strokeStyle: colours.ink, lineWidth: (3 * devicePixelRatio) / view.size });
    if (cursor !== undefined) context.strokeRect(cursor % columnCount, Math.floor(cursor / columnCount), 1, 1);
  }

  private paintPixels(context: CanvasRenderingContext2D, { size, left, top }: Viewport, colours: typeof LIGHT): void {
    const { rowCount, columnCount, cells } = this.board;
    const image = context.createImageData(context.canvas.width, context.canvas.height);
    const pixels = new Uint32Array(image.data.buffer);
    const pixelOf = (hex: string): number => parseInt(`ff${hex.slice(5)}${hex.slice(3, 5)}${hex.slice(1, 3)}`, 16);
    const bare = pixelOf(this.isOffice ? colours.faint : colours.wall);
    const unused = pixelOf(colours.proof);
    const covered = pixelOf(colours.mainSoft);
    for (let y = 0; y < image.height; y++) {
      for (let x = 0, row = Math.floor(top + y / size); x < image.width && row >= 0 && row < rowCount; x++) {
        const column = Math.floor(left + x / size);
        const cell = row * columnCount + column;
        if (column >= 0 && column < columnCount) {
          const open = cells[cell] === 1 ? unused : bare;
          pixels[y * image.width + x] = this.state[cell] & COVERED ? covered : open;
        }
      }
    }
    context.putImageData(image, 0, 0);
  }

  private paintShapes(context: CanvasRenderingContext2D, { size, left, top }: Viewport, colours: typeof LIGHT): void {
    const { rowCount, columnCount, cells, pieces, pieceWidth } = this.board;
    const visible: [cell: number, x: number, y: number][] = [];
    for (
      let y = Math.max(0, Math.floor(top) - 1);
      y < Math.min(rowCount, top + context.canvas.height / size + 1);
      y++
    ) {
      for (
        let x = Math.max(0, Math.floor(left) - 1);
        x < Math.min(columnCount, left + context.canvas.width / size + 1);
        x++
      )
        visible.push([y * columnCount + x, x, y]);
    }
    const shape = (fillStyle: string, strokeStyle: string, trace: () => unknown): void => {
      Object.assign(context, {
        fillStyle,
        strokeStyle,
        lineWidth: Math.min(0.08, devicePixelRatio / size),
        lineJoin: "round",
      }).beginPath();
      trace();
      context.closePath();
      context.fill();
      context.stroke();
    };
    const polygon = (corners: number[][]) => (): void => corners.forEach(([x, y]) => context.lineTo(x, y));
    for (const [cell, x, y] of visible)
      shape(cells[cell] === 0 && !this.isOffice ? colours.wall : colours.faint, colours.line, () =>
        context.rect(x, y, 1, 1),
      );
    for (const [cell] of visible)
      if (this.pieceAt[cell])
        shape(
          colours.mainSoft,
          colours.main,
          polygon(
            pieceOutline(Array.from(pieces.subarray(this.pieceAt[cell] - 1, this.pieceAt[cell] - 1 + pieceWidth))),
          ),
        );
    for (const [cell, x, y] of visible) {
      if (this.isOffice && cells[cell] === PROGRAMMER)
        shape(colours.ink, colours.ink, () => context.arc(x + 0.5, y + 0.5, 0.2, 0, 2 * Math.PI));
      if (this.isOffice && cells[cell] === COMPUTER)
        shape(colours.paper, colours.muted, () => context.rect(x + 0.28, y + 0.34, 0.44, 0.32));
      const [cx, cy] = this.isOffice ? [x + 0.72, y + 0.28] : [x + 0.5, y + 0.5];
      if (this.state[cell] & MARKED)
        shape(
          colours.proof,
          colours.paper,
          polygon([
            [cx, cy - 0.22],
            [cx + 0.22, cy],
            [cx, cy + 0.22],
            [cx - 0.22, cy],
          ]),
        );
    }
  }
}
