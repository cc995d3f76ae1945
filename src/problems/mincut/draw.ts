import { type NetworkLook, drawNetwork } from "../graph/draw.js";
import { brief } from "../../draw/svg.js";
import { labelOf } from "../shared/labels.js";
import { maskOf, positionsWhere } from "../../core/groups.js";
import type { Decimal } from "../../core/numbers.js";
import type { Triples } from "../../core/report.js";
import { counted } from "../../core/words.js";
import { nodeStyle } from "../../draw/palette.js";
import { boxKey, lineKey } from "../../draw/picture.js";
import type { CutProblem, CutReport } from "./shape.js";

function drawTree({ nodeCount, names }: CutProblem, tree: Triples, answer: Decimal): string {
  const from = new Int32Array(tree.length).map((_, k) => tree.pairs.values[2 * k]);
  const to = from.map((_, k) => tree.pairs.values[2 * k + 1]);
  const look: NetworkLook = {
    node: (node) => ({ label: labelOf(names)(node) }),
    // A tree's edge is none of the input's, so a page has nothing to edit there.
    arc: (k) => ({
      label: brief(tree.amounts[k]),
      style: tree.amounts[k] === answer ? "cut" : "used",
      arrow: 0,
      id: undefined,
    }),
    side: () => 0,
    focus: () => [from.map((_, k) => k), "edges of the tree, the lightest first"],
  };
  const legend = [lineKey("used", "the minimum cut between its ends"), lineKey("cut", "the lightest of all")];
  return drawNetwork(
    { nodeCount, from, to },
    look,
    "The lightest edge on a path is the minimum cut of its ends",
    legend,
    "edge",
  );
}

export function draw(problem: CutProblem, { answer, solution: { side, edges, nodes, tree } }: CutReport): string {
  if (tree) return drawTree(problem, tree, answer);
  const { nodeCount, from, to, weight, names, directed } = problem;
  const inside = maskOf(side?.values ?? [], nodeCount);
  const isRemoved = maskOf(nodes?.values ?? [], nodeCount);
  const cut = edges?.values ?? positionsWhere(from.length, (edge) => isRemoved[from[edge]] | isRemoved[to[edge]]);
  const isCut = maskOf(cut, from.length);
  const [cutStyle, otherStyle] = nodes ? (["idle", "used"] as const) : (["cut", "idle"] as const);
  const look: NetworkLook = {
    node: (node) => ({ label: labelOf(names)(node), style: nodeStyle({ isCut: isRemoved[node], isIn: inside[node] }) }),
    arc: (edge) => ({
      label: weight && !nodes ? brief(weight[edge]) : "",
      style: isCut[edge] ? cutStyle : otherStyle,
      arrow: Number(directed),
    }),
    side: () => 0,
    focus: () => [cut, nodes ? "edges at the removed nodes" : "edges of the cut"],
  };
  const legend = nodes
    ? [boxKey("node-cut", "removed"), lineKey("used", "what holds together without them")]
    : [lineKey("cut", "cut"), boxKey("node-in", "one of the two parts")];
  const caption = nodes
    ? `The graph's connectivity is ${counted(nodes.length, "node")}`
    : `The lightest cut weighs ${answer}`;
  return drawNetwork(problem, look, caption, legend, "edge");
}
