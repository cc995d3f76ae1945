import { Random } from "../../src/core/random.ts";
import { Edmonds } from "../../src/problems/pair/edmonds.ts";
import { expect, test } from "vitest";
import { solveText, tightcut } from "../support/command.js";
import { forSeedsAsync, times } from "../support/seeded.js";

async function lessonOf(command, text) {
  const { problem, instance, line } = await solveText(command, text);
  return { line, steps: (await problem.teach()).teach(instance)?.steps };
}

const arcsOf = (random, count, rest) =>
  times(count, () => `a ${random.between(1, 5)} ${random.between(1, 5)} ${rest()}\n`).join("");
const INPUTS = {
  maxflow: (random) => `p max 5 8\nn 1 s\nn 5 t\n${arcsOf(random, 8, () => random.between(0, 30) / 10)}`,
  mincost: (random) =>
    `p min 5 9\nn 1 3\nn 5 -3\na 1 5 0 3 20\n${arcsOf(random, 8, () => `0 ${random.between(0, 3)} ${random.between(0, 9)}`)}`,
  match: (random) =>
    `%%MatrixMarket matrix coordinate pattern general\n4 5 7\n${times(7, () => `${random.between(1, 4)} ${random.between(1, 5)}\n`).join("")}`,
  assign: (random) => `,a,b,c,d\n${times(3, (row) => `r${row},${times(4, () => random.between(-5, 20))}\n`).join("")}`,
};

test.each(Object.keys(INPUTS))("the lesson for %s ends at the solver's answer", (command) =>
  forSeedsAsync(25, async (random) => {
    const { line, steps } = await lessonOf(command, INPUTS[command](random));
    expect(steps.at(-1).text.match(/-?\d+(\.\d+)?/g)).toContain(line);
    expect(steps.map(({ text }) => text).join()).not.toMatch(/(?<![\d.])1 (units|pairs|paths)/);
  }),
);

test.each([
  ["dominoes", `8 8\nx.......\n${"........\n".repeat(6)}.......x\n`],
  ...["dominoes", "processors"].map((name) => [name, tightcut(["generate", name, "--size", "max"]).stdout]),
])("a board of contest size gets a lesson: %s", async (command, text) => {
  const { line, steps } = await lessonOf(command, text);
  expect(steps.at(-1).text.endsWith(`So ${line} is the answer.`)).toBe(true);
  expect(steps.length < 20).toBe(true);
});

test("a lesson about one unit speaks of one", async () => {
  const { steps } = await lessonOf("party", "1 1\n1\n1\n1 1\n");
  expect(steps.map(({ text }) => text).join()).not.toMatch(/1 units/);
});

test("the lesson of pair ends at the solver's answer, and meets blossoms on its way", async () => {
  const random = new Random(5);
  const captions = new Set();
  for (let round = 0; round < 300; round++) {
    const edges = times(random.between(1, 18), () => [
      ...random.sample(8, 2).map((node) => `n${node}`),
      random.between(-2, 9),
    ]);
    const flags = [{}, { mostPairs: true }, { minimize: true }][round % 3];
    const { instance, line } = await solveText("pair", `From,To,Weight\n${edges.join("\n")}\n`, flags);
    const method = new Edmonds(
      instance.nodeCount,
      Array.from(instance.from, (from, k) => ({
        ends: [from, instance.to[k]],
        weight: (flags.minimize ? -1 : 1) * instance.weight[k],
      })),
      instance.mostPairs,
    );
    for (let event = method.next(); event; event = method.next()) captions.add(event.kind);
    const paired = method.pairs.flatMap(({ ends }) => ends);
    expect(new Set(paired).size).toBe(paired.length);
    expect(String(method.pairs.reduce((sum, { weight }) => sum + (flags.minimize ? -weight : weight), 0))).toBe(line);
  }
  expect([...captions].sort()).toEqual(["open", "path", "prices", "shrink"]);
});

test.each([
  ["mincost", "p min 2 2\na 1 2 0 inf -1\na 2 1 0 inf 0\nn 1 1\nn 2 -1\n", /negative cost/],
  ["maxflow", "p max 2 1\nn 1 s\nn 2 t\na 1 2 123456789\n", /seven digits/],
  ["maxflow", "p max 90 1\nn 1 s\nn 2 t\na 1 2 1\n", /70 nodes/],
])("%s says why an input has no lesson", async (name, text, reason) => {
  const { problem, instance } = await solveText(name, text);
  expect((await problem.teach()).teach(instance).lack).toMatch(reason);
});
