import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "./support/command.js";
import { STRICT_TSC } from "./support/tarball.js";

const PROGRAM = `import { assign, checkAssign, disjointPaths } from "tightcut-core";
export const column: number = assign([[4, 1], [2, 8]]).pairs[0][1];
export const isProved: boolean = checkAssign([[1]], assign([[1]])).ok;
export const node: string = disjointPaths({ edges: [["s", "t"]], source: "s", sink: "t", count: 1 }).paths[0][0];
`;

test("tightcut-core installs alone, in at most 3 MB, and works from import, require and strict TypeScript", () => {
  const cwd = folderWith({ "package.json": "{}", "typed.mts": PROGRAM, "typed.cts": PROGRAM });
  const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8" });
  const tarball = execFileSync(process.execPath, ["scripts/pack-core.js", cwd], { encoding: "utf8" }).trim();
  run("npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);
  expect(readdirSync(`${cwd}/node_modules`).filter((name) => !name.startsWith("."))).toEqual(["tightcut-core"]);
  const sizes = readdirSync(`${cwd}/node_modules`, { recursive: true }).map(
    (path) => statSync(`${cwd}/node_modules/${path}`).size,
  );
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(3e6);

  const job = `[core.assign([[4, 1], [2, 8]]).value, typeof onGraph.maxFlow.assign].join()`;
  const required = `const core = require("tightcut-core"), onGraph = require("tightcut-core/graphology"); ${job}`;
  const imported = `import * as core from "tightcut-core"; import * as onGraph from "tightcut-core/graphology"; console.log(${job})`;
  expect(run(process.execPath, "--input-type=module", "-e", imported)).toBe("3,function\n");
  expect(run(process.execPath, "--no-experimental-require-module", "-p", required)).toBe("3,function\n");
  expect(run(process.execPath, ...STRICT_TSC, "typed.mts", "typed.cts")).toBe("");
});
