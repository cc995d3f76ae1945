import { units } from "../../support/exact-oracles.js";
import { edgeShapes, plainShapes, randomEdges, toGraph, twoWay } from "../graphs.js";
import { lightestCut } from "../oracles.js";

/** Tries every way to put each node on one side, on the other, or between them. */
function fewestNodes({ nodes, edges }, directed) {
  let fewest = nodes.length - 1;
  for (let code = 0; code < 3 ** nodes.length; code++) {
    const parts = nodes.map((node) => Math.floor(code / 3 ** node) % 3);
    const leads = (from, to) => parts[from] === 0 && parts[to] === 2;
    const isJoined = edges.some(([from, to]) => leads(from, to) || (!directed && leads(to, from)));
    if (parts.includes(0) && parts.includes(2) && !isJoined)
      fewest = Math.min(fewest, parts.filter((part) => part === 1).length);
  }
  return units(fewest);
}

export default {
  name: "minCut",
  reaches: ["directed", "ofNodes"],
  linearIn: ["amount"],
  generate(random, { amount, labels, sometimes }) {
    const options = { ...sometimes(0.3, () => ({ directed: true })), ...sometimes(0.2, () => ({ ofNodes: true })) };
    const { nodes, edges } = randomEdges(random, labels, amount);
    return { input: { nodes, edges: options.ofNodes ? edges.map((edge) => edge.slice(0, 2)) : edges }, options };
  },
  oracle: (input, { directed, ofNodes }) =>
    ofNodes ? fewestNodes(input, directed) : lightestCut(input.nodes.length, input.edges, directed),
  onGraph: (input, { directed, ofNodes }) => (ofNodes ? undefined : [toGraph(input, directed)]),
  shapes: {
    ...edgeShapes(2000),
    ...plainShapes("edges", (edges) => ({ input: { edges } })),
    ...plainShapes("arcs", (edges) => ({ input: { edges: twoWay(edges) }, options: { directed: true } })),
    ...plainShapes("nodes", (edges) => ({ input: { edges }, options: { ofNodes: true } })),
  },
};
