import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { checkResult } from "../../src/commands/run.ts";
import { PROBLEMS } from "../../src/commands/table.ts";
import { accepts, generate, loadJudge } from "../../src/judge/judge.ts";
import { folderWith, tightcut } from "../support/command.js";

const judges = Object.fromEntries(
  await Promise.all(
    PROBLEMS.filter(({ contest }) => contest).map(async (problem) => [problem.name, await loadJudge(problem)]),
  ),
);
const node = (file, input, cwd) => spawnSync(process.execPath, [file], { input, cwd, encoding: "utf8" });
const stress = (name, flags, program, cwd = folderWith()) => ({
  cwd,
  ...tightcut(["stress", name, ...flags, "--", process.execPath, ...program], { cwd }),
});

const WRONG = {
  party: ["greedy", "each-alone"],
  dominoes: ["greedy", "colours"],
  processors: ["greedy", "in-line"],
  costflow: ["whole", "widest"],
  tree: ["only-raise", "only-lower"],
};

describe.each(Object.entries(judges))("%s", (name, judge) => {
  const { shapes, contest, problem } = judge;

  test("every generated input is valid, and its lesson and its checker agree with the solver", async () => {
    const { teach } = await problem.contest.teach();
    for (const shape of Object.keys(shapes)) {
      for (const [size, seeds] of [
        [1, 5],
        [2, 9],
        [3, 9],
        [5, 9],
        [11, 5],
        [29, 3],
        [Math.min(contest.sizes.max, 100), 3],
      ]) {
        for (let seed = 0; seed < seeds; seed++) {
          const input = generate(judge, shape, size, seed);
          const { report } = judge.solve(input);
          expect(
            [judge.breach(input)?.message, await checkResult(problem, judge.read(input), report)],
            `${shape} ${size} ${seed}`,
          ).toEqual([undefined, { ok: true }]);
          if (size !== 5 || seed > 1) continue;
          const ending = teach(judge.read(input)).steps.at(-1).text;
          expect(ending).toMatch(new RegExp(`(so|=|exactly|is|:) ${report.exact ?? report.answer}( is|\\.)`));
        }
      }
    }
  });

  test("the bundle stands alone, and passes stress", () => {
    const code = tightcut(["bundle", name]).stdout;
    expect([code.length < 64_000, code.match(/require\(.*?\)/g)]).toEqual([true, ['require("fs")']]);
    expect(code).not.toMatch(/\.at\(|structuredClone|performance\.|replaceAll|hasOwn\(/);
    const cwd = folderWith({ "main.js": code });
    const input = generate(judge, "random", contest.sizes.max, 1);
    expect(node("main.js", input, cwd).stdout).toBe(`${judge.solve(input).line}\n`);
    expect(stress(name, ["--max-size", "2"], ["main.js"], cwd)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^OK/),
    });
  });

  test.each(WRONG[name])("stress catches and shrinks the wrong solution %s", (kind) => {
    const { status, stdout, cwd } = stress(name, [], [resolve("test/judge/wrong/solutions.cjs"), `${name}-${kind}`]);
    expect([status, stdout.split("\n")[0]]).toEqual([1, "WRONG ANSWER"]);
    const input = readFileSync(`${cwd}/${name}-failing.in`, "utf8");
    expect([judge.breach(input), input.split("\n").length <= 11]).toEqual([undefined, true]);
  });

  test("the package holds what Kattis expects, and is never overwritten", () => {
    const cwd = folderWith();
    expect(tightcut(["package", name, "out"], { cwd }).status).toBe(0);
    expect(readdirSync(`${cwd}/out`).sort()).toEqual([
      "data",
      "input_validators",
      "problem.yaml",
      "problem_statement",
      "submissions",
    ]);
    const secret = readdirSync(`${cwd}/out/data/secret`);
    for (const shape of Object.keys(shapes))
      expect(secret.filter((file) => file.includes(`-${shape}-`)).length, shape).toBeGreaterThan(1);
    const [input, answer] = ["in", "ans"].map((kind) => readFileSync(`${cwd}/out/data/sample/2.${kind}`, "utf8"));
    expect([input, `${input} `].map((text) => node("out/input_validators/validate.js", text, cwd).status)).toEqual([
      42, 43,
    ]);
    expect(node(`out/submissions/accepted/${name}.js`, input, cwd).stdout).toBe(answer);
    expect(readFileSync(`${cwd}/out/problem.yaml`, "utf8").includes("float_absolute_tolerance 0.0001")).toBe(
      name === "costflow",
    );
    expect(tightcut(["package", name, "out"], { cwd }).status).toBe(2);
  });
});

test("generated inputs are the same on every machine and in every release", () => {
  const inputs = Object.values(judges).flatMap((judge) =>
    Object.keys(judge.shapes).map((shape) => generate(judge, shape, 12, 7)),
  );
  expect(createHash("sha256").update(inputs.join("")).digest("hex").slice(0, 16)).toBe("55674c84dea41d39");
});

test.each([
  ...[
    "101 1",
    "0 1",
    "1 101",
    "1 1|0",
    "1 1|101",
    "1 1|1|0",
    "1 1|1|101",
    "1 1|1|1|0",
    "1 1|1|1|2 1 1",
    "1 2|1|1 1|2 1 1",
    "1 1|1|1|1 2",
    "1  1",
    "1 1 ",
    "01 1",
    "1 1\r",
    "1 1|1|1|1 1|",
  ].map((text) => ["party", text]),
  ...["31 1", "1 31", "0 1", "1 2|.X", "1 2|. .", "1 2|..."].map((text) => ["dominoes", text]),
  ...["0 1", "1 2|12", "1 2|1 3"].map((text) => ["processors", text]),
  ...["101 1 1", "2 0 1", "2 1001 1", "2 1 0", "2 1 11", "2 1 1|1 1 1", "2 1 1|1 3 1", "2 1 1|1 2 -1"].map((text) => [
    "costflow",
    text,
  ]),
  ...[
    "51 50",
    "2 2",
    "3 1",
    "2 1|1 1 1",
    "2 1|1 2 10001",
    "3 2|1 2 1|2 1 1",
    "3 2|1 2 1|2 3 1|1 3",
    "3 2|1 2 1|2 3 1|1 2|2 1",
  ].map((text) => ["tree", text]),
])("validate %s rejects %j at its last line", (name, text) =>
  expect(judges[name].breach(`${text.replace(/\|/g, "\n")}\n`).place.line).toBe(text.split("|").length),
);

test("validate sets no limit where the statement has none, and exits with 1 on a breach", () => {
  expect(tightcut(["validate", "processors"], { input: `1 600\n${"0 ".repeat(599)}0\n` }).status).toBe(0);
  expect(tightcut(["validate", "costflow"], { input: "2 1 1\n1 2 999999999999\n" }).status).toBe(0);
  expect(tightcut(["validate", "dominoes"], { input: "1 1\n." })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("<stdin>:2:2"),
  });
});

test("answers are compared as a judge would", () => {
  expect(
    [" 10.00009\r\n", "1e1", "10.0002", "10 10", "", "nan"].map((output) =>
      accepts(judges.costflow, "10.000000000", output),
    ),
  ).toEqual([true, true, false, false, false, false]);
  expect(accepts(judges.party, "NO", "no")).toBe(false);
});

test("stress tells a crash, a flood, a timeout and a missing program apart, and leaves no child", async () => {
  expect(stress("party", [], ["-e", "throw 1"]).stdout).toMatch(/^CRASH: the program ended with exit status 1/);
  expect(stress("dominoes", [], ["-e", "setInterval(() => console.log('9'.repeat(1e5)))"]).stdout).toMatch(
    /^WRONG ANSWER: the program printed over a megabyte/,
  );
  expect(tightcut(["stress", "party", "--", "./absent; echo hi"])).toMatchObject({ status: 2, stdout: "" });
  const { stdout } = stress(
    "tree",
    ["--time-limit", "1.5"],
    ["-e", "console.log(require('child_process').spawn('sleep', ['60']).pid + '')"],
  );
  expect(stdout).toMatch(/^TIMEOUT/);
  await expect
    .poll(() =>
      spawnSync("ps", ["-o", "stat=", "-p", /printed:\n +(\d+)/.exec(stdout)[1]], { encoding: "utf8" }).stdout.replace(
        /Z.*\n/,
        "",
      ),
    )
    .toBe("");
});
