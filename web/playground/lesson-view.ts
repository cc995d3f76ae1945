import type { Step } from "../../src/problems/shared/lesson.js";
import { byId, showSvg } from "../shared/dom.js";

/** Steps through a lesson, or says that the input is too large for one. */
export function showLesson(steps: Step[] | undefined): void {
  const back = byId<HTMLButtonElement>("step-back");
  const next = byId<HTMLButtonElement>("step-next");
  for (const id of ["stepper", "step-picture"]) byId(id).hidden = !steps;
  if (!steps)
    return byId("step-text").replaceChildren(
      "This input has no lesson. There is one for boards of up to 500 by 500 cells, and for networks of up to 70 nodes and 160 arcs with plain numbers. Try the example.",
    );
  const go = (index: number): void => {
    if (!steps[index]) return;
    byId("step-count").textContent = `Step ${index + 1} of ${steps.length}`;
    byId("step-text").textContent = steps[index].text;
    showSvg(byId("step-picture"), steps[index].svg);
    [back, next].forEach((button, k) => {
      button.setAttribute("aria-disabled", String(!steps[index + 2 * k - 1]));
      button.onclick = () => go(index + 2 * k - 1);
    });
  };
  go(0);
}
