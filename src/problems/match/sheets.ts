import { type Sheet, besideRows } from "../../formats/tables/output.js";
import type { MatchProblem, MatchReport } from "./shape.js";

export function sheets(
  { rows, columns, rowNames, columnNames, origin }: MatchProblem,
  { solution }: MatchReport,
): Sheet[] {
  const unmarked = new Map(solution.pairs.toRows<[number, number]>());
  const chosen = (entry: number): string[] => [
    unmarked.get(rows[entry]) === columns[entry] && unmarked.delete(rows[entry]) ? "yes" : "",
  ];
  if (origin) return [{ name: "Pairs", rows: besideRows(origin, ["matched"], chosen, ["row", "column"]) }];
  return [
    {
      name: "Pairs",
      rows: [
        ["row", "column", "matched"],
        ...Array.from(rows, (row, entry) => [
          rowNames?.[row] ?? row + 1,
          columnNames?.[columns[entry]] ?? columns[entry] + 1,
          ...chosen(entry),
        ]),
      ],
    },
  ];
}
