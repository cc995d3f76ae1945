// Finds whether the numbers in people's answers, or their order, are ranks, scores or ticks.
import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import type { Reading } from "../../formats/tables/ambiguity.js";
import type { Draft } from "../../formats/tables/draft.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import { says } from "../../formats/tables/vocabulary.js";
import { Marks } from "./marks.js";
import { type Pick, hasMarks } from "./picks.js";
import { questionsOf } from "./questions.js";
import { HEADINGS, LABELS } from "./vocabulary.js";

type Meaning = NonNullable<TablePlan["marks"]>;

const AS_RANKS: Reading = { says: "as ranks, where the first or the lowest is best", flags: { ranked: true } };
const AS_SCORES: Reading = { says: "as scores, where higher is better", flags: { scores: true } };
const AS_TICKS: Reading = { says: "as ticks, all equally good", flags: { unranked: true } };
/** A table is one of ranks if it has this many rankings for each list that is none. */
const RANKINGS_PER_SLIP = 9;

/** Ranks start at 1, and skip a number only after a tie. */
function isRanking(picks: Pick[]): boolean {
  const ranks = picks
    .map(({ rank }) => rank)
    .filter(Boolean)
    .sort((a, b) => a - b);
  return ranks.every((rank, k) => (k === 0 ? rank === 1 : [ranks[k - 1], ranks[k - 1] + 1, k + 1].includes(rank)));
}

/** Whether one order of the options fits every list, as when a form writes out ticks. */
function followOneOrder(lists: Pick[][]): boolean {
  const after = new Map<number, number[]>();
  const waiting = new Map<number, number>();
  for (const picks of lists) {
    for (let k = 1; k < picks.length; k++) {
      const before = picks[k - 1];
      const { option, rank } = picks[k];
      if (rank === before.rank) return false;
      if (option === before.option) continue;
      addToList(after, before.option, option);
      waiting.set(option, (waiting.get(option) ?? 0) + 1);
    }
  }
  const ready = [...after.keys()].filter((option) => !waiting.has(option));
  for (const option of ready) {
    for (const next of after.get(option) ?? []) {
      waiting.set(next, (waiting.get(next) as number) - 1);
      if (waiting.get(next) === 0) ready.push(next);
    }
  }
  return after.size > 0 && [...waiting.values()].every((count) => count === 0);
}

/** What labels such as "1 (most wanted)" or "5 (love it)" show. */
function meaningOfLabels(numbers: Pick[]): Meaning | undefined {
  const marks = new Marks();
  const least = numbers.reduce((lowest, { rank }) => Math.min(lowest, rank), Infinity);
  for (const { row, column, rank } of numbers) {
    const label = marks.of(row.cells[column])?.label;
    if (!label || LABELS.best.test(label) === LABELS.worst.test(label)) continue;
    if (rank <= 1 || rank > least) return LABELS.best.test(label) === rank <= 1 ? "ranks" : "scores";
  }
  return undefined;
}

/** Everyone has exactly one 0, and then 1 and so on: the ranks count from 0, unless 0 is the one option that each leaves out. */
function settleFirstRank(draft: Draft, lists: Pick[][], numbers: Pick[]): void {
  const { plan } = draft;
  const filled = lists.filter((picks) => picks.length > 0);
  const countsFromZero = filled.every(
    (picks) => picks.filter(({ rank }) => rank === 0).length === 1 && isRanking(picks),
  );
  if (plan.firstRank !== undefined || !countsFromZero) return;
  const isFullGrid = plan.layout === "grid" && filled.every(({ length }) => length === draft.with("choices").length);
  const isTicks = numbers.every(({ rank }) => rank <= 1);
  if (isFullGrid && isTicks) return;
  if (isFullGrid || (isTicks && !HEADINGS.rank.test(draft.wordsOf(numbers[0].column)))) {
    const zero = numbers.find(({ rank }) => rank === 0) as Pick;
    const readings = [
      { says: "0 is the first choice", flags: { firstRank: "0" } },
      { says: "0 is not chosen, and 1 is best", flags: { firstRank: "1" } },
      { ...AS_SCORES, says: "0 is not chosen, and higher is better" },
    ];
    draft.ask("everyone has exactly one 0", readings, zero.row, zero.column);
  }
  plan.firstRank = 0;
}

function meaningOfNumbers(draft: Draft, lists: Pick[][], numbers: Pick[]): Meaning {
  const { table, plan } = draft;
  const negative = numbers.find(({ rank }) => rank < 0);
  if (negative)
    draft.ask(
      "a negative number is no rank. As a score, it would still let the person have the option",
      [AS_SCORES],
      negative.row,
      negative.column,
    );
  const labelled = meaningOfLabels(numbers);
  if (labelled) return labelled;
  const columns = [...new Set(numbers.map(({ column }) => column))];
  const questions = questionsOf(draft);
  const around = [
    ...table.titles.flatMap(({ cells }) => cells),
    table.sheet ?? "",
    ...columns.map((column) => (columns.length === 1 ? table.heading(column) : (questions[column].question ?? ""))),
  ];
  const hint = around.find((text) => says(HEADINGS.score, text));
  if (!hint) settleFirstRank(draft, lists, numbers);
  if (plan.firstRank !== undefined || (columns.length === 1 && HEADINGS.rank.test(draft.wordsOf(columns[0]))))
    return "ranks";
  if (numbers.every(({ rank }) => rank === 0 || rank === 1)) return "ticks";
  const filled = lists.filter((picks) => picks.length > 0);
  const odd = filled.filter((picks) => !isRanking(picks));
  if (!hint && odd.length * RANKINGS_PER_SLIP <= filled.length - odd.length) return "ranks";
  const { row, column } = (odd[0] ?? numbers)[0];
  const cause = hint
    ? `${quote(hint.trim())} speaks of scores`
    : `the numbers of this person (${odd[0]
        .slice(0, 8)
        .map(({ rank }) => rank)
        .join(", ")}) do not run 1, 2, 3`;
  return draft.ask(`${cause}, so they may be scores or ranks`, [AS_SCORES, AS_RANKS], row, column);
}

/** `lists` are each person's picks. */
export function findMeaning(draft: Draft, lists: Pick[][]): Meaning {
  const { plan } = draft;
  if (!hasMarks(plan)) {
    if (plan.layout !== "list" || !followOneOrder(lists)) return plan.layout === "rows" ? "ticks" : "ranks";
    const [{ row, column }] = lists.find((picks) => picks.length > 1) as Pick[];
    return draft.ask(
      "every list follows one order, so the lists may be ticks and not rankings",
      [AS_RANKS, AS_TICKS],
      row,
      column,
    );
  }
  const chosen = lists.map((picks) => picks.filter(({ form }) => form !== "conflict"));
  const numbers = chosen.flat().filter(({ form }) => form === "number");
  if (numbers.length > 0) return meaningOfNumbers(draft, chosen, numbers);
  return chosen.some((picks) => picks.some(({ form }) => form !== "tick")) ? "ranks" : "ticks";
}
