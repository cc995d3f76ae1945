// Arcs and edges as objects or as tuples, and names that would be mistaken for each other.
import { UndirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { nearestHint } from "../../src/core/words.ts";
import * as onGraph from "../../src/entries/graphology.ts";
import * as library from "../../src/entries/index.ts";

// prettier-ignore
const TRIANGLE = [[0, 1, 5], [1, 2, 3], [0, 2, 2]];
const withCosts = TRIANGLE.map((arc, k) => [...arc, 1 + k]);
const ends = { source: 0, sink: 2 };
const EDGE = ["from", "to", "weight"];
const ARC = ["from", "to", "capacity", "cost"];

describe.each([
  ["maxFlow", "arcs", ARC, TRIANGLE, ends, 5],
  ["minCostFlow", "arcs", ARC, withCosts, ends, 15],
  ["costCurve", "arcs", ARC, withCosts, ends, 15],
  ["costflow", "arcs", ARC, TRIANGLE, { nodeCount: 3, weight: 2 }, 6],
  ["tree", "edges", EDGE, TRIANGLE, { nodeCount: 3, treeEdges: [{ from: 0, to: 1 }, [1, 2]] }, 3],
  ["minCut", "edges", EDGE, TRIANGLE, {}, 5],
  ["cutTree", "edges", EDGE, TRIANGLE, {}, 5],
  ["maxWeightMatching", "edges", EDGE, TRIANGLE, {}, 5],
  ["assign", "entries", ["row", "column", "cost"], TRIANGLE, {}, 8],
  ["maxMatching", "edges", ["from", "to"], TRIANGLE.map((edge) => edge.slice(0, 2)), {}, 2],
])("%s", (name, list, fields, tuples, rest, value) => {
  const objects = tuples.map((tuple) => Object.fromEntries(tuple.map((item, k) => [fields[k], item])));
  const check = library[`check${name[0].toUpperCase()}${name.slice(1)}`];
  const solve = (items) => library[name]({ ...rest, [list]: items });

  test.each([
    ["tuples", tuples],
    ["objects", objects],
    ["both", [tuples[0], ...objects.slice(1)]],
  ])("takes %s", (_, items) => {
    expect(solve(items).value).toBe(value);
    expect(check({ ...rest, [list]: items }, solve(items))).toEqual({ ok: true });
  });

  test.skipIf(name === "maxMatching")("names a fault as the caller wrote it", () => {
    expect(() => solve([objects[0], { ...objects[1], [fields[2]]: NaN }])).toThrow(`${list}[1].${fields[2]}: `);
    expect(() => solve([tuples[0], tuples[1].with(2, NaN)])).toThrow(`${list}[1][2]: `);
  });
});

test("a tuple that is too short for a cost is refused, with the order of its fields", () => {
  expect(() => library.minCostFlow({ arcs: TRIANGLE, ...ends })).toThrow("[from, to, capacity, cost, lower?]");
});

test("an edge with a capacity and no weight is refused", () => {
  expect(() => library.minCut({ edges: [{ from: 0, to: 1, capacity: 4 }] })).toThrow('did you mean "weight"?');
});

test("splitFlow takes tuples", () => {
  const input = { arcs: [["s", "t", 2]], source: "s", sink: "t" };
  expect(library.splitFlow(input, library.maxFlow(input)).paths[0].nodes).toEqual(["s", "t"]);
});

describe('1 and "1"', () => {
  // prettier-ignore
  const input = { arcs: [["s", 1, 4], ["1", "t", 4]], source: "s", sink: "t" };

  test("are refused as two nodes", () => {
    expect(() => library.maxFlow(input)).toThrow(/^arcs\[1\]\[0\]: expected 1, as that node is named before/);
    expect(() => library.checkMaxFlow(input, {})).toThrow(library.InputError);
    expect(() => library.minCut({ edges: input.arcs })).toThrow(library.InputError);
  });

  test("may be a row and a column", () => {
    expect(library.maxMatching({ edges: [[1, "1"]] }).size).toBe(1);
  });
});

test("a graph whose edges have only capacities is not cut by counting edges", () => {
  const graph = new UndirectedGraph();
  graph.mergeEdge("a", "b", { capacity: 7 });
  expect(() => onGraph.minCut(graph)).toThrow('getEdgeWeight: "capacity"');
  expect(onGraph.minCut(graph, { getEdgeWeight: "capacity" }).value).toBe(7);
  expect(onGraph.minCut(graph, { getEdgeWeight: () => 1 }).value).toBe(1);
});

test.each([
  ["maximise", '; the nearest is "maximize"'],
  ["limit", '; the nearest is "costLimit"'],
  ["banana", ""],
  ["x", ""],
])("the hint for %s", (word, hint) => {
  expect(nearestHint(word, ["maximize", "partial", "costLimit"])).toBe(hint);
});
