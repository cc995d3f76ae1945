import type { Flag } from "../../src/commands/command.js";
import { flagOf, keyOf } from "../../src/commands/flags.js";
import { capitalised } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";
import type { Draft } from "./protocol.js";

/** These stand in the open. The others wait behind "More options". */
const PROMINENT = ["--goal", "--options", "--capacity", "--why", "--maximize", "--source", "--sink"];

function control(flag: Flag, draft: Draft, onChange: () => void): HTMLElement[] {
  const key = keyOf(flag);
  const set = (value: string | string[] | boolean): void => {
    if (value === false || (value !== true && value.length === 0)) delete draft.flags[key];
    else draft.flags[key] = value;
    onChange();
  };
  const [given, id] = [draft.flags[key], `flag-${key}`];
  if (flag.choices) {
    const select = element(
      "select",
      { id, onchange: () => set(select.value) },
      ...["", ...flag.choices].map((value) =>
        element("option", { value, selected: value === given }, value || "default"),
      ),
    );
    return [select];
  }
  const input = element("input", {
    id,
    type: flag.kind === "file" ? "file" : flag.usage.includes("<") ? "text" : "checkbox",
    autocomplete: "off",
  });
  if (input.type === "checkbox")
    return [Object.assign(input, { checked: given === true, onchange: () => set(input.checked) })];
  const placeholder = `${/<(.*)>/.exec(flag.usage)?.[1]}${flag.kind === "list" ? "; ..." : ""}`;
  const typed = (): void =>
    set(
      flag.kind === "list"
        ? input.value
            .split(";")
            .map((item) => item.trim())
            .filter(Boolean)
        : input.value.trim(),
    );
  if (input.type === "text")
    return [Object.assign(input, { value: [given ?? []].flat().join("; "), placeholder, oninput: typed })];
  const remove = element("button", { type: "button" });
  const put = (file?: File): void => {
    if (file) draft.files[key] = { name: file.name, data: file };
    else delete draft.files[key];
    if (key === "options") draft.capacities = undefined;
    label();
    onChange();
  };
  const label = (): unknown => [
    Object.assign(remove, { hidden: !draft.files[key], textContent: `Remove ${draft.files[key]?.name}` }),
    Object.assign(input, { hidden: Boolean(draft.files[key]), value: "" }),
  ];
  [input.onchange, remove.onclick] = [() => put(input.files?.[0]), () => put()];
  label();
  return [input, remove];
}

/** One field per flag of the command line, under the same name. */
export function showFlags(flags: Flag[], draft: Draft, onChange: () => void): void {
  const field = (flag: Flag): HTMLElement =>
    element(
      "div",
      { className: "field" },
      element("label", { htmlFor: `flag-${keyOf(flag)}` }, capitalised(flagOf(flag).slice(2).replace(/-/g, " "))),
      element("span", {}, ...control(flag, draft, onChange)),
      element("small", {}, capitalised(flag.about.replace(/; (may be repeated|repeat .*)$/, ""))),
    );
  const isProminent = (flag: Flag): boolean => PROMINENT.includes(flagOf(flag));
  byId("flags").replaceChildren(...flags.filter(isProminent).map(field));
  byId("more-flags").replaceChildren(...flags.filter((flag) => !isProminent(flag)).map(field));
  byId("more").hidden = flags.length === 0;
}
