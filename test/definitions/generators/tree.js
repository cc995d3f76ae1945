import { times } from "../../../src/core/random.ts";
import { WHOLE } from "../numbers.js";
import { bestFlow } from "../oracles.js";

export default {
  name: "tree",
  format: "Tree",
  kinds: WHOLE,
  linearIn: ["cost"],
  needs: ["solution", "certificate"],
  generate(random, { cost, labels }) {
    const nodes = labels(random.between(2, 6));
    const parents = nodes.map((_, k) => random.below(k));
    const treeEdges = nodes.slice(1).map((node, k) => [node, nodes[parents[k + 1]]]);
    const others = nodes.flatMap((node, k) =>
      times(k, (other) => (other !== parents[k] && random.chance(0.6) ? [[node, nodes[other]]] : [])).flat(),
    );
    const edges = [...treeEdges, ...others].map((ends) => [...ends, cost()]);
    return { input: { nodeCount: nodes.length, edges, treeEdges } };
  },
  /** The dual: the heaviest matching of tree edges with the other edges whose cycles they lie on. */
  oracle({ edges, treeEdges }) {
    const pathUp = (node) => {
      const edge = treeEdges.findIndex(([child]) => child === node);
      return edge < 0 ? [] : [edge, ...pathUp(treeEdges[edge][1])];
    };
    const arcs = edges.flatMap(([a, b, weight], k) => {
      if (k < treeEdges.length) return [{ from: "hub", to: k, capacity: 1, cost: weight }];
      const cycle = [...pathUp(a), ...pathUp(b)].filter(
        (edge) => pathUp(a).includes(edge) !== pathUp(b).includes(edge),
      );
      return [{ from: k, to: "hub", capacity: 1, cost: -weight }, ...cycle.map((from) => ({ from, to: k }))];
    });
    return bestFlow({ arcs, maximize: true }).cost;
  },
};
