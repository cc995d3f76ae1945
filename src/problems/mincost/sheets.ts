import type { Sheet } from "../../formats/tables/table.js";
import { arcSheet } from "../shared/arc-sheets.js";
import type { MinCostProblem } from "./read.js";
import type { MinCostReport } from "./report.js";

export function sheets(problem: MinCostProblem, report: MinCostReport): Sheet[] {
  const { capacity, cost, lower } = problem;
  const flows = report.certificate.potentials && report.solution.flows;
  if (!flows) return [];
  return [arcSheet(problem, { capacity, cost, lower }, ["flow"], (arc) => [flows[arc]])];
}
