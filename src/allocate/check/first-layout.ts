// Migrates the first layout of an allocation's JSON, which has no slots, scores, cancelled sessions or proof of evenness.
import { Claim, reject } from "../../verify/claim.js";
import { type Exact, exact, nearest, times, total, written } from "../../verify/exact.js";
import { type Pair, type Rules } from "./rules.js";

/** That layout gives a score's cost as its rank, or its position if the scores span this many steps. */
export const MOST_STEPS_AS_RANKS = 10_000;

function rowsOf(claim: Claim): Record<string, unknown>[] {
  const placements = claim.get("solution.placements");
  return Array.isArray(placements) ? placements.map((row) => ({ ...(row as object) })) : [];
}

/** Whether a result lacks all that came later. One that lacks only some of it is damaged. */
export function hasFirstLayout(claim: Claim): boolean {
  const later = [
    "certificate.proof",
    "certificate.sizePotentials",
    "certificate.flow",
    "solution.cancelled",
    "solution.totalScore",
  ];
  return !later.some((path) => claim.has(path)) && rowsOf(claim).every((row) => !("slots" in row));
}

/** The same places in today's layout. They are then checked against every rule, like any others. */
export function migrated(rules: Rules, claim: Claim): Claim {
  const { options, mayCancel } = rules.input;
  if (mayCancel || !rules.isFlowProblem())
    reject('certificate.proof: expected "flow", "search" or "stopped", found none');
  const scores: Exact[] = [];
  const rankCounts: number[] = [];
  const placements = rowsOf(claim).map((row) => {
    const session = options.findIndex(({ name }) => name === row.option);
    const placement = { ...row, slots: options[session]?.slots ?? [] };
    const pair: Pair | undefined = rules.pairs.get(rules.pairKey(rules.people.get(row.person) ?? NaN, session));
    if (pair?.score === undefined || row.leftover || !Number.isSafeInteger(row.units)) return placement;
    if (row.rank !== nearest(pair.cost))
      reject(`solution.placements: a rank is ${String(row.rank)}, and not ${written(pair.cost)}`);
    scores.push(times(exact(pair.score), row.units as number));
    rankCounts[pair.rank - 1] = (rankCounts[pair.rank - 1] ?? 0) + (row.units as number);
    return { ...placement, rank: pair.rank, score: pair.score };
  });
  const scored = rules.isScored && {
    rankCounts: Array.from(rankCounts, (count = 0) => count),
    totalScore: written(total(scores)),
  };
  const solution = { ...(claim.get("solution") as object), placements, cancelled: [], ...scored };
  const certificate = { ...(claim.get("certificate") as object), proof: "flow" };
  return new Claim({ answer: claim.get("answer"), solution, certificate }, claim.base);
}
