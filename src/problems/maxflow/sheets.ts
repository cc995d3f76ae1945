import { maskOf } from "../../core/groups.js";
import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet } from "../shared/arc-sheets.js";
import { cutArcs } from "./explain.js";
import type { MaxFlowReport } from "./report.js";
import type { MaxFlowProblem } from "./types.js";

export function sheets(problem: MaxFlowProblem, report: MaxFlowReport): Sheet[] {
  const flows = report.solution.flows;
  if (!flows) return [];
  const inCut = maskOf(cutArcs(problem, report), flows.length);
  return [
    arcSheet(problem, { capacity: problem.capacity }, ["flow", "in minimum cut"], (arc) => [
      flows[arc],
      inCut[arc] ? "yes" : "",
    ]),
  ];
}
