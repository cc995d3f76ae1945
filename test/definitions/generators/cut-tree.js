import { units } from "../../support/exact-oracles.js";
import { edgeShapes, plainShapes, randomEdges, toGraph } from "../graphs.js";
import { lightestCut } from "../oracles.js";

export default {
  name: "cutTree",
  linearIn: ["amount"],
  needs: ["tree"],
  generate: (random, { amount, labels }) => ({ input: randomEdges(random, labels, amount) }),
  oracle({ nodes, edges }, _, { tree }) {
    const isRight = ([a, b, weight]) => {
      const lightest = lightestCut(nodes.length, edges, false, (side) => side(a) !== side(b));
      return weight === Number(`${lightest}e-${String(units(1)).length - 1}`);
    };
    return tree.every(isRight) ? lightestCut(nodes.length, edges, false) : "a tree of minimum cuts";
  },
  onGraph: (input) => [toGraph(input, false)],
  shapes: {
    ...edgeShapes(200),
    ...plainShapes("no weights", (edges) => ({ input: { edges } })),
    ...plainShapes("weights", (pairs, random) => ({
      input: { edges: pairs.map((pair) => [...pair, random.between(1, 100)]) },
    })),
  },
};
