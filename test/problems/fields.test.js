import { expect, test } from "vitest";
import * as lib from "../../src/index.ts";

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
  ["assign", [{ entries: [], maximize: true }], "maximize"],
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

test("extra fields that change nothing stay allowed", () => {
  const extras = { id: 7, label: "road", lower: 0, power: 3, weight: 2, flow: 1, costs: [1], reverse: "Main Street" };
  expect(lib.maxFlow(network(extras, { name: "town", directed: true, nodes: ["1", "2"], lower: [0] })).value).toBe(5);
  expect(lib.minCostFlow(network({ ...extras, cap: 2 }, { undirected: false })).value).toBe(5);
  expect(lib.assign([[1, 2]], { maximise: false, minimize: true, signal: {} }).value).toBe(1);
  expect(lib.allocate(event({ place: "Leeds", email: "a@example.test" }, { room: 4 })).answer).toBe(1);
  expect(lib.maxFlow(network({}, { source: "elsewhere" })).value).toBe(0);
});
