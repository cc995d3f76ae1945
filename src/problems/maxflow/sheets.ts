import { maskOf } from "../../core/groups.js";
import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet, rankedSheet } from "../graph/arc-sheets.js";
import { cellsByArc } from "../shared/sensitivity.js";
import { cutArcs } from "./explain.js";
import type { MaxFlowProblem, MaxFlowReport } from "./shape.js";

export { parts } from "../graph/arc-sheets.js";

export function sheets(problem: MaxFlowProblem, report: MaxFlowReport): Sheet[] {
  const flows = report.solution.flows;
  if (!flows) return [];
  const inCut = maskOf(cutArcs(problem, report), flows.length);
  const { sensitivity } = report;
  const gains = cellsByArc(sensitivity?.arcs, sensitivity ? [sensitivity.gain] : []);
  const headings = ["flow", "in minimum cut", ...(sensitivity ? ["gain without its limit"] : [])];
  const all = arcSheet(problem, { capacity: problem.capacity }, headings, (arc) => [
    flows[arc],
    inCut[arc] ? "yes" : "",
    ...gains(arc),
  ]);
  return sensitivity ? [all, rankedSheet(all, sensitivity.arcs, sensitivity.gain)] : [all];
}
