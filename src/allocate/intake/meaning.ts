// Finds whether the numbers in people's answers, or their order, are ranks, scores or ticks.
import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { isSaid } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import { plainWords, says } from "../../formats/tables/vocabulary.js";
import { Marks } from "./marks.js";
import { type Pick, hasMarks } from "./picks.js";
import { questionsOf } from "./questions.js";
import { HEADINGS, LABELS } from "./vocabulary.js";

type Meaning = NonNullable<TablePlan["marks"]>;

/** A table is one of ranks if it has this many rankings for each list that is none. */
const RANKINGS_PER_SLIP = 9;
/** A heading that explains its own scale, as in "3 = most wanted", "1 (least) to 5" or "higher is better". */
const EXPLAINS_SCALE =
  /\d ?(=|\(\p{L})|= ?\d|\d (is|for|being|means|as) |\([^)]*\d\W*(best|most|top|favou?rite)|\b(higher|highest|lower|lowest|more is)\b/u;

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

/** What the words beside a number say of the scale: "1 (most wanted)" is a rank, and "5 = love it" a score. */
function meaningOfLabels(labelled: [number: number, label: string][], least: number): Meaning | undefined {
  const telling = labelled.find(
    ([number, label]) => LABELS.best.test(label) !== LABELS.worst.test(label) && (number <= 1 || number > least),
  );
  return telling && (LABELS.best.test(telling[1]) === telling[0] <= 1 ? "ranks" : "scores");
}

/** Whether 0 is the first choice. It may be where everyone has exactly one, or where empty cells stand for the rest. */
function settleFirstRank(draft: Draft, lists: Pick[][]): void {
  const { plan } = draft;
  const zeros = lists.map((picks) => picks.filter(({ rank, form }) => rank === 0 && form === "number").length);
  if (plan.firstRank !== undefined || !zeros.some(Boolean)) return;
  const countsFromZero = lists.every((picks, k) => zeros[k] === 1 && isRanking(picks));
  const isFull = plan.layout === "grid" && lists.every(({ length }) => length === draft.with("choices").length);
  const isTicks = lists.every((picks) => picks.every(({ rank }) => rank <= 1));
  const isHeadedRank = draft.with("rank").some((column) => HEADINGS.rank.test(draft.wordsOf(column)));
  if (isFull ? isTicks || !countsFromZero : isTicks && !countsFromZero && !plan.marks) return;
  if (!isFull) plan.firstRank = 0;
  if (countsFromZero && !isFull && (!isTicks || isHeadedRank)) return;
  draft.doubt("0 may be the first choice, or no choice", { menu: "firstRank" });
  draft.offer("firstRank", "0 is", [
    { says: "the first choice", flags: { firstRank: "0" }, isChosen: !isFull },
    { says: "not chosen", flags: { firstRank: "1" }, isChosen: isFull },
  ]);
}

/** What the numbers mean, and why that is not certain. */
function meaningOfNumbers(draft: Draft, lists: Pick[][], numbers: Pick[]): [Meaning, doubt?: string] {
  const { table, plan } = draft;
  const marks = new Marks();
  const least = numbers.reduce((lowest, { rank }) => Math.min(lowest, rank), Infinity);
  if (least < 0) return ["scores", `${least} is no rank, and as a score it still lets the person have the option`];
  const labels = numbers.map(({ row, column, rank }): [number, string] => [
    rank,
    marks.of(row.cells[column])?.label ?? "",
  ]);
  const labelled = meaningOfLabels(
    labels.filter(([, label]) => label),
    least,
  );
  if (labelled) return [labelled];
  const columns = [...new Set(numbers.map(({ column }) => column))];
  const questions = questionsOf(draft);
  const asked = (column: number): string =>
    questions[column].question ??
    (columns.length === 1 || table.heading(column).includes("=") ? table.heading(column) : "");
  const around = [...table.titles.flatMap(({ cells }) => cells), table.sheet ?? "", ...columns.map(asked)];
  const explanation = around.find(
    (text) => says(EXPLAINS_SCALE, text) || (/\d/.test(text) && says(LABELS.worst, text)),
  );
  const parts = [...plainWords(explanation ?? "").matchAll(/(\d+)(\D*)/g)];
  const explained = meaningOfLabels(
    parts.map(([, number, label]) => [Number(number), label]),
    least,
  );
  if (explanation && explained !== "ranks")
    return [explained ?? "ranks", `${quote(explanation)} explains its own scale`];
  const hint = explanation ? undefined : around.find((text) => says(HEADINGS.score, text));
  if (hint) return ["scores", `${quote(hint)} speaks of scores`];
  if (plan.firstRank !== undefined || (columns.length === 1 && HEADINGS.rank.test(draft.wordsOf(columns[0]))))
    return ["ranks"];
  if (numbers.every(({ rank }) => rank === 0 || rank === 1))
    return [lists.flat().some(({ form }) => form === "grade") ? "ranks" : "ticks"];
  const odd = lists.filter((picks) => !isRanking(picks));
  if (odd.length * RANKINGS_PER_SLIP <= lists.length - odd.length) return ["ranks"];
  const example = odd[0].slice(0, 8).map(({ rank }) => rank);
  const doubt = `the numbers in ${table.rowName(odd[0][0].row)} (${example.join(", ")}) do not run 1, 2, 3, so they may be scores or ranks`;
  return [
    numbers.every(({ row, column }) => isSaid(row, column)) || 2 * odd.length < lists.length ? "ranks" : "scores",
    doubt,
  ];
}

function findMeaning(draft: Draft, lists: Pick[][]): [Meaning, doubt?: string] {
  const { plan } = draft;
  if (plan.layout === "list" && followOneOrder(lists))
    return ["ticks", "every list follows one order, so the lists may be ticks and not rankings"];
  if (!hasMarks(plan)) return [plan.layout === "rows" ? "ticks" : "ranks"];
  const numbers = lists.flat().filter(({ form }) => form === "number");
  if (numbers.length > 0) return meaningOfNumbers(draft, lists, numbers);
  return [lists.some((picks) => picks.some(({ form }) => form !== "tick")) ? "ranks" : "ticks"];
}

/** Puts into the plan what the marks mean, unless it says so already. `all` are each person's picks. */
export function settleMeaning(draft: Draft, all: Pick[][]): void {
  const { plan } = draft;
  const lists = all.map((picks) => picks.filter(({ form }) => form !== "conflict")).filter(({ length }) => length > 0);
  const [meaning, doubt] = plan.marks ? [plan.marks] : findMeaning(draft, lists);
  if (doubt) draft.doubt(doubt, { menu: "marks" });
  if (!draft.isSaved && hasMarks(plan) && (meaning === "ranks" || (meaning === "ticks" && !plan.marks)))
    settleFirstRank(draft, lists);
  plan.marks = plan.firstRank === 0 && !plan.marks ? "ranks" : meaning;
  const hasNumbers = lists.some((picks) => picks.some(({ form }) => form === "number"));
  const choices = [
    { says: hasNumbers ? "ranks, where the lowest is best" : "in order, best first", marks: "ranks", flag: "ranked" },
    { says: "all equally good", marks: "ticks", flag: "unranked" },
    { says: "scores, where higher is better", marks: "scores", flag: "scores" },
    { says: "costs, where lower is better and sizes count", marks: "costs", flag: "costs" },
  ];
  const cleared = { ranked: undefined, unranked: undefined, scores: undefined, costs: undefined, firstRank: undefined };
  draft.offer(
    "marks",
    "The choices are",
    choices
      .slice(0, hasNumbers ? 4 : 2)
      .map(({ says, marks, flag }) => ({
        says,
        flags: { ...cleared, [flag]: true },
        isChosen: marks === (plan.marks === "bids" ? "scores" : plan.marks),
      })),
  );
}
