import type { Sheet } from "../../formats/tables/table.js";
import { besideRows } from "../../formats/tables/tables.js";
import type { MatchProblem } from "./read.js";
import type { MatchReport } from "./report.js";

export function sheets({ rows, columns, table }: MatchProblem, { solution }: MatchReport): Sheet[] {
  const unmarked = new Map(solution.pairs.toRows<[number, number]>());
  const chosen = (entry: number): string[] => [
    unmarked.get(rows[entry]) === columns[entry] && unmarked.delete(rows[entry]) ? "yes" : "",
  ];
  if (table)
    return [{ name: "Pairs", rows: besideRows(table, ["matched"], chosen, (column) => column < 2, ["row", "column"]) }];
  return [
    {
      name: "Pairs",
      rows: [
        ["row", "column", "matched"],
        ...Array.from(rows, (row, entry) => [row + 1, columns[entry] + 1, ...chosen(entry)]),
      ],
    },
  ];
}
