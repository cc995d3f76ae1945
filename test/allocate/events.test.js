// An event's rules as they come in tables and flags. rules.test.js holds the solvers to them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeProject } from "../../src/allocate/intake/project.ts";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import { BIN, folderWith, outcome, solveText, source, tightcut } from "../support/command.js";
import { hardProject } from "../support/hard-event.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const withTables = (flags) =>
  Object.fromEntries(
    Object.entries(flags).map(([key, value]) => [
      key,
      ["options", "keep", "revise", "people"].includes(key) ? source(lines(value), key) : value,
    ]),
  );
const placesOf = ({ report }) =>
  report.solution.placements
    .map(({ person, option, slots }) => [person, option, ...slots].join(" "))
    .sort()
    .join(", ");

const RESULT = "Name,Assigned option,Assigned rank,Allocation note / Ada,Chess,1, / Ben,Drama,2,";
const TWO = "Name,1st choice,2nd choice / Ada,Chess,Drama / Ben,Chess,Drama";
const YEARS = "Name,Year,1st choice,2nd choice / Ada,7,Chess,Drama / Ben,9,Chess,Drama";

test.each([
  ...["Slot", "Time", "Day", "Period", "Round"].map((heading) => [
    `sessions clash by a column ${heading}`,
    "Name,1st choice,2nd choice,3rd choice / Ada,Chess,Drama,Choir",
    { options: `Option,${heading},Capacity / Chess,A,1 / Drama,A,1 / Choir,B,1`, places: "2" },
    "Ada Chess A, Ada Choir B",
  ]),
  [
    "a long session takes two places",
    "Name,1st choice,2nd choice / Ada,Trip,Chess",
    { options: "Option,Slot,Capacity / Trip,Mon; Tue,1 / Chess,,1", places: "2" },
    "Ada Trip Mon Tue",
  ],
  [
    "a list per slot",
    "Name,Morning [1st],Afternoon [1st] / Ada,Chess,Drama",
    { capacity: "1" },
    "Ada Chess Morning, Ada Drama Afternoon",
  ],
  ...["8-10", "8; 9", "8–10"].map((cell) => [
    `who may come: ${cell}`,
    YEARS,
    { options: `Option,Capacity,Year / Chess,2,${cell} / Drama,2,`, require: ["Year"] },
    "Ada Drama, Ben Chess",
  ]),
  [
    "years that a program wrote as 7.0",
    YEARS.replace(/,(\d),/g, ",$1.0,"),
    { options: "Option,Capacity,Year / Chess,2,8-10 / Drama,2,", require: ["Year"] },
    "Ada Drama, Ben Chess",
  ],
  [
    "a rule's column in the class list",
    TWO,
    { options: "Option,Capacity,Year / Chess,2,9 / Drama,2,", people: "Name,Year / Ada,7 / Ben,9", require: ["Year"] },
    "Ada Drama, Ben Chess",
  ],
  ["--fix overrides --keep", TWO, { capacity: "2", keep: RESULT, fix: ["Ada=Drama"] }, "Ada Drama, Ben Drama"],
  [
    "--forbid overrides --revise",
    TWO,
    { capacity: "2", revise: RESULT, forbid: ["Ben=Drama"] },
    "Ada Chess, Ben Chess",
  ],
])("%s", async (_, answers, flags, expected) =>
  expect(placesOf(await solveText("allocate", lines(answers), withTables(flags)))).toBe(expected),
);

test.each([
  [
    "a range that became a date",
    YEARS,
    { options: "Option,Capacity,Year / Chess,2,2026-07-09 / Drama,2,", require: ["Year"] },
    /^options:2:3: .*date/,
  ],
  ["a rule's column that is missing", TWO, { capacity: "2", together: ["Team"] }, /--together.*Team/],
  [
    "one session twice",
    TWO,
    { options: "Option,Slot,Capacity / Chess,Mon,1 / Chess,Mon,2 / Drama,Tue,1" },
    /^options:3/,
  ],
  ["both ways to use a result", TWO, { keep: RESULT, revise: RESULT }, /--revise.*--keep/],
])("%s is an error with its place", async (_, answers, flags, message) =>
  expect(await outcome("allocate", lines(answers), withTables(flags))).toMatch(message),
);

test("a column that may say who may come is not left out in silence", async () => {
  const notesWith = async (flags) =>
    (
      await solveText(
        "allocate",
        lines(YEARS),
        withTables({ options: "Option,Capacity,Year / Chess,2,9-10 / Drama,2,", ...flags }),
      )
    ).notes;
  expect(await notesWith({})).toMatch(/options:1:3: warning: .*--require/);
  expect(await notesWith({ require: ["Year"] })).not.toMatch("warning");
});

test("a project gives its tables and rules, flags add to them, and a damaged or newer one says so", async () => {
  const project = writeProject({
    tables: { answers: { name: "a.csv", bytes: Buffer.from(lines(TWO)) } },
    flags: { capacity: "2", fix: ["Ada=Drama"] },
  });
  expect(placesOf(await solveText("allocate", project))).toBe("Ada Drama, Ben Chess");
  expect(placesOf(await solveText("allocate", project, { fix: ["Ben=Drama"] }))).toBe("Ada Drama, Ben Drama");
  expect(await outcome("allocate", project.replace('"version": 1', '"version": 2'))).toMatch("newer");
  expect(await outcome("allocate", project.replace('"base64": "', '"base64": "!'))).toMatch("damaged");
  expect(await outcome("allocate", project.replace('"capacity"', '"out"'))).toMatch('found "out"');
});

test("a project that the page saved at version 1 opens whole", async () => {
  const { report } = await solveText("allocate", readFileSync("test/allocate/version-1.tightcut"));
  expect([placesOf({ report }), report.solution.kept]).toEqual(["Ada Drama Mon, Ben Chess Mon", 2]);
});

test("--out has a timetable for each person and a list for each session, and --revise reads it", async () => {
  const cwd = folderWith();
  const args =
    "allocate examples/event-answers.csv --options examples/event-options.csv --places 2 --require Year --together Team --may-cancel".split(
      " ",
    );
  const { solution } = JSON.parse(tightcut([...args, "--json", "--out", `${cwd}/r.xlsx`]).stdout);
  const sheets = await readWorkbook(source(readFileSync(`${cwd}/r.xlsx`)), {});
  const [headings, ...rows] = sheets.find(({ sheet }) => sheet === "Timetables").rows.map(({ cells }) => cells);
  for (const { person, option, slots } of solution.placements)
    expect(rows.find(([name]) => name === person)[headings.indexOf(slots[0])]).toMatch(option);
  expect(
    JSON.parse(tightcut([...args, "--seed", "9", "--revise", `${cwd}/r.xlsx`, "--json"]).stdout).solution,
  ).toMatchObject({ kept: 59, moved: [] });
});

test("Ctrl-C during a search gives a valid allocation, as stopped", async () => {
  const cwd = folderWith({ "event.tightcut": hardProject() });
  const child = spawn(process.execPath, [BIN, "allocate", "event.tightcut", "--json"], { cwd });
  const pieces = [];
  child.stdout.on("data", (piece) => pieces.push(piece));
  for await (const text of child.stderr.iterator({ destroyOnReturn: false })) if (/need a search/.test(text)) break;
  child.kill("SIGINT");
  const [status] = await once(child, "close");
  writeFileSync(`${cwd}/r.json`, Buffer.concat(pieces));
  expect([status, JSON.parse(Buffer.concat(pieces)).certificate.proof]).toEqual([0, "stopped"]);
  expect(tightcut(["check", "allocate", "event.tightcut", "r.json"], { cwd }).status).toBe(0);
});
