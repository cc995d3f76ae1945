// A picture that fits at first, and can be zoomed and moved.
import Panzoom, { type PanzoomObject } from "@panzoom/panzoom";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./controls.js";

interface PictureProps {
  id: string;
  svg: string;
  label: string;
  /** Called after each drawing of the page. */
  adorn?: (picture: Element) => void;
  /** A click that was no drag, or Enter or Space. */
  onPick?: (target: Element | undefined) => void;
}

const KEY_STEP = 40;
const ARROWS: Record<string, number[]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function ZoomButtons({ onZoom, onFit }: { onZoom: (factor: number) => void; onFit: () => void }): VNode {
  return (
    <span class="zoom">
      <Button label="Zoom out" onClick={() => onZoom(1 / 1.6)}>
        −
      </Button>
      <Button label="Zoom in" onClick={() => onZoom(1.6)}>
        +
      </Button>
      <Button onClick={onFit}>Fit</Button>
    </span>
  );
}

export function Picture({ id, svg, label, adorn, onPick }: PictureProps): VNode {
  const sheet = useRef<HTMLDivElement>(null);
  const view = useRef<PanzoomObject>(null);
  const pressed = useRef([0, 0]);
  useLayoutEffect(() => {
    const element = sheet.current as HTMLElement;
    const options = { minScale: 1, maxScale: 24, contain: "outside", panOnlyWhenZoomed: true, cursor: "" } as const;
    const own = Panzoom(element, { ...options, touchAction: "pan-y", handleStartEvent: () => undefined });
    // A finger scrolls the page until the picture is zoomed.
    element.addEventListener(
      "panzoomchange",
      () => (element.style.touchAction = own.getScale() > 1 ? "none" : "pan-y"),
    );
    element.addEventListener("wheel", (event) => event.ctrlKey && own.zoomWithWheel(event), { passive: false });
    view.current = own;
    return () => own.destroy();
  }, []);
  useLayoutEffect(() => {
    const holder = sheet.current as HTMLElement;
    const parts = (): SVGElement[] => [...holder.querySelectorAll<SVGElement>("[tabindex]")];
    const focused = parts().findIndex((part) => part === document.activeElement);
    holder.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    adorn?.(holder);
    parts()[focused]?.focus({ preventScroll: true });
  }, [svg]);
  useLayoutEffect(() => adorn?.(sheet.current as HTMLElement));
  const onKeyDown = (event: KeyboardEvent): void => {
    const [x, y] = ARROWS[event.key] ?? [];
    if (x !== undefined && view.current?.getScale() !== 1)
      view.current?.pan(x * KEY_STEP, y * KEY_STEP, { relative: true });
    else if (onPick && [" ", "Enter", "Escape"].includes(event.key))
      onPick(event.key === "Escape" ? undefined : (event.target as Element));
    else return;
    event.preventDefault();
  };
  return (
    <>
      <div
        id={id}
        class="picture"
        tabIndex={0}
        role="group"
        aria-label={label}
        onKeyDown={onKeyDown}
        onPointerDown={({ clientX, clientY }) => (pressed.current = [clientX, clientY])}
        onClick={({ clientX, clientY, target }) =>
          Math.hypot(clientX - pressed.current[0], clientY - pressed.current[1]) < 12 && onPick?.(target as Element)
        }
      >
        <div ref={sheet} />
      </div>
      <div class="picture-tools">
        <ZoomButtons
          onZoom={(factor) => view.current?.zoom(view.current.getScale() * factor)}
          onFit={() => view.current?.reset({ animate: false })}
        />
      </div>
    </>
  );
}
