import { largeArcs } from "../graphs.js";
import { bestFlow } from "../oracles.js";
import { betweenEnds, randomNetwork } from "./min-cost-flow.js";

function large(random, more = []) {
  const arcs = largeArcs(random, 1000).map((arc) => ({ ...arc, capacity: 1 + random.below(9) }));
  return { input: { arcs: [...arcs, ...more], source: 0, sink: 500 } };
}

export default {
  name: "costCurve",
  reaches: ["amount", "undirected", "nodeCapacities", "maximize"],
  linearIn: ["cost", "amount"],
  needs: ["flows", "potentials", "steps"],
  generate(random, draws) {
    const { input, ends } = randomNetwork(random, draws, false);
    return { input: { ...input, ...ends }, options: random.chance(0.2) && !input.undirected ? { maximize: true } : {} };
  },
  cases: [
    {
      input: {
        arcs: [0.1, 0.2].map((capacity) => ({ from: 0, to: 1, capacity, cost: 1 })),
        source: 0,
        sink: 1,
        amount: 0.1 + 0.2,
      },
    },
  ],
  oracle(input, options) {
    const { status, cost } = bestFlow({ ...input, ...options });
    return status ?? cost;
  },
  shapes: {
    "random with ties": (random) => betweenEnds(random, "random", () => 7),
    "ladder with ties": (random) => betweenEnds(random, "ladder", () => 7),
    "two hubs with ties": (random) => betweenEnds(random, "two hubs", () => 7),
    random: large,
    outlier: (random) => large(random, [{ from: 1, to: 7, capacity: 1, cost: 1e19 / 3 }]),
  },
};
