import { isInfinite } from "../../core/integers.js";
import type { Rows } from "../../core/report.js";
import { bulleted, capitalised, counted, listed } from "../../core/words.js";
import { pairText, whyNoMore } from "../match/explain.js";
import { errorNote, group } from "../shared/labels.js";
import { ranked } from "../shared/sensitivity.js";
import { hasCapacities, type AssignProblem, type AssignReport } from "./shape.js";

/** Where each pair's cost stands, in the order of the pairs. */
export function pairEntries({ columnCount, rows, columns, cost, maximize }: AssignProblem, pairs: Rows): number[] {
  const cells = pairs.toRows().map(([row, column]) => row * columnCount + column);
  if (!rows || !columns) return cells;
  const best = new Map(cells.map((cell) => [cell, -1]));
  rows.forEach((row, entry) => {
    const known = best.get(row * columnCount + columns[entry]);
    if (known === undefined || isInfinite(cost[entry])) return;
    if (known < 0 || (maximize ? cost[entry] > cost[known] : cost[entry] < cost[known]))
      best.set(row * columnCount + columns[entry], entry);
  });
  return [...best.values()];
}

/** Hall's condition with capacities: these rows and columns can be in only so many pairs. */
function whyTooFew(problem: AssignProblem, { certificate: { rows, columns } }: AssignReport): string {
  const { rowCount, columnCount, rowCapacity = 1, columnCapacity = 1, rowNames, columnNames } = problem;
  const sides = [
    { noun: "row", members: rows?.toList() ?? [], names: rowNames, each: Number(rowCapacity) },
    { noun: "column", members: columns?.toList() ?? [], names: columnNames, each: Number(columnCapacity) },
  ];
  const [many, few] = sides[0].each * rowCount <= sides[1].each * columnCount ? sides : sides.reverse();
  const taken =
    few.members.length > 0
      ? `${group(few.noun, few.members, few.names)} can take only ${few.each * few.members.length} of them, and `
      : "";
  return `Between them, ${group(many.noun, many.members, many.names)} must be in ${counted(many.each * many.members.length, "pair")}. But ${taken}too few ${taken && "other "}pairs are allowed.`;
}

export function whyInfeasible(
  { rowNames, columnNames }: AssignProblem,
  { certificate: { rows, columns } }: AssignReport,
): string {
  const sides = [
    { noun: "row", members: rows?.toList() ?? [], names: rowNames },
    { noun: "column", members: columns?.toList() ?? [], names: columnNames },
  ];
  const [few, many] = sides.sort((a, b) => a.members.length - b.members.length);
  const partners = few.members.length === 0 ? "with nothing" : `only with ${group(few.noun, few.members, few.names)}`;
  return `Not every ${many.noun} can have a partner. ${capitalised(group(many.noun, many.members, many.names))} can be paired ${partners}.`;
}

function furtherLines(problem: AssignProblem, pairs: Rows, { sensitivity, alternatives }: AssignReport): string[] {
  const lines = [];
  if (sensitivity) {
    const { regret } = sensitivity;
    const order = [...ranked(regret), ...[...regret.keys()].filter((k) => regret[k] === 0)];
    const loss = (k: number): string => {
      if (regret[k] === null) return "there is no way without it";
      return regret[k] === 0 ? "another choice is as good" : `${regret[k]} worse`;
    };
    lines.push(
      "",
      "The best total without each pair, the most needed first:",
      ...bulleted(order.length, (k) => `${pairText(problem, pairs.row(order[k]))}: ${loss(order[k])}`),
    );
  }
  if (!alternatives) return lines;
  const best = new Set(pairs.toRows().map(String));
  const changes = (k: number): string => {
    const others = alternatives[k].pairs.toRows().filter((pair) => !best.has(String(pair)));
    if (k === 0) return "as above";
    return others.length === 0 ? "fewer pairs" : `with ${listed(others, (pair) => pairText(problem, pair), 4)}`;
  };
  const heading =
    alternatives.length < (problem.best ?? 0)
      ? `There ${alternatives.length === 1 ? "is" : "are"} only ${counted(alternatives.length, "pairing")}:`
      : "The best pairings:";
  return [...lines, "", heading, ...bulleted(alternatives.length, (k) => `${alternatives[k].total}: ${changes(k)}`)];
}

export function explain(problem: AssignProblem, report: AssignReport): string[] {
  const { cost, maximize, costLimit } = problem;
  const { pairs } = report.solution;
  const { rowPrices = [], columnPrices = [], pairPrice, rows, columns } = report.certificate;
  const isShared = hasCapacities(problem);
  if (!pairs)
    return [(isShared ? whyTooFew : whyInfeasible)(problem, report), "--partial makes as many pairs as can be made."];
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
    ...(rows && columns && !isShared ? [whyNoMore(problem, rows, columns)] : []),
    `${counted(pairs.length, "pair")}, with a total of ${report.answer}:`,
    ...bulleted(pairs.length, line),
    "",
    `No other choice does better. Each row and each column has a price${pairPrice === undefined ? "" : `, and making a pair adds ${pairPrice}`}. ` +
      (isShared
        ? `No pair that is left out ${maximize ? "earns more" : "costs less"} than its prices together, no chosen one does worse than they, and a row or column with room left has no price.`
        : `No allowed pair ${maximize ? "earns more" : "costs less"} than its prices together, and each chosen pair meets them exactly.`),
    ...furtherLines(problem, pairs, report),
    ...errorNote(report.errorBound),
  ];
}
