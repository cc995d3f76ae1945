// One column names the options. It holds a list per person, with or without weights, or one choice per row.
import { quantityOf } from "../../formats/tables/vocabulary.js";
import type { Evidence } from "./evidence.js";
import { weightedItems } from "./picks.js";
import { HEADINGS } from "./vocabulary.js";

/** In order of preference: a list that has two of them has the later one inside its names. */
const SEPARATORS = [";", "\n", "|", ">", ","];

/** The columns that could rank the option of their row, the likeliest kind alone. */
function rankColumns(evidence: Evidence): number[] {
  const { draft, repeats } = evidence;
  const marked = (columns: number[]): number[] =>
    columns.filter((column) => evidence.sample(column).length > 0 && evidence.holdsMarks(column));
  const perhaps = draft
    .headed(HEADINGS.perhapsRank)
    .filter((column) => repeats || !HEADINGS.priority.test(draft.wordsOf(column)));
  const unnamed =
    repeats || !draft.table.header
      ? draft.free.filter((column) => !HEADINGS.submission.test(draft.wordsOf(column)))
      : [];
  const groups = [
    draft.with("rank"),
    draft.headed(HEADINGS.rank),
    marked(draft.headed(HEADINGS.score)),
    marked(perhaps),
    marked(unnamed),
    repeats ? perhaps : [],
  ];
  return groups.find((group) => group.length > 0) ?? [];
}

/** "P1:5; P2:3" has weights, but "Mon 9:00; Tue 9:00" and "Room (1); Room (2)" have names. */
function holdsWeights({ catalogue }: Evidence, cells: string[], separator: string | undefined): boolean {
  const lists = cells.map((cell) => weightedItems(cell, separator));
  if (cells.length === 0 || lists.filter(Boolean).length * 2 <= lists.length) return false;
  if (catalogue.known) return !cells.every((cell) => catalogue.tryList(cell));
  const items = lists.flatMap((list) => list ?? []);
  const namesOnce = lists.every((list) => !list || new Set(list.map(([name]) => name)).size === list.length);
  const varies = new Set(items.map(String)).size > new Set(items.map(([name]) => name)).size;
  return namesOnce && !cells.some((cell) => /(^|\s)\d\d?:\d\d\b/.test(cell)) && (varies || !/\)\W*$/.test(cells[0]));
}

export function claimOneColumn(evidence: Evidence, column: number): void {
  const { draft, catalogue, repeats } = evidence;
  const { plan } = draft;
  draft.claim([column], "choices");
  const cells = draft.table.values(column);
  const separator = SEPARATORS.find((each) => cells.some((cell) => cell.includes(each)));
  const wanted = plan.layout;
  if (wanted === "weights" || (wanted !== "rows" && holdsWeights(evidence, evidence.sample(column), separator))) {
    Object.assign(plan, { layout: "weights", separator });
    return;
  }
  const holdsLists = catalogue.known
    ? cells.some((cell) => catalogue.tryList(cell)?.flat().length !== 1 && /[;,|>\n=/]/.test(cell))
    : separator !== undefined && (separator !== "," || !repeats || rankColumns(evidence).length === 0);
  if (wanted === "list" || (wanted !== "rows" && (holdsLists || (!repeats && rankColumns(evidence).length === 0)))) {
    Object.assign(plan, { layout: "list", separator: catalogue.known ? undefined : separator });
    return;
  }
  plan.layout = "rows";
  const ranks = rankColumns(evidence);
  const isHeaded = ranks.every((own) =>
    [HEADINGS.rank, HEADINGS.perhapsRank, HEADINGS.score].some((words) => words.test(quantityOf(draft.wordsOf(own)))),
  );
  if (isHeaded) draft.claimOne("rank", ranks);
  else draft.guess("rank", ranks[0]);
}
