import { positionsWhere } from "../../core/groups.js";
import { bulleted, capitalised, counted } from "../../core/words.js";
import { errorNote, group, labelOf } from "../shared/labels.js";
import { type PairProblem, type PairReport, matesOf } from "./shape.js";
import { chosenEdges } from "./solve.js";

/** All the nodes of an odd set. */
function nodesIn({ certificate: { oddSets } }: PairReport, set: number): number[] {
  const sets = [set];
  for (const each of sets) for (const inner of oddSets[each].sets.toList()) sets.push(inner);
  return sets.flatMap((each) => oddSets[each].nodes.toList()).sort((a, b) => a - b);
}

function whyNoMore({ names }: PairProblem, barrier: number[], singleCount: number): string {
  if (singleCount < 2) return `No more pairs can be made, with ${singleCount === 0 ? "nobody" : "only one"} left over.`;
  const parts = `${singleCount + barrier.length} parts of odd size`;
  return barrier.length === 0
    ? `No more pairs can be made: the graph falls into ${parts}, and each leaves a node single.`
    : `No more pairs can be made: without ${group("node", barrier, names)} the graph falls into ${parts}, and each leaves a node single or needs one of those.`;
}

export function explain(problem: PairProblem, report: PairReport): string[] {
  const { weight, names, minimize } = problem;
  const { pairs } = report.solution;
  const { nodePrices, oddSets, pairPrice, barrier } = report.certificate;
  const label = labelOf(names);
  const mate = matesOf(problem, report);
  const edges = chosenEdges(problem, mate);
  const single = positionsWhere(mate.length, (node) => mate[node] < 0);
  const priced = positionsWhere(oddSets.length, (set) => oddSets[set].price !== 0);
  const line = ([u, v]: number[]): string =>
    `${label(u)} with ${label(v)}: ${weight?.[edges[u]] ?? 1} (prices ${nodePrices[u]} and ${nodePrices[v]})`;
  return [
    `${counted(pairs.length, "pair")}, with a total of ${report.answer}${pairs.length > 0 ? ":" : "."}`,
    ...bulleted(pairs.length, (k) => line(pairs.row(k))),
    ...(single.length > 0
      ? [`${capitalised(group("node", single, names))} ${single.length === 1 ? "stays" : "stay"} single.`]
      : []),
    ...(barrier ? [whyNoMore(problem, barrier.toList(), single.length)] : []),
    "",
    `No other choice does better. Each node has a price${pairPrice === undefined ? "" : `, and making a pair adds ${pairPrice}`}. No edge weighs ${minimize ? "less" : "more"} than its prices together, and all the prices sum to ${report.answer}.`,
    ...(priced.length > 0
      ? ["An odd set adds its price to each edge inside it, and counts it once for each pair that fits there:"]
      : []),
    ...bulleted(
      priced.length,
      (k) => `${group("node", nodesIn(report, priced[k]), names)}: ${oddSets[priced[k]].price}`,
    ),
    ...errorNote(report.errorBound),
  ];
}
