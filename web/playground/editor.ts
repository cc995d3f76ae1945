import type { Problem } from "../../src/problems/shared/problem.js";
import { byId, element } from "../shared/dom.js";
import type { Draft, Upload } from "./protocol.js";

/** A text box with more than this in it would make the page sluggish. */
const MAX_TEXT = 200_000;

export type Input = Pick<Draft, "text" | "upload">;

export function textInput(text: string, name: string): Input {
  return text.length > MAX_TEXT ? { text: "", upload: { name, data: new Blob([text]) } } : { text, upload: undefined };
}

/** Small files of plain UTF-8 go into the text box. The others are passed to the readers as they are. */
export async function fileInput({ name, data }: Upload): Promise<Input> {
  const bytes = data.size > MAX_TEXT ? undefined : await data.arrayBuffer();
  const text = bytes ? new TextDecoder().decode(bytes) : "\0";
  return /[\0\ufffd]/.test(text)
    ? { text: "", upload: { name, data: bytes ? new Blob([bytes]) : data } }
    : { text: text.replace(/\r\n?/g, "\n"), upload: undefined };
}

/** The flags that speak of one file's columns and arcs go with it. */
export function withNewInput({ options = {} }: Problem, draft: Draft, input: Input): Draft {
  const stale = Object.keys(options).filter((key) => options[key].scope === "plan" || key === "sensitivityOf");
  return {
    ...draft,
    ...input,
    flags: Object.fromEntries(Object.entries(draft.flags).filter(([key]) => !stale.includes(key))),
  };
}

/** The text box with its line numbers. */
export class Editor {
  private readonly box = byId<HTMLTextAreaElement>("text");
  private readonly gutter = byId("gutter");
  private faultyLine = 0;

  /** `onInput` is told whether the input was typed, or replaced whole. */
  constructor(onInput: (input: Input, typed: boolean) => void) {
    this.box.oninput = () => {
      onInput({ text: this.box.value, upload: undefined }, true);
      this.numberLines();
    };
    this.box.onscroll = () => (this.gutter.scrollTop = this.box.scrollTop);
    this.box.onpaste = (event) => {
      const pasted = textInput(event.clipboardData?.getData("text") ?? "", "pasted text");
      if (!pasted.upload) return;
      event.preventDefault();
      onInput(pasted, false);
    };
    byId("discard").onclick = () => onInput({ text: "", upload: undefined }, false);
  }

  show({ text, upload }: Input): void {
    if (this.box.value !== text) this.box.value = text;
    byId("editor").hidden = Boolean(upload);
    byId("upload").hidden = !upload;
    byId("upload-name").textContent = upload
      ? `${upload.name} (${Math.ceil(upload.data.size / 1000).toLocaleString("en")} kB)`
      : "";
    this.numberLines();
  }

  private numberLines(): void {
    const numbers = Array.from(
      { length: Math.max(this.faultyLine, this.box.value.split("\n").length) },
      (_, line) => `${line + 1}\n`,
    );
    const at = this.faultyLine;
    this.gutter.replaceChildren(
      ...(at
        ? [numbers.slice(0, at - 1).join(""), element("mark", {}, numbers[at - 1]), numbers.slice(at).join("")]
        : [numbers.join("")]),
    );
    this.gutter.scrollTop = this.box.scrollTop;
  }

  markLine(line = 0): void {
    this.faultyLine = line;
    this.box.setAttribute("aria-invalid", String(line > 0));
    this.numberLines();
  }

  /** Puts the caret where the text differs from an earlier one. */
  pointAtChange(earlier: string): void {
    const { value } = this.box;
    let same = 0;
    while (same < Math.min(value.length, earlier.length) && value.at(-1 - same) === earlier.at(-1 - same)) same++;
    if (document.activeElement === this.box) this.box.setSelectionRange(value.length - same, value.length - same);
  }

  selectLine(line: number): void {
    const lines = this.box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.box.focus();
    this.box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.box.scrollTop = (line - 4) * parseFloat(getComputedStyle(this.box).lineHeight);
  }
}
