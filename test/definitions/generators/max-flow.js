import { times } from "../../../src/core/random.ts";
import { getNodeCapacity, largeArcs, plainShapes, toGraph, twoWay } from "../graphs.js";
import { bestFlow } from "../oracles.js";

const large = (random, more = []) => ({ input: { arcs: [...largeArcs(random, 3000), ...more], source: 0, sink: 1 } });
const withCapacities = (pairs, random) => twoWay(pairs).map((pair) => [...pair, random.between(1, 100)]);

export default {
  name: "maxFlow",
  format: "MaxFlow",
  reaches: ["undirected", "nodeCapacities", "sourceCapacities", "sinkCapacities"],
  linearIn: ["amount"],
  needs: ["flows", "sourceSide"],
  generate(random, { capacity, labels, sometimes }) {
    const nodes = labels(random.between(4, 7));
    const perNode = () => nodes.filter(() => random.chance(0.4)).map((node) => [node, capacity()]);
    const isTwoWay = random.chance(0.2);
    const arcs = times(random.between(1, 16), () => ({
      from: random.pick(nodes),
      to: random.pick(nodes),
      capacity: capacity(),
      ...(isTwoWay && { reverseCapacity: capacity() }),
    }));
    const input = {
      nodes: times(nodes.length, Number),
      arcs,
      source: random.pick([nodes[0], [nodes[0], nodes[2]]]),
      sink: random.pick([nodes[1], [nodes[1], nodes[3]]]),
      ...sometimes(0.2, () => ({ undirected: true })),
      ...sometimes(0.3, () => ({ nodeCapacities: perNode() })),
      ...sometimes(0.2, () => ({ sourceCapacities: perNode() })),
      ...sometimes(0.2, () => ({ sinkCapacities: perNode() })),
    };
    return { input };
  },
  oracle(input) {
    const { status, amount } = bestFlow(input);
    return status ?? amount;
  },
  onGraph({ source, sink, ...input }) {
    if (input.sourceCapacities || input.sinkCapacities || "reverseCapacity" in input.arcs[0]) return undefined;
    return [toGraph(input, !input.undirected), { source, sink, getNodeCapacity }];
  },
  shapes: {
    random: large,
    outlier: (random) => large(random, [{ from: 0, to: 2, capacity: 1e19 / 3 }]),
    ...plainShapes("two terminals", (pairs, random) => ({
      input: { arcs: withCapacities(pairs, random), source: 0, sink: 2001 },
    })),
    ...plainShapes("many terminals", (pairs, random) => {
      const amounts = () => times(4000, (node) => [node, random.below(100)]);
      return { input: { arcs: withCapacities(pairs, random), sourceCapacities: amounts(), sinkCapacities: amounts() } };
    }),
  },
};
