import { strToU8, unzipSync, zipSync } from "fflate";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { PROBLEMS, findProblem } from "../../src/commands/list.ts";
import { Random } from "../../src/core/random.ts";
import { readJson } from "../../src/formats/json-reader.ts";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { outcome, solveText, source } from "../support/command.js";

const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body}\n`;

const SAVED = {
  CRLF: (text) => text.replace(/\n/g, "\r\n"),
  CR: (text) => text.replace(/\n/g, "\r"),
  "a byte order mark and Ctrl-Z": (text) => `\ufeff${text}\x1a`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  tabs: (text) => text.replace(/ /g, "\t"),
  "no-break spaces": (text) => text.replace(/ /g, "\u00a0"),
  "loose spaces and blank lines": (text) => `\n${text.replace(/ /g, "  ").replace(/\n/g, " \n\n ")}`,
  "no final newline": (text) => text.trimEnd(),
  "gzip with padding": (text) => Buffer.concat([gzipSync(text), Buffer.alloc(70_000)]),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

describe.each(PROBLEMS)("$name", ({ name, example }) => {
  test("every saved form gives the clean file's answer", async () => {
    const { line } = await solveText(name, example);
    for (const [form, save] of Object.entries(SAVED))
      expect(await outcome(name, save(example)), form).toBe(`answered ${line}`);
  });

  test("each mutant gets a checked answer or a located error", async () => {
    const random = new Random(7);
    const words = [
      "-1",
      "0",
      "1e9",
      "99999999999999999999",
      "inf",
      "-inf",
      "nan",
      "0.5",
      "x",
      "\n",
      " ",
      ",",
      ";",
      '"',
      "%",
      "\0",
      "é",
      "1e308",
      "1e-300",
      "4999",
    ];
    for (let round = 0; round < 400 * Number(process.env.ROUNDS ?? 1); round++) {
      const parts = example.split(/([ \n,])/);
      for (let left = random.between(1, 3); left > 0; left--)
        parts.splice(
          random.below(parts.length),
          random.pick([0, 1, 1, 1, 2, 99]),
          ...random.pick([[], [random.pick(words)], [random.pick(parts)]]),
        );
      expect(await outcome(name, parts.join("")).catch((error) => error.stack), JSON.stringify(parts.join(""))).toMatch(
        /^(answered |input:\d+:\d+: |--\w+: |input: expected a table)/,
      );
    }
  });
});

test.each([
  ["party", "1000000000 1", "1:1: expected the number of professors (a whole number from 0 to 50000000)"],
  ["party", "40000000 1\n5", "2:2: expected a professor's demand"],
  ["party", "1 1\n1\n1\n1 2", "4:3: expected a beer type"],
  ["party", "1 1\n1\n1\n1 1 1", "4:5: expected the end of the input"],
  ["dominoes", "2 3\n..\n....", "2:3: expected a row of 3 cells, found 2"],
  ["dominoes", "2 2\n. . .\n.", "2:6: expected a row of 2 cells, found 3"],
  ["dominoes", "1 3\n.o.", '2:2: expected "." for a free cell'],
  ["processors", "2 3\n1 2\n0 1 2", "2:4: expected a row of 3 cells"],
  ["processors", "1 3\n12 0", "2:1: expected 0 (empty)"],
  ["costflow", "2 1 1\n1\u00a02 -3", "2:5: expected a capacity"],
  ["tree", "3 3\n1 2 1\n2 1 2\n2 3 1\n2 3\n1 2", "6:1: expected one edge between 1 and 2"],
  ["tree", "3 2\n1 2 1\n2 3 1\n1 2\n2 1", "5:1: expected the edges of a tree"],
  ["maxflow", "p max 2 90000000\nn 1 s\nn 2 t\na 1 2 1\n", "5:1: expected the 90000000 arcs"],
  ["maxflow", "p max 2 1\nn 1 s\nn 2 t\na 1 2 1\na 1 2 1", "5:1: expected only the 1 arcs"],
  [
    "maxflow",
    "p max 2 1\nn 1 s\nn 2 t\na 1 2 -1",
    "4:7: expected a capacity of 0 or more, found -1; to read that as infinite, as LEMON does, add --lemon",
  ],
  ["maxflow", `c ${"x".repeat(2e6)}`, "the line is longer than the limit"],
  ["mincost", "p min 2 1\na 1 2 0 5\n7", "2:10: expected a cost, found the end of the line"],
  ["match", market("coordinate pattern general", "2 2 2\n1 1"), "4:1: expected the 2 entries"],
  ["assign", market("coordinate pattern general", "1 1 0"), "1:34: expected"],
  ["assign", market("array integer general", "2 3\n1 2 3\n4 5 6"), "3:6: an array runs column by column"],
  ["assign", "Who,A,B\nx,1,oops\ny,2,3", "2:3: cell C2: expected a cost"],
  ["assign", ",1,2\n1,5,6\n2,7,8", "may be labels or costs"],
  ["match", "Ann,Chess\nBo,Drama", "--header"],
  ["mincost", "from\tto\tcost\na\tb\t1,250", "may be a decimal"],
])("%s refuses with the place, case %#", async (command, text, message) =>
  expect(await outcome(command, text)).toContain(message),
);

test.each([
  ["processors", "2 2 1 2\n2\n0", {}, "1"],
  ["processors", "2 2\n12\n20", {}, "1"],
  ["dominoes", "1 4\n. . X #", {}, "1"],
  ["costflow", "1 1 5\n1 1 3", {}, "0.000000000"],
  ["costflow", "3 4 1\n1 2 2\n2 3 9\n2 3 9\n2 3 9", {}, "2.000000000"],
  ["costflow", "4 7 1\n1 2 9\n1 2 9\n1 2 9\n2 4 0\n3 4 1\n2 2 1\n1 3 0", {}, "0.000000000"],
  [
    "maxflow",
    "p max 3 2\na 1 2 -1\na 3 2 0.0000001",
    { lemon: true, undirected: true, source: ["1"], sink: ["3"] },
    "0.0000001",
  ],
  ["maxflow", "p max 2 2\nn 1 s\nn 2 t\na 1 2 9007199254740993\na 1 2 0.5", {}, "9007199254740993.5"],
  ["maxflow", "Roads\n\nFrom;To;Capacity\nA;B;1,5\nb ;C;1.000,5", { source: ["a"], sink: ["C"] }, "1.5"],
  ["maxflow", "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5", { nodes: source("node,capacity\n2,3") }, "3"],
  ["mincost", "from,to,cost\na,b,2", { nodes: source("Node,Supply,Demand\na,3,\nb,,3") }, "6"],
  ["match", market("array real skew-symmetric", "3 3\n1e-999\n0\n0.0"), {}, "2"],
  ["match", market("coordinate complex hermitian", "2 2 1\n2 1 0 0"), {}, "2"],
  ["match", market("coordinate pattern general", "2 2 1\n2 1 7"), {}, "1"],
  ["match", "Worker,Job\nAnn,Mow\nBo,mow", {}, "1"],
  ["assign", market("array integer skew-symmetric", "2 2\n5"), { costLimit: "0" }, "-5"],
  ["assign", "1,,9\n,,\n2,3,", {}, "INFEASIBLE"],
  ["assign", market("array integer general", "2 3\n1 9 9\t2 9\n9"), {}, "3"],
  ["assign", "A,Who,B,Status\n4,Ann,５,checked\n2,Bo,9,open\nTotal,,14,", {}, "7"],
  ["assign", market("array real general", "1 1\n0.1000-100"), {}, "1e-101"],
  ["assign", "p asn 4 3\nn 2\nn 4\na 2 1 5\na 2 3 1\na 4 3 2", {}, "7"],
  ["maxflow", "C Block,Depot,5\nDepot,Shop,3", { source: ["C Block"], sink: ["Shop"] }, "3"],
  ["maxflow", "c a, b; c\nc\np max 2 1\nn 1 s\nn 2 t\na 1 2 5", {}, "5"],
  ["assign", "% done,Paint,Wire\nAda,1,2\nBen,2,9", {}, "4"],
  ["assign", "1;2,5\n1;7", {}, "3.5"],
])("%s reads case %#", async (command, text, flags, line) =>
  expect((await solveText(command, text, flags)).line).toBe(line),
);

test("a file is read alike in pieces of any size", async () => {
  const bytes = Buffer.from(`\ufeffp max 2 30000\r\nn 1 s\r\nn 2 t\r\n${"a 1\u00a02 0.25\r\n".repeat(30_000)}`);
  for (const size of [1, 7, 65_535]) {
    let at = 0;
    const { capacity } = await (
      await findProblem("maxflow").read()
    ).read({ name: "x", chunks: () => (at < bytes.length ? bytes.subarray(at, (at += size)) : null) }, {});
    expect(capacity).toHaveLength(30_000);
    expect(new Set(capacity)).toEqual(new Set([0.25]));
  }
});

test("damaged and vast archives are refused", async () => {
  const packed = gzipSync(PROBLEMS[0].example, { level: 0 });
  expect(await outcome("party", packed.subarray(0, -6))).toMatch("damaged or cut short");
  expect(
    await outcome(
      "party",
      packed.map((byte, k) => (k === 19 ? byte + 1 : byte)),
    ),
  ).toMatch("damaged or cut short");
  expect(await outcome("party", packed.with(-4, packed.at(-4) + 1))).toMatch("damaged or cut short");
  expect(await outcome("maxflow", gzipSync(Buffer.alloc(70e6, "\n")))).toMatch("200 times its size");
  const book = await writeXlsx([
    {
      name: "A",
      rows: [
        ["Name", "Choices"],
        ["Ann", "Chess"],
      ],
    },
  ]);
  const withSheet = (xml) => zipSync({ ...unzipSync(book), "xl/worksheets/sheet1.xml": xml }, { level: 1 });
  expect(await outcome("allocate", book.subarray(0, 900))).toMatch("damaged");
  expect(await outcome("allocate", withSheet(new Uint8Array(201e6)))).toMatch("limit of 200 MB");
  expect(
    await outcome(
      "allocate",
      withSheet(
        strToU8('<worksheet><sheetData><row r="999999"><c r="XFD999999"><v>1</v></c></row></sheetData></worksheet>'),
      ),
    ),
  ).toMatch("past the limit");
});

test("JSON keeps big integers, and a fault has its place", () => {
  expect(readJson(source('{"a": [1, -2.5e1, 9007199254740993, "\\"é"], "__proto__": null}'))).toEqual(
    JSON.parse('{"a": [1, -25, "9007199254740993", "\\"é"], "__proto__": null}'),
  );
  expect(() => readJson(source('{"a":\n [1, oops]}'))).toThrow(
    expect.objectContaining({ place: { file: "input", line: 2, column: 6 } }),
  );
});

test.each(["match", "assign"])("%s notes a repeated entry, and only that", async (command) => {
  const notes = async (body) => (await solveText(command, market("coordinate real general", body))).notes;
  expect(await notes("2 2 3\n2 1 4\n1 2 1\n2 1 3")).toMatch("repeats the entry in row 2, column 1");
  expect(await notes("2 2 3\n2 2 4\n1 2 1\n2 1 3")).toBe("");
});
