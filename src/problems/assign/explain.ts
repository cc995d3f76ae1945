import type { Rows } from "../../core/report.js";
import { bulleted, capitalised, counted } from "../../core/words.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { pairText, whyNoMore } from "../match/explain.js";
import { errorNote, group } from "../shared/labels.js";
import { chosenEntries } from "./exact.js";
import type { AssignReport } from "./report.js";
import type { AssignProblem } from "./types.js";

/** Where each pair's cost stands, in the order of the pairs. */
export function pairEntries(problem: AssignProblem, pairs: Rows): number[] {
  const columnOfRow = new Int32Array(problem.rowCount).fill(FREE);
  for (const [row, column] of pairs.toRows()) columnOfRow[row] = column;
  return chosenEntries(problem, columnOfRow);
}

export function whyInfeasible(
  { rowNames, columnNames }: AssignProblem,
  { certificate: { rows, columns } }: AssignReport,
): string {
  const sides = [
    { noun: "row", lines: rows?.toList() ?? [], names: rowNames },
    { noun: "column", lines: columns?.toList() ?? [], names: columnNames },
  ];
  const [few, many] = sides.sort((a, b) => a.lines.length - b.lines.length);
  const partners = few.lines.length === 0 ? "with nothing" : `only with ${group(few.noun, few.lines, few.names)}`;
  return `Not every ${many.noun} can have a partner. ${capitalised(group(many.noun, many.lines, many.names))} can be paired ${partners}.`;
}

export function explain(problem: AssignProblem, report: AssignReport): string[] {
  const { cost, maximize, costLimit } = problem;
  const { pairs } = report.solution;
  const { rowPrices = [], columnPrices = [], pairPrice, rows, columns } = report.certificate;
  if (!pairs) return [whyInfeasible(problem, report), "--partial makes as many pairs as can be made."];
  if (pairs.length === 0)
    return [
      costLimit === undefined
        ? "There is no pair to make."
        : `No pair is better than the limit of ${costLimit}, so none is made.`,
    ];
  const entries = pairEntries(problem, pairs);
  const line = (k: number): string => {
    const [row, column] = pairs.row(k);
    return `${pairText(problem, [row, column])}: ${cost[entries[k]]} (prices ${rowPrices[row]} and ${columnPrices[column]})`;
  };
  return [
    ...(rows && columns ? [whyNoMore(problem, rows, columns)] : []),
    `${counted(pairs.length, "pair")}, with a total of ${report.answer}:`,
    ...bulleted(pairs.length, line),
    "",
    `No other choice does better. Each row and each column has a price${pairPrice === undefined ? "" : `, and making a pair adds ${pairPrice}`}. ` +
      `No allowed pair ${maximize ? "earns more" : "costs less"} than its prices together, and each chosen pair meets them exactly.`,
    ...errorNote(report.errorBound),
  ];
}
