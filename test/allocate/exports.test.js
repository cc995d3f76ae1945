// Every sample says the same: the first person wants the first option more than the second, and the other wants the second alone.
import { readFileSync, readdirSync } from "node:fs";
import { parse } from "node:path";
import { expect, test } from "vitest";
import { EXPORTERS } from "../../src/allocate/intake/exporters/list.ts";
import { readAllocation } from "../../src/entries/formats.ts";

const FOLDER = "test/allocate/exports";
const SAMPLES = readdirSync(FOLDER);

async function ranksIn(data) {
  const { people, options, forbidden } = await readAllocation(data);
  const isAllowed = (name, option) => !forbidden.some((pair) => pair.person === name && pair.option === option);
  const ranksOf = ({ name: who, choices }) =>
    choices
      .filter(({ option }) => isAllowed(who, option))
      .map(({ option, rank }) => [options.findIndex(({ name }) => name === option), rank]);
  return people.map(ranksOf).sort((a, b) => b.length - a.length);
}

const SAID = [
  [
    [0, 1],
    [1, 2],
  ],
  [[1, 1]],
];

/** A ranking in Microsoft Forms always holds every option. */
const DIFFERENT = {
  "microsoft-forms.csv": [
    SAID[0],
    [
      [1, 1],
      [0, 2],
    ],
  ],
};

test.each(SAMPLES)("%s is read with no flag", async (file) =>
  expect(await ranksIn(readFileSync(`${FOLDER}/${file}`))).toEqual(DIFFERENT[file] ?? SAID),
);

test.each([
  ["soi", "1: 1,2\n1: 2", SAID],
  ["cat", "1: {1},{2}\n1: 2,{}", SAID],
  ["soc", "2: 1,2", [SAID[0], SAID[0]]],
  [
    "toc",
    "2: {1,2}",
    Array(2).fill([
      [0, 1],
      [1, 1],
    ]),
  ],
])("PrefLib's %s is read", async (type, votes, ranks) => {
  const head = readFileSync(`${FOLDER}/preflib.toi`, "utf8")
    .replaceAll("toi", type)
    .replace(/^1: .*\n/gm, "");
  expect(await ranksIn(`${head}${votes}\n`)).toEqual(ranks);
});

test("each exporter has a sample, and the manual lists exactly those", () => {
  const stems = (files) => files.map((file) => parse(file).name).sort();
  expect(stems(readdirSync("src/allocate/intake/exporters").filter((file) => file.endsWith(".json")))).toEqual(
    stems(SAMPLES),
  );
  const [, listed] = /These exports work as they are: ([^.]*)\./.exec(readFileSync("docs/allocate.md", "utf8"));
  expect(
    listed
      .split(/,\s|\sand\s/)
      .map((name) => name.replace(/\s/g, " "))
      .sort(),
  ).toEqual(EXPORTERS.map(({ name }) => name).sort());
});
