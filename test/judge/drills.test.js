// The tools for a student's own flow code: inputs in the judges' layouts, and the classes to paste.
import { createContext, runInContext } from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { PROBLEMS } from "../../src/commands/list.ts";
import { checkResult } from "../../src/commands/run.ts";
import { generate, loadJudge } from "../../src/judge/judge.ts";
import { folderWith, solveText, tightcut } from "../support/command.js";
import { maximise, minimise, outflow } from "../support/lp.js";
import { forSeeds, times, total } from "../support/seeded.js";

test.each(PROBLEMS.filter(({ drill }) => drill))(
  "$name: each shape is valid, and the command reads it",
  async (problem) => {
    const judge = await loadJudge(problem);
    for (const shape of Object.keys(judge.shapes)) {
      for (const size of [1, 2, 3, 4, 7, 12, 60, judge.contest.sizes.max]) {
        const input = generate(judge, shape, size, size);
        const { report, line } = judge.solve(input);
        const { reason } = await checkResult(problem, judge.read(input), report);
        const own = await solveText(problem.name, input);
        expect([judge.breach(input)?.message, reason, own.line], `${shape} ${size}`).toEqual([
          undefined,
          undefined,
          line,
        ]);
      }
    }
    expect(judge.breach(`${generate(judge, "random", 4, 1)}7\n`).message).toMatch("the end of the input");
  },
);

const bundles = Object.fromEntries(["maxflow", "mincost"].map((name) => [name, tightcut(["bundle", name]).stdout]));
const READ =
  'const [[n], ...arcs] = require("fs").readFileSync(0, "utf8").trim().split("\\n").map((line) => line.split(" ").map(Number));';

test("stress passes a program on the class, and shrinks the input of one that never takes flow back", () => {
  const cwd = folderWith({
    "right.cjs": `${bundles.mincost}${READ} const g = new McfGraph(n); for (const [u, v, c, w] of arcs) g.addEdge(u - 1, v - 1, c, w); console.log(g.flow(0, n - 1).join(" "));`,
    "wrong.cjs": `${READ} const push = (u, most, seen) => { if (u === n) return most; seen.add(u);
      for (const arc of arcs) { const sent = arc[0] === u && arc[2] > 0 && !seen.has(arc[1]) && push(arc[1], Math.min(most, arc[2]), seen); if (sent) { arc[2] -= sent; return sent; } } return 0; };
      let flow = 0; for (let sent; (sent = push(1, Infinity, new Set())); ) flow += sent; console.log(flow);`,
  });
  expect(tightcut(["stress", "mincost", "--max-size", "tiny", "--", "right.cjs"], { cwd }).stdout).toMatch(/^OK/);
  const { stdout, status } = tightcut(["stress", "maxflow", "--", "wrong.cjs"], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^WRONG ANSWER[^]*shrunk to [6-9] lines/)]);
  expect(tightcut(["bundle", "assign"]).stderr).toMatch("maxflow, mincost)");
});

describe("the classes", () => {
  const context = createContext({});
  runInContext(bundles.maxflow + bundles.mincost, context);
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

  test("are small, need nothing after Node 12, and claim one name each", () => {
    expect(Object.keys(context)).toEqual(["MfGraph", "McfGraph"]);
    expect(
      runInContext(
        "const network = 1, Heap = 2, EdgeList = 3; (function () { return this; })() !== undefined",
        context,
      ),
    ).toBe(true);
    for (const code of Object.values(bundles)) {
      expect(code.length).toBeLessThan(32_000);
      expect(transformSync(code, { target: "node12" }).code).toBe(transformSync(code).code);
    }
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
      const [edges, side] = [graph.edges(), graph.minCut(0)];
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
    expect(() => new McfGraph(2).addEdge(0, 1, 1, -1)).toThrow("cost");
  });
});
