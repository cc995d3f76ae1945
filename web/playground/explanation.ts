import { byId, element } from "../shared/dom.js";

function listItem(line: string): HTMLElement {
  const [, label, count, bar] = /^(Choice \d+|Not chosen) +(\d+) ?(█*)$/.exec(line) ?? [];
  if (!label) return element("li", {}, line.replace(" (--json lists them all)", ", in the JSON"));
  const filled = element("i");
  filled.style.width = `${2 * bar.length}%`;
  return element("li", { className: "rank" }, element("span", {}, label), filled, count);
}

/** The command line's explanation as paragraphs. Its indented blocks are lists, or boards if each word is one character. */
export function showExplanation(explanation: string): void {
  const blocks = (explanation.match(/^ .*(\n .*)*|^.+/gm) ?? []).map((block) => {
    if (!block.startsWith("  ")) return element("p", {}, block);
    const lines = block.split("\n").map((line) => line.slice(2));
    return /^\S( \S)*$/.test(lines[0])
      ? element("pre", { tabIndex: 0 }, lines.join("\n"))
      : element("ul", {}, ...lines.map(listItem));
  });
  byId("explanation").replaceChildren(...blocks);
}
