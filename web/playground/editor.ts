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

/** The text box with its line numbers, and the ways to put a file into it. */
export class Editor {
  private readonly box = byId<HTMLTextAreaElement>("text");
  private readonly gutter = byId("gutter");
  private faultyLine = 0;

  /** `onInput` is told whether the input was typed, or replaced whole. */
  constructor(onInput: (input: Input, typed: boolean) => void) {
    const picker = byId<HTMLInputElement>("file");
    const take = (file: File | undefined): void =>
      void (file && fileInput({ name: file.name, data: file }).then((input) => onInput(input, false)));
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
    byId("open").onclick = () => picker.click();
    byId("discard").onclick = () => onInput({ text: "", upload: undefined }, false);
    picker.onchange = () => {
      take(picker.files?.[0]);
      picker.value = "";
    };
    const isFileDrag = ({ dataTransfer, target }: DragEvent): boolean =>
      Boolean(dataTransfer?.types.includes("Files")) && !(target instanceof HTMLInputElement && target.type === "file");
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, (event) => {
        document.body.classList.toggle("dropping", type === "dragover" && isFileDrag(event));
        if (isFileDrag(event)) event.preventDefault();
        if (isFileDrag(event) && type === "drop") take(event.dataTransfer?.files[0]);
      });
    }
  }

  show({ text, upload }: Input): void {
    this.box.value = text;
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

  selectLine(line: number): void {
    const lines = this.box.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.box.focus();
    this.box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.box.scrollTop = (line - 4) * parseFloat(getComputedStyle(this.box).lineHeight);
  }
}
