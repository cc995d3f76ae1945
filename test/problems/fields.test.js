import { expect, test } from "vitest";
import * as lib from "../../src/entries/index.ts";

const network = (arc = {}, more = {}) => ({
  arcs: [{ from: "1", to: "2", capacity: 5, cost: 1, ...arc }],
  source: "1",
  sink: "2",
  ...more,
});
const event = (person = {}, option = {}, more = {}) => ({
  people: [{ name: "Ada", choices: ["Chess"], ...person }],
  options: [{ name: "Chess", capacity: 1, ...option }],
  ...more,
});

test.each([
  ["assign", [[[1]], { maximise: true }], "options.maximise"],
  ["assign", [[[1]], { minimize: false }], "options.minimize"],
  ["assign", [[[1]], { cost_limit: 0 }], "options.cost_limit"],
  ["assign", [{ entries: [], maximize: true }, { maximize: false }], "options.maximize"],
  ["assign", [[[1]], true], "options"],
  ["assign", [[[1]], { maximize: "no" }], "maximize"],
  ["maxFlow", [network({}, { source: "Plant" })], "source"],
  ["maxFlow", [network({}, { nodeCapacities: { Depot: 1 } })], "nodeCapacities"],
  ["maxFlow", [network({}, { capacity: [1] })], "capacity"],
  ["maxFlow", [network({}, { nodes: [1, 2] })], "arcs[0].from"],
  ["maxFlow", [network({ demand: 1 })], "arcs[0].demand"],
  ["minCostFlow", [{ arcs: [{ from: "a", to: "b", cost: 1, max: 3 }] }], "arcs[0].max"],
  ["minCostFlow", [{ arcs: [{ from: "a", to: "b", cost: 1 }], supplies: { A: 9, b: -1 }, surplus: true }], "supplies"],
  ["allocate", [event({}, { choices: ["Ada"] })], "options[0].choices"],
  ["maxFlow", [network({ lower: 1 })], "arcs[0].lower"],
  ["maxFlow", [network({}, { undirectd: true })], "undirectd"],
  ["maxFlow", [network({}, { directed: false })], "directed"],
  ["maxFlow", [network({}, { nodeCapacity: { 1: 0 } })], "nodeCapacity"],
  ["maxFlow", [network(), { undirected: true }], "options.undirected"],
  ["maxFlow", [network({}, { source: 1 })], "source"],
  ["maxFlow", [network({ capacity: -1 })], "arcs[0].capacity"],
  ["maxFlowNetwork", [network({ reverse_capacity: 2 })], "arcs[0].reverse_capacity"],
  ["minCostFlow", [network({}, { bidirectional: true })], "bidirectional"],
  ["minCostFlow", [{ arcs: [{ from: "a", to: "b", cost: 1, cap: 0 }] }], "arcs[0].cap"],
  ["minCostFlow", [{ arcs: [], supply: { a: 1 } }], "supply"],
  ["minCostFlow", [{ arcs: [], demands: new Map([["a", 1]]) }], "demands"],
  ["minCostFlow", [{ arcs: [{ from: "1", to: "2", cost: 1 }], supplies: [[1, 1]] }], "supplies"],
  ["checkMinCostFlow", [network({}, { bidirectional: true }), {}], "bidirectional"],
  ["checkMaxFlow", [network({ capacity: NaN }), {}], "arcs[0].capacity"],
  ["allocate", [event({ prioirty: 1 })], "people[0].prioirty"],
  ["allocate", [event({}, { min: 1 })], "options[0].min"],
  ["allocate", [event({}, {}, { goals: "fair" })], "goals"],
  ["allocate", [event({ choices: ["Chss"] })], "people[0].choices"],
  ["tree", [{ nodeCount: 2, edges: [], treeEdges: [[0, 1]] }], "treeEdges[0]"],
])("%s refuses case %#, and gives the place", (name, args, path) =>
  expect(() => lib[name](...args)).toThrow(
    expect.objectContaining({ name: "InputError", place: { path }, message: expect.stringContaining(path) }),
  ),
);

test("an item may carry the caller's own data", () => {
  const extras = { id: 7, label: "road", lower: 0, power: 3, weight: 2, flow: 1, costs: [1], reverse: "Main Street" };
  expect(lib.maxFlow(network(extras)).value).toBe(5);
  expect(lib.minCostFlow(network({ ...extras, cap: 2 }, { undirected: false })).value).toBe(5);
  expect(lib.allocate(event({ place: "Leeds", email: "a@example.test" }, { room: 4 })).answer).toBe(1);
});

test("listed names fix the order, and include those without an edge", () => {
  expect(lib.maxFlow(network({}, { nodes: ["x", "2"], source: "x" }))).toMatchObject({
    value: 0,
    nodes: ["x", "2", "1"],
  });
  const players = { nodes: ["Cy", "Bo", "Ann"], edges: [["Ann", "Bo"]] };
  expect(lib.maxWeightMatching(players)).toMatchObject({ unmatched: ["Cy"], mate: Int32Array.of(-1, 2, 1) });
  expect(lib.maxMatching({ edges: [["Ann", "mow"]], rows: ["Bo"] }).unmatchedRows).toEqual(["Bo"]);
  expect(lib.assign({ entries: [["Ann", "mow", 1]], columns: ["dig"] }).unmatchedColumns).toEqual(["dig"]);
});

test("whole numbers as names are the positions of mate", () => {
  const input = {
    edges: [
      [3, 1, 5],
      [1, 0, 2],
    ],
  };
  const result = lib.maxWeightMatching(input);
  expect(result).toMatchObject({ mate: Int32Array.of(-1, 3, -1, 1), unmatched: [0] });
  expect(lib.checkMaxWeightMatching(input, result)).toEqual({ ok: true });
});

test("an infeasible assignment has its lists", () => {
  expect(lib.assign([[Infinity]])).toMatchObject({
    status: "infeasible",
    pairs: [],
    unmatchedRows: [0],
    rowPrices: [],
  });
});
