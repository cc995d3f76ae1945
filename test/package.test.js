import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import {
  FROM_EVERY_ENTRY,
  STRICT_TSC,
  addDependencies,
  projectWithTarball,
  usingEveryEntry,
} from "./support/tarball.js";

const TYPED = `
import { assign as assignLater } from "tightcut/async";
import { readAssignment } from "tightcut/formats";
import { maxFlow as maxFlowOnGraph } from "tightcut/graphology";
import { type CostArc, type FlowArc, assign, maxFlow, maxMatching, maxWeightMatching, minCostFlow, splitFlow } from "tightcut";
import { allocate } from "tightcut/allocate";
import { drawAssign, drawDominoes } from "tightcut/draw";

const network = { arcs: [{ from: "plant", to: "depot", capacity: 2.5, cost: 1 }], source: "plant", sink: "depot" };
const { value } = maxFlow({ arcs: [{ from: "plant", to: "depot", capacity: 2.5 }], source: "plant", sink: "depot" });
// @ts-expect-error the flow may be unbounded
value.toFixed();
const result = minCostFlow(network);
// @ts-expect-error the network may be infeasible
result.flows.length;
if (result.status === "optimal") splitFlow(network, result).paths[0].nodes[0].toUpperCase();
export const tracked: [number, number][] = assign([[1]], { costLimit: 2 }).pairs;
export const usual: number = assign([[1]]).pairs[0][1] + assign({ rowCount: 1, columnCount: 1, cost: new Float32Array(1) }).columnOfRow[0];
type Worker = string & { brand: "worker" };
const [[worker, job]] = assign({ entries: [["Ann" as Worker, 7, 1]] }).pairs;
export const branded: [Worker, number, number] = [worker, job, maxMatching({ edges: [["Ann", 7]] }).pairs[0][1]];
export const arcs: [FlowArc<string>[], CostArc[]] = [network.arcs, network.arcs];
// @ts-expect-error supplies beside a source
minCostFlow({ ...network, supplies: { plant: 1 } });
// @ts-expect-error two goals
assign([[1]], { partial: true, costLimit: 2 });
// @ts-expect-error a slip in a field's name
assign([[1]], { maximise: true });
if (result.status === "optimal") (result.amount + result.sent[0]).toFixed();
const short = minCostFlow({ arcs: network.arcs, supplies: { plant: 3, depot: -9 }, partial: true });
export const lacking: number = short.unmet[1] + short.value + (short.status === "infeasible" ? short.group.length : 0);
const table: number[][] = [[0, 1, 2]];
const mapped = ["a", "b"].map((name, k) => [name, "c", k]);
export const plain: number = maxWeightMatching({ edges: table }).pairs[0][0] + assign({ entries: table }).pairs[0][0];
export const values = [maxWeightMatching({ edges: mapped }).value, maxMatching({ edges: table }).value, assign({ entries: mapped }).status];
export const drawn: string = drawAssign([[1]], assign([[1]], { maximize: true }), { maximize: true });
export const getter: Parameters<typeof maxFlowOnGraph>[1] = { source: "a", sink: "b", getEdgeCapacity: (_, own, from, to) => own.width + from.length + to.length };
// @ts-expect-error the costs may leave no pairing
assign([[Infinity]]).value.toFixed();
export const later: Promise<number | undefined> = readAssignment("1").then(async (costs) => (await assignLater(costs)).value);
export const onGraph: typeof maxFlowOnGraph.assign = maxFlowOnGraph;
export const searched: Promise<string> = allocate({ people: [], options: [], mayCancel: true }).then(({ status }) => status);
export const picture: string = drawDominoes([".."]);
`;

test("the tarball works from import, require, Jest, strict TypeScript and the command", () => {
  const cwd = projectWithTarball({
    "typed.mts": TYPED,
    "typed.cts": TYPED,
    "app.test.js": `test("every entry", async () => expect(await ${usingEveryEntry("require($)")}).toEqual(${JSON.stringify(FROM_EVERY_ENTRY)}), 60000);`,
  });
  const files = readdirSync(`${cwd}/node_modules/tightcut`, { recursive: true, withFileTypes: true });
  expect(files.filter((entry) => entry.isFile()).length).toBeLessThan(350);
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8" });
  // No dependency is there yet, and the main entry needs none.
  expect(run(process.execPath, "-p", 'require("tightcut").dominoes([".."]).answer + ""')).toBe("1\n");
  expect(
    run(
      process.execPath,
      "--input-type=module",
      "-e",
      'import { assign } from "tightcut"; console.log(assign([[3]]).exact)',
    ),
  ).toBe("3\n");
  addDependencies(cwd);
  for (const load of ["require($)", "(await import($))"]) {
    const printed = run(process.execPath, "-e", `${usingEveryEntry(load)}.then(JSON.stringify).then(console.log)`);
    expect(JSON.parse(printed)).toEqual(FROM_EVERY_ENTRY);
  }
  const jest = run(process.execPath, resolve("node_modules/jest/bin/jest.js"), "--json", "--silent");
  expect(JSON.parse(jest).numPassedTests).toBe(1);
  expect(
    run(
      "node_modules/tightcut/dist/cli/tightcut.cjs",
      "allocate",
      "node_modules/tightcut/examples/choices.csv",
      "--capacity",
      "3",
    ),
  ).toMatch(/^Placed 12 of 12/);
  expect(run(process.execPath, ...STRICT_TSC, "--skipLibCheck", "typed.mts", "typed.cts")).toBe("");
});

test("a browser bundle of assign holds no solver that it does not use, and runs without Node", () => {
  const [{ text }] = buildSync({
    stdin: {
      contents: 'import { assign } from "tightcut"; globalThis.found = assign([[4, 1], [2, 8]]).value',
      resolveDir: ".",
    },
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles;
  expect(text).not.toMatch(/scaling costs|pushing flow|growing trees|cutting|professor|lottery/);
  expect(runInNewContext(`${text}; found`)).toBe(3);
});
