import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { KEEP, LEAVE, photos } from "../photos.js";
import { store } from "../page-store.js";
import type { Photo } from "../protocol.js";
import { Button, UndoButtons, FileButton } from "../../shared/controls.js";

const ARROWS: Record<string, number[]> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};
const BRUSHES = [
  [KEEP, "Keep"],
  [LEAVE, "Leave out"],
  [0, "Erase"],
] as const;

function Canvas(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const at = useRef([40, 40]);
  useLayoutEffect(() => {
    const own = canvas.current as HTMLCanvasElement;
    photos.onCut = () => {
      const picture = photos.picture();
      const context = Object.assign(own, { width: picture.width, height: picture.height }).getContext("2d");
      own.style.width = `min(100%, ${(70 * picture.width) / picture.height}vh)`;
      context?.putImageData(picture, 0, 0);
      if (context && own.matches(":focus-visible"))
        Object.assign(context, { strokeStyle: "#f0f" }).strokeRect(at.current[0] - 7, at.current[1] - 7, 14, 14);
    };
    if (photos.photo) photos.onCut();
    else photos.showExample();
  }, []);
  const pointOf = ({ offsetX, offsetY }: PointerEvent): number[] => {
    const { width, clientWidth } = canvas.current as HTMLCanvasElement;
    return [offsetX, offsetY].map((own) => (own * width) / clientWidth);
  };
  const press = (event: PointerEvent): void => {
    if (!event.isPrimary || event.button !== 0) return;
    canvas.current?.setPointerCapture(event.pointerId);
    photos.isPainting = true;
    photos.begin();
    at.current = pointOf(event);
    photos.paint(at.current, at.current);
  };
  const drag = (event: PointerEvent): void => {
    if (!photos.isPainting || !event.isPrimary) return;
    const from = at.current;
    at.current = pointOf(event);
    photos.paint(from, at.current);
  };
  const lift = (): void => {
    photos.isPainting = false;
    photos.update();
  };
  const key = (event: KeyboardEvent): void => {
    if (event.key !== " " && !ARROWS[event.key]) return;
    event.preventDefault();
    const { width, height } = photos.photo as Photo;
    const from = at.current;
    at.current = from.map((own, k) => Math.max(0, Math.min([width, height][k], own + (ARROWS[event.key]?.[k] ?? 0))));
    if (event.key !== " " && !event.shiftKey) return photos.onCut();
    photos.begin();
    photos.paint(from, at.current);
  };
  return (
    <canvas
      ref={canvas}
      id="photograph"
      class="holds-touch"
      tabIndex={0}
      role="application"
      aria-label="The photograph. Arrow keys move the brush, and space or shift paints."
      onPointerDown={press}
      onPointerMove={drag}
      onPointerUp={lift}
      onPointerCancel={lift}
      onKeyDown={key}
    />
  );
}

export function PhotoPage(): VNode {
  const { cut, photo, brush, history } = photos;
  const pickBrush = (own: number): void => {
    photos.brush = own;
    store.onChange();
  };
  return (
    <main id="photo-page">
      <h1>Cut out a photograph</h1>
      <p id="summary">
        Each pixel is a node, joined to its neighbours the more strongly the more alike they are. Your strokes are the
        source and the sink, and their colours pull the other pixels. The outline is the minimum cut, which gridCut
        mends after each move of the brush.
      </p>
      <section class="card" aria-label="Photograph">
        <div class="bar">
          <span class="zoom" role="group" aria-label="Brush">
            {BRUSHES.map(([own, label]) => (
              <Button key={own} isPressed={own === brush} isPrimary={own === brush} onClick={() => pickBrush(own)}>
                {label}
              </Button>
            ))}
          </span>
          <UndoButtons history={history} onStep={(step) => photos.undo(step)} />
          <FileButton id="file" onFiles={(files) => store.guard(photos.open(files))}>
            Open a photograph
          </FileButton>
          <Button isOff={!cut} onClick={() => store.guard(photos.download())}>
            Download PNG
          </Button>
        </div>
        <Canvas />
        <p role="status">
          {cut
            ? `${cut.mask.reduce((sum, own) => sum + own, 0)} of ${photo?.width} × ${photo?.height} pixels are kept. The cut costs ${cut.value}. `
            : "Paint a stroke with “Keep”, and one with “Leave out”."}
          <span id="verdict" class="good">
            {cut?.isProved && "✓ Proof checked"}
          </span>
        </p>
        <p class="hint">Drop a photograph anywhere on the page. It is not stored, so a reload loses it.</p>
      </section>
    </main>
  );
}
