import { marked } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { positions } from "../../core/report.js";
import { largestMatching } from "../../engines/matching/matching.js";
import { pairRows } from "../bipartite/input.js";
import type { Entries } from "../bipartite/shape.js";
import type { MatchReport } from "./shape.js";

export function solve(entries: Entries, monitor: ProgressMonitor): MatchReport {
  const { size, columnOfRow, cover } = largestMatching(entries, monitor);
  return {
    answer: size,
    solution: { pairs: pairRows(columnOfRow) },
    certificate: { rows: positions(marked(cover.rows)), columns: positions(marked(cover.columns)) },
  };
}
