// The tools for a student's own flow code: inputs in the judges' layouts, and stress runs on them.
import { expect, test } from "vitest";
import { PROBLEMS } from "../../src/commands/list.ts";
import { checkResult } from "../../src/commands/run.ts";
import { generate, loadJudge } from "../../src/judge/judge.ts";
import { folderWith, solveText, tightcut } from "../support/command.js";

test.each(PROBLEMS.filter(({ generator }) => generator))(
  "$name: each shape is valid, and the command reads it",
  async (problem) => {
    const judge = await loadJudge(problem);
    for (const shape of Object.keys(judge.shapes)) {
      for (const size of [1, 2, 3, 4, 7, 12, 60, judge.contest.sizes.max]) {
        const input = generate(judge, shape, size, size);
        const { report, line } = judge.solve(input);
        const { reason } = await checkResult(problem, judge.read(input), report);
        const own = await solveText(problem.name, input);
        expect(judge.violation(input)?.message, `${shape} ${size}`).toBeUndefined();
        expect(reason, `${shape} ${size}`).toBeUndefined();
        expect(own.line, `${shape} ${size}`).toEqual(line);
      }
    }
    expect(judge.violation(`${generate(judge, "random", 4, 1)}7\n`).message).toMatch("the end of the input");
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
  expect(status).toBe(1);
  expect(stdout).toEqual(expect.stringMatching(/^WRONG ANSWER[^]*shrunk to [6-9] lines/));
  expect(tightcut(["bundle", "assign"]).stderr).toMatch("maxflow, mincost)");
});
