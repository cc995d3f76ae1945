import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkResult } from "../../src/commands/run.ts";
import { PROBLEMS } from "../../src/commands/list.ts";
import { findFailure, planTrials, shrinkFailure } from "../../src/judge/stress.ts";
import { accepts, generate, loadJudge } from "../../src/judge/judge.ts";
import { folderWith, tightcut } from "../support/command.js";
import { runProgram } from "../support/program.js";
import { answerOf } from "./wrong/solutions.cjs";

const judges = Object.fromEntries(
  await Promise.all(
    PROBLEMS.filter(({ contest }) => contest).map(async (problem) => [problem.name, await loadJudge(problem)]),
  ),
);
const node = (file, input, cwd) => spawnSync(process.execPath, [file], { input, cwd, encoding: "utf8" });
/** A judge limits the address space, and with it what Node can reserve. */
const limited = (megabytes, file, input, cwd) =>
  process.platform === "linux"
    ? spawnSync("sh", ["-c", `ulimit -v ${1024 * megabytes}; exec "$0" "$1"`, process.execPath, file], {
        input,
        cwd,
        encoding: "utf8",
      })
    : node(file, input, cwd);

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
    const { teach } = await problem.teach();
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
          expect(judge.violation(input)?.message, `${shape} ${size} ${seed}`).toBeUndefined();
          expect(
            (await checkResult(problem, judge.read(input), report)).reason,
            `${shape} ${size} ${seed}`,
          ).toBeUndefined();
          if (size !== 5 || seed > 1) continue;
          const ending = teach(judge.read(input)).steps.at(-1).text;
          expect(ending).toMatch(new RegExp(`(so|=|exactly|is|:) ${report.exact ?? report.answer}( is|\\.)`));
        }
      }
    }
  });

  test("the bundle stands alone, as either kind of module", () => {
    const code = tightcut(["bundle", name]).stdout;
    const input = generate(judge, "random", contest.sizes.max, 1);
    for (const type of ["module", "commonjs"]) {
      const cwd = folderWith({ "main.js": code, "package.json": JSON.stringify({ type }) });
      expect(node("main.js", input, cwd).stdout).toBe(`${judge.solve(input).line}\n`);
    }
  });

  test("the sample and the example are valid", () =>
    expect([problem.example, readFileSync(`examples/${name}.in`, "utf8")].map(judge.violation)).toEqual([
      undefined,
      undefined,
    ]));

  test.each(WRONG[name])("stress catches and shrinks the wrong solution %s", async (kind) => {
    const settings = {
      run: (input) => ({ ending: "finished", output: answerOf(`${name}-${kind}`, input) }),
      progress() {},
    };
    let failure = await findFailure(judge, planTrials(judge, contest.sizes.max, 1), settings);
    await shrinkFailure(judge, failure, settings, (smaller) => (failure = smaller));
    expect(failure.fault).toBe("wrong answer");
    expect(judge.violation(failure.input)).toBeUndefined();
    expect(failure.input.split("\n").length <= 11).toBe(true);
  });

  test("the package holds what Kattis expects, and is never overwritten", async () => {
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
    const read = (path) => readFileSync(`${cwd}/out/${path}`, "utf8");
    const tests = ["sample", "secret"].flatMap((group) =>
      readdirSync(`${cwd}/out/data/${group}`)
        .filter((file) => file.endsWith(".in"))
        .map((file) => [file, file.replace(/in$/, "ans")].map((each) => read(`data/${group}/${each}`))),
    );
    expect(tests.flatMap(([input]) => judge.violation(input) ?? [])).toEqual([]);
    const settings = read("problem.yaml");
    expect(/^uuid: [\da-f-]{36}$/m.test(settings)).toBe(true);
    expect(settings.includes("float_absolute_tolerance 0.0001")).toEqual(name === "costflow");
    const memory = / memory: (\d+)/.exec(settings)[1];
    const validationMemory = /validation_memory: (\d+)/.exec(settings)[1];
    const [largest, answer] = tests.reduce((a, b) => (b[0].length > a[0].length ? b : a));
    expect(
      [largest, `${largest} `].map(
        (text) => limited(validationMemory, "out/input_validators/validate.js", text, cwd).status,
      ),
    ).toEqual([42, 43]);
    expect(limited(memory, `out/submissions/accepted/${name}.js`, largest, cwd).stdout).toBe(answer);

    const isRight = (path, [input, expected]) =>
      accepts(judge, expected.trim(), runProgram(read(`submissions/${path}`), input).stdout);
    expect(tests.slice(2).every((each) => isRight("wrong_answer/tempting.js", each))).toBe(false);
    const smallTests = tests.filter(([input]) => input.length < 40);
    expect(smallTests.every((each) => isRight("time_limit_exceeded/exhaustive.js", each))).toBe(true);
    expect(tightcut(["package", name, "out"], { cwd }).status).toBe(2);
  });
});

test("a timeout is shrunk only while that gains much, and an endless loop down to a few cells", async () => {
  const shrunk = async (isSlow) => {
    let failure = { fault: "timeout", input: generate(judges.dominoes, "open", 30, 1) };
    let runs = 0;
    const run = (input) => {
      runs++;
      return isSlow(input) ? { ending: "timeout" } : { ending: "finished", output: judges.dominoes.solve(input).line };
    };
    await shrinkFailure(judges.dominoes, failure, { run, progress() {} }, (smaller) => (failure = smaller));
    return { runs, size: failure.input.length };
  };
  expect((await shrunk((input) => input.split(".").length > 400)).runs).toBeLessThan(60);
  expect((await shrunk(() => true)).size).toBeLessThan(10);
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
  expect(judges[name].violation(`${text.replace(/\|/g, "\n")}\n`).place.line).toBe(text.split("|").length),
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
