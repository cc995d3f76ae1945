// Turns the picks of each person into ranks, by what the plan says that they mean.
import { quote } from "../../core/errors.js";
import { isSaid } from "../../formats/tables/cells.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { MAX_RANK } from "../model/allocation.js";
import { type Pick, hasMarks } from "./picks.js";

/** HotCRP's rule for a conflict of interest. */
const CONFLICT_BID = -100;

export function isConflict({ form, rank }: Pick, { marks }: TablePlan): boolean {
  return form === "conflict" || (marks === "bids" && rank <= CONFLICT_BID);
}

/** A person's own order of their scores. Equal scores share a rank. */
function byScore(picks: Pick[], zeroCounts: boolean): Pick[] {
  const scored = picks.filter(({ rank }) => rank !== 0 || zeroCounts);
  const order = new Map(
    [...new Set(scored.map(({ rank }) => rank))].sort((a, b) => b - a).map((score, k) => [score, k + 1]),
  );
  return scored.map((pick) => ({
    ...pick,
    score: pick.rank,
    rank: Math.min(order.get(pick.rank) as number, MAX_RANK),
  }));
}

/** Fractions, such as the 1.5 of two that share the first place, count by their order. */
function byOrder(picks: Pick[]): void {
  const values = picks
    .map(({ rank }) => rank)
    .filter((rank) => rank > 0)
    .sort((a, b) => a - b);
  for (const pick of picks) if (pick.rank > 0) pick.rank = values.indexOf(pick.rank) + 1;
}

function refuseMixed(table: Table, plan: TablePlan, all: Pick[]): void {
  const isScored = plan.marks !== "ranks";
  // The user's words take their places among yes, which is 1, and maybe, which is 2.
  if (
    !isScored &&
    all.every(({ form, row, column }) => form !== "number" || isSaid(row, column)) &&
    !all.some(({ form }) => form === "words")
  )
    return;
  const hasNumbers = isScored || all.some(({ form }) => form === "number" || form === "words");
  const stray =
    hasNumbers && all.find(({ form }) => (isScored ? form !== "number" : form === "tick" || form === "grade"));
  if (stray)
    table.fail(
      `expected a number${isScored ? " as a score" : " like the others"}, found ${quote(stray.row.cells[stray.column])}; change it, or count all choices alike with --unranked`,
      stray.row,
      stray.column,
    );
}

/** Each list without its conflicts and what was not chosen, and with a rank from 1 on each pick. */
export function rankPicks(table: Table, plan: TablePlan, given: Pick[][]): Pick[][] {
  if (!hasMarks(plan)) {
    const rankOf = (pick: Pick, k: number): number => {
      if (plan.marks === "ticks") return 1;
      return plan.layout === "rows" ? k + 1 : pick.rank;
    };
    for (const picks of given) picks.forEach((pick, k) => (pick.rank = rankOf(pick, k)));
    return given;
  }
  const lists = given.map((picks) => picks.filter((pick) => !isConflict(pick, plan)));
  const all = lists.flat();
  if (plan.marks !== "ticks") refuseMixed(table, plan, all);
  // The least cost is the highest score.
  if (plan.marks === "costs")
    return lists.map((picks) =>
      byScore(
        picks.map((pick) => ({ ...pick, rank: 0 - pick.rank })),
        true,
      ),
    );
  if (plan.marks === "scores" || plan.marks === "bids") {
    // Where scores go below 0, it is the middle of the scale.
    const zeroCounts = plan.marks === "bids" || all.some(({ rank }) => rank < 0);
    return lists.map((picks) => byScore(picks, zeroCounts));
  }
  if (plan.marks === "ranks" && all.some(({ rank }) => rank > 0 && !Number.isInteger(rank))) lists.forEach(byOrder);
  for (const pick of all) {
    if (plan.firstRank === 0 && pick.form !== "tick" && pick.form !== "grade") pick.rank++;
    if (plan.marks === "ticks") pick.rank = Number(pick.rank > 0);
    if (!Number.isInteger(pick.rank) || pick.rank < 0 || pick.rank > MAX_RANK)
      table.fail(
        `expected a rank from 1 to ${MAX_RANK}, found ${quote(pick.row.cells[pick.column])}`,
        pick.row,
        pick.column,
      );
  }
  return lists.map((picks) => picks.filter(({ rank }) => rank > 0));
}
