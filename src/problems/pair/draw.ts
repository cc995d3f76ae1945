import { maskOf } from "../../core/groups.js";
import { counted } from "../../core/words.js";
import { nodeStyle } from "../../draw/palette.js";
import { boxKey, lineKey } from "../../draw/picture.js";
import { brief } from "../../draw/svg.js";
import { type NetworkLook, drawNetwork } from "../graph/draw.js";
import { labelOf } from "../shared/labels.js";
import { type PairProblem, type PairReport, matesOf } from "./shape.js";
import { chosenEdges } from "./solve.js";

export function draw(problem: PairProblem, report: PairReport): string {
  const { nodeCount, from, weight, names } = problem;
  const { nodePrices, oddSets, barrier, pairPrice } = report.certificate;
  const mate = matesOf(problem, report);
  const inBarrier = maskOf(barrier?.values ?? [], nodeCount);
  const edges = chosenEdges(problem, mate);
  // Each node's innermost set that has a price.
  const setOfNode = new Int32Array(nodeCount).fill(-1);
  const pricedAbove = new Int32Array(oddSets.length).fill(-1);
  for (let set = oddSets.length - 1; set >= 0; set--) {
    const priced = oddSets[set].price === 0 ? pricedAbove[set] : set;
    for (const inner of oddSets[set].sets.toList()) pricedAbove[inner] = priced;
    for (const node of oddSets[set].nodes.toList()) setOfNode[node] = priced;
  }
  const look: NetworkLook = {
    node: (node) => ({
      label: labelOf(names)(node),
      note: `${brief(nodePrices[node])}${setOfNode[node] < 0 ? "" : `, set ${brief(oddSets[setOfNode[node]].price)}`}`,
      style: nodeStyle({ isCut: inBarrier[node], isIn: setOfNode[node] >= 0 }),
    }),
    arc: (edge) => ({
      label: weight ? brief(weight[edge]) : "",
      style: edges[from[edge]] === edge ? "used" : "idle",
      arrow: 0,
    }),
    side: () => 0,
    focus: () => [edges.filter((_, node) => mate[node] > node), "pairs"],
  };
  const legend = [
    lineKey("used", "paired"),
    lineKey("idle", "possible"),
    boxKey("node", `a node and its price${pairPrice === undefined ? "" : `; a pair adds ${brief(pairPrice)}`}`),
    setOfNode.some((set) => set >= 0) && boxKey("node-in", "in an odd set, with that set's price"),
    inBarrier.includes(1) && boxKey("node-cut", "the barrier"),
  ];
  return drawNetwork(
    problem,
    look,
    `${counted(report.solution.pairs.length, "pair")} with a total of ${report.answer}, which the prices prove best`,
    legend,
    "edge",
  );
}
