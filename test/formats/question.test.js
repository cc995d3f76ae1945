// What makes a reading a proposal, and the flags that say the rest.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readAllocation, readMaxFlow } from "../../src/entries/formats.ts";
import { withFlags, withRole, withRowSkipped, withWord } from "../../src/formats/tables/shown.ts";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { folderWith, solveText, source, tightcut } from "../support/command.js";

const ENDS = { source: ["s"], sink: ["t"] };
const ROUTES = "From,To,Cost\nLeeds,Acme,1\nDerby,Acme,5";
const nodes = (...tables) => ({ nodes: tables.map((text) => source(text, "nodes")) });
const book = (sheets) =>
  writeXlsx(
    Object.entries(sheets).map(([name, text]) => ({ name, rows: text.split("\n").map((row) => row.split(",")) })),
  );
const readingOf = (...call) =>
  solveText(...call).then(
    () => undefined,
    (error) => error.reading,
  );
const placed = ({ report }) => report.solution.placements.map(({ person, option }) => `${person}>${option}`).join(" ");

test.each([
  ["maxflow", "from;to;capacity\ns;t;1.250", () => ENDS, "may be a decimal", "1250"],
  ["maxflow", "from,to,capacity\ns,t,1\n# 1 dock,t,5\ns,t,2", () => ENDS, "may be a comment", "3"],
  ["maxflow", "from,to,Length\ns,t,4", () => ENDS, '"Length" has the role capacity', "4"],
  ["maxflow", "Foo,Bar,capacity\nt,s,4", () => ENDS, "where an arc starts", "0"],
  [
    "maxflow",
    book({ Pipes: "from,to,capacity\ns,t,4", Valves: "Pipe,Size\ns,3" }),
    () => ENDS,
    '"Valves" holds a table',
    "4",
  ],
  ["mincost", "from,to,capacity,cost,Toll\ns,t,1,2,3", () => ENDS, '"Toll" is not used', "2"],
  [
    "mincost",
    ROUTES,
    () => nodes("Site,Product,Supply\nLeeds,Flour,2", "Site,Product,Demand\nAcme,Sugar,2"),
    "into kinds",
    "2",
  ],
  ["mincost", ROUTES, () => nodes("Site,Stock\nLeeds,0.3", "Site,Demand\nAcme,0.1\nAcme,0.2"), "added up", "0.3"],
  ["mincost", "Profit,X,Y,Supply\nA,1,9,1\nB,9,1,1\nDemand,1,1,", () => ({}), "as if more were better", "18"],
  ["mincost", book({ Routes: ROUTES, Misc: "Leeds,1\nAcme,-1" }), () => ({}), "is about the nodes", "1"],
  ["allocate", "Name,Choice 1\nJo,Red", () => ({ add: source("Pupil,First choice\nKit,Blue") }), "other headings", "2"],
  ["assign", "Cy,101,205\nAda,1,2\nBen,2,9", () => ({}), "labels or costs", "4"],
  ["match", "Ada,Driver\nBen,Cook", () => ({}), "headings or data", "2"],
  ["allocate", "Name,Choice 1,Choice 2\nJo,Red,Red", () => ({}), 'lists "Red" twice', "1"],
  ["allocate", "Name,Choice 1,Forth\nJo,1,2\nKit,2,3", () => ({}), '"Forth" is not used', "2"],
  ["allocate", "Name,first_choice,secnod_choice\nJo,A,B\nKit,C,D", () => ({}), "may hold choices", "2"],
  ["allocate", "Name,Student name,Choice 1\nPat,Ada,Red\nSam,Ben,Blue", () => ({}), "could name the people too", "2"],
  ["allocate", "Name,Rank (2 = best) [A],Rank (2 = best) [B]\nJo,1,2", () => ({}), "explains its own scale", "1"],
  ["allocate", "Name,A,B\nJo,Fine,No\nKit,Fine,No", () => ({ scale: "Fine; No" }), "refuses", "1"],
  ["allocate", "Name,A,B,C\nJo,0,3,\nKit,,2,2", () => ({ ranked: true }), "0 may be the first choice", "2"],
])("%s proposes case %#, which as-shown accepts and its plan then reads", async (command, data, flags, doubt, line) => {
  const { doubts } = await readingOf(command, data, flags());
  expect(doubts.map(({ says }) => says).join("\n")).toContain(doubt);
  const accepted = await solveText(command, data, { ...flags(), asShown: true });
  expect(accepted.line).toBe(line);
  expect((await solveText(command, data, { ...flags(), savedPlan: accepted.plan })).line).toBe(line);
});

test.each([
  [
    "mincost",
    book({ Routes: ROUTES, Stock: "Warehouse,Stock\nLeeds,1\nDerby,1", Orders: "Customer,Demand\nAcme,2" }),
    {},
    "6",
  ],
  ["mincost", book({ Routes: ROUTES, Misc: "Leeds,1\nAcme,-1" }), { sheet: "nodes:Misc" }, "1"],
  ["mincost", "4,6,2\n5,3,2\n1,3,", { layout: "tableau", header: 0, noNames: true }, "16"],
  ["mincost", ",,1,3\n,,X,Y\n2,A,4,6\n2,B,5,3", { layout: "tableau", header: 2, column: ["A=supply", "B=node"] }, "16"],
  ["mincost", "from,to,cost,capacity\ns,t,shut,5\ns,t,2,1", { ...ENDS, word: "shut=no" }, "2"],
  ["maxflow", "from,to,capacity\ns,t,1\n# s,t,5", { ...ENDS, skipRow: 3 }, "1"],
  ["assign", "Who,A,B\nAda,999,1\nBen,999,2", { word: "999=no" }, "INFEASIBLE"],
  ["pair", "0,4,1\n4,0,7\n1,7,0", { noNames: true }, "7"],
  ["pair", "From,To,Cost\nA,B,3\nB,C,1", { costs: true }, "1"],
  ["match", "1,0\n1,0", { noNames: true }, "1"],
])("%s is certain of case %#", async (command, data, flags, line) =>
  expect((await solveText(command, data, flags)).line).toBe(line),
);

test.each([
  ["Name,A,B\nJo,0.1,0.2\nKit,0.1,9", { costs: true }, "Jo>B Kit>A"],
  ["Name,A,B\nJo,2,-9\nKit,1,-9", { scores: true, word: "-9=no", placeEveryone: true }, "Jo>A"],
  ["Choice 1\nRed\nBlue", { noNames: true }, "1>Red 2>Blue"],
  ["Jo,2,1\nKit,1,2", { header: 0, layout: "grid" }, "Jo>2 Kit>1"],
  [
    "Day,x,y,Vi,Wu\n3 May,1,0,AM,A\n4 May,0,1,A,AM",
    { person: "A", column: ["B..C=other", "D..=choices"], layout: "grid", word: ["AM=1", "A=no"] },
    "3 May>Vi 4 May>Wu",
  ],
  ["Name,Morning,Evening\nJo,A;B,C;D", { perSlot: true, ranked: true }, "Jo>A Jo>C"],
])("allocate is certain of case %#", async (text, flags, places) =>
  expect(placed(await solveText("allocate", text, flags))).toBe(places),
);

test("a skipped row is known by its cells, so that a plan loses nobody in the next export", async () => {
  const { plan } = await solveText("allocate", "Name,Choice 1\ntest,Red\nJo,Blue", { skipRow: 2 });
  const next = await solveText("allocate", "Name,Choice 1\nKit,Green\ntest,Red\nJo,Blue", { savedPlan: plan });
  expect(placed(next)).toBe("Kit>Green Jo>Blue");
});

test.each([
  [{ word: "Maybe=2" }, "--word"],
  [{ word: "Red" }, "--word"],
  [{ skipRow: 9 }, "--skip-row"],
  [{ header: "options:0" }, "--header"],
  [{ column: "B..Z=choices" }, "--column"],
])("%j speaks of nothing, and is refused", (flags, file) =>
  expect(solveText("allocate", "Name,Choice 1\nJo,Red", flags)).rejects.toMatchObject({ place: { file } }),
);

test("added answers are read as one table, in any order of columns or without headings", async () => {
  const add = ["Choice 1,Name\nRed,Jo\nBlue,Kit", "Lou,Green"].map((text) => source(text, "late"));
  expect(placed(await solveText("allocate", "Name,Choice 1\nJo,Red", { add }))).toBe("Jo>Red Kit>Blue Lou>Green");
});

test("a fault in an added table has its own place", async () => {
  const flags = { options: source("Option\nRed"), add: source("Choice 1,Name\nRde,Kit", "late") };
  await expect(solveText("allocate", "Name,Choice 1\nJo,Red", flags)).rejects.toMatchObject({
    place: { file: "late", line: 2, column: 1 },
  });
});

test.each([
  ["Name,Choice 1\nJo,Arts and crafts", "Jo wants Arts and crafts."],
  ["Name,Choice 1,Priority\nJo,Red,low\nKit,Red,high", "Priority high is served first, and low last."],
  ["Name,Choice 1,Priority\nJo,Red,2\nKit,Red,1", "Priority 1 is served first, and 2 last"],
])("the reading tells the truth, case %#", async (text, sentence) =>
  expect((await solveText("allocate", text)).notes).toContain(sentence),
);

test("each change to a reading gives flags under which it is read so", async () => {
  const text = "Name,A,B,Zone\nJo,Keen,Meh,\nKit,Keen,Keen,\ntest,Meh,Meh,";
  const [table] = (await readingOf("allocate", text)).tables;
  let flags = withRole({}, table, table.columns[3], "other");
  flags = withWord(withWord(flags, table.words[0], "2"), table.words[1], "1");
  flags = withRowSkipped(flags, table.rows[2], true);
  const [{ menus }] = (await readingOf("allocate", text, flags)).tables;
  flags = withFlags(
    flags,
    menus.find(({ name }) => name === "marks").choices.find(({ says }) => /^scores/.test(says)).flags,
  );
  expect(placed(await solveText("allocate", text, flags))).toBe("Jo>A Kit>B");
});

test("the library's error carries the reading as plain data", async () => {
  const text = "from,to,Length\ns,a,4\na,t,3";
  const { reading } = await readMaxFlow(text, ENDS).catch((error) => error);
  expect(structuredClone(reading).tables[0]).toMatchObject({
    summary: "2 arcs",
    sentences: ["Row 2: s → a carries up to 4.", "Row 3: a → t carries up to 3."],
    columns: [{ role: "from" }, { role: "to" }, { heading: "Length", role: "capacity", cells: ["4", "3"] }],
  });
  expect([...(await readMaxFlow(text, { ...ENDS, asShown: true })).capacity]).toEqual([4, 3]);
});

test("a veto leaves the other numbers scores", async () =>
  expect(placed(await solveText("allocate", "Name,A,B,C\nJo,5,-9,2", { word: "-9=no", asShown: true }))).toBe("Jo>A"));

test("a matrix of codes shows them as words", async () =>
  expect((await readingOf("assign", "Who,Mon,Tue\nAda,E,L\nBen,L,L")).tables[0].words).toEqual([
    { text: "E", meaning: "" },
    { text: "L", meaning: "" },
  ]));

test("a workbook's currency is known by its format", async () => {
  const currency = { unit: "€", isBefore: false };
  const rows = [
    ["From", "To", "Cost"],
    ["s", "t", 2.5],
  ];
  const data = writeXlsx([{ name: "Arcs", rows, currencies: [undefined, undefined, currency] }]);
  const { instance } = await solveText("mincost", data, { ...ENDS, amount: 1 });
  expect(instance.origin.table.currencyOf(2)).toEqual(currency);
});

test("a word that is not known cannot be accepted", () =>
  expect(readAllocation("Name,A,B\nJo,Keen,Keen", { asShown: true })).rejects.toThrow("say what it means with --word"));

test("a script gets status 2, the reading and the flags, as the manual shows them", () => {
  const manual = readFileSync("docs/tables.md", "utf8");
  const [table, shown] = [...manual.matchAll(/```(?:csv|text)\n(.*?)```/gs)].map(([, block]) => block);
  const cwd = folderWith({ "shifts.csv": table });
  expect(tightcut(["allocate", "shifts.csv"], { cwd })).toMatchObject({ status: 2, stdout: "", stderr: shown });
});
