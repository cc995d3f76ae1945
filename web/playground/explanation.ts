import { byId, element } from "../shared/dom.js";
import { forThePage } from "./flag-form.js";

/** A longer list is one block of text that scrolls, since an element for each item would be slow. */
const MOST_ITEMS = 200;

/** The command line's explanation as paragraphs. Its indented blocks are lists, or boards if each word is one character. */
export function showExplanation(explanation: string, onShowAll: () => void): void {
  const item = (line: string): HTMLElement => {
    const [, count] = /^\.\.\. and (\d+) more \(--json/.exec(line) ?? [];
    return element(
      "li",
      {},
      count ? element("button", { type: "button", onclick: onShowAll }, `Show the other ${count}`) : line,
    );
  };
  const blocks: string[][] = [];
  for (const line of explanation.split("\n").filter(Boolean)) {
    if (line.startsWith("  ") && blocks.at(-1)?.[0].startsWith("  ")) blocks.at(-1)?.push(line);
    else blocks.push([line]);
  }
  const views = blocks.map((block) => {
    if (!block[0].startsWith("  ")) return element("p", {}, forThePage(block[0]));
    const lines = block.map((line) => line.slice(2));
    if (/^\S( \S)*$/.test(lines[0])) return element("pre", { tabIndex: 0 }, lines.join("\n"));
    if (lines.length <= MOST_ITEMS) return element("ul", {}, ...lines.map(item));
    const box = element("textarea", { readOnly: true, rows: 16, wrap: "off", value: lines.join("\n") });
    box.setAttribute("aria-label", "The whole list");
    return box;
  });
  byId("explanation").replaceChildren(...views);
}
