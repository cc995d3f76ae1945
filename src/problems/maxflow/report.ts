import { marked } from "../../core/groups.js";
import type { Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import { type Bound, analyse } from "../shared/sensitivity.js";
import { flowGains } from "./sensitivity.js";
import { solveMaxFlow } from "./solve.js";
import type { MaxFlowProblem } from "./types.js";

export type MaxFlowReport = Report<{ flows?: Decimals }, { sourceSide?: Rows; cutNodes?: Rows; path?: Rows }> & {
  sensitivity?: { arcs?: Rows; gain: Bound[] };
};

export function solve(problem: MaxFlowProblem, monitor: ProgressMonitor): MaxFlowReport {
  const found = solveMaxFlow(problem, monitor);
  const names = problem.names && { nodes: problem.names };
  if (Array.isArray(found))
    return { answer: "UNBOUNDED", solution: {}, certificate: { path: positions(found) }, names };
  const certificate = {
    sourceSide: positions(marked(found.sourceSide)),
    cutNodes: problem.nodeCapacity && positions(found.cutNodes),
  };
  const sensitivity = analyse(problem, (arcs) => ({ gain: flowGains(problem, arcs, monitor) }));
  return {
    sensitivity,
    answer: found.value,
    errorBound: found.errorBound,
    solution: { flows: found.flows },
    certificate,
    names,
  };
}
