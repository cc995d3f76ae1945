import type { Step } from "../../src/problems/contest/shared/lesson.js";
import { byId, showSvg } from "../shared/dom.js";

/** Steps through a lesson, or says that the input is too large for one. */
export function showLesson(steps: Step[] | undefined): void {
  const [back, next] = [byId<HTMLButtonElement>("step-back"), byId<HTMLButtonElement>("step-next")];
  for (const id of ["stepper", "step-picture"]) byId(id).hidden = !steps;
  if (!steps)
    return byId("step-text").replaceChildren(
      "This view is for small inputs, whose network has 2 to 70 nodes and at most 160 arcs. Try the example.",
    );
  const go = (index: number): void => {
    if (!steps[index]) return;
    byId("step-count").textContent = `Step ${index + 1} of ${steps.length}`;
    byId("step-text").textContent = steps[index].text;
    showSvg(byId("step-picture"), steps[index].svg);
    Object.assign(back, { ariaDisabled: String(index === 0), onclick: () => go(index - 1) });
    Object.assign(next, { ariaDisabled: String(index === steps.length - 1), onclick: () => go(index + 1) });
  };
  go(0);
}
