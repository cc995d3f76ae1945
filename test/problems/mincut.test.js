import { readFileSync } from "node:fs";
import Graph from "graphology";
import { afterEach, describe, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import * as onGraph from "../../src/entries/graphology.ts";
import { checkCutTree, checkMinCut, cutTree, maxFlow, minCut } from "../../src/entries/index.ts";
import { solveText } from "../support/command.js";
import { forSeeds, spoiled, times, total } from "../support/seeded.js";
import { expectProved } from "../support/spoil.js";

afterEach(() => delete forced.cut);

const WEIGHTS = [
  () => 1,
  (random) => random.below(9),
  (random) => random.below(90) / 10,
  (random) => random.fraction() * 10 ** random.between(-12, 12),
  (random) => BigInt(random.below(9)) * 10n ** 20n,
];

function randomGraph(random, most, weightOf = random.pick(WEIGHTS)) {
  const nodeCount = random.between(2, most);
  const half = random.chance(0.5) ? nodeCount >> 1 : 0;
  const from = times(random.below(random.pick([2, 4, 9]) * nodeCount), () => random.below(nodeCount));
  const near = (node) => (node < half ? random.below(half) : random.between(half, nodeCount - 1));
  const to = from.map((node) => (random.chance(0.1) ? random.below(nodeCount) : near(node)));
  forced.cut = {
    method: random.pick([undefined, "sweep"]),
    backEnd: random.pick(["javascript", "webassembly"]),
    width: random.pick(["int32", "int64"]),
  };
  return { nodeCount, from, to, weight: from.map(() => weightOf(random)) };
}

const has = (set, node) => (set >> node) & 1;
const partsOf = ({ nodeCount }) => times(2 ** nodeCount - 2, (k) => k + 1);
const weightOf = ({ from, to, weight }, set, directed) =>
  total(
    weight.map((own, k) =>
      has(set, from[k]) !== has(set, to[k]) && (!directed || has(set, from[k])) ? Number(own) : 0,
    ),
  );
const expectNear = (value, wanted) => expect(Math.abs(value - wanted)).toBeLessThanOrEqual(1e-9 * wanted);
const between = ({ weight, ...graph }, source, sink, undirected) =>
  maxFlow({ ...graph, capacity: weight, source, sink, undirected }).value;

describe.each([false, true])("directed: %s", (directed) => {
  test("the lightest cut is that of brute force", () =>
    forSeeds(300, (random) => {
      const graph = randomGraph(random, 8);
      const result = minCut(graph, { directed });
      expectNear(result.value, Math.min(...partsOf(graph).map((set) => weightOf(graph, set, directed))));
      expectProved((own) => checkMinCut(graph, own, { directed }), result, ["side", "edges", "sweeps"]);
    }));

  test("in larger graphs it is the least of the maximum flows", () =>
    forSeeds(25, (random) => {
      const graph = randomGraph(random, 90, WEIGHTS[1]);
      const flows = times(graph.nodeCount - 1, (k) => [
        between(graph, 0, k + 1, !directed),
        between(graph, k + 1, 0, !directed),
      ]);
      const result = minCut(graph, { directed });
      expect(result.value).toEqual(Math.min(...flows.flat()));
      expect(checkMinCut(graph, result, { directed }).reason).toBeUndefined();
    }));

  test("the fewest nodes are those of brute force", () =>
    forSeeds(300, (random) => {
      const graph = randomGraph(random, 8, WEIGHTS[0]);
      const { nodeCount, from, to } = graph;
      const arcs = from.flatMap((tail, k) =>
        directed
          ? [[tail, to[k]]]
          : [
              [tail, to[k]],
              [to[k], tail],
            ],
      );
      const sizes = partsOf(graph).map((set) => {
        const border = new Set(arcs.filter(([u, v]) => has(set, u) && !has(set, v)).map(([, v]) => v)).size;
        return border + total(times(nodeCount, (node) => has(set, node))) < nodeCount ? border : nodeCount - 1;
      });
      const options = { directed, ofNodes: true };
      const result = minCut(graph, options);
      expect(result.value).toBe(Math.min(...sizes));
      expectProved((own) => checkMinCut(graph, own, options), result, ["nodes", "sweeps"]);
    }));

  test.each([false, true])("the proof for a stronger graph does not pass for a weaker one; of nodes: %s", (ofNodes) =>
    forSeeds(300, (random) => {
      const graph = randomGraph(random, 8, WEIGHTS[Number(!ofNodes)]);
      const options = { directed, ofNodes };
      const result = minCut(graph, options);
      const edge = random.below(graph.from.length);
      const weaker = spoiled(graph, ({ from, to }) => edge < to.length && (to[edge] = from[edge]));
      if (minCut(weaker, options).value < result.value) expect(checkMinCut(weaker, result, options).ok).toBe(false);
    }),
  );
});

test("the tree holds the cut of every two nodes", () =>
  forSeeds(200, (random) => {
    const graph = randomGraph(random, random.pick([7, 7, 25]));
    const result = cutTree(graph);
    const lightest = times(graph.nodeCount, () => []);
    const group = times(graph.nodeCount, (node) => [node]);
    for (const [u, v, weight] of result.tree.toReversed()) {
      for (const a of group[u]) for (const b of group[v]) lightest[Math.min(a, b)][Math.max(a, b)] = weight;
      const both = [...group[u], ...group[v]];
      for (const node of both) group[node] = both;
    }
    lightest.forEach((row, a) => row.forEach((weight, b) => expectNear(weight, between(graph, a, b, true))));
    expect(group[0].length).toBe(graph.nodeCount);
    expectProved((own) => checkCutTree(graph, own), result, ["tree", "flows"]);
    if (result.flows.length > 0)
      expect(checkCutTree(graph, { ...result, flows: result.flows.slice(1) }).ok).toBe(false);
  }));

test("a tree of true cuts that are not the lightest is refused", () => {
  const graph = {
    edges: [
      [0, 1, 5],
      [1, 2, 1],
      [2, 3, 5],
    ],
  };
  const star = {
    ...cutTree(graph),
    value: 5,
    exact: "5",
    tree: [
      [0, 1, 5],
      [1, 3, 5],
      [1, 2, 6],
    ],
  };
  expect(checkCutTree(graph, star).reason).toMatch("do not prove");
});

/** Each node is joined to the next few round a ring. */
function band(nodeCount, reach, weightOf) {
  const from = times(nodeCount * reach, (edge) => edge % nodeCount);
  const to = from.map((node, edge) => (node + 1 + Math.floor(edge / nodeCount)) % nodeCount);
  return { nodeCount, from, to, weight: from.map((_, edge) => weightOf(edge)) };
}

test("the tree of a thin ring, whose flows pass contracted branches, has the values of single flows", () =>
  forSeeds(30, (random) => {
    forced.cut = { backEnd: random.pick(["javascript", "webassembly"]) };
    const graph = band(random.between(5, 120), random.between(1, 3), () => random.below(random.pick([3, 100])));
    const result = cutTree(graph);
    expect(checkCutTree(graph, result)).toEqual({ ok: true });
    for (const { tree } of [result, cutTree(graph, { certificate: false })])
      for (const [u, v, weight] of tree) expect(weight).toBe(between(graph, u, v, true));
  }));

test("a stand-in cannot carry flow past a lighter cut", () => {
  const graph = { nodeCount: 4, from: [0, 1, 2], to: [1, 2, 3], weight: [5, 1, 5] };
  const tree = [
    [0, 1, 5],
    [1, 3, 5],
    [1, 2, 6],
  ];
  const forged = (ends) => ({
    ...cutTree(graph),
    value: 5,
    exact: "5",
    tree,
    flows: [
      { edges: [1, 2], amounts: [1, -5], between: ends, standIns: [[3, 1]] },
      { edges: [2], amounts: [5] },
      { edges: [0], amounts: [-5] },
    ],
  });
  expect(checkCutTree(graph, forged([1, 2])).reason).toMatch("not in one branch");
  expect(checkCutTree(graph, forged([2, 2])).reason).toMatch("no earlier flows hold together");
  expect(checkCutTree(graph, forged([0, 0])).reason).toMatch("its one sink");
});

test("only edges as heavy as the cut justify a contraction without an order", () => {
  const graph = { nodeCount: 4, from: [0, 1, 2], to: [1, 2, 3], weight: [5, 1, 5] };
  const contractions = [{ order: [], groups: [0, 0, 0, 0] }];
  expect(checkMinCut(graph, { ...minCut(graph), contractions, sweeps: [] }).ok).toBe(true);
  const heavier = { ...minCut(graph), value: 5, exact: "5", side: [0], edges: [0], contractions, sweeps: [] };
  expect(checkMinCut(graph, heavier).reason).toMatch("a lighter cut may part");
});

test("in a dense graph the lightest cut is that of a sweep, whether it is lighter than the heavy edges or not", () =>
  forSeeds(60, (random) => {
    const graph = band(40, 6, () => random.below(100));
    const bridge = random.pick([1, 4, 100]);
    graph.weight = graph.weight.map((own, k) => (graph.from[k] < 20 === graph.to[k] < 20 ? own : own % bridge));
    forced.cut = { method: "sweep" };
    const swept = minCut(graph);
    delete forced.cut;
    const result = minCut(graph);
    expect(result.value).toBe(swept.value);
    expect(checkMinCut(graph, result)).toEqual({ ok: true });
  }));

describe.each([
  ["a ring", 1, () => 1],
  ["a band", 2, () => 1],
  ["a ring of uneven weights", 1, (edge) => 100 + ((edge * edge) % 37)],
  ["a ring of rising weights", 1, (edge) => 1 + edge],
])("the certificate of %s has under 60 pushes an edge", (_, reach, weightOf) => {
  const graph = band(3000, reach, weightOf);
  const twoWay = {
    nodeCount: graph.nodeCount,
    from: [...graph.from, ...graph.to],
    to: [...graph.to, ...graph.from],
    weight: [...graph.weight, ...graph.weight],
  };
  test.each([
    ["for edges", () => minCut(graph).sweeps],
    ["for arcs", () => minCut(twoWay, { directed: true }).sweeps],
    ["for nodes", () => minCut(graph, { ofNodes: true }).sweeps],
    ["for the tree", () => cutTree(graph).flows],
  ])("%s", (_, flowsOf) =>
    expect(total(flowsOf().map(({ edges }) => edges.length))).toBeLessThan(60 * graph.from.length),
  );
});

test("results that an earlier release has saved are still accepted", () => {
  const { edges, cuts, tree } = JSON.parse(readFileSync("test/problems/mincut-saved.json", "utf8"));
  for (const { options, result } of cuts) expect(checkMinCut({ edges }, result, options)).toEqual({ ok: true });
  expect(checkCutTree({ edges }, tree)).toEqual({ ok: true });
});

test("numbers as names leave no gaps, and bad input has its place", () => {
  expect(
    minCut({
      edges: [
        [1, 2],
        [2, 5],
        [5, 1],
      ],
    }).value,
  ).toBe(2);
  expect(() => minCut({ edges: [[1, 2, -1]] })).toThrow("edges[0][2]");
  expect(() => minCut({ edges: [] })).toThrow("2 or more nodes");
  expect(() => cutTree({ edges: [[1, 2]] }, { directed: true })).toThrow("options.directed");
  expect(() => minCut({ edges: [[1, 2]] }, { timeLimitMs: 0 })).toThrow("time");
  const bare = minCut({ edges: [[1, 2]] }, { certificate: false });
  expect(checkMinCut({ edges: [[1, 2]] }, bare).reason).toMatch("no certificate");
});

test("files: repeats add up, and a direction is that of the storage", async () => {
  const market = (storage, lines) =>
    `%%MatrixMarket matrix coordinate real ${storage}\n2 2 ${lines.length}\n${lines.join("\n")}\n`;
  const line = async (...given) => (await solveText("mincut", ...given)).line;
  expect(await line(market("general", ["1 2 0.1", "2 1 0.2"]))).toBe("0.3");
  expect(await line(market("general", ["1 2 0.1", "2 1 0.2"]), { directed: true })).toBe("0.1");
  expect(await line(market("symmetric", ["2 1 4"]), { directed: true })).toBe("4");
  expect(await line(",Ash,Elm\nAsh,,3\nElm,5,\n", { directed: true })).toBe("3");
  await expect(line("From,To,Capacity\nAsh,Elm,-3\n")).rejects.toMatchObject({ place: { line: 2 } });
});

test("graphology: cuts by key, with each edge's own direction", () => {
  const graph = new Graph();
  graph.mergeUndirectedEdgeWithKey("ab", "a", "b", { weight: 4 });
  graph.mergeUndirectedEdgeWithKey("bc", "b", "c", { weight: 2 });
  expect(onGraph.minCut.assign(graph)).toMatchObject({ value: 2, cutEdges: ["bc"], side: ["c"] });
  expect(graph.mapEdges((_, { cut }) => cut)).toEqual([false, true]);
  expect(onGraph.minNodeCut(graph).nodes).toEqual(["b"]);
  expect(onGraph.cutTree(graph).tree).toEqual([
    ["b", "c", 2],
    ["a", "b", 4],
  ]);
  graph.addDirectedEdge("a", "c", { weight: 9 });
  expect(onGraph.minCut(graph).cutEdges).toEqual(["bc"]);
  expect(onGraph.minCut(graph, { directed: false }).value).toBe(6);
  expect(() => onGraph.cutTree(graph)).toThrow("undirected");
});
