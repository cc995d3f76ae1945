// What holds for the reading of any table, whatever was guessed.
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { Ambiguity } from "../../src/formats/tables/ambiguity.ts";
import { outcome, solveText, source } from "../support/command.js";
import { forSeedsAsync, times } from "../support/seeded.js";

const PEOPLE = ["Ada", "Ben", "Cy", "Dev", "Eli"];
const CLUBS = ["Chess", "Drama", "Robots", "Choir"];
const ENDS = { source: ["s"], sink: ["t"] };
const ARCS = [
  ["s", "a"],
  ["s", "b"],
  ["a", "b"],
  ["a", "t"],
  ["b", "t"],
];
const PAIRS = [
  ["Ada", "Chess"],
  ["Ada", "Drama"],
  ["Ben", "Chess"],
  ["Ben", "Robots"],
  ["Cy", "Drama"],
];

const numbered = (random, rows, count) => rows.map((row) => [...row, ...times(count, () => random.between(1, 9))]);

/** Tables that are no grids: the command, its flags, and the rows with their headings. */
const TABLES = [
  (random) => ["maxflow", ENDS, [["From", "To", random.pick(["Capacity", "Tonnes"])], ...numbered(random, ARCS, 1)]],
  (random) => ["mincost", ENDS, [["From", "To", "Capacity", "Cost"], ...numbered(random, ARCS, 2)]],
  (random) => ["pair", {}, [["From", "To", "Weight"], ...numbered(random, ARCS, 1)]],
  (random) => ["assign", {}, [["Worker", "Task", "Cost"], ...numbered(random, PAIRS, 1)]],
  () => ["match", {}, [["Worker", "Task"], ...PAIRS]],
  (random) => [
    "allocate",
    {},
    [["Name", "Choice 1", "Choice 2"], ...PEOPLE.map((name) => [name, ...random.shuffle([...CLUBS]).slice(2)])],
  ],
  (random) => [
    "allocate",
    {},
    [
      ["Name", "Choices"],
      ...PEOPLE.map((name) => [
        name,
        random
          .shuffle([...CLUBS])
          .slice(1)
          .join("; "),
      ]),
    ],
  ],
  () => ["allocate", {}, [["Name", "Option", "Rank"], ...PAIRS.map((pair, k) => [...pair, 1 + (k % 2)])]],
];

const EXTRAS = [
  (random) => [random.pick(["Count", "Batch", "topic_score", "Zone"]), () => random.between(1, 40)],
  (random) => [random.pick(["ID", "Ref", "uid"]), (k) => random.pick(["", "R"]) + (100 + k)],
  (random) => [random.pick(["Remarks", "Seen"]), () => random.pick(["", "ask again", "by post"])],
];

function withExtra(random, rows) {
  const [heading, cell] = random.pick(EXTRAS)(random);
  const at = random.between(0, rows[0].length);
  return rows.map((row, k) => row.toSpliced(at, 0, k === 0 ? heading : cell(k)));
}

const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\n");
const attempt = (command, text, flags) =>
  solveText(command, text, flags).catch((error) => (error instanceof InputError ? error : Promise.reject(error)));

test("an added column of numbers, ids or remarks never changes the answer without a stop", async () => {
  let answered = 0;
  await forSeedsAsync(300, async (random) => {
    const [command, flags, rows] = random.pick(TABLES)(random);
    const plain = await solveText(command, csv(rows), flags);
    const text = csv(withExtra(random, rows));
    const added = await attempt(command, text, flags);
    if (added instanceof InputError) return;
    answered++;
    expect([added.line, added.report.solution], text).toEqual([plain.line, plain.report.solution]);
  });
  expect(answered).toBeGreaterThan(150);
});

test("every flag that a stop offers leads to an answer or to a different question", async () => {
  let offered = 0;
  await forSeedsAsync(300, async (random) => {
    const [command, flags, rows] = random.pick(TABLES)(random);
    const [headings, ...data] = withExtra(random, withExtra(random, rows));
    const vague = headings.map((heading, k) => (random.chance(0.5) ? `Field ${"KLMNPQ"[k]}` : heading));
    const text = csv(random.chance(0.2) ? data : [vague, ...data]);
    const stop = await attempt(command, text, flags);
    if (!(stop instanceof Ambiguity)) return;
    for (const reading of stop.readings) {
      offered++;
      const next = await attempt(command, text, { ...flags, ...reading.flags });
      const isOnward = !(next instanceof InputError) || (next instanceof Ambiguity && next.reason !== stop.reason);
      expect(isOnward, `${text}\n${stop.message}\n${next.message}`).toBe(true);
    }
  });
  expect(offered).toBeGreaterThan(50);
});

test.each([
  ["maxflow", "# pipes\ns a 3\na t 2\ns t 4\n", ENDS, "6"],
  ["maxflow", "sep=~\nfrom~to~capacity\ns~t~4\n", ENDS, "4"],
  ["pair", ",Ada,Ben,Cy\nAda,,4,1\nBen,4,,7\nCy,1,7,\n", {}, "7"],
  ["pair", ",Ada,Ben,Cy\nAda,,4,1\nBen,,,7\nCy,,,\n", {}, "7"],
  ["mincost", "from,to,cost\na,b,2\n", { nodes: [source("node,supply\na,3"), source("node,demand\nb,3")] }, "6"],
])("%s reads ordinary file %#", async (command, text, flags, line) =>
  expect(await outcome(command, text, flags)).toBe(`answered ${line}`),
);
