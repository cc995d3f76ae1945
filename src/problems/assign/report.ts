import type { Pulse } from "../../core/pulse.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import type { Figure, Figures } from "../../input/decimals.js";
import { pairRows, sideNames } from "../match/report.js";
import type { AssignProblem } from "./read.js";
import { solveAssignment } from "./solve.js";

export type AssignReport = Report<
  { pairs?: Rows },
  { rowPrices?: Figures; columnPrices?: Figures; pairPrice?: Figure; rows?: Rows; columns?: Rows }
>;

export function solve(problem: AssignProblem, pulse: Pulse): AssignReport {
  const found = solveAssignment(problem, pulse);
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
