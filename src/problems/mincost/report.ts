import type { Pulse } from "../../core/pulse.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import type { Figure, Figures } from "../../input/decimals.js";
import type { MinCostProblem } from "./read.js";
import { solveMinCost } from "./solve.js";

export type MinCostReport = Report<
  { flows?: Figures; amount?: Figure },
  { potentials?: Figures; sourceSide?: Rows; nodes?: Rows; cycle?: Rows; path?: Rows }
>;

export function solve(problem: MinCostProblem, pulse: Pulse): MinCostReport {
  const found = solveMinCost(problem, pulse);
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
