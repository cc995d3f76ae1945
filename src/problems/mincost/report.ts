import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import { solveMinCost } from "./solve.js";
import type { MinCostProblem } from "./types.js";

export type MinCostReport = Report<
  { flows?: Decimals; amount?: Decimal },
  { potentials?: Decimals; sourceSide?: Rows; nodes?: Rows; cycle?: Rows; path?: Rows }
>;

export function solve(problem: MinCostProblem, monitor: ProgressMonitor): MinCostReport {
  const found = solveMinCost(problem, monitor);
  const [sourceSide, nodes, cycle, path] = [found.sourceSide, found.nodes, found.cycle, found.path].map(
    (list) => list && positions(list),
  );
  return {
    answer: found.value ?? found.status.toUpperCase(),
    errorBound: found.errorBound,
    solution: { flows: found.flows, amount: found.amount },
    certificate: { potentials: found.potentials, sourceSide, nodes, cycle, path },
    names: problem.names && { nodes: problem.names },
  };
}
