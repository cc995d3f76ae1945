import type { Rows } from "../../core/report.js";
import { type Part, type Sheet, besideRows, currenciesOf, totalRow } from "../../formats/tables/output.js";
import { asDecimal } from "../../input/decimals.js";
import { pairEntries } from "./explain.js";
import type { AssignProblem, AssignReport } from "./shape.js";

export function parts({ best }: AssignProblem): Part[] {
  const isOurs: Part["isOurs"] = ([headings]) => /^pairing,total,row,assigned to,(score|cost)$/.test(headings.join());
  return [{ name: "Alternatives", isWritten: best !== undefined, isOurs }];
}

export function sheets(problem: AssignProblem, report: AssignReport): Sheet[] {
  const { cost, rowNames, columnNames, origin, maximize } = problem;
  const pairs = report.solution.pairs;
  if (!pairs) return [];
  const { sensitivity, alternatives } = report;
  const rowName = (row: number): string | number => rowNames?.[row] ?? row + 1;
  const cellsOf = (each: Rows): [row: number, cells: (string | number)[]][] => {
    const entries = pairEntries(problem, each);
    return each
      .toRows()
      .map(([row, column], k) => [row, [columnNames?.[column] ?? column + 1, asDecimal(cost[entries[k]])]]);
  };
  const lines = cellsOf(pairs).map(([row, cells], k): [number, (string | number)[]] => [
    row,
    sensitivity ? [...cells, sensitivity.regret[k] ?? "no bound"] : cells,
  ]);
  const chosen = new Map(lines);
  const own = ["assigned to", maximize ? "score" : "cost"];
  const headings = sensitivity ? [...own, "worse without it"] : own;
  // A row with several partners gets a line for each.
  const rows =
    origin && chosen.size === lines.length
      ? besideRows(origin, headings, (row) => chosen.get(row) ?? [])
      : [["row", ...headings], ...lines.map(([row, cells]) => [rowName(row), ...cells])];
  const costColumn = rows[0].length - headings.length + 1;
  const currency = origin && currenciesOf(origin).find(Boolean);
  const currencies = rows[0].map((_, column) =>
    column >= costColumn || (origin?.table.numberColumns.has(column) && chosen.size === lines.length)
      ? currency
      : undefined,
  );
  const listed = alternatives?.flatMap((each, k) =>
    cellsOf(each.pairs).map(([row, cells]) => [k + 1, each.total, rowName(row), ...cells]),
  );
  return [
    { name: "Assignment", rows: [...rows, totalRow(costColumn, report.answer)], currencies },
    ...(listed ? [{ name: "Alternatives", rows: [["pairing", "total", "row", ...own], ...listed] }] : []),
  ];
}
