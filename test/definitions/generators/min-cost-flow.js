import { times } from "../../../src/core/random.ts";
import { getNodeCapacity, largeArcs, toGraph } from "../graphs.js";
import { bestFlow } from "../oracles.js";

const negated = (value) => -value || 0;

/** Arcs and the switches that go with them. A lower bound may be negative, and far larger than the flow. */
export function randomNetwork(random, { cost, signedCost, amount, capacity, labels, sometimes }, mayForce = true) {
  const nodes = labels(random.between(4, 6));
  const undirected = random.chance(0.15);
  const hasLower = !undirected && random.chance(0.4);
  const arcs = times(random.between(4, 18), () => {
    const arc = { from: random.pick(nodes), to: random.pick(nodes), cost: undirected ? cost() : signedCost() };
    const most = capacity();
    const other = amount();
    if (!hasLower || random.chance(0.6)) return { ...arc, capacity: most };
    const isForced = random.chance(0.3) && mayForce && other <= most;
    return { ...arc, capacity: most, lower: isForced ? other : negated(other) };
  });
  const limits = () => nodes.filter(() => random.chance(0.5)).map((node) => [node, capacity()]);
  const input = {
    nodes: times(nodes.length, Number),
    arcs,
    ...(undirected && { undirected }),
    ...sometimes(0.3, () => ({ nodeCapacities: limits() })),
  };
  const ends = {
    source: random.pick([nodes[0], [nodes[0], nodes[2]]]),
    sink: random.pick([nodes[1], [nodes[1], nodes[3]]]),
    ...sometimes(0.5, () => ({ amount: amount() })),
  };
  return { input, ends, nodes };
}

function large(random, change = () => {}) {
  const arcs = largeArcs(random, 2000).map((arc) => ({ ...arc, capacity: 1 + random.below(9) }));
  const supplies = times(200, (node) => [node, node % 2 ? 1 : -1]);
  change(arcs);
  return { input: { arcs, supplies } };
}

const PLAIN_ARCS = 40_000;

/** The number of nodes, and the ends of each arc. In each shape the first node reaches the last. */
const PLAIN = {
  random: [PLAIN_ARCS / 5, (k, random) => (k + 1 < PLAIN_ARCS / 5 ? [k, k + 1] : random.sample(PLAIN_ARCS / 5, 2))],
  path: [PLAIN_ARCS + 1, (k) => [k, k + 1]],
  ladder: [PLAIN_ARCS / 2 + 2, (k) => [k >> 1, (k >> 1) + 1 + (k & 1)]],
  "two hubs": [PLAIN_ARCS / 2 + 2, (k) => (k & 1 ? [1 + (k >> 1), PLAIN_ARCS / 2 + 1] : [0, 1 + (k >> 1)])],
};

/** The cheapest maximum flow from the first node to the last. */
export function betweenEnds(random, shape, costOf) {
  const [nodeCount, endsOf] = PLAIN[shape];
  const ends = times(PLAIN_ARCS, (k) => endsOf(k, random));
  const from = ends.map(([tail]) => tail);
  const to = ends.map(([, head]) => head);
  const capacity = times(PLAIN_ARCS, () => random.between(2, 9));
  return { input: { nodeCount, from, to, capacity, cost: times(PLAIN_ARCS, costOf), source: 0, sink: nodeCount - 1 } };
}

export default {
  name: "minCostFlow",
  format: "MinCostFlow",
  reaches: ["source", "amount", "surplus", "partial", "balance", "undirected", "nodeCapacities", "keep", "maximize"],
  linearIn: ["cost", "amount"],
  needs: ["flows", "potentials"],
  isRounded: ({ balance }) => balance,
  generate(random, draws) {
    const { input, ends, nodes } = randomNetwork(random, draws);
    const options = draws.sometimes(0.15, () => ({ keep: input.arcs.map(() => random.below(3)) }));
    if (random.chance(0.2) && !input.undirected) options.maximize = true;
    if (random.chance(0.35)) return { input: { ...input, ...ends }, options };
    const variant = random.pick([{}, {}, { surplus: true }, { partial: true }, { balance: true }]);
    const sent = times(2, draws.amount);
    const taken = Object.keys(variant).length > 0 || random.chance(0.1) ? times(2, draws.amount) : sent;
    const supplies = [sent[0], negated(taken[0]), sent[1], negated(taken[1])].map((own, k) => [nodes[k], own]);
    return { input: { ...input, ...variant, supplies }, options };
  },
  cases: [
    {
      input: {
        arcs: [{ from: 0, to: 1, capacity: 1e12, lower: -1e12, cost: Math.PI }],
        supplies: [
          [0, 1],
          [1, -1],
        ],
        nodeCapacities: [[1, 1e12]],
      },
    },
  ],
  oracle(input, { maximize }, result) {
    // Scaled supplies are doubles, so the optimum is that of the supplies which the result names and its checker confirms.
    const met = result.exactSupplies ?? result.supplies;
    const supplies = met && met.map((own, k) => [result.nodes[k], own]);
    const { status, cost } = bestFlow({ ...input, maximize, ...(met && { supplies, balance: false }) });
    return status ?? cost;
  },
  onGraph({ source, sink, amount, surplus, partial, balance, ...input }, { maximize }) {
    const options = { source, sink, amount, surplus, partial, balance, getNodeCapacity, ...(maximize && { maximize }) };
    return [toGraph(input, !input.undirected), options];
  },
  shapes: {
    "random with two ends": (random) => betweenEnds(random, "random", () => random.below(100_000)),
    "path with two ends": (random) => betweenEnds(random, "path", () => random.below(100_000)),
    "ladder with two ends": (random) => betweenEnds(random, "ladder", () => random.below(100_000)),
    "two hubs with two ends": (random) => betweenEnds(random, "two hubs", () => random.below(100_000)),
    "sorted ladder with two ends": (random) => betweenEnds(random, "ladder", (arc) => arc),
    random: large,
    outlier: (random) => large(random, (arcs) => (arcs[2500].cost = 1e19 / 3)),
  },
};
