import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { folderWith, solveText, source, tightcut } from "../support/command.js";
import { forSeedsAsync, times, total } from "../support/seeded.js";

const OPTIONS = [
  ["Option", "Capacity"],
  ["Café", "1"],
  ["Arts, Crafts", "1"],
  ["Chess", "1"],
];
const CHOICES = "Zoë: Café 1, Chess 2; Bo: Chess 1, Arts, Crafts 2, Café 3; Cy: Café 1";

const csv = (rows, delimiter = ",") =>
  rows.map((cells) => cells.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter)).join("\n");
const run = (data, flags = {}, known = true) =>
  solveText("allocate", Array.isArray(data) ? csv(data) : data, {
    ...(known && { options: source(csv(OPTIONS)) }),
    ...flags,
  });

function choicesOf({ instance: { people, options, choices } }) {
  const own = (person) =>
    [...choices.option.keys()]
      .slice(choices.first[person], choices.first[person + 1])
      .sort((a, b) => choices.rank[a] - choices.rank[b]);
  return people
    .map(
      ({ name }, person) =>
        `${name}: ${own(person)
          .map((k) => `${options[choices.option[k]].name} ${choices.rank[k]}`)
          .join(", ")}`,
    )
    .join("; ");
}

const LAYOUTS = {
  columns: [
    ["Name", "1st choice", "Choice 2", "Third preference"],
    ["Zoë", "Café", "Chess", ""],
    ["Bo", "Chess", "Arts, Crafts", "Café"],
    ["Cy", "Café", "-", ""],
  ],
  list: [
    ["Student", "Preferences"],
    ["Zoë", "Café; Chess"],
    ["Bo", "Chess; Arts, Crafts; Café"],
    ["Cy", "Café"],
  ],
  rows: [
    ["Person", "Option", "Rank"],
    ["Zoë", "Chess", "2"],
    ["Zoë", "Café", "1"],
    ["Bo", "Chess", "1"],
    ["Bo", "Arts, Crafts", "2"],
    ["Cy", "Café", "1"],
    ["Bo", "Café", "3"],
  ],
  grid: [
    ["Name", "Café", "Arts, Crafts", "Chess"],
    ["Zoë", "1", "", "2"],
    ["Bo", "3", "2", "1"],
    ["Cy", "1", "", ""],
  ],
  "Google's grid": [
    ["Your name", "Rank these [Café]", "Rank these [Arts, Crafts]", "Rank these [Chess]"],
    ["Zoë", "1st", "", "2nd"],
    ["Bo", "3rd choice", "2nd", "1st"],
    ["Cy", "1st", "", ""],
  ],
  "Google's grid, turned": [
    ["First name", "Pick [1st]", "Pick [2nd]", "Pick [3rd]"],
    ["Zoë", "Café", "Chess", ""],
    ["Bo", "Chess", "Arts, Crafts", "Café"],
    ["Cy", "Café", "", ""],
  ],
  "Microsoft Forms": [
    ["ID", "Start time", "Completion time", "Email", "Name", "What is your name?", "Put these in order"],
    ...[
      ["Zoë", "Café;Chess;"],
      ["Bo", "Chess;Arts, Crafts;Café;"],
      ["Cy", "Café;"],
    ].map((cells, k) => [`${k + 1}`, "9/1/26 8:00", "9/1/26 8:01", "anonymous", "", ...cells]),
  ],
};

const SAVED = {
  clean: csv,
  "semicolons in Windows-1252": (rows) => Buffer.from(csv(rows, ";").replace(/\n/g, "\r\n"), "latin1"),
  "tabs in UTF-16": (rows) => Buffer.from(`\ufeff${csv(rows, "\t")}`, "utf16le"),
  "a title and empty rows": (rows) =>
    csv([["Clubs, autumn", "", ""], ["", "", ""], rows[0], [""], ...rows.slice(1), ["", ""]]),
  "extra columns": (rows) =>
    csv(
      rows.map((cells, k) => [
        k ? `2026-09-01 10:0${k}` : "Timestamp",
        ...cells,
        k ? ["", "I love Chess, really"][k % 2] : "Any comments?",
      ]),
    ),
  "other case and spacing": (rows) =>
    csv(rows.map((cells, k) => cells.map((cell) => (k === rows.length - 1 ? cell.replace("Café", " CAFÉ  ") : cell)))),
  xlsx: (rows) =>
    writeXlsx([
      { name: "Form", rows: rows.map((cells) => cells.map((cell) => (/^\d$/.test(cell) ? Number(cell) : cell))) },
    ]),
};

describe.each(Object.entries(LAYOUTS))("the layout %s", (_, rows) => {
  test.each(Object.entries(SAVED))("%s", async (form, save) => {
    // So few letters may not show an encoding.
    const flags = form.includes("1252") ? { encoding: "windows-1252" } : {};
    for (const known of [true, false])
      expect(choicesOf(await run(await save(rows), flags, known)), `options known: ${known}`).toBe(CHOICES);
  });
});

const TICKS = [
  ["Name", "Which would you like?"],
  ["Zoë", "Café, Chess"],
  ["Bo", "Café, Arts, Crafts, Chess"],
];
const SCORES = [
  ["Name", "Café", "Chess"],
  ["Zoë", "5", "3"],
  ["Bo", "0", "4"],
];
const TWICE = [
  ["Timestamp", "Name", "Choice 1"],
  ["13/9/2026 10:00", "Bo", "Chess"],
  ["2/9/2026 11:00", "BO ", "Café"],
];

test.each([
  [TICKS, "--unranked", { unranked: true }, "Zoë: Café 1, Chess 1; Bo: Café 1, Arts, Crafts 1, Chess 1"],
  [TICKS, "--ranked", { ranked: true }, "Zoë: Café 1, Chess 2; Bo: Café 1, Arts, Crafts 2, Chess 3"],
  [SCORES, "--scores", { scores: true }, "Zoë: Café 1, Chess 2; Bo: Chess 1"],
  [
    [
      ["Name", "Option", "Score"],
      ["Bo", "Café", "1"],
      ["Bo", "Chess", "2"],
    ],
    "--scores",
    { scores: true },
    "Bo: Chess 1, Café 2",
  ],
  [TWICE, "answered twice, in row 2 and row 3", { keepLast: true }, "Bo: Chess 1"],
  [
    [
      ["No", "Name", "Choice 1"],
      ["7", "Bo", "Chess"],
      ["8", "Bo", "Café"],
    ],
    "--person",
    { person: ["No"] },
    "7: Chess 1; 8: Café 1",
  ],
  [
    [
      ["Name", "Morning", "Afternoon"],
      ["Bo", "Chess", "Café"],
    ],
    "No heading says that the choices are in",
    { choices: ["Afternoon"] },
    "Bo: Café 1",
  ],
  [
    [
      ["Name", "Café", "Chss", "Chess"],
      ["Bo", "1", "3", "2"],
    ],
    '"Chss" is not used',
    { ignore: ["C"] },
    "Bo: Café 1, Chess 2",
  ],
])("ambiguous case %# stops, and its flag settles it", async (rows, message, flags, choices) => {
  await expect(run(rows)).rejects.toThrow(message);
  expect(choicesOf(await run(rows, flags))).toBe(choices);
});

test.each([
  [
    [
      ["Email", "Name", "Choice 1"],
      ["a@x.test", "Bo", "Chess"],
      ["b@x.test", "Bo", "Café"],
    ],
    "Bo (a@x.test): Chess 1; Bo (b@x.test): Café 1",
  ],
  [
    [
      ["First name", "Last name", "Choices"],
      ["Bo", "Li", "Chess = Café; Arts, Crafts"],
      ["Bo", "Wu", ""],
    ],
    "Bo Li: Chess 1, Café 1, Arts, Crafts 2; Bo Wu: ",
  ],
  [
    [
      ["Name", "Café", "Chess"],
      ["Bo", "x", ""],
      ["Cy", "TRUE", "yes"],
    ],
    "Bo: Café 1; Cy: Café 1, Chess 1",
  ],
  [
    [
      ["Name", "Shift"],
      ["Bo", "Café"],
      ["Bo", "Chess"],
    ],
    "Bo: Café 1, Chess 1",
  ],
  [
    [
      ["Name", "Option", "Priority"],
      ["Bo", "Café", "2"],
      ["Bo", "Chess", "1"],
    ],
    "Bo: Chess 1, Café 2",
  ],
  [
    [
      ["Bo", "Café", "Chess"],
      ["Cy", "Chess"],
    ],
    "Bo: Café 1, Chess 2; Cy: Chess 1",
  ],
  [
    [
      ["Schüler", "Wunsch 1", "Wunsch 2"],
      ["Bo", "Café", "Chess"],
    ],
    "Bo: Café 1, Chess 2",
  ],
  [
    [
      ["Name", "Club 1", "Club 2"],
      ["Bo", "Café", "Chess"],
    ],
    "Bo: Café 1, Chess 2",
  ],
  [
    [
      ["ID", "Email", "Name", "Put these in order"],
      ["1", "anonymous", "", "Café;Chess;"],
      ["2", "anonymous", "", "Chess;Café;"],
    ],
    "1: Café 1, Chess 2; 2: Chess 1, Café 2",
  ],
])("case %# is read as meant", async (rows, choices) => expect(choicesOf(await run(rows))).toBe(choices));

test("an unknown option gets its cell and the nearest name", async () => {
  await expect(
    run([
      ["Name", "Choices"],
      ["Bo", "Café; Ches"],
    ]),
  ).rejects.toThrow('cell B2: expected one of the options, found "Ches"; the nearest is "Chess"');
});

test("priorities, places, units, fixed and forbidden pairs, closed options and the class list", async () => {
  const places = async (rows, flags) =>
    (await run(rows, flags)).report.solution.placements.map(
      ({ person, option, rank, units }) => `${person} ${option} ${rank} ${units}`,
    );
  const rivals = [
    ["Name", "Choice 1", "Choice 2", "Priority"],
    ["Bo", "Chess", "", "2"],
    ["Cy", "", "Chess", "1"],
  ];
  expect(await places(rivals)).toEqual(["Cy Chess 2 1"]);
  expect(await places(rivals, { priorityOrder: "high" })).toEqual(["Bo Chess 1 1"]);
  expect(await places(rivals, { forbid: ["cy=chess"], fix: ["Cy=Café"] })).toEqual(["Bo Chess 1 1", "Cy Café null 1"]);
  expect(
    await places(
      [
        ["Name", "Choice 1", "Choice 2", "Places"],
        ["Bo", "Chess", "Café", "2"],
      ],
      { close: ["café"] },
    ),
  ).toEqual(["Bo Chess 1 1"]);
  expect(
    await places(
      [
        ["Shop", "Choice 1", "Units"],
        ["Bo", "Tea", "5"],
      ],
      { options: source("Product;Stock\nTea;4,0") },
    ),
  ).toEqual(["Bo Tea 1 4"]);
  const { report, explanation } = await run(rivals, { people: source("Name\nBo\nCy\nDi"), placeEveryone: true });
  expect(report.answer).toBe(3);
  expect(report.solution.rankCounts).toEqual([0, 1]);
  expect(explanation).toContain("Did not answer: Di.");
});

test("--keep finds people by the column that named them, and a question can give the places", async () => {
  const rows = [
    ["Timestamp", "Kind", "Choice 1", "Choice 2", "How many workshops would you like?"],
    ["1/9/26", "Bo", "Café", "Chess", "2"],
  ];
  const { report } = await run(rows, { keep: source('Timestamp,Kind,Assigned option\n1/9/26,Bo,"Arts, Crafts"') });
  expect(report.solution.placements.map(({ person, option }) => `${person} ${option}`)).toEqual([
    "Bo Café",
    "Bo Arts, Crafts",
  ]);
});

test("a row of totals is no option", async () => {
  const { instance, notes } = await run(LAYOUTS.grid, { options: source(`${csv(OPTIONS)}\nTotal,3`) });
  expect(instance.options).toHaveLength(3);
  expect(notes).toEqual(expect.stringContaining("without the total in row 5"));
});

test("one workbook can hold all three tables", async () => {
  const book = await writeXlsx([
    {
      name: "Groups",
      rows: [
        ["Room", "Capacity"],
        ["Hall", 2],
      ],
    },
    { name: "Options", rows: OPTIONS.map((cells, k) => [...cells, k ? "Hall" : "Room"]) },
    { name: "Sheet1", rows: LAYOUTS.grid },
  ]);
  expect((await run(book, {}, false)).line).toBe("2");
});

describe("the result", () => {
  const files = {
    "in.csv": "Name,Class,Choice 1,Choice 2\n=1+1,7A,Chess,Drama\n007,7B,Drama,Choir\n",
    "late.csv": "Name,Choice 1,Choice 2\n=1+1,Chess,Drama\n007,Drama,Choir\nNew,Drama,\n",
  };

  test.each(["csv", "xlsx"])("as %s keeps names as text, and --keep holds it", (kind) => {
    const cwd = folderWith(files);
    expect(tightcut(["allocate", "in.csv", "--out", `out.${kind}`], { cwd }).status).toBe(0);
    if (kind === "csv")
      expect(readFileSync(`${cwd}/out.csv`, "utf8")).toContain(`'=1+1,7A,Chess,Drama,Chess,1,\r\n"007",7B`);
    const { solution } = JSON.parse(
      tightcut(["allocate", "late.csv", "--keep", `out.${kind}`, "--json"], { cwd }).stdout,
    );
    expect(solution.placements.map(({ person, option }) => `${person} ${option}`)).toEqual(["=1+1 Chess", "007 Drama"]);
    expect(solution.unplaced).toEqual(["New"]);
  });

  const python = (code, cwd) =>
    spawnSync("/usr/bin/python3", ["-c", `import openpyxl\n${code}`], { cwd, encoding: "utf8" });
  test.skipIf(python("").status !== 0 && !process.env.CI)(
    "opens in openpyxl, and what openpyxl writes opens here",
    () => {
      const cwd = folderWith(files);
      tightcut(["allocate", "in.csv", "--out", "out.xlsx"], { cwd });
      const script =
        "book = openpyxl.load_workbook('out.xlsx'); sheet = book['People']; print(book.sheetnames, [(c.value, c.data_type) for c in sheet['A'][1:]])\nsheet['A2'] = 'Ann'; sheet['Z5000'].number_format = '0'; book.save('theirs.xlsx')";
      expect(python(script, cwd).stdout).toBe("['People', 'Lists', 'Summary'] [('=1+1', 's'), ('007', 's')]\n");
      expect(tightcut(["allocate", "theirs.xlsx"], { cwd }).stdout).toContain("007: Drama (choice 1)");
    },
  );

  test("of a network command stands beside each row", () => {
    const cwd = folderWith({ "roads.csv": "From,To,Capacity,Note\n007,B,2,=x\nB,C,1.5,\n" });
    tightcut(["maxflow", "roads.csv", "--source", "007", "--sink", "C", "--out", "out.csv"], { cwd });
    expect(readFileSync(`${cwd}/out.csv`, "utf8")).toBe(
      '\ufeffFrom,To,Capacity,Note,flow,in minimum cut\r\n"007",B,2,\'=x,1.5,\r\nB,C,1.5,,1.5,yes\r\n',
    );
  });
});

test.each([
  ["weights", "Name,Bids\nBo,Café:5; Chess:3\nCy,Chess:4", { scores: true }, "Bo: Café 1, Chess 2; Cy: Chess 1"],
  ["ranks from 0", "Name,Option,Rank\nBo,Café,0\nBo,Chess,1\nCy,Chess,0", {}, "Bo: Café 1, Chess 2; Cy: Chess 1"],
  [
    "yes, maybe, no and conflict",
    "Name,Café,Chess\nBo,maybe,yes\nCy,conflict,yes\nDi,yes,no",
    {},
    "Bo: Chess 1, Café 2; Cy: Chess 1; Di: Café 1",
  ],
  ["a scale", "Name,Café,Chess\nBo,Meh,Keen\nCy,Keen,", { scale: "Keen; Meh" }, "Bo: Chess 1, Café 2; Cy: Café 1"],
  ["Japanese", "氏名,第1希望,第2希望\nBo,Chess,Café", {}, "Bo: Chess 1, Café 2"],
  ["codes", "Name,Choice 1\nBo,W2", { options: "Code,Title,Places\nW1,Café,1\nW2,Chess,1" }, "Bo: Chess 1"],
  [
    "two tables without headings",
    "Bo,Café,Chess\nCy,Chess,Café",
    { options: "Café,1\nChess,1" },
    "Bo: Café 1, Chess 2; Cy: Chess 1, Café 2",
  ],
  ["numbers without headings", "1,2,1\n2,1,2\n3,1,", { options: "1,2\n2,1" }, "1: 2 1, 1 2; 2: 1 1, 2 2; 3: 1 1"],
])("a form with %s", async (_, text, flags, choices) => {
  for (const header of /headings/.test(_) ? [undefined, "0"] : [undefined])
    expect(
      choicesOf(await run(text, { ...flags, header, ...(flags.options && { options: source(flags.options) }) })),
    ).toBe(choices);
});

test('"Min age" is no minimum', async () => {
  const { instance } = await run(LAYOUTS.grid, {
    options: source(csv(OPTIONS.map((cells, k) => [...cells, k ? "12" : "Min age"]))),
  });
  expect(instance.options.map(({ minimum }) => minimum)).toEqual([0, 0, 0]);
});

test("--scores reaches the greatest sum, however fine or negative the scores are", () =>
  forSeedsAsync(150, async (random) => {
    const scores = times(3, () =>
      times(3, () => random.pick([1, 1000, 1e9]) * random.pick([-1, 1]) * random.between(1, 999)),
    );
    const text = `Name,A,B,C\n${scores.map((row, k) => `P${k},${row.map((score) => score / 1000)}`).join("\n")}`;
    const { solution } = (await run(text, { scores: true, decimal: "point" }, false)).report;
    const sums = ["012", "021", "102", "120", "201", "210"].map((order) =>
      total(scores.map((row, k) => row[order[k]])),
    );
    expect(solution.totalScore).toEqual(Math.max(...sums) / 1000);
    expect(solution.rankCounts.length <= 3).toBe(true);
  }));
