import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { greatestCommonDivisor } from "../../core/integers.js";
import type { Settings } from "../../formats/settings.js";
import { type Row, type Table, fold } from "../../formats/tables/table.js";
import { placesOfAll, toUnits } from "../../input/decimals.js";
import { MAX_RANK } from "../model/instance.js";
import { HEADINGS, NOTHING, TICK, rankInCell } from "./vocabulary.js";

/** One choice. Until `settleMarks` has run, `rank` is the number in the cell. */
export interface Pick {
  option: number;
  rank: number;
  row: Row;
  column: number;
  form: "words" | "number" | "tick";
}

export function isMark(cell: string): boolean {
  return /^[+-]?\d*[.,]?\d+$/.test(cell) || TICK.test(cell) || NOTHING.test(cell) || rankInCell(cell) !== undefined;
}

/** What a cell of a grid, or of a rank column, says about an option. */
export function readMark(table: Table, row: Row, column: number, option: number): Pick[] {
  const cell = row.cells[column] ?? "";
  if (NOTHING.test(cell)) return [];
  if (TICK.test(cell)) return [{ option, rank: 1, row, column, form: "tick" }];
  const rank = /^\d+$/.test(cell) ? undefined : rankInCell(cell);
  if (rank !== undefined) return [{ option, rank, row, column, form: "words" }];
  return [
    {
      option,
      rank: Number(table.number(row, column, "a rank, a score or a tick", (value) => value >= 0 && value < 1e15)),
      row,
      column,
      form: "number",
    },
  ];
}

/** Ranks start at 1, and skip a number only after a tie. */
function isRanking(picks: Pick[]): boolean {
  const ranks = picks.map(({ rank }) => rank).sort((a, b) => a - b);
  return ranks.every((rank, k) => (k === 0 ? rank === 1 : [ranks[k - 1], ranks[k - 1] + 1, k + 1].includes(rank)));
}

function meaningOf(table: Table, lists: Pick[][], numbers: Pick[], settings: Settings): "ranks" | "scores" | "ticks" {
  if (settings.scores || settings.ranked) return settings.scores ? "scores" : "ranks";
  const headings = [...new Set(numbers.map(({ column }) => table.heading(column)))];
  const isSingle = headings.length === 1;
  if (settings.unranked) return "ticks";
  if (isSingle && HEADINGS.rank.test(fold(headings[0]))) return "ranks";
  if (numbers.every(({ rank }) => rank === 0 || rank === 1)) return "ticks";
  const around = [
    ...table.skipped.flatMap(({ cells }) => cells),
    table.sheet ?? "",
    ...headings.map((heading) => (isSingle ? heading : (/^[^[]*(?=\[)/.exec(heading)?.[0] ?? ""))),
  ];
  const hint = around.find((text) => HEADINGS.score.test(fold(text)));
  const [ranked, odd] = [true, false].map((wanted) =>
    lists.filter((picks) => picks.length > 0 && isRanking(picks) === wanted),
  );
  if (!hint && odd.length * 9 <= ranked.length) return "ranks";
  const { row, column } = (odd[0] ?? numbers)[0];
  const cause = hint
    ? `${quote(hint.trim())} speaks of scores`
    : `the numbers of this person (${odd[0]
        .slice(0, 8)
        .map(({ rank }) => rank)
        .join(", ")}) do not run 1, 2, 3`;
  return table.fail(
    `${cause}, so they may be scores or ranks; settle it with --scores (higher is better) or --ranked (1 is best)`,
    row,
    column,
  );
}

/** Equal steps between scores stay equal steps between ranks, so the least sum of ranks is the greatest sum of scores. */
function rankScores(numbers: Pick[]): Map<number, number> {
  const scores = [...new Set(numbers.map(({ rank }) => rank))].filter(Boolean).sort((a, b) => b - a);
  const places = placesOfAll([scores]);
  const gaps = scores.map((score) => BigInt(toUnits(scores[0], places)) - BigInt(toUnits(score, places)));
  const step = BigInt(gaps.reduce<number | bigint>(greatestCommonDivisor, 0) || 1);
  const keepsSteps = gaps[gaps.length - 1] / step < MAX_RANK;
  return new Map(scores.map((score, k) => [score, 1 + (keepsSteps ? Number(gaps[k] / step) : k)]));
}

/** Turns each person's numbers into ranks, with 0 for "not chosen". Returns how they were read. */
export function settleMarks(table: Table, lists: Pick[][], settings: Settings): string {
  const all = lists.flat();
  const numbers = all.filter(({ form }) => form === "number");
  const meaning =
    numbers.length > 0
      ? meaningOf(table, lists, numbers, settings)
      : all.some(({ form }) => form === "words")
        ? "ranks"
        : "ticks";
  const stray = meaning !== "ticks" && !settings.unranked && all.find(({ form }) => form === "tick");
  if (stray)
    table.fail(
      "expected a number like the others, found a tick; change it, or count all choices alike with --unranked",
      stray.row,
      stray.column,
    );
  const ranks = meaning === "scores" ? rankScores(numbers) : undefined;
  for (const pick of numbers)
    pick.rank = ranks ? (ranks.get(pick.rank) ?? 0) : meaning === "ticks" ? Math.sign(pick.rank) : pick.rank;
  const bad = all.find(({ rank }) => !Number.isInteger(rank) || rank > MAX_RANK);
  if (bad)
    table.fail(`expected a rank from 1 to ${MAX_RANK}, found ${quote(bad.row.cells[bad.column])}`, bad.row, bad.column);
  return {
    ranks: "as ranks, where 1 is best (--scores if higher is better)",
    scores: "as scores, where higher is better",
    ticks: "as ticks, all equally good",
  }[meaning];
}

/** Whether one order of the options fits every list, as when a form writes out ticks. */
export function followOneOrder(lists: Pick[][]): boolean {
  const [after, waiting] = [new Map<number, number[]>(), new Map<number, number>()];
  for (const picks of lists) {
    picks.slice(1).forEach(({ option, rank }, k) => {
      if (rank === picks[k].rank) waiting.set(-1, 1);
      if (option === picks[k].option) return;
      addToList(after, picks[k].option, option);
      waiting.set(option, (waiting.get(option) ?? 0) + 1);
    });
  }
  const ready = [...after.keys()].filter((option) => !waiting.has(option));
  for (const option of ready)
    for (const next of after.get(option) ?? [])
      if (waiting.set(next, (waiting.get(next) as number) - 1).get(next) === 0) ready.push(next);
  return after.size > 0 && [...waiting.values()].every((count) => count === 0);
}
