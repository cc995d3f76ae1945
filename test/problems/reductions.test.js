// What the suite in test/definitions cannot see of the reductions: more than the value, larger inputs, and refusals.
import { DirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import * as inWorker from "../../dist/esm/async.js";
import { Random } from "../../src/core/random.ts";
import * as onGraph from "../../src/entries/graphology.ts";
import * as library from "../../src/entries/index.ts";
import maxFlowCases from "../definitions/generators/max-flow.js";
import { bipartiteEdges, matchingsOf } from "../definitions/generators/reductions.js";
import { caseOf } from "../definitions/numbers.js";
import { forSeeds, rounds, spoiled, times, total } from "../support/seeded.js";

const { allMinCuts, checkAllMinCuts } = library;
const check = (name, ...rest) => library[`check${name[0].toUpperCase()}${name.slice(1)}`](...rest);

test("dulmageMendelsohn says how the largest matchings use each edge, and no other word passes", () =>
  forSeeds(300, (random) => {
    const input = bipartiteEdges(random, (count) => times(count, Number));
    const result = library.dulmageMendelsohn(input);
    const largest = matchingsOf(input.edges).filter((set) => set.length === result.value);
    const counts = input.edges.map((_, edge) => largest.filter((set) => set.includes(edge)).length);
    expect(result.use).toEqual(
      counts.map((count) => ({ 0: "never", [largest.length]: "always" })[count] ?? "sometimes"),
    );
    if (input.edges.length === 0) return;
    const edge = random.below(input.edges.length);
    for (const use of ["always", "sometimes", "never"].filter((word) => word !== result.use[edge]))
      expect(check("dulmageMendelsohn", input, { ...result, use: result.use.with(edge, use) }).ok).toBe(false);
  }));

test("blocks that could be split are rejected", () => {
  const input = {
    edges: [
      ["a", "x"],
      ["a", "y"],
      ["b", "y"],
    ],
  };
  const merged = { blocks: [{ rows: ["a", "b"], columns: ["x", "y"] }], use: times(3, () => "sometimes") };
  expect(check("dulmageMendelsohn", input, { ...library.dulmageMendelsohn(input), ...merged }).reason).toMatch(
    "can be split",
  );
});

describe("allMinCuts", () => {
  test("lists each set of arcs that trying every side finds", () =>
    forSeeds(400, (random) => {
      const nodes = times(random.between(2, 7), Number);
      const undirected = random.chance(0.3);
      const arcs = times(random.below(12), () => [
        random.pick(nodes),
        random.pick(nodes),
        random.pick([0, 1, 1, 1, 2]),
      ]);
      const cuts = times(2 ** (nodes.length - 2), (mask) => {
        const side = (node) => ((4 * mask + 1) >> node) & 1;
        const isCut = ([from, to, capacity]) =>
          capacity > 0 && (side(from) > side(to) || (undirected && side(to) > side(from)));
        return [...arcs.keys()].filter((arc) => isCut(arcs[arc]));
      });
      const weight = (cut) => total(cut.map((arc) => arcs[arc][2]));
      const lightest = cuts.filter((cut) => weight(cut) === Math.min(...cuts.map(weight)));
      const found = [...allMinCuts({ nodes, arcs, source: 0, sink: 1, undirected })];
      expect(found.map(({ cutArcs }) => String(cutArcs)).sort()).toEqual([...new Set(lightest.map(String))].sort());
    }));

  test("its checker accepts the list for any input of maxFlow, but not with a cut left out or repeated", () => {
    for (let seed = 1; seed <= rounds(400).numRuns; seed++) {
      const { input } = caseOf(
        maxFlowCases,
        seed,
        seed % 2 ? { kinds: ["integers"], amount: (value) => value % 3 } : {},
      );
      const cuts = [...allMinCuts(input)];
      if (cuts[0]?.value === Infinity) continue;
      expect(checkAllMinCuts(input, cuts).reason, `seed ${seed}`).toBeUndefined();
      if (cuts.length === 0) continue;
      expect(checkAllMinCuts(input, cuts.toSpliced(seed % cuts.length, 1)).reason).toMatch("missing");
      expect(checkAllMinCuts(input, [...cuts, cuts[0]]).reason).toMatch("twice");
    }
  });

  test("gives the first of 2^100 cuts at once, and keeps its time limit", () => {
    const arcs = times(100, (k) => [
      ["s", k, 1],
      [k, "t", 1],
    ]).flat();
    const [first, second] = allMinCuts({ arcs, source: "s", sink: "t" });
    expect(first.sourceSide).toEqual(["s"]);
    expect(second.sourceSide).toHaveLength(2);
    expect(() => [...allMinCuts({ arcs, source: "s", sink: "t" }, { timeLimitMs: 20 })]).toThrow(
      library.TimeLimitError,
    );
  });

  test("works in a worker and on a graph", async () => {
    const input = {
      arcs: [
        ["s", "a", 1],
        ["a", "t", 1],
      ],
      source: "s",
      sink: "t",
    };
    expect(await inWorker.allMinCuts(input)).toEqual([...allMinCuts(input)]);
    const graph = new DirectedGraph();
    for (const [from, to, capacity] of input.arcs) graph.mergeEdgeWithKey(from + to, from, to, { capacity });
    expect(Array.from(onGraph.allMinCuts(graph, { source: "s", sink: "t" }), (cut) => cut.cutEdges)).toEqual([
      ["sa"],
      ["at"],
    ]);
  });
});

describe("on thousands of edges in columns", () => {
  const random = new Random(5);
  const columns = (edge) => {
    const edges = times(3000, edge);
    return { nodeCount: 600, from: edges.map(([from]) => from), to: edges.map(([, to]) => to) };
  };
  const cyclic = columns((k) => [k % 600, k < 600 ? (k + 1) % 600 : random.below(600)]);
  const weighted = { ...cyclic, weight: times(3000, () => random.below(1000) / 7) };
  // Three paths through a random graph are found before the clock is first read, so these paths are long.
  const starts = times(3 * 29_997, (k) => Math.floor(k / 3));
  const band = {
    nodeCount: 30_000,
    from: [...starts, 29_997, 29_998],
    to: [...starts.map((node, k) => node + 1 + (k % 3)), 29_999, 29_999],
    weight: times(starts.length + 2, () => random.below(1000) / 7),
  };
  const acyclic = columns(() => random.sample(600, 2).sort((a, b) => a - b));
  const bipartite = columns(() => [random.below(random.between(1, 300)), 300 + random.below(random.between(1, 300))]);

  describe.each([
    ["maxClosure", { ...acyclic, weights: times(600, () => random.between(-9, 9)) }, {}, "flows"],
    ["minPathCover", acyclic, {}],
    ["minPathCover", acyclic, { overlap: true }, "antichain"],
    ["disjointPaths", { ...band, source: 0, sink: 29_999, count: 3 }, { ofNodes: true }, "exitPotentials"],
    ["postmanTour", weighted, {}, "tour"],
    ["postmanTour", weighted, { directed: true }, "potentials"],
    ["densestSubgraph", weighted, {}, "shares"],
    ["minMeanCycle", weighted, {}, "potentials"],
    ["edgeColouring", bipartite, {}, "colours"],
    ["dulmageMendelsohn", bipartite, {}, "cover"],
  ])("%s %#", (name, input, options, field) => {
    test("passes its check", () =>
      expect(check(name, input, library[name](input, options), options).reason).toBeUndefined());

    test.runIf(field)("fails it with zeros for its proof", () => {
      const forged = spoiled(library[name](input, options), (copy) => {
        copy[field].fill(0);
        delete copy[`exact${field[0].toUpperCase()}${field.slice(1)}`];
      });
      expect(check(name, input, forged, options).ok).toBe(false);
    });

    test("keeps its time limit", () =>
      expect(() => library[name](input, { ...options, timeLimitMs: 0 })).toThrow(library.TimeLimitError));
  });
});

test("a tour that repeats more than it must is rejected", () => {
  const input = {
    edges: [
      ["a", "b", 2],
      ["b", "a", 3],
    ],
  };
  const twice = { value: 10, exact: "10", tour: [0, 1, 0, 1], route: ["a", "b", "a", "b", "a"] };
  expect(check("postmanTour", input, { ...library.postmanTour(input), ...twice }).ok).toBe(false);
});

test.each([
  [
    "minPathCover",
    {
      edges: [
        ["a", "b"],
        ["b", "c"],
        ["c", "b"],
      ],
    },
    /^edges\[2\]: .* closes a cycle through "b" and "c"/,
  ],
  [
    "minPathCover",
    {
      edges: [
        ["a", "b"],
        ["b", "c", 4],
      ],
    },
    /^edges\[1\]: .* no weights/,
  ],
  [
    "edgeColouring",
    {
      edges: [
        ["a", "b"],
        ["b", "c"],
        ["c", "a"],
      ],
    },
    /^edges\[2\]: .* not bipartite/,
  ],
  ["dulmageMendelsohn", { nodeCount: 2, from: [0, 1], to: [1, 1] }, /^from\[1\]: .* not bipartite/],
  ["maxClosure", { edges: [["shop", "database"]], weights: { shop: 9, databse: -6 } }, /the nearest is "database"/],
  ["maxClosure", { edges: [["a", "b"]] }, /^weights: /],
  ["disjointPaths", { edges: [["s", "t", -1]], source: "s", sink: "t", count: 1 }, /^edges\[0\]\[2\]: /],
  ["disjointPaths", { edges: [["s", "t"]], source: "s", sink: "x", count: 1 }, /^sink: /],
  ["postmanTour", { edges: [{ from: "a", to: "b", length: 2 }] }, /did you mean "weight"/],
  ["densestSubgraph", { edges: [], directed: true }, /^directed: /],
])("%s refuses bad input with its place, %#", (name, input, message) =>
  expect(() => library[name](input)).toThrow(message),
);

test("a project that needs nothing and is needed by none may stand in the weights alone", () => {
  const input = { edges: [["shop", "database"]], weights: { shop: 9, database: -6, blog: 1 } };
  expect(library.maxClosure(input).chosen).toEqual(["shop", "database", "blog"]);
  expect(library.checkMaxClosure(input, library.maxClosure(input)).ok).toBe(true);
});
