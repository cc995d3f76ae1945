import { quote } from "../../core/errors.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { type Settings, refuseFlag, wholeFlag } from "../../formats/settings.js";
import { type Row, columnLetters } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import { YES, says } from "../../formats/tables/vocabulary.js";
import { type AllocateInput, type Allocation, type Goal, toAllocation } from "../model/instance.js";
import { type Answer, type Answers, readAnswers } from "./answers.js";
import { Catalogue } from "./catalogue.js";
import { readLimits } from "./limits.js";
import type { Pick } from "./picks.js";
import { Roster } from "./roster.js";
import { findTables } from "./sheets.js";
import { traitsOf } from "./traits.js";
import { CONFLICT, HEADINGS } from "./vocabulary.js";

export interface AllocateProblem extends Allocation {
  /** Those who did not answer. */
  absent?: Set<number>;
  /** The people whom `--why` names. */
  asked?: number[];
  listsPlaces?: boolean;
  /** Each person's own cells, for the result. */
  carried?: { headings: string[]; rows: string[][] };
}

interface Pair {
  person: number;
  option: number;
  units?: number;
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
  const { table, plan } = answers;
  const optionsIn = (row: Row): number[] => {
    const cell = row.cells[column];
    const ticksRow =
      plan.layout === "rows" && (says(YES, cell) || says(CONFLICT, cell)) && catalogue.find(cell) === undefined;
    return catalogue
      .listIn(table, row, ticksRow ? columnWith(plan, "choices") : column, (text) =>
        ticksRow ? [text] : text.split(";"),
      )
      .flat();
  };
  const inTable = answers.people.flatMap(({ rows, conflicts }, person) =>
    [
      ...rows.filter(({ cells }) => cells[column]).flatMap(optionsIn),
      ...(key === "forbid" ? (conflicts ?? []) : []),
    ].map((option) => ({ person, option })),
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

function carry({ table, plan, who }: Answers, roster: Roster): AllocateProblem["carried"] {
  const isSpread = plan.layout === "grid" || plan.layout === "rows";
  const kept = table.columns.filter(
    (column) =>
      !(isSpread && ["choices", "rank"].includes(plan.columns[column].role)) &&
      !HEADINGS.result.test(fold(table.heading(column))),
  );
  const headings = kept.map(
    (column) => table.heading(column) || (column === who.names[0] ? "Name" : `Column ${columnLetters(column)}`),
  );
  const nameColumn = who.names[0] ?? who.email;
  const rows = roster.people.map(({ rows: own, name, email }) =>
    kept.map((column) =>
      own.length === 1
        ? (own[0].cells[column] ?? "")
        : own.length > 0
          ? [...new Set(own.map(({ cells }) => cells[column]).filter(Boolean))]
              .slice(0, ["person", "email"].includes(plan.columns[column].role) ? 1 : undefined)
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

async function readTables(reader: TableReader, source: Source): Promise<AllocateProblem> {
  const { settings } = reader;
  const tables = await findTables(reader, source);
  const [catalogue, capacity] = [new Catalogue(), wholeFlag(settings, "capacity")];
  const limits = readLimits(reader, tables, catalogue, capacity);
  const answers = readAnswers(reader, tables.main, catalogue);
  const roster = new Roster(answers, settings);
  if (tables.people) roster.readClassList(reader, tables.people);
  const kept = settings.keep ? roster.readKept(await reader.open(settings.keep as Source, "keep"), catalogue) : [];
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
  const openPicks = ({ picks }: Answer): Pick[] => picks.filter(({ option }) => !closed.has(option));
  // Many people make the same choice, so they share one object for it.
  const made: { option: string; rank: number }[][] = catalogue.list.map(() => []);
  const choiceOf = ({ option, rank }: Pick): { option: string; rank: number } => {
    made[option][rank] ??= { option: catalogue.list[option], rank };
    return made[option][rank];
  };
  const people = roster.people.map((answer, person) => {
    const choices = openPicks(answer).map(choiceOf);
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
  const scoresOf = (picks: Pick[]): number[] => picks.map(({ score = 0 }) => score);
  const scores = answers.isScored
    ? {
        ofChoices: roster.people.map((answer) => scoresOf(openPicks(answer))),
        all: roster.people.flatMap(({ picks }) => scoresOf(picks)),
      }
    : undefined;
  const asked = ((settings.why ?? []) as string[]).map((name) => roster.named(name, "--why"));
  return {
    ...toAllocation(input, scores),
    absent: roster.absent,
    asked,
    listsPlaces: Boolean(settings.explain) || (!settings.out && asked.length === 0),
    carried: carry(answers, roster),
  };
}

export function read(source: Source, settings: Settings): Promise<AllocateProblem> {
  return TableReader.run(settings, (reader) => readTables(reader, source));
}
