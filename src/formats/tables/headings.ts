// Headings that take several rows, as polls and survey tools write them.
import type { Row } from "./cells.js";
import { plainWords, says } from "./vocabulary.js";

/** SurveyMonkey's word under a question that has one answer. */
export const FILLER = /^(open-ended )?response$/;
const MOMENT =
  /\d[-./:]\d|^\d{4}$|\b(mon|tues?|wed|thu|fri|sat|sun)(day)?\b|\b(wednes|thurs|satur)day\b|^\p{L}+ \d{4}$/u;

/** Qualtrics puts a row of these under its headings. */
export function isImportRow({ cells }: Row): boolean {
  return cells.some((cell) => cell.startsWith('{"ImportId"'));
}

/** Whether the lower row says the upper one's codes in words, as "Start Date" does "StartDate". */
export function spellsOut(upper: Row, lower: Row): boolean {
  const withoutSpaces = (text = ""): string => plainWords(text).replace(/ /g, "");
  const same = lower.cells.filter(
    (cell, k) => cell !== upper.cells[k] && withoutSpaces(cell) === withoutSpaces(upper.cells[k]),
  );
  return same.length >= 2;
}

export function isFromAndTo(upper: Row, lower: Row): boolean {
  return says(/^(from|von|de|start)$/, upper.cells[0]) && says(/^(to|bis|a|hasta|ate|end)$/, lower.cells[0]);
}

/** The parts of a date go side by side. Under a question, the part goes in brackets, as Google Forms writes it. */
function joined(upper: string, lower: string): string {
  if (!upper || !lower || upper === lower || says(FILLER, lower)) return upper || lower;
  return says(MOMENT, upper) ? `${upper} ${lower}` : `${upper} [${lower}]`;
}

function stackTwo(upper: Row, lower: Row): Row {
  if (isImportRow(lower)) return upper;
  if (spellsOut(upper, lower)) return { ...lower, line: upper.line };
  const width = Math.max(upper.cells.length, lower.cells.length);
  const spans = isFromAndTo(upper, lower);
  const cells: string[] = [];
  // A heading also stands over the empty cells to its right.
  for (let column = 0, above = ""; column < width; column++) {
    const below = lower.cells[column] ?? "";
    above = upper.cells[column] || (below ? above : "");
    const span = column > 0 ? [above, below].filter(Boolean).join(" to ") : "";
    cells.push(spans ? span : joined(above, below));
  }
  return { line: upper.line, cells };
}

/** One heading per column. */
export function stackHeadings(rows: Row[]): Row {
  return rows.reduce(stackTwo);
}
