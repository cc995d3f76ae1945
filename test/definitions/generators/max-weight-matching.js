import { units } from "../../support/exact-oracles.js";
import { edgeShapes, randomEdges, toGraph } from "../graphs.js";
import { least, most, sum } from "../oracles.js";

/** Every set of edges that share no node. */
function matchings([edge, ...rest]) {
  if (!edge) return [[]];
  const apart = rest.filter((other) => !other.slice(0, 2).some((node) => node === edge[0] || node === edge[1]));
  const using = edge[0] === edge[1] ? [] : matchings(apart).map((matching) => [edge, ...matching]);
  return [...using, ...matchings(rest)];
}

export default {
  name: "maxWeightMatching",
  format: "Pairs",
  reaches: ["mostPairs", "minimize"],
  linearIn: ["cost"],
  needs: ["pairs", "nodePrices"],
  generate: (random, { signedCost, labels }) => ({
    input: randomEdges(random, labels, signedCost),
    options: random.pick([{}, {}, { mostPairs: true }, { minimize: true }]),
  }),
  oracle({ edges }, { mostPairs, minimize }) {
    const all = matchings(edges);
    const count = mostPairs || minimize ? most(all.map(({ length }) => length)) : 0;
    const totals = all
      .filter(({ length }) => length >= count)
      .map((own) => sum(own.map(([, , weight = 1]) => units(weight))));
    return minimize ? least(totals) : most(totals);
  },
  onGraph: (input, options) => [toGraph(input, false), options],
  shapes: edgeShapes(2000),
};
