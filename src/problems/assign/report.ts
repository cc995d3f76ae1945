import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import { pairRows, sideNames } from "../match/report.js";
import { solveAssignment } from "./solve.js";
import type { AssignProblem } from "./types.js";

export type AssignReport = Report<
  { pairs?: Rows },
  { rowPrices?: Decimals; columnPrices?: Decimals; pairPrice?: Decimal; rows?: Rows; columns?: Rows }
>;

export function solve(problem: AssignProblem, monitor: ProgressMonitor): AssignReport {
  const found = solveAssignment(problem, monitor);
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
    names,
  };
}
