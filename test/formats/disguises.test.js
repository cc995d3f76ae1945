// One instance, saved in many ways. Each must give that instance or a stop, and never another.
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { writeXlsx } from "../../src/formats/tables/xlsx-writer.ts";
import { solveText, source } from "../support/command.js";
import { forSeedsAsync, times } from "../support/seeded.js";

const PLACES = ["North mill", "Bakery", "C Block", "Köln", "Depot, east", "St. Mary's", "Port 7", "Évora"];
const PEOPLE = ["Ada Roe", "Ben Li", "Zoë Marsh", "Dev Rao", "Eli O'Neil", "Fay Wu", "José Díaz", "Hal Berg"];
const CLUBS = ["Chess", "Drama", "Café", "First aid", "Robots", "Choir"];

const LOCALES = [
  { delimiter: ",", point: ".", group: ",", money: (text) => `$${text}` },
  { delimiter: ";", point: ",", group: ".", money: (text) => `${text} €` },
  { delimiter: ";", point: ",", group: "\u00a0", money: (text) => `${text}\u00a0€` },
  { delimiter: "\t", point: ".", group: ",", money: (text) => `£${text}` },
  { delimiter: "|", point: ".", group: "", money: (text) => `${text} USD` },
];

const amount = (random) =>
  random.pick([
    random.between(1, 99),
    random.between(1, 999) / 100,
    random.between(1, 2999) / 1000,
    random.between(1000, 90_000),
  ]);

/** Columns are `{ heading, cells, money }`. A cell that is a number is written as the locale would. */
function save(random, given, { firstStays = false, keepsOrder = false } = {}) {
  const count = given[0].cells.length;
  const extras = [
    {
      heading: random.pick(["Notes", "Comment", "Bemerkung"]),
      cells: times(count, (k) => (k % 2 ? "" : 'ask; then "confirm", please')),
    },
    { heading: random.pick(["ID", "No."]), cells: times(count, (k) => 101 + k) },
  ].filter(() => random.chance(0.3));
  const [first, ...rest] = given;
  const columns = keepsOrder
    ? [...given, ...extras]
    : firstStays
      ? [first, ...random.shuffle([...rest, ...extras])]
      : random.shuffle([...given, ...extras]);
  const recase = random.pick([(text) => text, (text) => text.toUpperCase(), (text) => ` ${text} `]);
  const title = random.pick([[], [], [["Plan for the spring term"], []], [["Export 2026-03-01"]]]);
  const table = (write) => [
    ...title,
    columns.map(({ heading }) => recase(heading)),
    ...times(count, (k) => columns.map((column) => write(column.cells[k], column))),
  ];
  if (random.chance(0.25)) return Buffer.from(writeXlsx([{ name: "Sheet1", rows: table((cell) => cell) }]));
  const { delimiter, point, group, money } = random.pick(LOCALES);
  const [groups, showsMoney, quotesAll] = times(3, () => random.chance(0.3));
  const write = (cell, column) => {
    if (typeof cell !== "number") return cell;
    const [whole, fraction] = String(cell).split(".");
    const text = (groups ? whole.replace(/\B(?=\d{3}$)/, group) : whole) + (fraction ? point + fraction : "");
    return column.money && showsMoney ? money(text) : text;
  };
  const quoted = (cell) =>
    quotesAll || cell.includes(delimiter) || cell.includes('"') ? `"${cell.replace(/"/g, '""')}"` : cell;
  const text = table(write)
    .map((cells) => cells.map(quoted).join(delimiter))
    .join(random.pick(["\n", "\r\n"]));
  const windows = () => Buffer.from(text.replace(/€/g, "\x80"), "latin1");
  return random.pick([
    () => Buffer.from(text),
    () => Buffer.from(`\ufeff${text}`),
    () => Buffer.from(`\ufeff${text}`, "utf16le"),
    windows,
  ])();
}

const ARC_HEADINGS = [
  [
    ["From", "Source", "Origin", "From node"],
    ["To", "Target", "Destination", "To node"],
    ["Capacity", "Max capacity", "Capacity (t/day)", "Upper bound"],
    ["Cost", "Unit cost", "Cost per tonne", "Price"],
  ],
  [["Von"], ["Nach"], ["Kapazität"], ["Kosten", "Stückkosten"]],
  [["Origine"], ["Destination"], ["Capacité"], ["Coût"]],
  [["Origen"], ["Destino"], ["Capacidad"], ["Coste", "Costo"]],
];
const CHOICE_HEADINGS = [
  ["Name", (k) => `Choice ${k}`],
  ["Student", (k) => `${["1st", "2nd", "3rd"][k - 1]} choice`],
  ["Your name", (k) => `Preference ${k - 1}`],
  ["Name", (k) => ["Erstwunsch", "Zweitwunsch", "Drittwunsch"][k - 1]],
  ["Nom", (k) => `Choix ${k}`],
  ["Nombre", (k) => `${["Primera", "Segunda", "Tercera"][k - 1]} opción`],
  ["Nome", (k) => `${k}ª opção`],
];

function network(command) {
  return (random) => {
    const arcs = times(random.between(4, 10), (k) => [
      ...(k < 2 ? [k, k + 1] : random.sample(8, 2)).map((node) => PLACES[node]),
      amount(random),
      amount(random),
    ]);
    const columns = random
      .pick(ARC_HEADINGS)
      .map((words, k) => ({ heading: random.pick(words), cells: arcs.map((arc) => arc[k]), money: k === 3 }));
    const width = command === "mincost" ? 4 : 3;
    return {
      data: save(random, columns.slice(0, random.between(width, 4))),
      flags: { source: [PLACES[0]], sink: [PLACES[2]] },
      meant: arcs.map((arc) => arc.slice(0, width)),
      read: ({ from, to, names, capacity, cost }) =>
        Array.from(from, (tail, k) => [names[tail], names[to[k]], capacity[k], cost?.[k]].slice(0, width)),
    };
  };
}

const CASES = {
  maxflow: network("maxflow"),
  mincost: network("mincost"),
  assign(random) {
    const people = PEOPLE.slice(0, random.between(3, 6));
    const jobs = CLUBS.slice(0, random.between(3, 5));
    const barred = random.pick(["", "x", "-", "n/a"]);
    const costs = jobs.map(() => people.map(() => (random.chance(0.1) ? Infinity : amount(random))));
    const columns = jobs.map((heading, k) => ({
      heading,
      money: true,
      cells: costs[k].map((cost) => (cost < Infinity ? cost : barred)),
    }));
    return {
      data: save(random, [{ heading: random.pick(["", "Worker", "Name"]), cells: people }, ...columns], {
        firstStays: true,
      }),
      meant: jobs
        .flatMap((job, k) => people.map((person, row) => `${person} ${job.toUpperCase()} ${costs[k][row]}`))
        .sort(),
      read: ({ rowNames, columnNames, columnCount, cost }) =>
        Array.from(
          cost,
          (own, k) => `${rowNames[Math.floor(k / columnCount)]} ${columnNames[k % columnCount].toUpperCase()} ${own}`,
        ).sort(),
    };
  },
  match(random) {
    const allowed = PEOPLE.slice(0, 5).flatMap((person) =>
      random.sample(4, random.between(1, 3)).map((k) => [person, CLUBS[k]]),
    );
    const [yes, no] = random.pick([
      ["yes", "no"],
      ["x", ""],
      [1, 0],
      ["TRUE", "FALSE"],
    ]);
    const marks = (club) =>
      PEOPLE.slice(0, 5).map((person) => (allowed.some((pair) => String(pair) === String([person, club])) ? yes : no));
    const grid = [
      { heading: "Name", cells: PEOPLE.slice(0, 5) },
      ...CLUBS.slice(0, 4).map((heading) => ({ heading, cells: marks(heading) })),
    ];
    const list = random
      .pick([
        ["Worker", "Job"],
        ["Student", "Project"],
      ])
      .map((heading, k) => ({ heading, cells: allowed.map((pair) => pair[k]) }));
    return {
      data: random.chance(0.5) ? save(random, grid, { firstStays: true }) : save(random, list, { keepsOrder: true }),
      meant: allowed.map((pair) => String(pair).toUpperCase()).sort(),
      read: ({ rows, columns, rowNames, columnNames }) =>
        Array.from(rows, (row, k) => `${rowNames[row]},${columnNames[columns[k]]}`.toUpperCase()).sort(),
    };
  },
  allocate(random) {
    const people = PEOPLE.slice(0, random.between(5, 8));
    const lists = people.map((_, k) =>
      random.sample(CLUBS.length, k < 3 ? 3 : random.between(1, 3)).map((club) => CLUBS[club]),
    );
    const [person, choice] = random.pick(CHOICE_HEADINGS);
    const names = { heading: person, cells: people };
    const rows = lists.flatMap((list, k) => list.map((club, rank) => [people[k], club, rank + 1]));
    const layouts = [
      [names, ...times(3, (k) => ({ heading: choice(k + 1), cells: lists.map((list) => list[k] ?? "") }))],
      [names, { heading: "Choices", cells: lists.map((list) => list.join("; ")) }],
      [names, ...CLUBS.map((heading) => ({ heading, cells: lists.map((list) => list.indexOf(heading) + 1 || "") }))],
      [person, "Option", "Rank"].map((heading, k) => ({ heading, cells: rows.map((row) => row[k]) })),
    ];
    const capacities = [
      { heading: "Option", cells: CLUBS },
      { heading: random.pick(["Capacity", "Places", "Max"]), cells: CLUBS.map(() => 2) },
    ];
    return {
      data: save(random, random.pick([layouts[0], ...layouts])),
      flags: random.chance(0.5) ? { options: source(save(random, capacities)) } : { capacity: "2" },
      meant: rows.map((row) => `${row},2`.toUpperCase()).sort(),
      read: ({ given: { input } }) =>
        input.people
          .flatMap(({ name, choices }) =>
            choices.map(({ option, rank }) =>
              `${name},${option},${rank},${input.options.find((each) => each.name === option).capacity}`.toUpperCase(),
            ),
          )
          .sort(),
    };
  },
};

test("a table in disguise gives the same instance or a proposal, and under 2 % are in doubt for more than their encoding", async () => {
  const counts = { read: 0, refused: 0 };
  for (const [command, make] of Object.entries(CASES)) {
    await forSeedsAsync(200, async (random) => {
      const { data, flags, meant, read } = make(random);
      const outcome = await solveText(command, data, flags, "table.csv").catch((error) =>
        error instanceof InputError ? error : Promise.reject(error),
      );
      if (outcome.reading?.doubts[0].menu === "encoding") return;
      counts[outcome.instance ? "read" : "refused"]++;
      if (outcome.instance) expect(read(outcome.instance), `${command}\n${data}\n${outcome.notes}`).toEqual(meant);
      else if (process.env.SHOW_REFUSED) console.log(command, outcome.reading?.doubts[0].says ?? outcome.message);
    });
  }
  if (process.env.SHOW_REFUSED) console.log(counts);
  expect(counts.refused / (counts.read + counts.refused)).toBeLessThan(0.02);
});
