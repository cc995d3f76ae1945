// Every problem's file through every entry, with each of its options and with an unknown one. test/definitions has generated input.
import Graph from "graphology";
import { describe, expect, test } from "vitest";
import * as later from "../dist/esm/async.js";
import { PROBLEMS } from "../src/commands/list.ts";
import { flagName, isFile } from "../src/core/options.ts";
import * as searching from "../src/entries/allocate.ts";
import * as pictures from "../src/entries/draw.ts";
import * as formats from "../src/entries/formats.ts";
import * as onGraph from "../src/entries/graphology.ts";
import * as lib from "../src/entries/index.ts";
import { solveText, source, tightcut } from "./support/command.js";

const capital = (word) => word[0].toUpperCase() + word.slice(1);
/** The names of a problem's solver and reader, where they are not its own. */
const NAMES = {
  maxflow: ["maxFlow", "MaxFlow"],
  mincost: ["minCostFlow", "MinCostFlow"],
  match: ["maxMatching", "Matching"],
  assign: ["assign", "Assignment"],
  pair: ["maxWeightMatching", "Pairs"],
  mincut: ["minCut", "Graph"],
  allocate: ["allocate", "Allocation"],
};
const ROADS = "From,To,Capacity\nZoë,b,2.5\nb,c,4\nc,d,3\nd,Zoë,1\n";
const STOCK = "p min 3 2\nn 1 6\nn 3 -4\na 1 2 0 9 2\na 2 3 0 9 1\n";
const ENDS = { source: "1", sink: "5" };
const BETWEEN = "p min 5 3\na 1 2 0 4 2\na 2 5 0 3 1\na 1 5 0 1 7\n";
const CHOICES =
  "Name,1st choice,2nd choice,Year,Partner\nAda,Chess,Drama,7,Ben\nBen,Drama,Chess,8,Ada\nCleo,Chess,Choir,7,\nDev,Chess,,7,\n";
const CROWD = { file: CHOICES, beside: { capacity: 2, ignore: ["Year", "Partner"] } };
const PLACED = "Name,Assigned option\nAda,Drama\nBen,Chess\nCleo,Choir\nDev,Chess\n";
const SESSIONS = "Option,Capacity\nChess,2\nDrama,2\nChoir,2\n";
const crowd = (value, beside) => ({ file: CHOICES, value, beside: { ...CROWD.beside, ...beside } });

/**
 * How to make an option matter, where its plain `value` on the problem's example does not: another `file`, and the
 * options `beside` it. `instead` is what the option is compared with, if that is not its absence.
 */
const CASES = {
  maxflow: {
    source: { value: "2" },
    sink: { value: "4" },
    undirected: { file: ROADS, beside: { source: "b", sink: "d" } },
    nodes: { value: "node,capacity\n3,1\n" },
    lemon: { file: "p max 3 2\nn 1 s\nn 3 t\na 1 2 -1\na 2 3 4\n" },
  },
  mincost: {
    source: { file: BETWEEN, value: "2", beside: { sink: "5" }, instead: "1" },
    sink: { file: BETWEEN, value: "2", beside: { source: "1" }, instead: "5" },
    amount: { file: BETWEEN, beside: ENDS },
    curve: { file: BETWEEN, beside: ENDS, solver: "costCurve" },
    undirected: { file: BETWEEN, beside: { source: "5", sink: "1" } },
    nodes: { value: "node,capacity\n3,5\n" },
    lemon: { file: "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 -1 2\n" },
    surplus: { file: STOCK },
    balance: { file: STOCK },
    partial: { file: STOCK },
    minimize: { file: "From,To,Capacity,Profit\na,b,1,2\na,b,1,5\n", beside: { source: "a", sink: "b", amount: 1 } },
  },
  assign: {
    partial: { file: "Worker,Paint,Wire\nAda,9,\nBen,6,\n" },
    costLimit: { value: 4 },
    rowCapacity: { file: "Worker,Paint,Wire,Tile\nAda,1,2,7\nBen,6,9,8\n" },
    columnCapacity: { file: "Worker,Paint,Wire\nAda,1,7\nBen,2,9\nCleo,3,8\n" },
    minimize: { file: "Worker,Job,Profit\nAda,Paint,9\nAda,Wire,2\nBen,Paint,3\nBen,Wire,8\n" },
  },
  pair: {
    mostPairs: { file: "From,To,Weight\na,b,2\nb,c,9\nc,d,2\n" },
    maximize: { file: "From,To,Cost\na,b,2\nb,c,9\nc,d,2\n" },
  },
  mincut: { tree: { solver: "cutTree" } },
  allocate: {
    options: { value: "Option,Capacity\nPottery,2\nChess,2\nDrama,1\nRobots,1\nChoir,1\n" },
    groups: {
      ...crowd("Group,Capacity\nHall,1\n", {
        capacity: undefined,
        options: "Option,Capacity,Group\nChess,3,Hall\nDrama,3,Hall\nChoir,3,\n",
      }),
      instead: "Group,Capacity\nHall,9\n",
    },
    goal: { values: ["fair", "first"], instead: "total" },
    seed: {
      file: "Name,1st choice\nAda,Chess\nBen,Chess\nCleo,Chess\nDev,Chess\nEli,Chess\nFay,Chess\n",
      beside: { capacity: 3 },
      instead: 1,
    },
    fix: crowd("Ada=Choir"),
    forbid: crowd("Dev=Chess"),
    close: crowd("Chess"),
    cell: crowd("B2=Choir"),
    keep: crowd(PLACED),
    revise: crowd(PLACED),
    missing: { ...crowd("stay", { revise: `${PLACED}Eli,Choir\n` }), instead: "withdrawn" },
    renamed: crowd("Draughts=Chess", { options: SESSIONS, revise: PLACED.replaceAll("Chess", "Draughts") }),
    require: crowd("Year", { ignore: ["Partner"], options: "Option,Capacity,Year\nChess,2,8\nDrama,2,\nChoir,2,\n" }),
    mix: crowd("Year=1", { ignore: ["Partner"] }),
    together: crowd("Partner", { ignore: ["Year"] }),
    mayCancel: crowd(true, {
      capacity: undefined,
      options: "Option,Capacity,Minimum\nChess,3,2\nDrama,3,2\nChoir,3,2\n",
    }),
    spread: crowd(1, { capacity: 3 }),
    share: {
      file: "Name,1st choice,2nd choice,3rd choice\nAda,Chess,Drama,\nBen,Choir,Drama,Chess\n",
      beside: {
        places: 2,
        options: "Option,Capacity\nChess,1\nDrama,1\nChoir,0\n",
        goal: "first",
        forbid: "Ben=Drama",
      },
    },
    people: crowd("Name\nAda\nBen\nCleo\nDev\nEli\n"),
    placeEveryone: {
      file: "Name,1st choice\nAda,Chess\nBen,Chess\n",
      beside: { options: "Option,Capacity\nChess,1\nDrama,1\n" },
    },
    add: crowd("Name,1st choice,2nd choice,Year,Partner\nEli,Choir,,7,\n"),
  },
};

/** Each problem's input as a table, for the options that say how to read one. Its name Zoë and its number 2.5 are to survive. */
const TABLES = {
  maxflow: { file: ROADS, beside: { source: "Zoë", sink: "c" } },
  mincost: { file: "From,To,Capacity,Cost\nZoë,b,2.5,3\nb,c,4,1\n", beside: { source: "Zoë", sink: "c" } },
  match: { file: "Person,Job\nZoë,Paint\nBen,Paint\nBen,Wire\n" },
  assign: { file: "Worker,Paint,Wire\nZoë,2.5,7\nBen,6,4\n" },
  pair: { file: ROADS.replace("Capacity", "Weight") },
  mincut: { file: ROADS },
  allocate: { file: "Name,1st choice,2nd choice\nZoë,Chess,Drama\nBen,Chess,\n", beside: { capacity: 1 } },
};
const READINGS = {
  delimiter: (file) => ({ file: file.replaceAll(",", ";"), value: ";", instead: "," }),
  decimal: (file) => file.includes("2.5") && { file: file.replace("2.5", '"2,500"'), value: "comma", instead: "point" },
  encoding: (file) => ({ file: Buffer.from(file, "latin1"), value: "windows-1252", instead: "koi8-r" }),
};

/** A case for each option that changes the problem. test/formats has the other options that say how a table is read. */
function casesOf({ name, example, options = {} }) {
  const own = Object.entries(options)
    .filter(([, { scope }]) => scope === undefined)
    .flatMap(([key, { kind, choices }]) => {
      const given = CASES[name]?.[key] ?? {};
      const values = given.values ?? (given.value ? [given.value] : (choices ?? [kind === "switch" || 2]));
      return values.map((value) => ({ key, file: example, ...given, value }));
    });
  const table = TABLES[name];
  const readings = Object.entries(table ? READINGS : {}).map(([key, make]) => ({ key, ...table, ...make(table.file) }));
  return [...own, ...readings.filter(({ value }) => value)];
}

const refusal = (error) => (error.name === "InputError" ? "refused" : Promise.reject(error));
const answerOf = ({ answer, value, status }) => answer ?? value ?? status.toUpperCase();
const attempt = (run) => Promise.resolve().then(run).catch(refusal);

describe.each(PROBLEMS)("$name", (problem) => {
  const { name, example, options = {} } = problem;
  const [solver, format] = NAMES[name] ?? [name, capital(name)];
  const read = (given, file = example) => formats[`read${format}`](file, given);
  const draw = pictures[`draw${capital(solver)}`];
  const check = lib[`check${capital(solver)}`];
  const solvers = [lib, later, searching].flatMap((entry) => entry[solver] ?? []);

  function byCommand(file, given) {
    const opened = Object.entries(given)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key, isFile(options[key]) ? source(value) : value]);
    return solveText(name, file, Object.fromEntries(opened));
  }
  const seenIn = ({ report, explanation }) => JSON.stringify([report.answer, report.solution, explanation]);

  test.each([{ key: "no option", file: example }, ...casesOf(problem)])(
    "$key $value changes the command's result, and every entry gives that",
    async ({ key, value, file, beside, instead, solver: own = solver }) => {
      const given = { ...beside, ...(value !== undefined && { [key]: value }) };
      const expected = await byCommand(file, given);
      if (value !== undefined) {
        const without = await attempt(async () => seenIn(await byCommand(file, { ...beside, [key]: instead })));
        expect(seenIn(expected)).not.toBe(without);
      }
      // A flag that picks another solver is no option of the reader.
      const input = await read(own === solver ? given : beside, file);
      const result = await later[own](input);
      expect(answerOf(result)).toBe(expected.report.answer);
      expect(lib[`check${capital(own)}`](input, result).ok).toBe(true);
      expect(pictures[`draw${capital(own)}`](input, result)).toMatch(/^<svg/);
      if (searching[own]) expect(await searching[own](input)).toEqual(result);
      // Only a search tells the entries apart.
      if (result.certificate?.proof === "search") return;
      expect(lib[own](input)).toEqual(result);
      // A goal that the reader left on the input may go to the solver's options in its place.
      const { [key]: goal, ...rest } = Array.isArray(input) ? {} : input;
      const direct =
        goal === value && value !== undefined ? await attempt(() => lib[own](rest, { [key]: value })) : "refused";
      if (direct !== "refused") expect(direct).toEqual(result);
    },
  );

  test("every entry refuses an unknown key, and options that are no object", async () => {
    const input = await read();
    const result = lib[solver](input);
    const odd = { unheardOf: true };
    const calls = [odd, true].flatMap((given) => [
      () => read(given),
      () => draw(input, result, given),
      ...[...solvers, draw].map((solve) => () => solve(input, given)),
      ...(onGraph[solver] ? [() => onGraph[solver](new Graph(), given)] : []),
    ]);
    const takers = [...solvers, draw, (given) => check(given, result), formats[`write${format}`] ?? draw];
    if (!Array.isArray(input)) calls.push(...takers.map((take) => () => take({ ...input, ...odd })));
    expect(await Promise.all(calls.map(attempt))).toEqual(calls.map(() => "refused"));
    expect(tightcut([name, flagName("unheardOf")], { input: example }).status).toBe(2);
  });

  test("a picture refuses a result that is not the best", async () => {
    const input = await read();
    const result = lib[solver](input);
    expect(() => draw(input, { ...result, value: result.value + 1 })).toThrow(/^result: it is no best solution/);
  });
});

test("a flag that takes one value is refused when it comes twice", () => {
  for (const flag of [
    ["--cost-limit", "3"],
    ["--layout", "matrix"],
  ])
    expect(tightcut(["assign", ...flag, ...flag], { input: "1" }).stderr).toContain(
      `${flag[0]}: expected this flag once`,
    );
});
