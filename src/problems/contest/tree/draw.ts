import { maskOf } from "../../../core/groups.js";
import { counted } from "../../../core/words.js";
import { boxKey, lineKey } from "../../../draw/picture.js";
import { brief } from "../../../draw/svg.js";
import { type NetworkLook, drawNetwork } from "../../graph/draw.js";
import type { SpannedGraph } from "./instance.js";
import type { TreeReport } from "./shape.js";

export function draw(
  graph: SpannedGraph,
  { answer, solution: { weights }, certificate: { pairs } }: TreeReport,
): string {
  const { nodeCount, from, weight, order, parent, parentEdge } = graph;
  const inTree = maskOf(parentEdge.subarray(1), from.length);
  const pairOf = new Int32Array(from.length);
  for (let k = 0; k < pairs.values.length; k++) pairOf[pairs.values[k]] = (k >> 1) + 1;
  const depth = new Int32Array(nodeCount);
  for (const node of order.subarray(1)) depth[node] = depth[parent[node]] + 1;
  const look: NetworkLook = {
    node: (node) => ({ label: String(node + 1) }),
    arc: (edge) => ({
      label: `${brief(weight[edge])}${weights[edge] !== weight[edge] ? ` → ${brief(weights[edge])}` : ""}${pairOf[edge] ? ` (#${pairOf[edge]})` : ""}`,
      style: inTree[edge] ? "used" : "idle",
      arrow: 0,
      stressed: weights[edge] !== weight[edge],
    }),
    side: () => 0,
    position: (node) => depth[node] * nodeCount + node,
    focus: () =>
      pairs.length > 0 ? [pairs.values, "edges in the proof's pairs"] : [parentEdge.subarray(1), "tree edges"],
  };
  const caption =
    answer === 0
      ? "The tree is minimum already"
      : `The weights change by ${answer} in all, and ${counted(pairs.length, "pair proves", "pairs prove")} it`;
  return drawNetwork(
    graph,
    look,
    caption,
    [
      lineKey("used", "tree edge"),
      lineKey("idle", "other edge"),
      answer !== 0 && boxKey("node-in", "old → new weight"),
      answer !== 0 && ["", "(#1) marks a pair whose gap must close"],
    ],
    "edge",
  );
}
