// An event's rules as they come in tables and flags. rules.test.js holds the solvers to them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeProject } from "../../src/allocate/intake/project.ts";
import { readWorkbook } from "../../src/formats/tables/workbook.ts";
import { BIN, folderWith, outcome, solveText, source, tightcut } from "../support/command.js";
import { jsonPieces } from "../../src/formats/json-writer.ts";
import { units } from "../support/exact-oracles.js";
import { hardProject } from "../support/hard-event.js";
import { forSeedsAsync, times } from "../support/seeded.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const withTables = (flags) =>
  Object.fromEntries(
    Object.entries(flags).map(([key, value]) => [
      key,
      ["options", "groups", "keep", "revise", "people"].includes(key) ? source(lines(value), key) : value,
    ]),
  );
const placesOf = ({ report }) =>
  report.solution.placements
    .map(({ person, option, slots }) => [person, option, ...slots].join(" "))
    .sort()
    .join(", ");

const RESULT = "Name,Assigned option,Assigned rank,Allocation note / Ada,Chess,1, / Ben,Drama,2,";
const TWO = "Name,1st choice,2nd choice / Ada,Chess,Drama / Ben,Chess,Drama";
const LATE = "Name,1st choice,2nd choice / Ada,Chess,Drama / Cy,Drama,Chess";
const SIBLING = "Email,Name,1st choice,2nd choice / p@x.org,Ben,Drama,Chess";
const WITH_EMAIL = "Email,Name,Assigned option / p@x.org,Ada,Chess";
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
  ...[
    ["Ann", "Bo", "Bo", "Ann"],
    ["Ann Lee", "Bo Kay", "Kay, Bo", "ann"],
    ["Ann", "Bo", "Bo and Zed", "Ann & Bo"],
  ].map(([ann, bo, first, second]) => [
    `two who name each other, as ${first}, are a team`,
    `Name,1st choice,2nd choice,Partner / ${ann},Chess,Judo,"${first}" / ${bo},Judo,Chess,${second} / Cy,Chess,,`,
    { capacity: "2", together: ["Partner"] },
    `${ann} Judo, ${bo} Judo, Cy Chess`,
  ]),
  [
    "a group's minimum",
    TWO,
    { options: "Option,Capacity,Room / Chess,2,A / Drama,2,B", groups: "Room,Capacity,Minimum / A,2, / B,2,2" },
    "Ada Drama, Ben Drama",
  ],
  [
    "a group's minimum alone",
    TWO,
    { options: "Option,Capacity,Room / Chess,2,A / Drama,2,B", groups: "Room,Minimum / A, / B,2" },
    "Ada Drama, Ben Drama",
  ],
  ["published people who stay", LATE, { capacity: "1", revise: RESULT, missing: "stay" }, "Ada Chess, Ben Drama"],
  [
    "published people who have withdrawn",
    LATE,
    { capacity: "1", revise: RESULT, missing: "withdrawn" },
    "Ada Chess, Cy Drama",
  ],
  [
    "a sibling, told apart by name",
    SIBLING,
    { capacity: "2", keep: WITH_EMAIL, person: ["Name"] },
    "Ada Chess, Ben Drama",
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
  [
    "a published person who is missing",
    LATE,
    { revise: RESULT },
    /not among the answers: Ben[^]*--missing stay[^]*--missing withdrawn/,
  ],
  [
    "one who is only on the class list",
    LATE,
    { revise: RESULT, people: "Name / Ada / Ben / Cy" },
    /not among the answers: Ben/,
  ],
  [
    "a late sibling with the same e-mail",
    SIBLING,
    { keep: WITH_EMAIL },
    /^keep:2.*"Ada".*"Ben"[^]*two people: --person Name/,
  ],
  ["both ways to use a result", TWO, { keep: RESULT, revise: RESULT }, /--revise.*--keep/],
])("%s is an error with its place", async (_, answers, flags, message) =>
  expect(await outcome("allocate", lines(answers), withTables(flags))).toMatch(message),
);

test("a wish that is not returned is listed, and binds nobody", async () => {
  const answers = lines("Name,1st choice,Friend / Ann,Chess,Cy / Bo,Judo,Cy / Cy,Judo,");
  const solved = await solveText("allocate", answers, { capacity: "2", together: ["Friend"] });
  expect(placesOf(solved)).toBe("Ann Chess, Bo Judo, Cy Judo");
  expect(solved.explanation).toMatch("bind nobody: Ann named Cy and Bo named Cy");
});

test("a kept person whom a pin moves is named as moved", async () => {
  const flags = withTables({ capacity: "2", keep: RESULT, fix: ["Ada=Drama"] });
  expect((await solveText("allocate", lines(TWO), flags)).explanation).toMatch("Kept 1 published place. Moved: Ada.");
});

test("a search is exact on scores of many digits", () =>
  forSeedsAsync(40, async (random) => {
    const names = ["Chess", "Drama", "Judo"];
    const draw = () =>
      random.pick([random.between(1, 12) / 3, random.between(1, 3) / 7, 1e-9 * random.between(1, 3)]).toPrecision(15);
    const scores = times(5, () => names.map(draw));
    const minimums = names.map(() => random.between(2, 3));
    const answers = [["Name", ...names], ...scores.map((own, k) => [`p${k}`, ...own])].join(" / ");
    const options = `Option,Capacity,Minimum / ${names.map((name, k) => `${name},3,${minimums[k]}`).join(" / ")}`;
    const { report } = await solveText(
      "allocate",
      lines(answers),
      withTables({ options, scores: true, mayCancel: true }),
    );
    const plans = scores.reduce(
      (starts) => starts.flatMap((plan) => [-1, 0, 1, 2].map((option) => [...plan, option])),
      [[]],
    );
    const sizeOf = (plan, option) => plan.filter((own) => own === option).length;
    const worthOf = (plan) =>
      plan.reduce((sum, option, k) => (option < 0 ? sum : sum + units(1e6) + units(Number(scores[k][option]))), 0n);
    const best = plans
      .filter((plan) => minimums.every((least, option) => [0, least, 3].includes(sizeOf(plan, option))))
      .map(worthOf)
      .reduce((a, b) => (a > b ? a : b));
    expect(report.certificate.proof).not.toBe("stopped");
    expect(units(report.answer * 1e6) + units(report.solution.totalScore)).toBe(best);
  }));

test("a result in several files replaces only its own, and leaves none that is stale", () => {
  const own = "Summary of the meeting\n";
  const cwd = folderWith({
    "a.csv": lines(TWO),
    "days.csv": lines("Option,Slot,Capacity / Chess,Mon,1 / Drama,Tue,1"),
    "other-summary.csv": own,
    "res-alternatives.csv": own,
    "plain-timetables.csv": "Person,Mon\nAda,Dentist\n",
  });
  const run = (out, ...flags) => tightcut(["allocate", "a.csv", "--out", out, ...flags], { cwd });
  const files = (stem) => readdirSync(cwd).filter((name) => name.startsWith(stem));
  expect(run("other.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("other-summary.csv: is no part"),
  });
  expect(files("other")).toEqual(["other-summary.csv"]);
  expect(readFileSync(`${cwd}/other-summary.csv`, "utf8")).toEqual(own);
  for (let again = 0; again < 2; again++) expect(run("res.csv", "--options", "days.csv").status).toBe(0);
  expect(files("res")).toContain("res-timetables.csv");
  expect(run("res.csv").stderr).toContain("Removed res-timetables.csv");
  expect(files("res")).toEqual(["res-alternatives.csv", "res-lists.csv", "res-summary.csv", "res.csv"]);
  expect(run("plain.csv").status).toBe(0);
  expect(files("plain")).toContain("plain-timetables.csv");
});

test("a project's result is checked and shown again, until something is changed", async () => {
  const flags = { capacity: "1" };
  const tables = { answers: { name: "a.csv", bytes: Buffer.from(lines(TWO)) } };
  const draws = await Promise.all(
    times(9, (seed) => solveText("allocate", lines(TWO), { ...flags, seed: String(seed + 1) })),
  );
  const other = draws.find((solved) => placesOf(solved) !== placesOf(draws[0]));
  const report = JSON.parse(
    [
      ...jsonPieces({
        answer: other.report.answer,
        solution: other.report.solution,
        certificate: other.report.certificate,
      }),
    ].join(""),
  );
  const project = writeProject({ tables, flags, result: { report } });
  const shown = await solveText("allocate", project);
  expect(placesOf(shown)).toEqual(placesOf(other));
  expect(shown.explanation).toEqual(other.explanation);
  expect(placesOf(await solveText("allocate", project, { seed: "1" }))).toBe(placesOf(draws[0]));
  expect(await outcome("allocate", project.replace('"option":"Drama"', '"option":"Chess"'))).toMatch(
    /stores does not hold[^]*--search-seconds/,
  );
});

test("a column that may say who may come is not left out in silence", async () => {
  const notesWith = async (flags) =>
    (
      await solveText(
        "allocate",
        lines(YEARS),
        withTables({ options: "Option,Capacity,Year / Chess,2,9-10 / Drama,2,", ...flags }),
      )
    ).notes;
  await expect(notesWith({})).rejects.toThrow("--require Year");
  expect(await notesWith({ require: ["Year"] })).toMatch('rule in "Year"');
});

test.each(["Min year", "Maximum Year"])("the options' column %s is not left out in silence", async (heading) => {
  const options = `Option,Capacity,${heading} / Chess,2,9 / Drama,2,7`;
  expect(await outcome("allocate", lines(YEARS), withTables({ options }))).toContain(`"${heading}" is not used, but`);
});

test("a project gives its tables and rules, flags add to them, and a damaged or newer one says so", async () => {
  const project = writeProject({
    tables: { answers: { name: "a.csv", bytes: Buffer.from(lines(TWO)) } },
    flags: { capacity: "2", fix: ["Ada=Drama"] },
  });
  expect(placesOf(await solveText("allocate", project))).toBe("Ada Drama, Ben Chess");
  expect(placesOf(await solveText("allocate", project, { fix: ["Ben=Drama"] }))).toBe("Ada Drama, Ben Drama");
  expect(await outcome("allocate", project.replace('"version": 3', '"version": 4'))).toMatch("newer");
  expect(await outcome("allocate", project.replace('"base64": "', '"base64": "!'))).toMatch("base 64");
  expect(await outcome("allocate", project.replace('"capacity"', '"out"'))).toMatch("project.flags.out");
});

test("a project that the page saved at version 1 opens whole", async () => {
  const { report } = await solveText("allocate", readFileSync("test/allocate/version-1.tightcut"));
  expect(placesOf({ report })).toBe("Ada Drama Mon, Ben Chess Mon");
  expect(report.solution.kept).toBe(2);
});

test("a project that the page saved at version 2 opens whole, and takes late answers", async () => {
  const project = readFileSync("test/allocate/version-2.tightcut");
  const stored = "Ada Drama Mon, Ben Chess Mon, Cleo Judo Tue, Dev Judo Tue";
  expect(placesOf(await solveText("allocate", project))).toBe(stored);
  const add = [source(lines("Name,Email,1st choice,2nd choice / Eli,eli@example.org,Art,Drama"))];
  expect(placesOf(await solveText("allocate", project, { add }))).toBe(`${stored}, Eli Drama Mon`);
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
  expect(status).toBe(0);
  expect(JSON.parse(Buffer.concat(pieces)).certificate.proof).toBe("stopped");
  expect(tightcut(["check", "allocate", "event.tightcut", "r.json"], { cwd }).status).toBe(0);
});
