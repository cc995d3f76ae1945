// What the generators of graphs share.
import Graph from "graphology";
import { times } from "../../src/core/random.ts";

/** Edges as `[from, to, weight]`, with loops and repeats, and in some cases without weights. */
export function randomEdges(random, labels, weight) {
  const hasWeights = random.chance(0.85);
  const nodes = labels(random.between(2, 6));
  const edges = times(random.between(1, 10), () => [
    random.pick(nodes),
    random.pick(nodes),
    ...(hasWeights ? [weight()] : []),
  ]);
  return { nodes: times(nodes.length, Number), edges };
}

/** A ring, and three more edges at each node. */
export function largeEdges(random, count) {
  const other = (k) => (k < count ? (k + 1) % count : random.below(count));
  return times(4 * count, (k) => [k % count, other(k), 1 + random.fraction()]);
}

export const largeArcs = (random, count) =>
  largeEdges(random, count).map(([from, to, capacity]) => ({ from, to, capacity, cost: 1 + random.fraction() }));

/** The shapes of a problem that takes weighted edges. */
export const edgeShapes = (count) => ({
  random: (random) => ({ input: { edges: largeEdges(random, count) } }),
  outlier: (random) => ({ input: { edges: [...largeEdges(random, count), [0, 2, 1e19 / 3]] } }),
});

const COUNT = 4000;
const ring = (reach) => times(COUNT, (node) => [node, (node + reach) % COUNT]);
const spokes = (hub) => times(COUNT, (node) => [hub, node]);
const PLAIN_GRAPHS = {
  random: (random) => [...ring(1), ...times(COUNT, (node) => [node, random.below(COUNT)])],
  ring: () => ring(1),
  ladder: () => [...ring(2), ...ring(1).filter(([node]) => node % 2 === 0)],
  star: () => spokes(COUNT),
  wheel: () => [...ring(1), ...spokes(COUNT)],
  "three hubs": () => [COUNT, COUNT + 1, COUNT + 2].flatMap(spokes),
};

/** Each plain graph as a shape "… with" this variant. `caseOf` makes the case from the pairs of nodes. */
export const plainShapes = (variant, caseOf) =>
  Object.fromEntries(
    Object.entries(PLAIN_GRAPHS).map(([name, pairsOf]) => [
      `${name} with ${variant}`,
      (random) => caseOf(pairsOf(random), random),
    ]),
  );

export const twoWay = (pairs) => [...pairs, ...pairs.map(([from, to]) => [to, from])];

/** The input as a graphology graph, with the attributes that its solvers read by default. */
export function toGraph({ nodes, arcs, edges, supplies = [], nodeCapacities = [] }, isDirected) {
  const graph = new Graph({ multi: true, type: isDirected ? "directed" : "undirected" });
  for (const node of nodes)
    graph.addNode(node, { supply: new Map(supplies).get(node), limit: new Map(nodeCapacities).get(node) });
  for (const { from, to, ...attributes } of arcs ?? []) graph.addEdge(from, to, attributes);
  for (const [from, to, weight] of edges ?? []) graph.addEdge(from, to, { weight });
  return graph;
}

export const getNodeCapacity = (_, { limit }) => limit;
