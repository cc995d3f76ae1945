// Draws a page, so that nothing moves under a pointer that is down, and the keyboard never loses its place.
import { type VNode, render } from "preact";
import { byId } from "./dom.js";

const FOCUSABLE = "button, select, input:not([hidden]), summary, [tabindex], [contenteditable=true]";

/** Present while a pointer is down on something that is clicked or dragged. */
let waiting: Set<() => void> | undefined;

export function afterPress(job: () => void): void {
  if (waiting) waiting.add(job);
  else job();
}

function release(jobs: Set<() => void> | undefined): void {
  if (waiting === jobs) waiting = undefined;
  const due = [...(jobs ?? [])];
  jobs?.clear();
  for (const job of due) afterPress(job);
}

/** If the control that has the focus goes away, the nearest one that is left takes it. */
function keepingFocus(draw: () => void): void {
  const around: Element[] = [];
  for (let part = document.activeElement; part && part !== document.body; part = part.parentElement) around.push(part);
  draw();
  if (around.length === 0 || document.activeElement !== document.body) return;
  const holder = around.find((part) => part.isConnected && part.querySelector(FOCUSABLE));
  holder?.querySelector<HTMLElement>(FOCUSABLE)?.focus({ preventScroll: true });
}

/** Returns the function that draws the page anew. */
export function mount(page: () => VNode): () => void {
  const draw = (): void => keepingFocus(() => render(page(), byId("page")));
  const press = ({ target, button }: PointerEvent): void => {
    if (button === 0 && (target as Element).closest("button, a, summary, canvas, .picture, [type=checkbox]"))
      waiting = new Set(waiting);
  };
  addEventListener("pointerdown", press, true);
  // A click may follow the release, and must still find what was pressed.
  const lift = (): void => void setTimeout(release, 0, waiting);
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, lift, true);
  addEventListener("blur", lift);
  addEventListener("click", () => release(waiting));
  draw();
  return () => afterPress(draw);
}
