// The programs of solutions/, as "bundle" prints them. They share no code with the engines, so each is an oracle for the other.
import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { findProblem } from "../../src/commands/list.ts";
import { maxFlow, minCostFlow } from "../../src/entries/index.ts";
import { generate, loadJudge } from "../../src/judge/judge.ts";
import { maximise, minimise, outflow } from "../support/lp.js";
import { runProgram } from "../support/program.js";
import { forSeeds, times, total } from "../support/seeded.js";

const FIVE = ["party", "dominoes", "processors", "costflow", "tree"];
const bundled = (name) => readFileSync(`dist/contest/${name}.txt`, "utf8");

test.each([...FIVE, "maxflow", "mincost"])("%s is short, and needs nothing after Node 12", (name) => {
  const code = bundled(name);
  expect(code.trimEnd().split("\n").length).toBeLessThanOrEqual(200);
  expect(transformSync(code, { target: "node12" }).code).toBe(transformSync(code).code);
  expect(code).not.toMatch(/\.at\(|structuredClone|performance\.|replaceAll|hasOwn\(|findLast|require\(/);
});

test.each(FIVE)("%s agrees with the engines on every shape", async (name) => {
  const judge = await loadJudge(findProblem(name));
  for (const shape of Object.keys(judge.shapes)) {
    for (const [seed, size] of [1, 2, 3, 3, 4, 4, 6, 6, 12, 12, Math.min(100, judge.contest.sizes.max)].entries()) {
      const input = generate(judge, shape, size, seed);
      expect(runProgram(bundled(name), input).stdout, `${shape} ${size} ${seed}`).toBe(judge.solve(input).line);
    }
  }
});

test.each([
  ["dominoes", "\ufeff2 2\r\n. .\r\n\r\n.\t.\x1a", "2"],
  ["processors", "2 2\n12\n20", "1"],
  ["costflow", "1 1 3\n1 1 5\n", "0.000000000"],
  ["party", "1 1\n0\n0\n0\n", "PARTY"],
])("%s reads %j", (name, input, answer) => expect(runProgram(bundled(name), input).stdout).toBe(answer));

test.each([
  ["party", "1 1\n1\n1\n1 2\n", "4:3"],
  ["party", "1 1\n1\n1\n1 1 1\n", "4:5"],
  ["party", "1 1\n-1\n", "2:1"],
  ["dominoes", "3 4\n..x.\n.x.\n....\n", "4:1"],
  ["processors", "1 2\n1 3\n", "2:3"],
  ["costflow", "2 1 1\n1 2\n", "3:1"],
  ["costflow", "2 2 1\n1 2 9007199254740991\n1 2 9007199254740991\n", "3:5"],
  ["tree", "3 2\n1 2 1\n2 3 1\n1 3\n1 2\n", "4:3"],
  ["tree", "3 2\n1 2 1\n2 3 1\n1 2\n2 1\n", "5:3"],
  ["tree", "2 2\n1 2 1\n2 1 3\n1 2\n", "4:3"],
])("%s refuses %j at %s", (name, input, place) =>
  expect(runProgram(bundled(name), input)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(`<stdin>:${place}: expected`),
  }),
);

describe("the classes", () => {
  const context = createContext({});
  runInContext(bundled("maxflow") + bundled("mincost"), context);
  const { MfGraph, McfGraph } = context;
  const randomArcs = (random, n) =>
    times(random.between(1, 14), () => ({
      from: random.below(n),
      to: random.below(n),
      cap: random.below(7),
      cost: random.below(6),
    }));
  const inner = (arcs, n) => times(n - 2, (k) => [outflow(arcs, [k + 2]), "=", 0]);
  const bounds = (arcs) => arcs.map(({ cap }) => [0, cap]);

  test("claim one name each", () => {
    expect(Object.keys(context)).toEqual(["MfGraph", "McfGraph"]);
    expect(
      runInContext(
        "const network = 1, Heap = 2, EdgeList = 3; (function () { return this; })() !== undefined",
        context,
      ),
    ).toBe(true);
  });

  test("MfGraph goes on from its last flow to the maximum", () =>
    forSeeds(150, (random) => {
      const n = random.between(2, 6);
      const arcs = randomArcs(random, n);
      const graph = new MfGraph(n);
      expect(arcs.map(({ from, to, cap }) => graph.addEdge(from, to, cap))).toEqual([...arcs.keys()]);
      const most = () => maximise(outflow(arcs, [0]), inner(arcs, n), bounds(arcs));
      const first = graph.flow(0, 1, 2);
      expect(first).toBe(Math.min(2, most()));
      graph.changeEdge(0, (arcs[0].cap += 3), graph.getEdge(0).flow);
      expect(first + graph.flow(0, 1)).toBe(most());
      const edges = graph.edges();
      const side = graph.minCut(0);
      expect(total(arcs.map(({ from, to, cap }) => (side[from] && !side[to] ? cap : 0)))).toBe(most());
      for (const [terms] of inner(arcs, n)) expect(total(terms.map(([sign, k]) => sign * edges[k].flow)) + 0).toBe(0);
      expect(edges.every(({ flow, cap }) => flow >= 0 && flow <= cap)).toBe(true);
    }));

  test("McfGraph gives the corners of the least cost", () =>
    forSeeds(150, (random) => {
      const n = random.between(2, 6);
      const arcs = randomArcs(random, n);
      const graph = new McfGraph(n);
      for (const { from, to, cap, cost } of arcs) graph.addEdge(from, to, cap, cost);
      const limit = random.pick([3, undefined]);
      const most = Math.min(limit ?? Infinity, maximise(outflow(arcs, [0]), inner(arcs, n), bounds(arcs)));
      const costs = times(most + 1, (amount) =>
        minimise(
          arcs.map(({ cost }, k) => [cost, k]),
          [...inner(arcs, n), [outflow(arcs, [0]), "=", amount]],
          bounds(arcs),
        ),
      );
      const corners = [...costs.entries()].filter(([k, cost]) => 2 * cost !== costs[k - 1] + costs[k + 1]);
      expect(JSON.stringify(graph.slope(0, 1, limit))).toBe(JSON.stringify(corners));
      expect(total(graph.edges().map(({ flow, cost }) => flow * cost))).toBe(costs[most]);
    }));

  test("take a huge capacity as no limit, and refuse what they cannot hold", () => {
    const graph = new MfGraph(3);
    graph.addEdge(0, 1, 1e18);
    graph.addEdge(1, 2, 7);
    expect(graph.flow(0, 2)).toBe(7);
    expect(() => graph.flow(0, 1)).toThrow("no longer exact");
    expect(() => graph.addEdge(0, 3, 1)).toThrow("to: expected a whole number from 0 to 2");
    expect(() => new McfGraph(2).addEdge(0, 1, 1, 2 ** 50 + 1)).toThrow("cost");
  });

  test("MfGraph agrees with the engine, and leaves no flow running in a circle", () =>
    forSeeds(150, (random) => {
      const n = random.between(2, 12);
      const arcs = times(50, () => [random.below(n), random.below(n), random.pick([1, 2, 5, 1e9])]);
      const graph = new MfGraph(n);
      for (const arc of arcs) graph.addEdge(...arc);
      graph.flow(1, 0, 2);
      const total =
        graph.flow(0, 1) - Math.min(2, maxFlow({ arcs, nodes: times(n, (k) => k), source: 1, sink: 0 }).value);
      expect(total).toBe(maxFlow({ arcs, nodes: times(n, (k) => k), source: 0, sink: 1 }).value);
      // A graph has no cycle if dropping the edges that no edge leads into leaves nothing.
      let used = graph.edges().filter(({ flow }) => flow > 0);
      for (let round = 0; round < n; round++) used = used.filter(({ from }) => used.some(({ to }) => to === from));
      expect(used).toHaveLength(0);
    }));

  test("McfGraph agrees with the engine on negative costs, also when edges come after a flow", () =>
    forSeeds(300, (random) => {
      const n = random.between(2, 8);
      // Costs that differ from non-negative ones by heights form no negative cycle.
      const height = times(n, () => random.below(9));
      const arcs = randomArcs(random, n).map(({ from, to, cap, cost }) => [
        from,
        to,
        cap,
        cost + height[from] - height[to],
      ]);
      const graph = new McfGraph(n);
      let cost = 0;
      for (const part of [arcs.slice(0, 7), arcs.slice(7)]) {
        for (const arc of part) graph.addEdge(...arc);
        cost += graph.flow(0, 1)[1];
      }
      expect(cost).toBe(minCostFlow({ arcs, nodes: times(n, (k) => k), source: 0, sink: 1 }).value);
    }));

  test("McfGraph refuses a negative cycle", () => {
    const graph = new McfGraph(3);
    graph.addEdge(1, 2, 1, -2);
    graph.addEdge(2, 1, 1, 1);
    expect(() => graph.flow(0, 1)).toThrow("cycle of negative cost");
  });

  test("both follow a path of 50,000 nodes", () => {
    for (const graph of [new MfGraph(50_000), new McfGraph(50_000)]) {
      for (let node = 1; node < 50_000; node++) graph.addEdge(node - 1, node, 3, 1);
      expect([graph.flow(0, 49_999)].flat()[0]).toBe(3);
    }
  });
});
