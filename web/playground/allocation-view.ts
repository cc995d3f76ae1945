import { counted } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";
import type { AllocationView } from "./protocol.js";

const MOST_ROWS = 200;

/** The capacities to edit, and who moved since `before`. Fields are kept while the options stay the same, so typing goes on. */
export function showCapacities(
  view: AllocationView | undefined,
  before: AllocationView | undefined,
  onCapacity: (option: string, capacity: number) => void,
): void {
  byId("capacities").hidden = !view;
  if (!view) return;
  const [holder, options] = [byId("capacity-rows"), view.options.slice(0, 5 * MOST_ROWS)];
  if (
    holder.children.length !== options.length ||
    options.some(({ name }, k) => holder.children[k].firstChild?.textContent !== name)
  ) {
    holder.replaceChildren(
      ...options.map(({ name }) =>
        element(
          "label",
          { className: "capacity" },
          element("span", {}, name),
          element("small"),
          element("input", { type: "number", min: "0", step: "1", required: true }),
        ),
      ),
    );
  }
  options.forEach(({ name, capacity, filled }, k) => {
    const [, load, input] = holder.children[k].children as unknown as [HTMLElement, HTMLElement, HTMLInputElement];
    load.textContent = `${filled} of`;
    if (input !== document.activeElement) input.value = capacity < Infinity ? String(capacity) : "";
    input.oninput = () => input.validity.valid && onCapacity(name, input.valueAsNumber);
  });
  const moved = [...view.places].filter(
    ([person, place]) => before?.places.has(person) && before.places.get(person) !== place,
  );
  const lines = moved
    .slice(0, MOST_ROWS)
    .map(([person, place]) =>
      element("li", {}, `${person}: ${before?.places.get(person) || "no place"} → ${place || "no place"}`),
    );
  byId("moves").replaceChildren(
    ...(before
      ? [
          element(
            "p",
            {},
            moved.length > 0
              ? `${counted(moved.length, "person", "people")} moved with the last change:`
              : "Nobody moved with the last change.",
          ),
          element("ul", {}, ...lines),
        ]
      : []),
  );
}
