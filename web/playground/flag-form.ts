// One field per flag of the command line.
import { type Flags, type Option, type Options, flagName, isFile } from "../../src/core/options.js";
import { capitalised } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";
import { copyFiles } from "../shared/files.js";
import { withControls } from "../shared/wording.js";
import type { Draft } from "./protocol.js";

/** These always stand in the open, and so does any that is in use. The others wait behind "More options". */
const PROMINENT = ["--maximize", "--source", "--sink", "--nodes", "--sensitivity", "--most-pairs", "--minimize"];

export interface FormHooks {
  /** `typedIn` names the field, if the change was typed. */
  change: (edit: (draft: Draft) => Draft, typedIn?: string) => void;
  say: (text: string) => void;
}

export function labelOfFlag(flag: string): string {
  return capitalised(flag.slice(2).replace(/-/g, " "));
}

export function forThePage(message: string): string {
  return withControls(message, (flag) => (flag === "--column" ? "Role" : labelOfFlag(flag)));
}

function withEntry<T>(entries: Record<string, T>, key: string, value: T | undefined): Record<string, T> {
  const next = { ...entries, [key]: value as T };
  if (!value || (Array.isArray(value) && value.length === 0)) delete next[key];
  return next;
}

export function withFlag(draft: Draft, key: string, value: Flags[string]): Draft {
  return { ...draft, flags: withEntry<Flags[string]>(draft.flags, key, value) };
}

/** A table may be typed or pasted, as well as opened. */
function fileControl(key: string, id: string, { files }: Draft, { change, say }: FormHooks): HTMLElement[] {
  const put = (file?: Draft["files"][string], typedIn?: string): void =>
    change((draft) => ({ ...draft, files: withEntry(draft.files, key, file) }), typedIn);
  if (files[key] && files[key].text === undefined)
    return [element("button", { id, type: "button", onclick: () => put() }, `Remove ${files[key].name}`)];
  const picker = element("input", { type: "file", hidden: true });
  picker.onchange = () =>
    void copyFiles(picker.files ?? []).then(
      ([{ name, bytes }]) => put({ name, data: new Blob([bytes]) }),
      (error: Error) => say(error.message),
    );
  const box = element("textarea", {
    id,
    rows: 3,
    wrap: "off",
    spellcheck: false,
    value: files[key]?.text ?? "",
    placeholder: "Type or paste it here",
  });
  box.oninput = () =>
    put(
      box.value.trim() === ""
        ? undefined
        : { name: labelOfFlag(`--${key}`), data: new Blob([box.value]), text: box.value },
      id,
    );
  return [box, element("button", { type: "button", onclick: () => picker.click() }, "Open a file"), picker];
}

function control(key: string, flag: Option, draft: Draft, hooks: FormHooks): HTMLElement[] {
  const given = draft.flags[key];
  const id = `flag-${key}`;
  const set = (value: Flags[string], typedIn?: string): void =>
    hooks.change((present) => withFlag(present, key, value), typedIn);
  if (isFile(flag)) return fileControl(key, id, draft, hooks);
  if (flag.kind === "choice") {
    const options = ["", ...flag.choices].map((value) =>
      element("option", { value, selected: value === given }, value || "default"),
    );
    const select = element("select", { id, onchange: () => set(select.value) }, ...options);
    return [select];
  }
  const input = element("input", { id, type: flag.kind === "switch" ? "checkbox" : "text", autocomplete: "off" });
  if (flag.kind === "switch")
    return [Object.assign(input, { checked: given === true, onchange: () => set(input.checked) })];
  const placeholder = `${flag.value}${flag.kind === "list" ? "; ..." : ""}`;
  const typed = (): void =>
    set(
      flag.kind === "list"
        ? input.value
            .split(";")
            .map((item) => item.trim())
            .filter(Boolean)
        : input.value.trim(),
      id,
    );
  return [Object.assign(input, { value: [given ?? []].flat().join("; "), placeholder, oninput: typed })];
}

export function showFlags(options: Options, draft: Draft, hooks: FormHooks): void {
  const flags = Object.keys(options);
  const focused = document.activeElement?.id;
  const field = (key: string): HTMLElement =>
    element(
      "div",
      { className: "field" },
      element("label", { htmlFor: `flag-${key}` }, labelOfFlag(flagName(key))),
      element("span", {}, ...control(key, options[key], draft, hooks)),
      element("small", {}, capitalised(forThePage(options[key].about))),
    );
  // A field in use must not move away under the pointer, so it comes out only once "More options" is closed.
  const isInTheOpen = (key: string): boolean =>
    PROMINENT.includes(flagName(key)) ||
    ((key in draft.flags || key in draft.files) && !byId<HTMLDetailsElement>("more").open);
  byId("flags").replaceChildren(...flags.filter(isInTheOpen).map(field));
  byId("more-flags").replaceChildren(...flags.filter((flag) => !isInTheOpen(flag)).map(field));
  byId("more").hidden = flags.length === 0;
  if (focused?.startsWith("flag-")) byId(focused)?.focus();
}
