import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { textTable } from "../job.js";
import { store } from "../page-store.js";
import { BoardEditor } from "../board-editor.js";
import { ZoomButtons } from "../../shared/picture.js";
import type { BoardView } from "../protocol.js";

const DOMINO_LEGEND = "Blue pieces are dominoes. Every possible domino covers a ◆, so no more can fit.";
const OFFICE_LEGEND =
  "● is a programmer and ▭ a computer. Blue pieces are happy Ls. Every possible L contains a ◆, so there can be no more.";

export function BoardPicture({ board }: { board: BoardView }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const editor = useRef<BoardEditor>(null);
  const [status, setStatus] = useState(
    "Click or tap a cell to change it. A drag with the mouse paints, and so do the arrow keys with space.",
  );
  const [drag, setDrag] = useState<BoardEditor["mode"]>("");
  useLayoutEffect(() => {
    const own = new BoardEditor(canvas.current as HTMLCanvasElement, {
      mayEdit: () => store.isPictureCurrent,
      onEdit: (text, stroke) =>
        store.change({ ...store.job, input: textTable(store.job.input.name, text) }, `stroke ${stroke}`, true),
      onStatus: setStatus,
    });
    own.show(board);
    editor.current = own;
    // Only the answer for the present cells reaches the editor. An older one would take back the latest strokes.
    store.onSolved = (solved) => solved.board && own.show(solved.board);
    return () => (store.onSolved = undefined);
  }, []);
  if (editor.current) editor.current.mode = drag;
  const toggle = (mode: typeof drag, label: string): VNode => (
    <label class={mode === "paint" ? "for-touch" : undefined}>
      <input type="checkbox" checked={drag === mode} onChange={() => setDrag(drag === mode ? "" : mode)} /> {label}
    </label>
  );
  return (
    <div id="board">
      <canvas
        ref={canvas}
        id="canvas"
        class={drag && "holds-touch"}
        tabIndex={0}
        role="application"
        aria-label="The board. Arrow keys move, space changes a cell, plus and minus zoom."
      />
      <div class="bar">
        <span class="hint" aria-live="polite">
          {status}
        </span>
        {toggle("paint", "Drag to paint")}
        {toggle("move", "Drag to move")}
        <ZoomButtons onZoom={(factor) => editor.current?.zoom(factor)} onFit={() => editor.current?.fit()} />
      </div>
      <p class="hint">
        {board.pieceWidth > 4 ? OFFICE_LEGEND : DOMINO_LEGEND}
        {board.cells.length > 2500 && " Zoomed out, orange cells are left over."}
      </p>
    </div>
  );
}
