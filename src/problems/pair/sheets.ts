import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet } from "../shared/arc-sheets.js";
import { type PairReport, matesOf } from "./report.js";
import { chosenEdges } from "./solve.js";
import type { PairProblem } from "./types.js";

export function sheets(problem: PairProblem, report: PairReport): Sheet[] {
  const { from, weight } = problem;
  const edges = chosenEdges(problem, matesOf(problem, report));
  return [
    {
      ...arcSheet(problem, weight ? { weight } : {}, ["paired"], (edge) => [edges[from[edge]] === edge ? "yes" : ""]),
      name: "Pairs",
    },
  ];
}
