// A published result beside late answers and new names, as the command takes them.
import { expect, test } from "vitest";
import { sheets } from "../../src/allocate/explain/sheets.ts";
import { solveText, source } from "../support/command.js";
import { forSeedsAsync, times } from "../support/seeded.js";

const csv = (rows) => `${rows.map((cells) => cells.join(",")).join("\n")}\n`;
const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const resultOf = ({ instance, report }) => csv(sheets(instance, report)[0].rows);
const placesOf = ({ report }) =>
  report.solution.placements
    .map(({ person, option, slots, rank }) => [person, option, ...slots, rank].join(" "))
    .sort();

function solve(answers, { options, revise, keep, ...flags }) {
  const files = Object.entries({ options, revise, keep }).filter(([, text]) => text);
  const sources = Object.fromEntries(files.map(([key, text]) => [key, source(text, `${key}.csv`)]));
  return solveText("allocate", answers, { ...flags, ...sources });
}

const HEAD = "Name,1st choice,2nd choice";
const OPTIONS = lines("Option,Capacity / Chess,2 / Drama,2 / Judo,2");

test("late answers alone, batch after batch, give the result of a full export", () =>
  forSeedsAsync(60, async (random) => {
    const names = ["Chess", "Drama", "Judo", "Art"];
    const answer = (k) => [`p${k}`, random.between(1, 2), ...random.sample(4, 2).map((option) => names[option])];
    const batches = times(3, (batch) => times(random.between(1, 3), (k) => answer(10 * batch + k)));
    const table = (rows) => csv([["Name", "Places", "1st choice", "2nd choice"], ...rows]);
    const options = csv([["Option", "Capacity"], ...names.map((name) => [name, random.between(1, 3)])]);
    let revise = resultOf(await solve(table(batches[0]), { options }));
    for (const batch of [1, 2]) {
      const flags = { options, revise, close: random.chance(0.5) ? [random.pick(names)] : [], why: ["p0"] };
      const late = await solve(table(batches[batch]), { ...flags, missing: "stay" });
      const full = await solve(table(batches.slice(0, batch + 1).flat()), flags);
      expect(placesOf(late)).toEqual(placesOf(full));
      revise = resultOf(late);
    }
  }));

test("a published person whose option closes gets their second choice, and the true reason", async () => {
  const revise = resultOf(await solve(lines(`${HEAD} / Ada,Chess,Drama`), { options: OPTIONS }));
  const flags = { options: OPTIONS, revise, missing: "stay", close: ["Chess"], why: ["Ada"] };
  expect((await solve(lines(`${HEAD} / Ben,Judo,Chess`), flags)).explanation).toMatch(
    "Ada has Drama (choice 2).\n  For Chess (choice 1): it is closed.",
  );
});

test("a choice of an option that has left the table counts as closed", async () => {
  const revise = resultOf(await solve(lines(`${HEAD} / Ada,Chess,Drama`), { options: OPTIONS }));
  const flags = { options: OPTIONS.replace("Chess,2\n", ""), revise, missing: "stay" };
  expect(placesOf(await solve(lines(`${HEAD} / Ben,Judo,Drama`), flags))).toEqual(["Ada Drama 2", "Ben Judo 1"]);
});

test.each([
  ["no choices", "Name,Assigned option,Assigned rank / Ada,Chess,2"],
  ["more choices than the late form", `${HEAD},3rd choice,Assigned option,Assigned rank / Ada,Art,Chess,Drama,Chess,2`],
  ["choices that do not give its ranks", `${HEAD},Assigned option,Assigned rank / Ada,Chess,Drama,Chess,2`],
])("no reason is given from a result with %s", async (_, result) => {
  const flags = { options: OPTIONS, revise: lines(result), missing: "stay", close: ["Chess"], why: ["Ada"] };
  const { explanation, notes } = await solve(lines(`${HEAD} / Ben,Judo,Chess`), flags);
  expect(explanation).toMatch("Ada has no place.\n  Their choices are not known");
  expect(explanation).not.toMatch(/Chose nothing|No single extra place/);
  expect(notes).toMatch("does not hold the choices of 1 person");
});

test("--renamed moves nobody, and the answers keep the old name", async () => {
  const answers = lines(`${HEAD} / ${times(8, (k) => `p${k},Chess,Drama`).join(" / ")}`);
  const options = lines("Option,Slot,Capacity / Chess,Mon,2 / Chess,Tue,2 / Drama,Mon,3");
  const first = await solve(answers, { options });
  const rename = (text) => text.replaceAll("Tue", "Wed").replaceAll("Mon", "Tue").replaceAll("Chess", "Go");
  const flags = { options: rename(options), renamed: ["Chess=Go", "Mon=Tue", "Tue=Wed"] };
  expect(placesOf(await solve(answers, flags))).toEqual(placesOf(first).map(rename));
  expect((await solve(answers, { ...flags, revise: resultOf(first) })).report.solution.moved).toEqual([]);
});

test.each([
  ["Chess=Drama", "no option has any more"],
  ["Chess=Go", "NEW is an option or a slot"],
])("--renamed %s is refused", (entry, message) =>
  expect(solve(lines(`${HEAD} / Ada,Chess,Drama`), { options: OPTIONS, renamed: [entry] })).rejects.toThrow(message),
);
