// The classic reductions, each against a search through all its solutions.
import { times } from "../../../src/core/random.ts";
import { units } from "../../support/exact-oracles.js";
import { edgeShapes, largeEdges, randomEdges, toGraph } from "../graphs.js";
import { placed } from "../numbers.js";
import { least, most, sum } from "../oracles.js";

const weightOf = ([, , weight = 1]) => units(weight);
const subsets = (items) => items.reduce((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);
const unweighted = (edges) => edges.map((edge) => edge.slice(0, 2));
const direction = (sometimes) => sometimes(0.5, () => ({ directed: true }));
const ring = (random, count) => times(count, (k) => [k, (k + 1) % count, 1 + random.fraction()]);

/** The simple paths from a node that end where `isEnd` holds, each as a list of `[edge, node reached]`. */
function pathsFrom(edges, start, isEnd, directed, path = []) {
  const at = path.at(-1)?.[1] ?? start;
  return edges.flatMap(([from, to], edge) => {
    if (from !== at && (directed || to !== at)) return [];
    const longer = [...path, [edge, from + to - at]];
    if (isEnd(from + to - at)) return [longer];
    const isSeen = from + to - at === start || path.some(([, node]) => node === from + to - at);
    return isSeen ? [] : pathsFrom(edges, start, isEnd, directed, longer);
  });
}

/** Edges between two sides, written either way round. */
export function bipartiteEdges(random, labels) {
  const nodes = labels(random.between(2, 8));
  const split = random.between(1, nodes.length - 1);
  const edge = () => random.shuffle([nodes[random.below(split)], nodes[random.between(split, nodes.length - 1)]]);
  return { nodes: times(nodes.length, Number), edges: times(random.between(0, 11), edge) };
}

export const matchingsOf = (edges) =>
  subsets([...edges.keys()]).filter((set) => new Set(set.flatMap((edge) => edges[edge])).size === 2 * set.length);

const maxClosure = {
  name: "maxClosure",
  linearIn: ["cost"],
  needs: ["chosen"],
  generate(random, { cost, labels }) {
    const nodes = labels(random.between(1, 6));
    const edges = times(random.below(8), () => [random.pick(nodes), random.pick(nodes)]);
    const weights = placed(
      nodes.map(() => (random.chance(0.5) ? -cost() || 0 : cost())),
      nodes,
    );
    return { input: { nodes: times(nodes.length, Number), edges, weights: random.pick([weights, { ...weights }]) } };
  },
  oracle({ nodes, edges, weights }) {
    const closed = subsets(nodes).filter((set) => edges.every(([a, b]) => !set.includes(a) || set.includes(b)));
    return most(closed.map((set) => sum(set.map((node) => units(weights[node])))));
  },
  onGraph: (input) => [toGraph(input, true), { getNodeWeight: (node) => input.weights[node] }],
};

const minPathCover = {
  name: "minPathCover",
  reaches: ["overlap"],
  needs: ["paths"],
  generate(random, { labels, sometimes }) {
    const nodes = labels(random.between(2, 7));
    const edges = times(random.below(10), () =>
      random
        .sample(nodes.length, 2)
        .sort()
        .map((k) => nodes[k]),
    );
    return { input: { nodes: times(nodes.length, Number), edges }, options: sometimes(0.5, () => ({ overlap: true })) };
  },
  oracle({ nodes, edges }, { overlap }) {
    const pathsOn = (path) => [path, ...edges.flatMap(([a, b]) => (a === path.at(-1) ? pathsOn([...path, b]) : []))];
    const masks = nodes
      .flatMap((node) => pathsOn([node]))
      .map((path) => path.reduce((mask, node) => mask | (1 << node), 0));
    const fewest = [0];
    for (let left = 1; left < 1 << nodes.length; left++) {
      const fitting = masks.filter((mask) => (overlap ? mask & left : (mask & left) === mask));
      fewest[left] = 1 + Math.min(...fitting.map((mask) => fewest[left & ~mask]));
    }
    return units(fewest.at(-1));
  },
  onGraph: (input, options) => [toGraph(input, true), options],
};

const disjointPaths = {
  name: "disjointPaths",
  reaches: ["directed", "ofNodes"],
  linearIn: ["cost"],
  needs: ["paths", "pathEdges", "potentials"],
  generate(random, { cost, labels, sometimes }) {
    const nodes = labels(random.between(2, 5));
    const edges = times(random.between(1, 11), () => [random.pick(nodes), random.pick(nodes), cost()]);
    const input = {
      nodes: times(nodes.length, Number),
      edges,
      source: nodes[0],
      sink: nodes[1],
      count: random.below(4),
    };
    return { input, options: { ...direction(sometimes), ...sometimes(0.5, () => ({ ofNodes: true })) } };
  },
  oracle({ edges, source, sink, count }, { directed, ofNodes }) {
    const paths = pathsFrom(edges, source, (node) => node === sink, directed);
    const clash = (one, other) =>
      one.some(([edge, node]) => other.some(([own, at]) => own === edge || (ofNodes && at === node && node !== sink)));
    const totals = (left, from) =>
      left === 0
        ? [0n]
        : from.flatMap((path, k) =>
            totals(
              left - 1,
              from.slice(k + 1).filter((other) => !clash(path, other)),
            ).map((rest) => rest + sum(path.map(([edge]) => weightOf(edges[edge])))),
          );
    const all = totals(count, paths);
    return all.length > 0 ? least(all) : "infeasible";
  },
  onGraph: (input, { directed, ofNodes }) => [
    toGraph(input, directed),
    { source: input.source, sink: input.sink, count: input.count, ofNodes },
  ],
};

const postmanTour = {
  name: "postmanTour",
  reaches: ["directed"],
  linearIn: ["cost"],
  needs: ["tour", "route"],
  generate(random, { cost, labels, sometimes }) {
    const nodes = labels(random.between(1, 4));
    const edges = times(random.below(9), () => [random.pick(nodes), random.pick(nodes), cost()]);
    return { input: { nodes: times(nodes.length, Number), edges }, options: direction(sometimes) };
  },
  /** The cheapest way to each state of a walk: where it is, and which edges it has used. */
  oracle({ edges }, { directed }) {
    if (edges.length === 0) return 0n;
    const weights = edges.map(weightOf);
    const cost = new Map([[edges[0][0], 0n]]);
    const waiting = new Set(cost.keys());
    for (const state of waiting) {
      waiting.delete(state);
      edges.forEach(([from, to], edge) => {
        const at = state % 8;
        if (from !== at && (directed || to !== at)) return;
        const next = ((state - at) | (8 << edge)) + from + to - at;
        if (cost.get(next) <= cost.get(state) + weights[edge]) return;
        cost.set(next, cost.get(state) + weights[edge]);
        waiting.add(next);
      });
    }
    return cost.get((8 << edges.length) - 8 + edges[0][0]) ?? "infeasible";
  },
  onGraph: (input, { directed }) => [toGraph(input, directed)],
  shapes: {
    random: (random) => ({ input: { edges: largeEdges(random, 1000) } }),
    star: (random) => ({ input: { edges: times(4000, (k) => [0, k + 1, 1 + random.fraction()]) } }),
  },
};

const densestSubgraph = {
  name: "densestSubgraph",
  linearIn: ["amount"],
  needs: ["chosen", "shares"],
  generate: (random, { amount, labels }) => ({ input: randomEdges(random, labels, amount) }),
  oracle({ nodes, edges }) {
    const inside = (set) => sum(edges.filter(([a, b]) => set.includes(a) && set.includes(b)).map(weightOf));
    return most(
      subsets(nodes)
        .slice(1)
        .map((set) => inside(set) / BigInt(set.length)),
    );
  },
  onGraph: (input) => [toGraph(input)],
  shapes: { random: edgeShapes(2000).random, ring: (random) => ({ input: { edges: ring(random, 8000) } }) },
};

const minMeanCycle = {
  name: "minMeanCycle",
  linearIn: ["cost"],
  needs: ["cycle", "route", "potentials"],
  generate: (random, { signedCost, labels }) => ({ input: randomEdges(random, labels, signedCost) }),
  oracle({ nodes, edges }) {
    const cycles = nodes.flatMap((start) => pathsFrom(edges, start, (node) => node === start, true));
    const means = cycles.map((cycle) => sum(cycle.map(([edge]) => weightOf(edges[edge]))) / BigInt(cycle.length));
    return means.length > 0 ? least(means) : "infeasible";
  },
  onGraph: (input) => [toGraph(input, true)],
  shapes: { random: edgeShapes(2000).random, ring: (random) => ({ input: { edges: ring(random, 8000) } }) },
};

const edgeColouring = {
  name: "edgeColouring",
  needs: ["colours", "busiest"],
  generate: (random, { labels }) => ({ input: bipartiteEdges(random, labels) }),
  oracle({ edges }) {
    const fits = (count, colours = []) =>
      colours.length === edges.length ||
      times(count, Number).some((colour) => {
        const clashes = (own, edge) =>
          own === colour && edges[edge].some((node) => edges[colours.length].includes(node));
        return colour <= Math.max(-1, ...colours) + 1 && !colours.some(clashes) && fits(count, [...colours, colour]);
      });
    return units(times(edges.length + 1, Number).find((count) => fits(count)));
  },
  onGraph: (input) => [toGraph(input)],
};

const dulmageMendelsohn = {
  name: "dulmageMendelsohn",
  needs: ["use", "blocks", "matching", "cover"],
  generate: (random, { labels }) => ({ input: bipartiteEdges(random, labels) }),
  oracle: ({ edges }) => units(Math.max(...matchingsOf(unweighted(edges)).map((set) => set.length))),
  onGraph: (input) => [toGraph(input)],
};

export default [
  maxClosure,
  minPathCover,
  disjointPaths,
  postmanTour,
  densestSubgraph,
  minMeanCycle,
  edgeColouring,
  dulmageMendelsohn,
];
