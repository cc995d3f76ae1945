import { marked } from "../../core/groups.js";
import type { Pulse } from "../../core/pulse.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import type { Figures } from "../../input/decimals.js";
import type { MaxFlowProblem } from "./read.js";
import { solveMaxFlow } from "./solve.js";

export type MaxFlowReport = Report<{ flows?: Figures }, { sourceSide?: Rows; cutNodes?: Rows; path?: Rows }>;

export function solve(problem: MaxFlowProblem, pulse: Pulse): MaxFlowReport {
  const found = solveMaxFlow(problem, pulse);
  const names = problem.names && { nodes: problem.names };
  if (Array.isArray(found))
    return { answer: "UNBOUNDED", solution: {}, certificate: { path: positions(found) }, names };
  const certificate = {
    sourceSide: positions(marked(found.sourceSide)),
    cutNodes: problem.nodeCapacity && positions(found.cutNodes),
  };
  return { answer: found.value, errorBound: found.errorBound, solution: { flows: found.flows }, certificate, names };
}
