import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import { analyse } from "../shared/sensitivity.js";
import { balanceAdvice } from "./infeasible.js";
import { type CostSensitivity, costSensitivity } from "./sensitivity.js";
import { solveMinCost } from "./solve.js";
import type { MinCostProblem } from "./types.js";

export type MinCostReport = Report<
  { flows?: Decimals; amount?: Decimal; supplies?: Decimals; sent?: Decimals; through?: Decimals },
  {
    potentials?: Decimals;
    sourceSide?: Rows;
    nodes?: Rows;
    cycle?: Rows;
    path?: Rows;
    exitPotentials?: Decimals;
    exits?: Rows;
  }
> & { sensitivity?: CostSensitivity & { arcs?: Rows } };

export function solve(problem: MinCostProblem, monitor: ProgressMonitor): MinCostReport {
  const found = solveMinCost(problem, monitor);
  const [sourceSide, nodes, cycle, path, exits] = [
    found.sourceSide,
    found.nodes,
    found.cycle,
    found.path,
    found.exits,
  ].map((list) => list && positions(list));
  return {
    answer: found.value ?? found.status.toUpperCase(),
    errorBound: found.errorBound,
    solution: {
      flows: found.flows,
      amount: found.amount,
      supplies: found.supplies,
      sent: found.sent,
      through: found.through,
    },
    certificate: {
      potentials: found.potentials,
      sourceSide,
      nodes,
      cycle,
      path,
      exitPotentials: found.exitPotentials,
      exits,
    },
    sensitivity: found.potentials && analyse(problem, (arcs) => costSensitivity(problem, found, arcs, monitor)),
    advice: nodes && balanceAdvice(problem),
    names: problem.names && { nodes: problem.names },
  };
}
