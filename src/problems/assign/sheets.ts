import { type Sheet, besideRows } from "../../formats/tables/output.js";
import { asDecimal } from "../../input/decimals.js";
import { pairEntries } from "./explain.js";
import type { AssignReport } from "./report.js";
import type { AssignProblem } from "./types.js";

export function sheets(problem: AssignProblem, report: AssignReport): Sheet[] {
  const { cost, rowNames, columnNames, origin, maximize } = problem;
  const pairs = report.solution.pairs;
  if (!pairs) return [];
  const entries = pairEntries(problem, pairs);
  const chosen = new Map(
    pairs.toRows().map(([row, column], k) => [row, [columnNames?.[column] ?? column + 1, asDecimal(cost[entries[k]])]]),
  );
  const headings = ["assigned to", maximize ? "score" : "cost"];
  if (origin) return [{ name: "Assignment", rows: besideRows(origin, headings, (row) => chosen.get(row) ?? []) }];
  const rows = Array.from(chosen, ([row, cells]) => [rowNames?.[row] ?? row + 1, ...cells]);
  return [{ name: "Assignment", rows: [["row", ...headings], ...rows] }];
}
