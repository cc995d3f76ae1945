import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PROBLEMS } from "../../src/commands/list.ts";
import { BIN, folderWith, tightcut } from "../support/command.js";

describe.each(PROBLEMS)("$name", ({ name, example, layout }) => {
  test("solves, draws, and its JSON passes check until it is spoiled", () => {
    const cwd = folderWith({ input: example });
    const { stdout, stderr } = tightcut([name, "input", "--json", "--stats", "--svg", "picture.svg"], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ problem: name, version: 1 });
    expect(Object.keys(JSON.parse(stderr.trim().split("\n").at(-1)))).toEqual(["readMs", "solveMs", "peakMb"]);
    expect(readFileSync(`${cwd}/picture.svg`, "utf8")).toMatch(/^<svg[^]*<\/svg>\n$/);
    expect(tightcut(["check", name, "input", "-"], { cwd, input: stdout }).status).toBe(0);
    expect(
      tightcut(["check", name, "input", "-"], { cwd, input: JSON.stringify({ ...JSON.parse(stdout), answer: 1234 }) }),
    ).toMatchObject({ status: 1, stderr: expect.stringMatching(/^REJECTED: .*1234/) });
  });

  test("--help shows the layout and an example", () => {
    const { stdout } = tightcut([name, "--help"]);
    for (const line of [...layout.split("\n"), ...example.split("\n")]) expect(stdout).toContain(line);
  });
});

const PARTY = "3 2\n2 2 3\n2 3\n1 1\n1 1\n1 2\n";

test("a letter reads standard input, and --explain gives the reason", () => {
  expect(tightcut(["a"], { input: PARTY }).stdout).toBe("NO\n");
  expect(tightcut(["party", "-", "--explain"], { input: PARTY }).stdout).toContain(
    "Professors 1 and 2 want 4 units, but the only beer they accept (type 1) has 2. At most 5 of 7 units can be served.",
  );
});

test("a solution file of version 1 is accepted, and a later version is named", () => {
  const saved = {
    problem: "party",
    version: 1,
    answer: "NO",
    solution: {
      pours: [
        [2, 1, 2],
        [3, 2, 3],
      ],
    },
    certificate: { professors: [1, 2] },
  };
  const cwd = folderWith({
    input: PARTY,
    "1.json": JSON.stringify(saved),
    "2.json": JSON.stringify({ ...saved, version: 2 }),
  });
  expect(tightcut(["check", "party", "input", "1.json"], { cwd }).status).toBe(0);
  expect(tightcut(["check", "party", "input", "2.json"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("newer"),
  });
});

test.each([
  [["prty"], 2, "Did you mean party?"],
  [["party", "--jsn"], 2, "Did you mean --json?"],
  [["party", "absent.in"], 2, "absent.in: cannot be read: there is no such file"],
  [["party", "."], 2, "it is a folder"],
  [["party"], 2, "<stdin>:1:1: expected the number of professors"],
  [["party", "examples/party.in", "--time-limit", "soon"], 2, "--time-limit: expected a number of 0 or more"],
  [["mincost", "examples/mincost.min", "--time-limit", "0"], 3, "time limit"],
  [["mincost", "examples/mincost.min", "--source", "1", "--sink", "5"], 2, "mincost.min:2:5: expected no supplies"],
  [["maxflow", "examples/maxflow.max", "--sink", "1"], 2, "different nodes"],
  [["generate", "pair"], 2, "expected a contest problem"],
  [[], 2, "Usage"],
])("%j ends with status %i", (args, status, message) =>
  expect(tightcut(args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) }),
);

test("no output replaces an input, and a failed run writes nothing", () => {
  const cwd = folderWith({ "a.csv": "Name,Choice 1\nBo,Chess\n", "b-lists.csv": "Chess,1\n", "old.svg": "old" });
  symlinkSync("a.csv", `${cwd}/link.csv`);
  for (const out of ["a.csv", "link.csv", "b.csv", "absent/c.csv"])
    expect(
      tightcut(["allocate", "a.csv", "--options", "b-lists.csv", "--svg", "old.svg", "--out", out], { cwd }).status,
      out,
    ).toBe(2);
  expect(
    readdirSync(cwd)
      .sort()
      .map((name) => readFileSync(`${cwd}/${name}`, "utf8").length),
  ).toEqual([23, 8, 23, 3]);
});

test("a closed pipe ends quietly", () => {
  const cwd = folderWith();
  writeFileSync(`${cwd}/board`, tightcut(["generate", "dominoes", "--size", "300"]).stdout);
  expect(
    spawnSync("sh", ["-c", '"$0" "$1" dominoes board --json | head -c 1', process.execPath, BIN], {
      cwd,
      encoding: "utf8",
    }),
  ).toMatchObject({ stdout: "{", stderr: "" });
});

test.each([
  ["assign", "Worker,Job,Profit\nAnn,Mow,8\nAnn,Paint,1\nBo,Mow,1\nBo,Paint,8\n"],
  ["assign", "Score,Mow,Paint\nAnn,8,1\nBo,1,8\n"],
  ["pair", "From,To,Distance (km)\nA,B,8\nC,D,8\nA,C,1\nB,D,1\n"],
])("%s stops at a heading that speaks against its goal, until a flag says which is meant", (command, input) => {
  const run = (...flags) => tightcut([command, ...flags], { input });
  expect(run()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/sounds as if[^]*--m(ax|in)imize[^]*--m(ax|in)imize/),
  });
  expect(run("--maximize").stdout).toBe("16\n");
  expect(run("--minimize").stdout).toBe("2\n");
  expect(run("--maximize", "--minimize").status).toBe(2);
});

test("the time limit counts reading too", () => {
  const { status, stderr } = tightcut(["maxflow", "--time-limit", "0"], { input: "this is never looked at" });
  expect(status).toBe(3);
  expect(stderr).toEqual(expect.stringContaining("time limit"));
});
