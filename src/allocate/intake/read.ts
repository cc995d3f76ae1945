import { quote } from "../../core/errors.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { type Settings, refuseFlag, wholeFlag } from "../../formats/settings.js";
import { type Table, columnLetters, fold } from "../../formats/tables/table.js";
import { mainTable, openTables, sheetNamed } from "../../formats/tables/tables.js";
import { type AllocateInput, type Allocation, type Goal, toAllocation } from "../model/instance.js";
import { type Answers, readAnswers } from "./answers.js";
import { Catalogue } from "./catalogue.js";
import { readLimits } from "./limits.js";
import { Roster } from "./roster.js";
import { traitsOf } from "./traits.js";
import { HEADINGS } from "./vocabulary.js";

export interface AllocateProblem extends Allocation {
  /** Those who did not answer. */
  absent?: Set<number>;
  /** The people whom `--why` names. */
  asked?: number[];
  listsPlaces?: boolean;
  /** Each person's own cells, for the result. */
  carried?: { headings: string[]; rows: string[][] };
}

const SHEETS = {
  options: /^(options|projects|workshops|courses|activities|clubs|shifts|stock|products|places|capacities|capacity)$/,
  groups: /^(groups|supervisors|rooms|teachers|group capacities)$/,
  people: /^(class ?list|roster|register)$/,
};
const CHOICES_SHEET = /choice|response|answer|preference|bid|wish/;

interface Pair {
  person: number;
  option: number;
  units?: number;
}

/** The main table, and the others, which come from their flags or else from sheets of the same workbook. */
async function findTables(
  source: Source,
  settings: Settings,
): Promise<{ main: Table } & Partial<Record<keyof typeof SHEETS, Table>>> {
  const book = await openTables(source, settings, true);
  const unnamed = book.filter((table) => !Object.values(SHEETS).some((pattern) => sheetNamed([table], pattern)));
  const named = unnamed.filter((table) => sheetNamed([table], CHOICES_SHEET));
  const hasCapacities = (table: Table): boolean =>
    book.length > 1 &&
    table.sheet !== "Lists" &&
    table.rows.slice(0, 3).some(({ cells }) => cells.some((cell) => /^capacity$/i.test(cell)));
  const main = mainTable(book, settings, named.length > 0 ? named : unnamed.filter((table) => !hasCapacities(table)));
  const spare = unnamed.filter((table) => table !== main && hasCapacities(table)).sort((a, b) => b.width - a.width);
  const find = async (key: keyof typeof SHEETS): Promise<Table | undefined> => {
    if (!settings[key])
      return (
        sheetNamed(
          book.filter((table) => table !== main),
          SHEETS[key],
        ) ?? (key === "people" || settings.options ? undefined : spare.shift())
      );
    const own = await openTables(settings[key] as Source, settings, false);
    return sheetNamed(own, SHEETS[key]) ?? (key === "people" ? undefined : own.find(hasCapacities)) ?? own[0];
  };
  const tables = { main, options: await find("options"), groups: await find("groups"), people: await find("people") };
  if (tables.groups && !tables.options)
    refuseFlag("--groups", "groups need --options, whose table says which group each option is in");
  const unused = book.filter((table) => !Object.values(tables).includes(table));
  if (unused.length > 0) settings.note(`Sheets not used: ${listed(unused, ({ sheet }) => quote(sheet))}.`);
  return tables;
}

function optionNamed(catalogue: Catalogue, name: string, flag: string): number {
  return (
    catalogue.find(name) ??
    refuseFlag(flag, `expected one of the options, found ${quote(name)}${nearestHint(name, catalogue.list)}`)
  );
}

/** The pairs of a "Fixed" or "Forbidden" column, and those of the matching flag. */
function readPairs(
  answers: Answers,
  roster: Roster,
  catalogue: Catalogue,
  settings: Settings,
  key: "fix" | "forbid",
): Pair[] {
  const column = answers.traits[key === "fix" ? "fixed" : "forbidden"];
  const inTable = answers.people.flatMap(({ rows, picks }, person) =>
    rows
      .filter(({ cells }) => cells[column])
      .flatMap((row) => {
        const ticksRow =
          answers.layout.kind === "rows" &&
          /^(x|y|yes|true)$/i.test(row.cells[column]) &&
          catalogue.find(row.cells[column]) === undefined;
        const options = ticksRow
          ? picks.filter((pick) => pick.row === row).map(({ option }) => option)
          : catalogue.listIn(answers.columns.table, row, column, (cell) => cell.split(";")).flat();
        return options.map((option) => ({ person, option }));
      }),
  );
  const inFlags = ((settings[key] ?? []) as string[]).map((text) => {
    const cuts = [...text.matchAll(/=/g)].map(({ index }) => [text.slice(0, index), text.slice(index + 1)]);
    const [person, option] =
      cuts.find(([name]) => roster.has(name)) ??
      cuts[0] ??
      refuseFlag(`--${key}`, `expected PERSON=OPTION, found ${quote(text)}`);
    return { person: roster.named(person, `--${key}`), option: optionNamed(catalogue, option, `--${key}`) };
  });
  return [...inTable, ...inFlags];
}

function carry({ columns: { table, roles }, who, layout }: Answers, roster: Roster): AllocateProblem["carried"] {
  const isSpread = layout.kind === "grid" || layout.kind === "rows";
  const kept = table.columns.filter(
    (column) =>
      !(isSpread && ["choices", "rank"].includes(roles.get(column) ?? "")) &&
      !HEADINGS.result.test(fold(table.heading(column))),
  );
  const headings = kept.map(
    (column) => table.heading(column) || (column === who.names[0] ? "Name" : `Column ${columnLetters(column)}`),
  );
  const nameColumn = who.names[0] ?? who.email;
  const rows = roster.people.map(({ rows: own, name, email }) =>
    kept.map((column) =>
      own.length > 0
        ? [...new Set(own.map(({ cells }) => cells[column]).filter(Boolean))]
            .slice(0, roles.get(column) === "person" ? 1 : undefined)
            .join("; ")
        : column === who.email && email
          ? email
          : column === nameColumn
            ? name
            : "",
    ),
  );
  return { headings, rows };
}

export async function read(source: Source, settings: Settings): Promise<AllocateProblem> {
  const tables = await findTables(source, settings);
  const [catalogue, capacity] = [new Catalogue(), wholeFlag(settings, "capacity")];
  const limits = tables.options && readLimits(tables.options, tables.groups, catalogue, capacity, settings);
  const answers = readAnswers(tables.main, catalogue, settings);
  const roster = new Roster(answers, settings);
  if (tables.people) roster.readClassList(tables.people);
  const kept = settings.keep
    ? roster.readKept(await openTables(settings.keep as Source, settings, false), catalogue)
    : [];
  const [fixed, forbidden] = (["fix", "forbid"] as const).map((key) =>
    readPairs(answers, roster, catalogue, settings, key),
  );
  const closed = new Set(((settings.close ?? []) as string[]).map((name) => optionNamed(catalogue, name, "--close")));
  const displaced = [...kept, ...fixed].filter(({ option }) => closed.has(option));
  if (displaced.length > 0)
    settings.note(
      `Their fixed or kept option is closed, so they are placed anew: ${listed(displaced, ({ person }) => roster.label(person))}.`,
    );
  catalogue.report(settings);
  if (!limits)
    settings.note(
      `Found ${counted(catalogue.list.length, "option")}, with ${counted(capacity ?? 1, "place")} each (--capacity or --options changes that): ${listed(catalogue.list, quote)}.`,
    );

  // The page changes capacities without a table.
  const edits = settings.capacities as Map<string, number> | undefined;
  const all: AllocateInput["options"] =
    limits?.options ?? catalogue.list.map((name) => ({ name, capacity: capacity ?? 1 }));
  const options = all
    .map((option) => ({ ...option, capacity: edits?.get(option.name) ?? option.capacity }))
    .filter((_, k) => !closed.has(k));
  const named = (pairs: Pair[]): { person: string; option: string; units?: number }[] =>
    pairs
      .filter(({ option }) => !closed.has(option))
      .map(({ person, option, units }) => ({ person: roster.label(person), option: catalogue.list[option], units }));
  const people = roster.people.map((answer, person) => {
    const choices = answer.picks
      .filter(({ option }) => !closed.has(option))
      .map(({ option, rank }) => ({ option: catalogue.list[option], rank }));
    const held = answer.rows.length === 0 ? kept.filter((pair) => pair.person === person) : [];
    const heldNeed = held.some(({ units }) => units > 1)
      ? { places: undefined, units: held.reduce((sum, { units }) => sum + units, 0) }
      : held.length > 1
        ? { places: held.length }
        : {};
    return { name: roster.label(person), id: answer.key, choices, ...traitsOf(answers, answer, settings), ...heldNeed };
  });
  const input = {
    people,
    options,
    groups: limits?.groups,
    goal: settings.goal as Goal | undefined,
    seed: wholeFlag(settings, "seed"),
    fixed: named([...kept, ...fixed]),
    forbidden: named(forbidden),
    placeEveryone: Boolean(settings.placeEveryone),
  };
  const asked = ((settings.why ?? []) as string[]).map((name) => roster.named(name, "--why"));
  return {
    ...toAllocation(input),
    absent: roster.absent,
    asked,
    listsPlaces: Boolean(settings.explain) || (!settings.out && asked.length === 0),
    carried: carry(answers, roster),
  };
}
