// The edge lists that NetworkX writes: two nodes and a Python dictionary on each line, as in `a b {'capacity': 4}`.
import { InputError, quote } from "../../core/errors.js";
import { type Cells, toRow } from "./cells.js";

const EDGE = /^([^\s,;]+)[\s,;]([^\s,;]+)[\s,;]\{(.*)\}$/;
/** A key, and a value that is quoted, in brackets, a NumPy scalar or bare. */
const ATTRIBUTE = /\s*(['"])(.*?)\1\s*:\s*(?:'([^']*)'|"([^"]*)"|np\.\w+\((.*?)\)|([[({].*?[\])}]|[^,]+))\s*(?:,|$)/gy;

/** A column per attribute, or undefined if the text is no such list. */
export function readEdgeList(file: string, text: string): Pick<Cells, "headings" | "rows"> | undefined {
  if (!EDGE.test(/^[^#\n].*/m.exec(text)?.[0].trim() ?? "")) return undefined;
  const headings = ["from", "to"];
  const rows = text.split("\n").flatMap((line, k) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, from, to, dictionary] = EDGE.exec(line.trim()) ?? [];
    if (dictionary?.replace(ATTRIBUTE, "").trim() !== "")
      throw new InputError(`expected two nodes and their attributes, found ${quote(line)}`, { file, line: k + 1 });
    const cells = [from, to];
    for (const [, , key, ...forms] of dictionary.matchAll(ATTRIBUTE)) {
      if (!headings.includes(key, 2)) headings.push(key);
      cells[headings.indexOf(key, 2)] = forms.find((form) => form !== undefined) ?? "";
    }
    return toRow(k + 1, cells);
  });
  return { headings, rows };
}
