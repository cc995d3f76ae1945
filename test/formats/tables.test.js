import { expect, test } from "vitest";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { outcome, solveText, source } from "../support/command.js";

const ENDS = { source: ["s"], sink: ["t"] };
const ROUTES = "from,to,cost\na,b,2\na,b,5";
const nodes = (text = "node,supply\na,3\nb,-3") => ({ nodes: source(text, "nodes") });
const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => Buffer.from(part, /^([0-9a-f]{2}){2,}$/.test(part) ? "hex" : "utf8")));

test.each([
  ["maxflow", "from,to,capacity\ns,t,0.125\ns,t,1.250", () => ENDS, "1.375"],
  ["maxflow", 'from,to,capacity\ns,t,"1,250.5"\ns,t,15%', () => ENDS, "1250.65"],
  ["maxflow", "To,From,Tonnes per day\nt,s,4", () => ENDS, "4"],
  ["maxflow", "From,To,Capacity\n,,t/day\ns,t,4", () => ENDS, "4"],
  ["mincost", "From;To;Cost;Max capacity\ns;t;2 €;3", () => ENDS, "6"],
  ["mincost", "from,to,cost,Minimum load\na,b,2,\na,b,5,1", nodes, "9"],
  ["mincost", ROUTES, () => nodes("Site,Supply,Weekly demand\na,3,\nb,,3"), "6"],
  ["mincost", ",X,Y,Supply\nA,1,4,5\nB,2,3,5\nDemand,6,4,", () => ({}), "19"],
  ["assign", "Who,A,B\nAda,x,$2\nBen,$1,n/a", () => ({}), "3"],
  ["assign", "Staff no,Paint,Wire\n101,1,2\n102,2,9", () => ({}), "4"],
  ["assign", "Who,A,B,Total\nAda,1,2,3\nBen,2,9,11", () => ({ maximize: true }), "10"],
  ["assign", "Who,Jobs,\nName,A,B\n,-,-\nAda,1,2\nBen,2,9", () => ({}), "4"],
  ["maxflow", "a,b,capacity\ns,t,4", () => ENDS, "4"],
  ["mincut", "a b\nb c\nc a", () => ({}), "2"],
  ["mincost", "4 6 9 30\n5 3 7 20\n15 25 10", () => ({ layout: "tableau", header: 0, noNames: true }), "240"],
  ["maxflow", "# pipes\ns a 3\na t 2\ns t 4\n", () => ENDS, "6"],
  ["maxflow", "sep=~\nfrom~to~capacity\ns~t~4\n", () => ENDS, "4"],
  ["maxflow", "s a {'capacity': 4, 'label': 'a, b'}\na c {}\nc t {'capacity': np.float64(2.5)}\n", () => ENDS, "2.5"],
  ["mincost", "s t {'capacity': 4, 'weight': 3}\ns t {'capacity': 1}\n", () => ENDS, "12"],
  ["pair", "a b {'weight': 3}\nb c {}\nc d {}\n", () => ({}), "4"],
  ["pair", ",Ada,Ben,Cy\nAda,,4,1\nBen,4,,7\nCy,1,7,\n", () => ({}), "7"],
  ["pair", ",Ada,Ben,Cy\nAda,,4,1\nBen,,,7\nCy,,,\n", () => ({}), "7"],
  [
    "mincost",
    "from,to,cost\na,b,2\n",
    () => ({ nodes: [source("node,supply\na,3"), source("node,demand\nb,3")] }),
    "6",
  ],
  ["match", "Name,Mow,Rake\nAda,yes,no\nBen,yes,no", () => ({}), "1"],
])("%s reads case %#", async (command, text, flags, line) =>
  expect(await outcome(command, text, flags())).toBe(`answered ${line}`),
);

test("a workbook's numbers are numbers, and its sheet of supplies is found", async () => {
  const routes = {
    name: "Routes",
    rows: [
      ["From", "To", "Cost", "Capacity"],
      ["a", "b", 0.125, 0.1 + 0.2],
    ],
  };
  const supplies = {
    name: "Supply and demand",
    rows: [
      ["Node", "Supply", "Demand"],
      ["a", 0.3, ""],
      ["b", "", 0.3],
    ],
  };
  const { line, report, notes } = await solveText("mincost", writeXlsx([supplies, routes]));
  expect(line).toBe("0.0375");
  expect(report.errorBound).toBeUndefined();
  expect(notes).toEqual(expect.stringContaining("a → b carries up to 0.3 at 0.125 each"));
});

test.each([
  ["pair", "From,To\nAda,Ben.\nBen,Cy", {}, '"Ben." and "Ben"'],
  ["mincost", "from,to,capacity,cost,Miles\ns,t,1,2,3", ENDS, 'not used: "Miles"'],
  ["allocate", "Name,Choice 1,Friend 1\nAda,Chess,Ben\nBen,Drama,Ada", {}, 'not used: "Friend 1"'],
])("%s says what it passes over, case %#", async (command, text, flags, note) =>
  expect((await solveText(command, text, flags)).notes).toContain(note),
);

test("a transport table is no assignment", async () =>
  expect(await outcome("assign", ",X,Y,Supply\nA,1,4,5\nB,2,3,5\nDemand,6,4,")).toMatch(
    '"tightcut mincost" solves it',
  ));

test.each([
  ["shift_jis", "8e52936391be9859", "8fab8afb", "山田太郎 将棋"],
  ["gbk", "d5c5c8fd", "cff3c6e5", "张三 象棋"],
  ["windows-1251", "c0edede0", "d2e5e0f2f0", "Анна Театр"],
  ["windows-1252", "5a6feb", "436166e9", "Zoë Café"],
])("%s is found or asked for, and never garbled", async (encoding, name, choice, words) => {
  const data = bytes("Name,Choice 1\n", name, ",", choice, "\n");
  const placed = async (flags) =>
    (await solveText("allocate", data, flags)).report.solution.placements.map(
      ({ person, option }) => `${person} ${option}`,
    )[0];
  expect(await placed({ encoding })).toBe(words);
  expect(await placed({}).catch((error) => error.reading.doubts[0].menu === "encoding" && words)).toBe(words);
});
