// A problem is written in some layout and disguised. The reader gives that problem or a proposal, and some flags read it exactly.
import { expect, test } from "vitest";
import { findProblem } from "../../src/commands/list.ts";
import { readInput } from "../../src/commands/run.ts";
import { InputError } from "../../src/core/errors.ts";
import { columnLetters } from "../../src/formats/tables/cells.ts";
import { writeWorkbook } from "../../src/formats/tables/workbook.ts";
import { solveText, source } from "../support/command.js";
import { forSeedsAsync, times } from "../support/seeded.js";

const PLACES = ["Leeds", "Derby", "York", "Hull", "Bath"];
const PEOPLE = ["Ada", "Ben", "Cleo", "Dev", "Eli"];
const CLUBS = ["Chess", "Drama", "Robots", "Choir"];
const ENDS = { source: [PLACES[0]], sink: [PLACES[2]] };

const column = (heading, role, cells) => ({ heading, role, cells });
const columnsOf = (rows, ...headed) =>
  headed.map(([heading, role], k) =>
    column(
      heading,
      role,
      rows.map((row) => row[k]),
    ),
  );
const grid = (names, role, cellOf) =>
  CLUBS.map((club, c) =>
    column(
      club,
      role,
      names.map((_, r) => cellOf(r, c)),
    ),
  );
const texts = (rows) => rows.map(String).sort();

function network(random, width) {
  const more = times(random.between(2, 5), () => [random.below(5), random.between(1, 4)]).filter(([a, b]) => a !== b);
  return [[0, 1], [1, 2], ...more].map(([from, to]) => [
    PLACES[from],
    PLACES[to],
    ...times(width, () => random.between(1, 30)),
  ]);
}

const arcsOf = ({ from, to, names }, ...numbers) =>
  texts(Array.from(from, (tail, arc) => [names[tail], names[to[arc]], ...numbers.map((own) => own?.[arc])]));
const entriesOf = ({ rows, columns, columnCount, rowNames, columnNames, cost }) =>
  texts(
    Array.from(cost ?? rows, (_, k) => [
      rowNames?.[rows?.[k] ?? Math.floor(k / columnCount)],
      columnNames?.[columns?.[k] ?? k % columnCount],
      ...(cost ? [cost[k]] : []),
    ]).filter((entry) => entry[2] !== Infinity),
  );
const choicesOf = ({ input }) =>
  texts(input.people.flatMap(({ name, choices }) => choices.map(({ option, rank }) => [name, option, rank])));

function wishes(random) {
  const lists = PEOPLE.map((_, k) => random.sample(4, k < 2 ? 3 : random.between(1, 3)).map((club) => CLUBS[club]));
  return [lists, lists.flatMap((list, k) => list.map((club, rank) => [PEOPLE[k], club, rank + 1]))];
}

/**
 * Each gives the columns of a problem and its plain rows. In a grid the headings are names, and any numbers are options.
 * `isOrdered` columns are told apart by their order. `words` are the table's own, with their meanings.
 */
const LAYOUTS = {
  "maxflow arcs"(random) {
    const rows = network(random, 1);
    const columns = columnsOf(rows, ["From", "from"], ["To", "to"], ["Capacity", "capacity"]);
    return { columns, rows, flags: ENDS, read: (own) => arcsOf(own, own.capacity) };
  },
  "mincost arcs"(random) {
    const rows = network(random, 2);
    const columns = columnsOf(rows, ["From", "from"], ["To", "to"], ["Capacity", "capacity"], ["Cost", "cost"]);
    return { columns, rows, flags: ENDS, layout: "arcs", read: (own) => arcsOf(own, own.capacity, own.cost) };
  },
  "mincost tableau"(random) {
    const barred = random.pick(["", "M"]);
    const costs = times(3, () => times(4, () => (random.chance(0.15) ? barred : random.between(1, 30))));
    const names = [...PLACES.slice(0, 3), "Demand"];
    const columns = [
      column("Depot", "node", names),
      ...grid(names, "cost", (r, c) => costs[r]?.[c] ?? 3),
      column("Supply", "supply", [4, 4, 4, ""]),
    ];
    const rows = costs.flatMap((own, r) =>
      own.flatMap((cost, c) => (cost === barred ? [] : [[names[r], CLUBS[c], cost]])),
    );
    return { columns, rows, layout: "tableau", isGrid: true, words: { M: "no" }, read: (own) => arcsOf(own, own.cost) };
  },
  "mincut edges"(random) {
    const rows = network(random, 1);
    const columns = columnsOf(rows, ["From", "from"], ["To", "to"], ["Weight", "weight"]);
    return { columns, rows, layout: "edges", isOrdered: true, read: (own) => arcsOf(own, own.weight) };
  },
  "assign matrix"(random) {
    const barred = random.pick(["", "x", "busy"]);
    const costs = PEOPLE.map(() => CLUBS.map(() => (random.chance(0.2) ? barred : random.between(1, 30))));
    const columns = [column("Worker", "row", PEOPLE), ...grid(PEOPLE, "cost", (r, c) => costs[r][c])];
    const rows = costs.flatMap((own, r) =>
      own.flatMap((cost, c) => (cost === barred ? [] : [[PEOPLE[r], CLUBS[c], cost]])),
    );
    return { columns, rows, layout: "matrix", isGrid: true, words: { busy: "no" }, read: entriesOf };
  },
  "assign pairs"(random) {
    const rows = wishes(random)[1].map(([name, club]) => [name, club, random.between(1, 30)]);
    const columns = columnsOf(rows, ["Worker", "row"], ["Task", "column"], ["Cost", "cost"]);
    return { columns, rows, layout: "pairs", isOrdered: true, read: entriesOf };
  },
  "match pairs"(random) {
    const rows = wishes(random)[1].map(([name, club]) => [name, club]);
    return {
      columns: columnsOf(rows, ["Worker", "row"], ["Task", "column"]),
      rows,
      layout: "pairs",
      isOrdered: true,
      read: entriesOf,
    };
  },
  "match grid"(random) {
    const [lists, all] = wishes(random);
    const [yes, no] = random.pick([
      ["yes", "no"],
      ["x", ""],
      ["keen", "away"],
    ]);
    const columns = [
      column("Name", "row", PEOPLE),
      ...grid(PEOPLE, "column", (r, c) => (lists[r].includes(CLUBS[c]) ? yes : no)),
    ];
    const rows = all.map(([name, club]) => [name, club]);
    return { columns, rows, layout: "grid", isGrid: true, words: { keen: "1", away: "no" }, read: entriesOf };
  },
  "allocate columns"(random) {
    const [lists, rows] = wishes(random);
    const none = random.pick(["", "", "nopref"]);
    // A word of its own shows only where someone has it twice.
    const cellOf = (list, k) => list[k] ?? (list.length === 1 ? none : "");
    const ranks = times(3, (k) =>
      column(
        `Choice ${k + 1}`,
        `choice ${k + 1}`,
        lists.map((list) => cellOf(list, k)),
      ),
    );
    return {
      columns: [column("Name", "person", PEOPLE), ...ranks],
      rows,
      layout: "columns",
      words: { nopref: "empty" },
      read: choicesOf,
    };
  },
  "allocate list"(random) {
    const [lists, rows] = wishes(random);
    const columns = [
      column("Name", "person", PEOPLE),
      column(
        "Choices",
        "choices",
        lists.map((list) => list.join("; ")),
      ),
    ];
    return { columns, rows, layout: "list", said: { ranked: true }, read: choicesOf };
  },
  "allocate rows"(random) {
    const [, rows] = wishes(random);
    const columns = columnsOf(rows, ["Name", "person"], ["Option", "choices"], ["Rank", "rank"]);
    return { columns, rows, layout: "rows", said: { ranked: true }, read: choicesOf };
  },
  "allocate grid"(random) {
    const [lists, rows] = wishes(random);
    const marks = random.pick([
      ["", 1, 2, 3],
      ["nah", "top", "fine", "meh"],
    ]);
    const columns = [
      column("Name", "person", PEOPLE),
      ...grid(PEOPLE, "choices", (r, c) => marks[lists[r].indexOf(CLUBS[c]) + 1]),
    ];
    const words = { nah: "empty", top: "1", fine: "2", meh: "3" };
    return { columns, rows, layout: "grid", isGrid: true, words, said: { ranked: true }, read: choicesOf };
  },
};

const EXTRAS = [
  (random, count) =>
    column(
      random.pick(["Notes", "Seen"]),
      "other",
      times(count, () => random.pick(["", "ask again", "by post"])),
    ),
  (random, count) =>
    column(
      random.pick(["ID", "Ref"]),
      "other",
      times(count, (k) => `R${100 + k}`),
    ),
  (random, count) =>
    column(
      random.pick(["Batch", "Zone"]),
      "other",
      times(count, () => random.between(1, 40)),
    ),
];

async function disguised(random, { columns: own, isGrid, isOrdered, words = {}, layout, said }) {
  const hasHeadings = isGrid || random.chance(0.8);
  const count = own[0].cells.length;
  const isName = ({ heading }) => CLUBS.includes(heading);
  const columns = own.map((each, k) =>
    random.chance(0.3) && !isName(each) ? { ...each, heading: `Feld ${"KLMNPQ"[k]}` } : each,
  );
  if (hasHeadings && !isGrid && !isOrdered) random.shuffle(columns);
  // Without headings, one more column may be just the next one of the manual's order.
  for (const extra of EXTRAS.slice(0, isGrid ? 2 : 3).filter(() => hasHeadings && random.chance(0.25)))
    columns.splice(random.between(isGrid ? 1 : 0, columns.length), 0, extra(random, count));
  const rows = times(count, (k) => columns.map(({ cells }) => cells[k]));
  const sheets = [{ name: "Data", rows: hasHeadings ? [columns.map(({ heading }) => heading), ...rows] : rows }];
  if (random.chance(0.15))
    sheets.splice(random.below(2), 0, {
      name: "More",
      rows: [
        ["Thing", "Size"],
        ["Box", 4],
        ["Bag", 2],
      ],
    });
  const [[, bytes]] = await writeWorkbook(sheets.length > 1 ? "table.xlsx" : "table.csv", sheets);
  const exact = {
    ...said,
    layout,
    header: hasHeadings ? "1" : "0",
    sheet: sheets.length > 1 ? "Data" : undefined,
    column: columns.map(({ role }, k) => `${columnLetters(k)}=${role}`),
    word: Object.entries(words).flatMap(([text, means]) => (rows.flat().includes(text) ? `${text}=${means}` : [])),
  };
  return { bytes, exact, text: sheets.map((sheet) => sheet.rows.join("\n")).join("\n\n") };
}

const read = (command, bytes, flags, savedPlan) =>
  readInput(findProblem(command), source(bytes, "table.csv"), flags, { note() {}, savedPlan });

test.each(Object.keys(LAYOUTS))(
  "%s in disguise is read as it is, or not solved unseen, and some plan reads it",
  async (name) => {
    const [command] = name.split(" ");
    let certain = 0;
    await forSeedsAsync(60, async (random) => {
      const problem = LAYOUTS[name](random);
      const { flags = {}, rows } = problem;
      const { bytes, exact, text } = await disguised(random, problem);
      const unaided = await read(command, bytes, flags).catch((error) =>
        error instanceof InputError ? {} : Promise.reject(error),
      );
      if (unaided.instance) certain++;
      if (unaided.instance) expect(problem.read(unaided.instance), text).toEqual(texts(rows));
      const { instance, plan } = await read(command, bytes, { ...flags, ...exact });
      expect(problem.read(instance), text).toEqual(texts(rows));
      const planned = await read(command, bytes, flags, JSON.parse(JSON.stringify(plan)));
      expect(problem.read(planned.instance), text).toEqual(texts(rows));
    });
    expect(certain).toBeGreaterThan(3);
  },
);

const STARTS = ["# ", "#", "##", "'", "'=", "=", "-", "+", "@", "sep=", '"', "0", "Total ", "% ", "{", "a"];
const MIDDLES = [",", ";", "|", "\t", '"', '""', " ", "\n# ", "é", "山", "'", ": "];
const oddNames = (random, count) => times(count, (k) => `${random.pick(STARTS)}x${random.pick(MIDDLES)}${"abcdef"[k]}`);
const FORMATS = ["csv", "tsv", "xlsx"];
const written = async (format, sheets) => (await writeWorkbook(`out.${format}`, sheets))[0][1];
const resultOf = async (format, { problem, instance, report }) =>
  written(format, (await problem.sheets()).sheets(instance, report));

test("a network's result reads back as the same network, whatever the names", () =>
  forSeedsAsync(60, async (random) => {
    const names = oddNames(random, 4);
    const rows = times(3, (k) => [names[k], names[k + 1], random.between(1, 9), random.between(1, 9)]);
    const command = random.pick(["maxflow", "mincost", "pair", "mincut"]);
    const flags = command.startsWith("m") && command !== "mincut" ? { source: [names[0]], sink: [names[3]] } : {};
    const headings = flags.source ? ["From", "To", "Capacity", "Cost"] : ["From", "To", "Weight", "Year"];
    const first = await solveText(command, await written("xlsx", [{ name: "In", rows: [headings, ...rows] }]), flags);
    const again = await solveText(command, await resultOf(random.pick(FORMATS), first), flags, "out.csv");
    expect(arcsOf(again.instance, again.instance.capacity ?? again.instance.weight)).toEqual(
      texts(rows.map((row) => row.slice(0, 3))),
    );
  }));

test("a published result moves nobody and loses nobody, whatever the names", () =>
  forSeedsAsync(40, async (random) => {
    const rows = oddNames(random, 4).map((name) => [name, ...random.sample(4, 2).map((club) => CLUBS[club])]);
    const answers = await written(random.pick(FORMATS), [
      { name: "In", rows: [["Name", "Choice 1", "Choice 2"], ...rows] },
    ]);
    const first = await solveText("allocate", answers);
    const revise = source(await resultOf(random.pick(FORMATS), first));
    const { solution } = (await solveText("allocate", answers, { revise, seed: 2 })).report;
    expect(first.instance.people.map(({ name }) => name)).toEqual(rows.map(([name]) => name.replace(/\s+/g, " ")));
    expect(solution.kept).toBe(first.report.answer);
  }));
