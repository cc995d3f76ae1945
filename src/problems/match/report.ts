import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, Rows, positions } from "../../core/report.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import type { LabelledSides } from "../shared/labels.js";
import { solveMatching } from "./api.js";
import type { MatchProblem } from "./types.js";

export type MatchReport = Report<{ pairs: Rows }, { rows: Rows; columns: Rows }>;

export function pairRows(columnOfRow: Int32Array): Rows {
  const pairs = new Int32Array(2 * columnOfRow.length);
  let at = 0;
  for (let row = 0; row < columnOfRow.length; row++) {
    if (columnOfRow[row] === FREE) continue;
    pairs[at++] = row;
    pairs[at++] = columnOfRow[row];
  }
  return new Rows(pairs.subarray(0, at), 2);
}

export function sideNames({ rowNames, columnNames }: LabelledSides): Report["names"] {
  return (
    (rowNames || columnNames) && { ...(rowNames && { rows: rowNames }), ...(columnNames && { columns: columnNames }) }
  );
}

export function solve(problem: MatchProblem, monitor: ProgressMonitor): MatchReport {
  const { size, columnOfRow, cover } = solveMatching(problem, monitor);
  return {
    answer: size,
    solution: { pairs: pairRows(columnOfRow) },
    certificate: { rows: positions(cover.rows), columns: positions(cover.columns) },
    names: sideNames(problem),
  };
}
