import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet } from "../graph/arc-sheets.js";
import { type PairProblem, type PairReport, matesOf } from "./shape.js";
import { chosenEdges } from "./solve.js";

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
