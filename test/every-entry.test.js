// Every problem through every entry, with each of its options and with an unknown one. The options come from the definitions.
import Graph from "graphology";
import { describe, expect, test } from "vitest";
import * as later from "../dist/esm/async.js";
import { PROBLEMS } from "../src/commands/list.ts";
import { flagName, isFile } from "../src/core/options.ts";
import * as searching from "../src/entries/allocate.ts";
import * as pictures from "../src/entries/draw.ts";
import * as formats from "../src/entries/formats.ts";
import * as onGraph from "../src/entries/graphology.ts";
import * as lib from "../src/entries/index.ts";
import { solveText, source, tightcut } from "./support/command.js";

const capital = (word) => word[0].toUpperCase() + word.slice(1);
/** The names of a problem's solver and reader, where they are not its own. */
const NAMES = {
  maxflow: ["maxFlow", "MaxFlow"],
  mincost: ["minCostFlow", "MinCostFlow"],
  match: ["maxMatching", "Matching"],
  assign: ["assign", "Assignment"],
  pair: ["maxWeightMatching", "Pairs"],
  mincut: ["minCut", "Graph"],
  allocate: ["allocate", "Allocation"],
};
const SAMPLES = {
  source: "2",
  sink: "4",
  nodes: "node,capacity\n3,1\n",
  costLimit: 4,
  close: "Chess",
  fix: "Ada=Chess",
};

function valuesOf(key, option) {
  if (option.kind === "switch") return [true];
  return option.choices ?? [SAMPLES[key] ?? (/whole|number/.test(option.kind) ? 2 : "x")];
}

const refusal = (error) => (error.name === "InputError" ? "refused" : Promise.reject(error));
const answerOf = ({ answer, value, status }) => answer ?? value ?? status.toUpperCase();
const attempt = (run) => Promise.resolve().then(run).catch(refusal);

describe.each(PROBLEMS)("$name", ({ name, example, options = {} }) => {
  const [solver, format] = NAMES[name] ?? [name, capital(name)];
  const read = (given) => formats[`read${format}`](example, given);
  const draw = pictures[`draw${capital(solver)}`];
  const check = lib[`check${capital(solver)}`];
  const solvers = [lib, later, searching].flatMap((entry) => entry[solver] ?? []);
  const cases = Object.entries(options)
    .filter(([key, { scope }]) => scope !== "output" && !["plan", "tree"].includes(key))
    .flatMap(([key, option]) => valuesOf(key, option).map((value) => ({ [key]: value })));

  test.each([{}, ...cases])("with %j, every entry gives the command's answer or refuses", async (given) => {
    const opened = Object.entries(given).map(([key, value]) => [key, isFile(options[key]) ? source(value) : value]);
    const expected = await attempt(
      async () => (await solveText(name, example, Object.fromEntries(opened))).report.answer,
    );
    const input = await attempt(() => read(given));
    if (input === "refused") return expect(expected).toBe("refused");
    const result = await solvers[solvers.length - 1](input);
    expect(answerOf(result)).toBe(expected);
    expect(result.value === undefined).toBe(/INFEASIBLE|UNBOUNDED/.test(expected));
    expect(check(input, result).ok).toBe(true);
    expect(draw(input, result)).toMatch(/^<svg/);
    expect(await later[solver](input)).toEqual(result);
    // Only a search tells the entries apart.
    if (result.certificate?.proof === "search") return;
    expect(lib[solver](input)).toEqual(result);
    expect(draw(input)).toBe(draw(input, result));
    // The same option, given to the solver in place of the reader, is used or refused.
    const plain = await read();
    const direct = await Promise.all(solvers.map((solve) => attempt(async () => answerOf(await solve(plain, given)))));
    expect(direct).toEqual(solvers.map(() => (direct[0] === "refused" ? "refused" : expected)));
    expect(await attempt(() => draw(plain, given))).toBe(direct[0] === "refused" ? "refused" : draw(input));
  });

  test("every entry refuses an unknown key, and options that are no object", async () => {
    const input = await read();
    const result = lib[solver](input);
    const odd = { unheardOf: true };
    const calls = [odd, true].flatMap((given) => [
      () => read(given),
      () => draw(input, result, given),
      ...[...solvers, draw].map((solve) => () => solve(input, given)),
      ...(onGraph[solver] ? [() => onGraph[solver](new Graph(), given)] : []),
    ]);
    const takers = [...solvers, draw, (given) => check(given, result), formats[`write${format}`] ?? draw];
    if (!Array.isArray(input)) calls.push(...takers.map((take) => () => take({ ...input, ...odd })));
    expect(await Promise.all(calls.map(attempt))).toEqual(calls.map(() => "refused"));
    expect(tightcut([name, flagName("unheardOf")], { input: example }).status).toBe(2);
  });

  test("a picture refuses a result that is not the best", async () => {
    const input = await read();
    const result = lib[solver](input);
    expect(() => draw(input, { ...result, value: result.value + 1 })).toThrow(/^result: it is no best solution/);
  });
});

test("a flag that takes one value is refused when it comes twice", () => {
  for (const flag of [
    ["--cost-limit", "3"],
    ["--layout", "matrix"],
  ])
    expect(tightcut(["assign", ...flag, ...flag], { input: "1" }).stderr).toContain(
      `${flag[0]}: expected this flag once`,
    );
});
