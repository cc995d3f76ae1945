import { counted } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";
import type { AllocationView, ColumnInfo, Draft } from "./protocol.js";

const MOST_ROWS = 200;
/** The roles that the user can give, by the flag that each sets. */
const ROLES = { person: "Person", choices: "Choices", priority: "Priority", ignore: "Not used" };

function giveRole(columns: ColumnInfo[], column: ColumnInfo, role: string, draft: Draft): void {
  for (const flag of Object.keys(ROLES)) {
    const held =
      flag === "ignore"
        ? [draft.flags.ignore ?? []].flat().map(String)
        : columns.filter((other) => other.role === flag).map(({ key }) => key);
    if (flag !== role && !held.includes(column.key)) continue;
    // A new person column replaces the old one, since names in two columns are found unaided.
    const kept = flag === "choices" || flag === "ignore" ? held.filter((key) => key !== column.key) : [];
    const keys = columns
      .map(({ key }) => key)
      .filter((key) => kept.includes(key) || (flag === role && key === column.key));
    if (keys.length === 0 || (flag === "choices" && role === "ignore" && !draft.flags.choices))
      delete draft.flags[flag];
    else draft.flags[flag] = flag === "priority" ? keys[0] : keys;
  }
}

/** How each column was read, with a way to correct it. */
export function showColumns(columns: ColumnInfo[] | undefined, draft: Draft, onChange: () => void): void {
  const focused = document.activeElement?.id;
  byId("columns").hidden = !columns;
  const row = (column: ColumnInfo, k: number): HTMLElement => {
    const current = column.role === "other" ? "ignore" : column.role;
    const roles = Object.entries({
      ...(current in ROLES ? {} : { [current]: current[0].toUpperCase() + current.slice(1) }),
      ...ROLES,
    });
    const select = element(
      "select",
      { id: `role-${k}`, ariaLabel: `Role of ${column.heading}` },
      ...roles.map(([value, label]) => element("option", { value, selected: value === current }, label)),
    );
    select.onchange = () => (giveRole(columns ?? [], column, select.value, draft), onChange());
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, column.heading),
      element("td", {}, column.sample.slice(0, 40)),
      element("td", {}, select),
    );
  };
  byId("column-rows").replaceChildren(...(columns ?? []).slice(0, MOST_ROWS).map(row));
  if (focused?.startsWith("role-")) byId(focused)?.focus();
}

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
