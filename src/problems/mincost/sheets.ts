import type { Part, Sheet } from "../../formats/tables/output.js";
import { arcSheet, rankedSheet } from "../graph/arc-sheets.js";
import { cellsByArc } from "../shared/sensitivity.js";
import type { MinCostProblem, MinCostReport } from "./shape.js";

import { parts as arcParts } from "../graph/arc-sheets.js";
import { unsigned } from "../shared/labels.js";

const UNMET = { name: "Unmet", headings: ["node", "keeps", "lacks"] };
const CURVE = { name: "Curve", headings: ["amount", "least cost"] };
const PROFIT_CURVE = ["amount", "greatest profit"];

export function parts(problem: MinCostProblem): Part[] {
  const part = ({ name, headings }: typeof UNMET, isWritten: unknown): Part => ({
    name,
    isWritten: Boolean(isWritten),
    isOurs: ([first]) => first.join() === headings.join(),
  });
  return [...arcParts(problem), part(UNMET, problem.partial), part(CURVE, problem.curve)];
}

function furtherSheets(
  { names, maximize }: MinCostProblem,
  { unmet, amounts, costs = [] }: MinCostReport["solution"],
): Sheet[] {
  if (amounts)
    return [
      {
        name: CURVE.name,
        rows: [maximize ? PROFIT_CURVE : CURVE.headings, ...Array.from(amounts, (amount, k) => [amount, costs[k]])],
      },
    ];
  if (!unmet) return [];
  const rows = Array.from(unmet).flatMap((own, node) => {
    const size = typeof own === "number" ? Math.abs(own) : unsigned(own);
    return own === 0 ? [] : [[names?.[node] ?? node + 1, ...(Number(own) > 0 ? [size, ""] : ["", size])]];
  });
  return [{ name: UNMET.name, rows: [UNMET.headings, ...rows] }];
}

export function sheets(problem: MinCostProblem, report: MinCostReport): Sheet[] {
  const { capacity, cost, lower } = problem;
  const flows = report.certificate.potentials && report.solution.flows;
  if (!flows) return [];
  const { sensitivity } = report;
  const ranges = [0, 1].map((end) => sensitivity?.costRange.map((range) => range[end]) ?? []);
  const more = cellsByArc(sensitivity?.arcs, sensitivity ? [sensitivity.worth, ...ranges] : []);
  const headings = sensitivity
    ? ["flow", `one more unit ${problem.maximize ? "earns" : "saves"}`, "plan holds from cost", "plan holds up to cost"]
    : ["flow"];
  const all = arcSheet(problem, { capacity, cost, lower }, headings, (arc) => [flows[arc], ...more(arc)]);
  const ranking = sensitivity ? [rankedSheet(all, sensitivity.arcs, sensitivity.worth)] : [];
  return [all, ...ranking, ...furtherSheets(problem, report.solution)];
}
