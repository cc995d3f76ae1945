import { describe, expect, test } from "vitest";
import { PROBLEMS } from "../../src/commands/list.ts";
import { locate } from "../../src/core/errors.ts";
import { solveText } from "../support/command.js";

const said = (name, text) =>
  solveText(name, text).then(
    ({ notes }) => notes,
    (error) => locate(error, "?"),
  );

describe.each(PROBLEMS.filter(({ name, contest }) => contest && name !== "dominoes"))("$name", ({ name, example }) => {
  const lines = example.trimEnd().split("\n");

  test.each([
    ["missing", (line) => line.replace(/ \d+$/, "")],
    ["extra", (line) => `${line} 1`],
  ])("a number that is %s is blamed on its own line", async (_, slip) => {
    for (let k = 0; k < lines.length; k++)
      expect(await said(name, `${lines.with(k, slip(lines[k])).join("\n")}\n`), `line ${k + 1}`).toMatch(
        new RegExp(`^input:${k + 1}:`),
      );
  });

  test("any white space is still accepted, in silence where the lines show no slip", async () => {
    const { line } = await solveText(name, example);
    for (const text of [lines.join(" "), example.replace(/ /g, "\n"), `${lines[0]}\n${lines.slice(1).join(" ")}`])
      expect(await solveText(name, text)).toMatchObject({ line, notes: "" });
    expect((await solveText(name, lines.join(" ").replace(/((\d+ ){5})/g, "$1\n"))).line).toBe(line);
  });
});

test.each([
  ["party", "3 2\n1 1\n5 5\n1 1\n2 1 2\n1 2\n"],
  ["processors", "2 4\n1 2\n2 0\n1 2\n2 0\n"],
])("a slip that makes another %s problem gets a warning", async (name, text) =>
  expect(await said(name, text)).toMatch(/^input:2:\d+: warning/),
);
