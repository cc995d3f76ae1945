import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, tightcut } from "../support/command.js";

const FILES = {
  "may.csv": "From,To,Cost,Tonnes\nMill,Shop,2,1\nMill,Shop,5,9\n",
  "june.csv": "June\n\nTonnes,Cost,To,From\n2,2,Shop,Mill\n9,5,Shop,Mill\n",
  "july.csv": "From,To,Cost,Tonnes,Toll\nMill,Shop,2,1,4\n",
  "stock.csv": "Node,Supply\nMill,3\nShop,-3\n",
};
const ROLE = ["--nodes", "stock.csv", "--column", "Tonnes=capacity"];

test("a saved plan reads the next export, and stops at a new column of numbers", () => {
  const cwd = folderWith(FILES);
  expect(tightcut(["mincost", "may.csv", ...ROLE, "--save-plan", "plan.json"], { cwd })).toMatchObject({
    stdout: "12\n",
    stderr: expect.stringContaining("Mill → Shop carries up to 1 at 2 each"),
  });
  const planned = (file) => tightcut(["mincost", file, "--nodes", "stock.csv", "--plan", "plan.json"], { cwd });
  expect(planned("june.csv").stdout).toBe("9\n");
  expect(planned("july.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"Toll" is not in the plan'),
  });
  expect(tightcut(["mincost", "may.csv", ...ROLE, "--save-plan", "stock.csv"], { cwd }).status).toBe(2);
  expect(readFileSync(`${cwd}/stock.csv`, "utf8")).toBe(FILES["stock.csv"]);
});

test("check uses the flags and the plan that a result records, unless it is given its own", () => {
  const cwd = folderWith(FILES);
  const { stdout } = tightcut(["mincost", "may.csv", ...ROLE, "--json"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    flags: { nodes: "stock.csv", column: ["Tonnes=capacity"] },
    plan: { tables: { main: { header: 1 } } },
  });
  writeFileSync(`${cwd}/result.json`, stdout);
  expect(tightcut(["check", "mincost", `${cwd}/may.csv`, `${cwd}/result.json`])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Using the plan and the flags that .* records: --nodes .*stock.csv\n/),
  });
  expect(
    tightcut(["check", "mincost", "may.csv", "result.json", "--nodes", "stock.csv", "--column", "Tonnes=other"], {
      cwd,
    }).status,
  ).toBe(1);
  const forged = JSON.stringify({ ...JSON.parse(stdout), flags: { svg: "x.svg" } });
  expect(tightcut(["check", "mincost", "may.csv", "-"], { cwd, input: forged })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("<stdin>: flags.svg:"),
  });
});

test.each([
  [["mincost", "may.csv", "--column", "Tonns=capacity"], 'the nearest is "Tonnes"'],
  [["mincost", "may.csv", "--column", "Tonnes=size"], "expected one of the roles"],
  [["mincost", "may.csv", "--plan", "stock.csv"], "stock.csv:1:1: expected JSON"],
  [["maxflow", `${process.cwd()}/examples/maxflow.max`, "--save-plan", "plan.json"], "goes with a table"],
])("%j is refused", (args, message) =>
  expect(tightcut(args, { cwd: folderWith(FILES) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  }),
);

// These files were written by the first release, from the inputs beside them.
test.each(readdirSync("test/cli/released").filter((name) => name.endsWith(".json")))(
  "the released result %s passes check",
  (name) => {
    const [command, input, flag] = name.replace(/\.json$/, "").split("--");
    expect(
      tightcut(["check", command, input, name, ...(flag ? [`--${flag}`] : [])], { cwd: "test/cli/released" }).stdout,
    ).toMatch(/^OK/);
  },
);

test("a released result file can be kept", () =>
  expect(
    tightcut(["allocate", "scores.csv", "--scores", "--keep", "scores-result.xlsx"], { cwd: "test/cli/released" })
      .stderr,
  ).toContain("3 places to keep"));
