import type { Sheet } from "../../formats/tables/table.js";
import { besideRows } from "../../formats/tables/tables.js";
import { asFigure } from "../../input/decimals.js";
import { pairEntries } from "./explain.js";
import type { AssignProblem } from "./read.js";
import type { AssignReport } from "./report.js";

export function sheets(problem: AssignProblem, report: AssignReport): Sheet[] {
  const { cost, rowNames, columnNames, table, maximize } = problem;
  const pairs = report.solution.pairs;
  if (!pairs) return [];
  const entries = pairEntries(problem, pairs);
  const chosen = new Map(
    pairs
      .toRows()
      .map(([row, column], k, _, own = cost[entries[k]]) => [
        row,
        [columnNames?.[column] ?? column + 1, asFigure(own)],
      ]),
  );
  const headings = ["assigned to", maximize ? "score" : "cost"];
  if (table)
    return [
      {
        name: "Assignment",
        rows: besideRows(
          table,
          headings,
          (row) => chosen.get(row) ?? [],
          (column) => table.rows[0].cells[column] === rowNames?.[0],
        ),
      },
    ];
  return [
    { name: "Assignment", rows: [["row", ...headings], ...Array.from(chosen, ([row, cells]) => [row + 1, ...cells])] },
  ];
}
