// The page speaks of its own controls, and never of flags.
import { flagName } from "../../src/core/options.js";
import { capitalised } from "../../src/core/words.js";
import type { Fault } from "../shared/fault.js";
import { withControls } from "../shared/wording.js";
import { TYPED } from "./job.js";

/** By an option's key, or its flag. */
export function labelOf(key: string): string {
  const words = flagName(key).replace(/-+/g, " ").trim();
  return words === "column" ? "Role" : capitalised(words);
}

export function forThePage(message: string): string {
  return withControls(message, labelOf);
}

export function faultText({ file, line, column, message }: Fault): string {
  if (file?.startsWith("--") && message.includes(file)) return capitalised(forThePage(message));
  const place = [file !== TYPED && file, line && `line ${line}`, line && column && `column ${column}`]
    .filter(Boolean)
    .join(", ");
  const text = forThePage(place ? `${place}: ${message}` : message);
  return file === TYPED ? capitalised(text) : text;
}

/** The reader's warning in a note, with its place. */
export function warningIn(note: string): Fault | undefined {
  const [, file, line, message] = /^(.*?):(\d+):\d+: warning: ([^]*)/.exec(note) ?? [];
  return message === undefined ? undefined : { file, line: Number(line), message };
}

export function noteText(note: string): string {
  const warning = warningIn(note);
  return warning ? faultText(warning) : forThePage(note);
}

/** The contests' statements are in LaTeX, for the problem packages. */
export function withoutLatex(latex: string): string {
  return latex
    .replace(/\\texttt\{(.*?)\}/g, "“$1”")
    .replace(/10\^\{-4\}/g, "0.0001")
    .replace(/_([1ijnm])/g, (_, index: string) => "₁ᵢⱼₙₘ"["1ijnm".indexOf(index)])
    .replace(/\\(ldots|le|ge|,)/g, (_, name: string) => ({ ldots: "…", le: "≤", ge: "≥" })[name] ?? ",")
    .replace(/\$/g, "");
}
