import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet, rankedSheet } from "../graph/arc-sheets.js";
import { cellsByArc } from "../shared/sensitivity.js";
import type { MinCostProblem, MinCostReport } from "./shape.js";

export { parts } from "../graph/arc-sheets.js";

export function sheets(problem: MinCostProblem, report: MinCostReport): Sheet[] {
  const { capacity, cost, lower } = problem;
  const flows = report.certificate.potentials && report.solution.flows;
  if (!flows) return [];
  const { sensitivity } = report;
  const ranges = [0, 1].map((end) => sensitivity?.costRange.map((range) => range[end]) ?? []);
  const more = cellsByArc(sensitivity?.arcs, sensitivity ? [sensitivity.worth, ...ranges] : []);
  const headings = sensitivity
    ? ["flow", "one more unit saves", "plan holds from cost", "plan holds up to cost"]
    : ["flow"];
  const all = arcSheet(problem, { capacity, cost, lower }, headings, (arc) => [flows[arc], ...more(arc)]);
  return sensitivity ? [all, rankedSheet(all, sensitivity.arcs, sensitivity.worth)] : [all];
}
