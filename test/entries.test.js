import Graph from "graphology";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import * as inWorker from "../dist/esm/async.js";
import * as formats from "../src/entries/formats.ts";
import * as onGraph from "../src/entries/graphology.ts";
import * as lib from "../src/entries/index.ts";
import { solveText } from "./support/command.js";
import { times } from "./support/seeded.js";

describe("tightcut/formats", () => {
  test.each([
    ["maxflow.max", "MaxFlow", "maxFlow"],
    ["mincost.min", "MinCostFlow", "minCostFlow"],
    ["match.mtx", "Matching", "maxMatching"],
    ["assign.csv", "Assignment", "assign"],
    ["pair.csv", "Pairs", "maxWeightMatching"],
    ...["party", "dominoes", "processors", "costflow", "tree"].map((name) => [
      `${name}.in`,
      name[0].toUpperCase() + name.slice(1),
      name,
    ]),
  ])("%s gives the command's answer, also once written, gzipped and read again", async (file, format, solver) => {
    const data = readFileSync(`examples/${file}`);
    const input = await formats[`read${format}`](data);
    const again = await formats[`read${format}`](gzipSync(formats[`write${format}`](input)));
    const { answer } = (await solveText(file.split(".")[0], data)).report;
    expect([input, again].map((each) => lib[solver](each)).map((result) => result.answer ?? result.value)).toEqual([
      answer,
      answer,
    ]);
  });

  test("an event's tables give the input of allocate, scores included", async () => {
    const options = "Option,Capacity,Year\nChess,2,9\nDrama,2,\n";
    const input = await formats.readAllocation(
      "Name,Year,1st choice,2nd choice\nAda,7,Chess,Drama\nBen,9,Chess,Drama\n",
      { options, require: ["Year"] },
    );
    expect(lib.allocate(input).solution.placements.map(({ option }) => option)).toEqual(["Drama", "Chess"]);
    const scored = await formats.readAllocation("Name,Chess,Drama\nAda,5,4.5\nBen,9,1\n", { scores: true });
    expect(lib.allocate(scored).solution.placements.map(({ option }) => option)).toEqual(["Drama", "Chess"]);
  });

  test("a table's names, notes and plan come along, and a plan settles a question", async () => {
    const table = await formats.writeTable(
      [
        ["From", "To", "Lorries", "Vans"],
        ["a", "=b", 3, 5],
      ],
      "xlsx",
    );
    const ends = { source: "a", sink: "=b" };
    await expect(formats.readMaxFlow(table, ends)).rejects.toThrow(/this reading is a proposal/);
    const { names, notes, plan } = await formats.readMaxFlow(table, {
      ...ends,
      column: ["Vans=capacity", "Lorries=other"],
    });
    expect(names).toEqual(["a", "=b"]);
    expect(notes[0]).toEqual(expect.stringMatching(/capacity in "Vans"/));
    expect(lib.maxFlow(await formats.readMaxFlow(table, { ...ends, plan })).value).toBe(5);
  });

  test("nothing is lost in silence", () => {
    expect(() => formats.writeAssignment({ entries: [], maximize: true })).toThrow(/maximize: .*cannot hold/);
    expect(() => formats.writeMaxFlow({ arcs: [], nodes: [0, 1], source: 0, sink: 1, undirected: true })).toThrow(
      /undirected: .*cannot hold/,
    );
    expect(() => formats.writeDominoes(["..", "."])).toThrow(/a row of 2/);
  });
});

describe("tightcut/async", () => {
  const hard = times(900, (i) => Float64Array.from({ length: 901 }, (_, j) => i * j));

  test("has every solver, and gives the same results, many at once", async () => {
    expect(
      Object.keys(lib).filter(
        (name) => !(name in inWorker) && !/^check|Network$|Steps$|^split|^assignMatrix$/.test(name),
      ),
    ).toEqual([]);
    const inputs = times(9, (k) => [
      [k, 1],
      [2, 8],
    ]);
    expect(await Promise.all(inputs.map((costs) => inWorker.assign(costs)))).toEqual(
      inputs.map((costs) => lib.assign(costs)),
    );
    expect((await inWorker.bestAssignments(inputs[0], 5)).map(({ value }) => value)).toEqual([3, 8]);
  });

  test("reads what a getter gives, and needs a count of pairings", async () => {
    class Road {
      from = "a";
      to = "b";
      cost = 1;
      self = this;
      describe = () => "a road";
      get capacity() {
        return 2;
      }
    }
    expect((await inWorker.minCostFlow({ arcs: [new Road()], source: "a", sink: "b" })).amount).toBe(2);
    await expect(inWorker.bestAssignments([[1]])).rejects.toThrow(/^count: expected a whole number/);
  });

  test("starts no worker for a job that is aborted while it waits", async () => {
    const threads = process.getBuiltinModule("node:worker_threads");
    const started = vi.spyOn(threads, "Worker");
    const controllers = times(300, () => new AbortController());
    const jobs = controllers.map(({ signal }) => inWorker.assign([[1]], { signal }).catch(({ name }) => name));
    started.mockClear();
    for (const controller of controllers) controller.abort();
    expect(new Set(await Promise.all(jobs))).toEqual(new Set(["AbortError"]));
    expect(started).not.toHaveBeenCalled();
    started.mockRestore();
  });

  test("errors keep their class and their place", async () => {
    await expect(inWorker.assign([[NaN]])).rejects.toSatisfy(
      (error) => error instanceof inWorker.InputError && error.place.path === "matrix[0][0]",
    );
    await expect(inWorker.assign(hard, { timeLimitMs: 0 })).rejects.toBeInstanceOf(inWorker.TimeLimitError);
  });

  test("reports progress, and a signal ends the solve", async () => {
    const controller = new AbortController();
    const endless = inWorker.bestAssignments(
      times(30, () => times(30, () => 1)),
      Infinity,
      { signal: controller.signal, onProgress: ({ stage }) => controller.abort(new Error(stage)) },
    );
    await expect(endless).rejects.toThrow("ranking");
    await expect(inWorker.dominoes([".."], { signal: controller.signal })).rejects.toThrow("ranking");
    expect((await inWorker.dominoes([".."])).answer).toBe(1);
  });
});

describe("tightcut/graphology", () => {
  function roads() {
    const graph = new Graph({ multi: true });
    graph.mergeDirectedEdgeWithKey("in", "s", "a", { capacity: 4, cost: 1, weight: 2 });
    graph.mergeUndirectedEdgeWithKey("out", "t", "a", { capacity: 3, cost: 2, weight: 5 });
    graph.addNode("alone");
    return graph;
  }

  test("solves a mixed graph, and writes only when asked", () => {
    const graph = roads();
    expect(onGraph.maxFlow(graph, { source: "s", sink: "t" }).flowByEdge).toEqual({ in: 3, out: -3 });
    expect(graph.hasEdgeAttribute("in", "flow")).toBe(false);
    onGraph.maxFlow.assign(graph, { source: "s", sink: "t", nodeSideAttribute: "near" });
    expect(graph.getEdgeAttribute("in", "flow")).toBe(3);
    expect(graph.filterNodes((_, { near }) => near)).toEqual(["s", "a"]);
    expect(onGraph.maxWeightMatching.assign(graph)).toMatchObject({
      value: 5,
      matchedEdges: ["out"],
      unmatched: ["s", "alone"],
    });
    expect(graph.mapEdges((_, { matched }) => matched)).toEqual([false, true]);
  });

  test("takes supplies from the nodes, and names what is wrong", () => {
    const graph = roads();
    expect(() => onGraph.minCostFlow(graph)).toThrow(/all directed or all undirected/);
    expect(() => onGraph.maxFlow(graph, { source: "s", sink: "x" })).toThrow(/sink: expected a node of the graph/);
    expect(() => onGraph.maxFlow(graph, { source: "s", sink: "t", getEdgeCapacity: "width" })).toThrow(
      /getEdgeCapacity: no edge has the attribute "width"/,
    );
    const byEnds = (_, __, from, to, ___, ____, isUndirected) => (isUndirected ? NaN : from.length + to.length);
    expect(() => onGraph.maxFlow(graph, { source: "s", sink: "t", getEdgeCapacity: byEnds })).toThrow(
      /capacity of the edge from "[at]" to "[at]": expected/,
    );
    graph.dropEdge("out");
    expect(
      onGraph.minCostFlow.assign(graph, { getNodeSupply: (node) => ({ s: 9, a: -2 })[node], surplus: true }).value,
    ).toBe(2);
    expect(graph.getEdgeAttribute("in", "flow")).toBe(2);
  });
});
