import { maskOf, positionsWhere } from "../../core/groups.js";
import type { Rows } from "../../core/report.js";
import { bulleted, capitalised, counted } from "../../core/words.js";
import { type LabelledSides, group, labelOf } from "../shared/labels.js";
import type { MatchProblem, MatchReport } from "./shape.js";

export function pairText({ rowNames, columnNames }: LabelledSides, [row, column]: number[]): string {
  return `${rowNames ? "" : "row "}${labelOf(rowNames)(row)} with ${columnNames ? "" : "column "}${labelOf(columnNames)(column)}`;
}

/**
 * Hall's condition, from König's vertex cover: the rows outside the cover can be paired only with the columns in it.
 */
export function whyNoMore(problem: LabelledSides & { rowCount: number }, rows: Rows, columns: Rows): string {
  const covered = maskOf(rows.values, problem.rowCount);
  const short = positionsWhere(problem.rowCount, (row) => !covered[row]);
  if (short.length === 0) return "Every row has a partner, so there can be no more pairs.";
  const choice =
    columns.length === 0
      ? "can be paired with nothing"
      : `can be paired only with ${group("column", columns.values, problem.columnNames)}`;
  return `${capitalised(group("row", short, problem.rowNames))} ${choice}, so at least ${short.length - columns.length} of the ${counted(problem.rowCount, "row")} must stay single.`;
}

export function explain(problem: MatchProblem, { solution: { pairs }, certificate }: MatchReport): string[] {
  return [
    whyNoMore(problem, certificate.rows, certificate.columns),
    "",
    `${counted(pairs.length, "pair")}${pairs.length > 0 ? ":" : "."}`,
    ...bulleted(pairs.length, (k) => pairText(problem, pairs.row(k))),
  ];
}
