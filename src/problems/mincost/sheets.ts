import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet } from "../shared/arc-sheets.js";
import type { MinCostReport } from "./report.js";
import type { MinCostProblem } from "./types.js";

export function sheets(problem: MinCostProblem, report: MinCostReport): Sheet[] {
  const { capacity, cost, lower } = problem;
  const flows = report.certificate.potentials && report.solution.flows;
  if (!flows) return [];
  return [arcSheet(problem, { capacity, cost, lower }, ["flow"], (arc) => [flows[arc]])];
}
