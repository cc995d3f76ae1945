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

function release(): void {
  const jobs = waiting;
  // The click follows the release.
  setTimeout(() => {
    if (waiting === jobs) waiting = undefined;
    for (const job of jobs ?? []) afterPress(job);
  });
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
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, release, true);
  addEventListener("blur", release);
  draw();
  return () => afterPress(draw);
}
