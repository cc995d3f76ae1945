import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import { pairRows, sideNames } from "../match/report.js";
import { plainText } from "../../input/decimals.js";
import type { Bound } from "../shared/sensitivity.js";
import { rankAssignments } from "./ranking.js";
import { regrets } from "./sensitivity.js";
import { type Assigned, solveAssignment } from "./solve.js";
import type { AssignProblem } from "./types.js";

export type AssignReport = Report<
  { pairs?: Rows },
  { rowPrices?: Decimals; columnPrices?: Decimals; pairPrice?: Decimal; rows?: Rows; columns?: Rows }
> & {
  alternatives?: { total: Decimal; pairs: Rows; rowPrices: Decimals; columnPrices: Decimals; pairPrice?: Decimal }[];
  sensitivity?: { regret: Bound[] };
};

function firstFew<T>(items: Iterable<T>, count: number): T[] {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

export function answerLine({ alternatives, errorBound }: AssignReport): string | undefined {
  return alternatives?.map(({ total }) => (errorBound === undefined ? plainText(total) : total)).join(" ");
}

export function solve(problem: AssignProblem, monitor: ProgressMonitor): AssignReport {
  const ranking = problem.best === undefined ? undefined : firstFew(rankAssignments(problem, monitor), problem.best);
  const found = ranking?.[0] ?? solveAssignment(problem, monitor);
  const lines = "rows" in found ? found : found.cover;
  const [sets, names] = [
    lines && { rows: positions(lines.rows), columns: positions(lines.columns) },
    sideNames(problem),
  ];
  if ("rows" in found) return { answer: "INFEASIBLE", solution: {}, certificate: { ...sets }, names };
  const { value, errorBound, rowPrices, columnPrices, pairPrice } = found;
  return {
    answer: value,
    errorBound,
    solution: { pairs: pairRows(found.columnOfRow) },
    certificate: { rowPrices, columnPrices, pairPrice, ...sets },
    alternatives: (ranking as Assigned[] | undefined)?.map((each) => ({
      total: each.value,
      pairs: pairRows(each.columnOfRow),
      rowPrices: each.rowPrices,
      columnPrices: each.columnPrices,
      pairPrice: each.pairPrice,
    })),
    sensitivity: problem.sensitivity ? { regret: regrets(problem, found, monitor) } : undefined,
    names,
  };
}
