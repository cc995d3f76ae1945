import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf, positionsWhere } from "../../core/groups.js";
import { arcStyle } from "../../draw/palette.js";
import { boxKey, lineKey } from "../../draw/picture.js";
import { brief } from "../../draw/svg.js";
import { type NetworkLook, drawNetwork } from "../graph/draw.js";
import { labelOf, unsigned } from "../shared/labels.js";
import { drawCurve } from "./curve/draw.js";
import { wordsOf } from "./explain.js";
import type { MinCostProblem, MinCostReport } from "./shape.js";

export function draw(
  problem: MinCostProblem,
  { answer, solution: { flows, amount, unmet, amounts, costs }, certificate }: MinCostReport,
): string {
  if (amounts && costs) return drawCurve(amounts, costs, problem.maximize);
  const { nodeCount, from, to, lower, capacity, cost, supply, role, names } = problem;
  const words = wordsOf(problem);
  const { potentials, nodes, sourceSide = nodes, cycle, path: walk = cycle } = certificate;
  const side = maskOf(sourceSide?.values ?? [], nodeCount);
  const onWalk = maskOf(walk?.values ?? [], from.length);
  const atBorder = (arc: number): boolean =>
    side[from[arc]] > side[to[arc]] || (side[from[arc]] < side[to[arc]] && Boolean(lower?.[arc]));
  const flowOf = (arc: number): number | string => flows?.[arc] ?? 0;
  const isBack = (arc: number): boolean => Boolean(problem.undirected) && Number(flowOf(arc)) < 0;
  const noteOf = (node: number): string =>
    [
      ["", "source", "sink"][role?.[node] ?? 0],
      supply[node] !== 0 && `${supply[node] > 0 ? "+" : ""}${brief(supply[node])}`,
      unmet && unmet[node] !== 0 && `${Number(unmet[node]) > 0 ? "keeps" : "lacks"} ${brief(unsigned(unmet[node]))}`,
      problem.nodeCapacity && problem.nodeCapacity[node] !== Infinity && `≤ ${brief(problem.nodeCapacity[node])}`,
      potentials && `p ${brief(potentials[node])}`,
    ]
      .filter(Boolean)
      .join(", ");
  const look: NetworkLook = {
    node: (node) => ({ label: labelOf(names)(node), note: noteOf(node), style: side[node] ? "node-in" : "node" }),
    arc: (arc) => ({
      label: `${flows ? `${brief(isBack(arc) ? unsigned(flowOf(arc)) : flowOf(arc))}/` : ""}${lower?.[arc] ? `${brief(lower[arc])}..` : ""}${brief(capacity[arc])} at ${brief(cost[arc])}`,
      style: arcStyle({ isHeavy: onWalk[arc], isCut: atBorder(arc), isUsed: flowOf(arc) !== 0 }),
      arrow: isBack(arc) ? -1 : Number(!problem.undirected || flowOf(arc) !== 0),
    }),
    side: (node) => (role?.[node] === SOURCE ? -1 : Number(role?.[node] === SINK)),
    focus: () => {
      if (walk || sourceSide)
        return walk
          ? [walk.values, `arcs of the ${cycle ? "cycle" : "path"}`]
          : [positionsWhere(from.length, atBorder), "arcs across the border"];
      return [
        positionsWhere(from.length, (arc) => flowOf(arc) !== 0).sort((a, b) => Number(flowOf(b)) - Number(flowOf(a))),
        "arcs with flow, the largest first",
      ];
    },
  };
  const shortage = nodes?.length === nodeCount ? "does not sum to zero" : "cannot cross their border";
  const endless = cycle
    ? `every trip round the marked cycle ${words.lowers} the total`
    : "a path has infinite capacity all the way";
  const reason = nodes ? `the supply of the marked nodes ${shortage}` : endless;
  const caption = potentials
    ? `The ${words.cheapest} flow${amount === undefined ? "" : ` of ${amount}`} ${words.costs} ${answer}`
    : `${answer}: ${reason}`;
  return drawNetwork(problem, look, caption, [
    lineKey(flows ? "used" : "idle", `${flows ? "flow/" : ""}capacity at cost`),
    boxKey("node", `supply${potentials ? `, and the price p that proves the flow ${words.cheapest}` : ""}`),
    walk && lineKey("heavy", cycle ? "the cycle" : "the path"),
    sourceSide && lineKey("cut", nodes ? "across the border" : "minimum cut"),
    sourceSide && boxKey("node-in", nodes ? "the set that fails" : "source side"),
  ]);
}
