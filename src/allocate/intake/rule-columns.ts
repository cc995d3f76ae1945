// The columns that --require, --mix and --together name.
import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { listed, nearestHint } from "../../core/words.js";
import { type Row, isError } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import type { Table } from "../../formats/tables/table.js";
import { exactly, says } from "../../formats/tables/vocabulary.js";
import type { UnreturnedWish } from "../model/allocation.js";
import type { AllocateInput, OptionInput } from "../model/input.js";
import type { AllocateSettings } from "./options.js";
import { readTeams } from "./partners.js";
import type { Roster } from "./roster.js";

const RANGE = /^(\d{1,4}) ?(?:[-–—]|to|bis|\.\.) ?(\d{1,4})$/i;
/** What a spreadsheet makes of "7-9", as a CSV then has it: 9-Jul, Jul 09, 2027-07-09, 7/9/2027. */
const MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?";
const DATE = new RegExp(
  `^(\\d{1,2}[-./ ]+${MONTH}([-./ ]+\\d{2,4})?|${MONTH}[-./ ]+\\d{1,4}|\\d{4}[-/]\\d\\d?[-/]\\d\\d?( .*)?|\\d\\d?[./]\\d\\d?[./]\\d{2,4}|\\d+月\\d+日)$`,
  "i",
);
const ANYONE = exactly("all|any|anyone|everyone|alle|tous|todos|\\*|-");
const NOBODY = exactly("-+|–|—|none|n/a");

const listOf = (flag: unknown): string[] => (flag as string[] | undefined) ?? [];

function mixesOf({ mix }: AllocateSettings): [heading: string, most: number][] {
  return listOf(mix).map((text) => {
    const [, heading, most] =
      /^(.+?)\s*=\s*([1-9]\d{0,8})\s*$/s.exec(text) ??
      refuseFlag("--mix", `expected COLUMN=NUMBER with a number of 1 or more, found ${quote(text)}`);
    return [heading, Number(most)];
  });
}

export function ruleHeadings(settings: AllocateSettings): string[] {
  return [...listOf(settings.require), ...mixesOf(settings).map(([heading]) => heading), ...listOf(settings.together)];
}

function columnHeaded(table: Table, heading: string): number {
  return table.columns.findIndex((column) => fold(table.heading(column)) === fold(heading));
}

/** Keeps these columns from being taken for people, choices or capacities. */
export function claimRuleColumns(draft: Draft, headings: string[]): void {
  draft.claim(
    draft.free.filter((column) => headings.some((heading) => columnHeaded(draft.table, heading) === column)),
    "rule",
  );
}

/** The word before the number, if everyone's value has the same: "year" for "Year 7" and "Year 8". */
function sharedPrefix(values: string[]): string | undefined {
  const prefixes = new Set(values.map((value) => /^(\p{L}*)\.? ?\d+(st|nd|rd|th|\.)?$/u.exec(fold(value))?.[1]));
  prefixes.delete("");
  return prefixes.size === 1 ? [...prefixes][0] : undefined;
}

/** The text without one of these words before its number, and a number as it is plainly written: "07", "7th" and "Years 7" are 7. */
function plainValue(text: string, prefixes: string[]): string {
  const [, word, rest] = /^(\D*?)s?\.? ?(\d.*)$/.exec(fold(text)) ?? [];
  if (rest === undefined || (word !== "" && !prefixes.some((prefix) => prefix.replace(/s$/, "") === word))) return text;
  const [, whole] = /^(\d{1,15})(\.0*|st|nd|rd|th)?$/.exec(rest) ?? [];
  if (whole) return String(Number(whole));
  return word !== "" && (RANGE.test(rest) || /^\d+ ?\+$/.test(rest)) ? rest : text;
}

/** One column's value for each person. Spellings that differ only in case or spacing are one value. */
class Trait {
  readonly values = new Spellings();
  readonly ofPeople: string[];
  private readonly prefixes: string[];

  /** A person's value comes from their answer, or else from the class list or the kept result. */
  constructor(
    readonly heading: string,
    flag: string,
    roster: Roster,
  ) {
    const columns = new Map(roster.tables.map((table) => [table, columnHeaded(table, heading)]));
    if ([...columns.values()].every((column) => column < 0))
      refuseFlag(
        flag,
        `expected a column of ${roster.tables[0].file}, found ${quote(heading)}${nearestHint(heading, roster.tables[0].header?.cells ?? [])}`,
      );
    const given = [...columns]
      .flatMap(([table, column]) => (column < 0 ? [] : table.values(column)))
      .filter((cell) => !says(NOBODY, cell));
    // Only a rule on who may come compares numbers.
    this.prefixes = [fold(heading), (flag === "--require" && sharedPrefix(given)) || ""];
    this.ofPeople = roster.people.map((_, person) => {
      const cells = roster
        .rowsOf(person)
        .map(([table, row]) => ({ table, row, column: columns.get(table) as number }))
        .filter(({ row, column }) => row.cells[column]);
      const read = ({ table, row, column }: (typeof cells)[0]): string => {
        if (isError(row, column)) table.refuseErrors([column]);
        return says(NOBODY, row.cells[column])
          ? ""
          : this.values.list[this.values.add(plainValue(row.cells[column], this.prefixes))];
      };
      const other = cells.find((cell) => cell.table === cells[0].table && read(cell) !== read(cells[0]));
      if (other)
        other.table.fail(
          `expected the same value in all rows of ${quote(roster.label(person))}, found ${quote(other.row.cells[other.column])}`,
          other.row,
          other.column,
        );
      return cells.length > 0 ? read(cells[0]) : "";
    });
  }

  /** The values that an option's cell lists. */
  admitted(table: Table, row: Row, column: number): string[] {
    const cell = row.cells[column] ?? "";
    const known = (text: string): string | undefined =>
      this.values.list[this.values.find(plainValue(text, this.prefixes)) ?? -1];
    if (known(cell) !== undefined) return [known(cell) as string];
    if (row.stored?.[column] === "date" || DATE.test(cell))
      table.fail(
        `expected who may come, found the date ${quote(cell)}. A spreadsheet turns a typed 7-9 into a date; write 7; 8; 9 instead`,
        row,
        column,
      );
    if (says(ANYONE, cell)) return [];
    const pieces = cell
      .split(/[;,\n]/)
      .map((piece) => plainValue(piece.trim(), this.prefixes))
      .filter(Boolean);
    return pieces.flatMap((piece) => {
      const [, low, high] = (known(piece) === undefined && RANGE.exec(piece)) || [];
      if (low === undefined) return known(piece) ?? this.beyond(piece) ?? plainValue(piece, this.prefixes);
      if (+low > +high) table.fail(`expected a range from low to high, found ${quote(piece)}`, row, column);
      return Array.from({ length: +high - +low + 1 }, (_, k) => String(+low + k));
    });
  }

  /** "9+" stands for 9 and every higher value. */
  private beyond(piece: string): string[] | undefined {
    const [, low] = /^(\d+) ?\+$/.exec(piece) ?? [];
    return low === undefined
      ? undefined
      : [...new Set([low, ...this.values.list.filter((value) => +value >= +low)])].sort((a, b) => +a - +b);
  }
}

function requirementsOf(trait: Trait, table: Table | undefined, { note }: AllocateSettings): string[][] {
  const column = table ? columnHeaded(table, trait.heading) : -1;
  if (!table || column < 0)
    refuseFlag(
      "--require",
      `expected a table of options with the column ${quote(trait.heading)}, which lists who may come, found none`,
    );
  table.refuseErrors([column]);
  const lists = table.rows.map((row) => trait.admitted(table, row, column));
  const idle = table.rows.filter(
    (_, k) => lists[k].length > 0 && lists[k].every((value) => trait.values.find(value) === undefined),
  );
  const own = listed(trait.values.list, quote, 5);
  const example = idle[0]?.cells[column];
  if (
    idle.length > 0 &&
    idle.length === lists.filter(({ length }) => length > 0).length &&
    trait.values.list.some((value) => /\D/.test(value) !== /[^\d\s;,+–-]/.test(example))
  )
    table.fail(`expected values that people have, such as ${own}, found ${quote(example)}`, idle[0], column);
  if (idle.length > 0)
    note(
      `Nobody may come to row ${idle[0].line} of ${table.file}, since ${quote(trait.heading)} is ${quote(example)} and people have ${own}.`,
    );
  const without = trait.ofPeople.filter((value) => value === "").length;
  if (without > 0)
    note(`${without} of the people have no ${quote(trait.heading)}, and may come only where anyone may.`);
  return lists;
}

export interface RuleColumns extends Pick<AllocateInput, "mix" | "together"> {
  unreturned: UnreturnedWish[];
  traitsOf: (person: number) => Record<string, string> | undefined;
  /** For each row of the table of options. */
  requireOf: (row: number) => OptionInput["require"];
}

export function readRuleColumns(settings: AllocateSettings, roster: Roster, options: Table | undefined): RuleColumns {
  const traits = new Map<string, Trait>();
  const traitFor = (heading: string, flag: string): Trait => {
    if (!traits.has(fold(heading))) traits.set(fold(heading), new Trait(heading, flag, roster));
    return traits.get(fold(heading)) as Trait;
  };
  const required = listOf(settings.require)
    .map((heading) => traitFor(heading, "--require"))
    .map((trait) => [trait.heading, requirementsOf(trait, options, settings)] as const);
  const mixes = mixesOf(settings)
    .sort(([, a], [, b]) => b - a)
    .map(([heading, most]) => [traitFor(heading, "--mix").heading, most] as const);
  const values = new Map([...traits.values()].map(({ heading, ofPeople }) => [heading, ofPeople]));
  const teams = listOf(settings.together).map((name) => {
    const { heading, ofPeople } = traitFor(name, "--together");
    const { labels, unreturned } = readTeams(heading, ofPeople, roster);
    const trait = labels.every((label, person) => label === ofPeople[person]) ? heading : `${heading} (teams)`;
    values.set(trait, labels);
    return { trait, unreturned };
  });
  return {
    mix: Object.fromEntries(mixes),
    together: teams.map(({ trait }) => trait),
    unreturned: teams.flatMap(({ unreturned }) => unreturned),
    traitsOf: (person) =>
      values.size > 0
        ? Object.fromEntries([...values].map(([trait, ofPeople]) => [trait, ofPeople[person]]))
        : undefined,
    requireOf: (row) =>
      required.length > 0 ? Object.fromEntries(required.map(([heading, lists]) => [heading, lists[row]])) : undefined,
  };
}
