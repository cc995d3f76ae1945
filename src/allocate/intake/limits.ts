// Reads the options and their groups by their plans.
import { quote } from "../../core/errors.js";
import { counted, nearestHint } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import { columnWith, columnsWith } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { UNLIMITED, says } from "../../formats/tables/vocabulary.js";
import { MAX_PLACES, sessionName } from "../model/allocation.js";
import type { AllocateInput } from "../model/input.js";
import type { Catalogue } from "./catalogue.js";
import { GROUP_TABLE, OPTION_TABLE, limitsFrame, mentionsIn, planLimits } from "./limits-plan.js";
import type { AllocateSettings } from "./options.js";
import { claimRuleColumns } from "./rule-columns.js";
import type { Tables } from "./sheets.js";
import { HEADINGS } from "./vocabulary.js";

type Limits = Pick<AllocateInput, "options" | "groups">;

export function placesIn(
  table: Table,
  row: Row,
  column: number,
  what: string,
  absent?: number,
  most = MAX_PLACES,
): number {
  const expected = `${what} (a whole number${most < MAX_PLACES ? ` up to ${most}` : ""})`;
  return Number(
    table.number(row, column, expected, (value) => Number.isInteger(value) && value >= 0 && value <= most, absent),
  );
}

/** Each row's slots. Several columns, such as a day and a time, make one slot together. */
export function readSlots({ table, plan }: Draft, known: Spellings): string[][] {
  const partsIn = (column: number): ((row: Row) => string[]) => {
    const cut = (cell: string, separator: RegExp): string[] =>
      cell
        .split(separator)
        .map((piece) => piece.trim())
        .filter(Boolean);
    const alone = new Set(
      table
        .values(column)
        .flatMap((cell) => cut(cell, /[;\n]/))
        .map(fold),
    );
    // "Mon, Tue" is two slots where each also stands alone, and "Mon, 3 May" is one.
    const further = (piece: string): string[] =>
      cut(piece, /[,+&/]| and /).every((each) => alone.has(fold(each))) ? cut(piece, /[,+&/]| and /) : [piece];
    return ({ cells }) => cut(cells[column] ?? "", /[;\n]/).flatMap(further);
  };
  const readers = columnsWith(plan, "slot").map(partsIn);
  return table.rows.map((row) => {
    const lists = readers.map((read) => read(row)).filter(({ length }) => length > 0);
    const slots =
      lists.length === 0
        ? []
        : lists.reduce((starts, parts) => starts.flatMap((start) => parts.map((part) => `${start} ${part}`)));
    return [...new Set(slots.map((slot) => known.list[known.add(slot)]))];
  });
}

/** Adds each row's name to `names`, and returns it with its capacity. A name may come again in other `slots`. */
function readCapacities(
  { table, plan }: Draft,
  names: Spellings,
  noun: string,
  absent?: number,
  slots?: string[][],
): { name: string; capacity: number }[] {
  const nameColumn = columnWith(plan, "name");
  const capacityColumn = columnWith(plan, "capacity");
  const seen = new Set<string>();
  return table.rows.map((row, k) => {
    const name = names.list[names.add(table.text(row, nameColumn, `the ${noun}'s name`))];
    const key = JSON.stringify([name, slots?.[k].slice().sort()]);
    if (seen.has(key))
      table.fail(
        `expected each ${noun} once${slots?.[k].length ? " in each slot" : ""}, found ${quote(row.cells[nameColumn])} again${slots?.[k].length === 0 ? "; if it runs several times, tell them apart in a column headed Slot" : ""}`,
        row,
        nameColumn,
      );
    seen.add(key);
    const isUnlimited = says(UNLIMITED, row.cells[capacityColumn] ?? "");
    return { name, capacity: isUnlimited ? Infinity : placesIn(table, row, capacityColumn, "a capacity", absent) };
  });
}

function sentenceOf({ name, capacity, minimum, group, slots = [] }: Limits["options"][0]): string {
  const places = capacity === Infinity ? "no limit" : counted(capacity, "place");
  return `${sessionName({ name, slots })} has ${places}${minimum ? `, needs at least ${minimum}` : ""}${group ? `, and belongs to ${group}` : ""}`;
}

function readGroups(reader: TableReader<AllocateSettings>, table: Table, names: Spellings): Limits["options"] {
  const draft = reader.draft(table, "groups", GROUP_TABLE, limitsFrame(new Set()));
  planLimits(draft);
  const minimum = columnWith(draft.plan, "minimum");
  const groups = readCapacities(draft, names, "group", draft.has("capacity") ? undefined : Infinity).map(
    (group, k) => ({
      ...group,
      minimum: placesIn(table, table.rows[k], minimum, "a minimum", 0, Math.min(group.capacity, MAX_PLACES)),
    }),
  );
  reader.report(draft, counted(groups.length, "group"), (k) => sentenceOf(groups[k]));
  return groups;
}

/** Reads the options into the catalogue, and the groups with them. `capacity` is that of `--capacity`. */
export function readLimits(
  reader: TableReader<AllocateSettings>,
  tables: Tables,
  catalogue: Catalogue,
  capacity: number | undefined,
): Limits | undefined {
  const table = tables.options;
  if (!table) return undefined;
  const groupNames = new Spellings();
  const groups = tables.groups && readGroups(reader, tables.groups, groupNames);
  const mentions = mentionsIn([tables.main, ...tables.added]);
  // A heading that is taken for an option gets nobody, unless leftover places are given.
  const draft = reader.draft(table, "options", OPTION_TABLE, limitsFrame(mentions, !reader.settings.placeEveryone));
  claimRuleColumns(draft, reader.settings.require ?? []);
  const plan = planLimits(draft, { table: tables.main, mentions }, groups && groupNames);
  const code = columnWith(plan, "code");
  const minimum = columnWith(plan, "minimum");
  const group = columnWith(plan, "group");
  const groupIn = (row: Row): string | undefined => {
    const name = row.cells[group];
    if (!name || !groups) return undefined;
    const position =
      groupNames.find(name) ??
      table.fail(`expected one of the groups, found ${quote(name)}${nearestHint(name, groupNames.list)}`, row, group);
    return groupNames.list[position];
  };
  const slots = readSlots(draft, catalogue.slots);
  const options = readCapacities(
    draft,
    catalogue,
    "option",
    draft.has("capacity") ? capacity : (capacity ?? 1),
    slots,
  ).map((option, k) => ({
    ...option,
    minimum: placesIn(table, table.rows[k], minimum, "a minimum", 0, Math.min(option.capacity, MAX_PLACES)),
    slots: slots[k],
    group: groupIn(table.rows[k]),
  }));
  const codes = catalogue.list.map(() => "");
  const owners = new Map<string, number>();
  table.rows.forEach((row, k) => {
    const text = row.cells[code];
    const option = catalogue.find(options[k].name) as number;
    if (!text) return;
    if ((owners.get(fold(text)) ?? option) !== option)
      table.fail(`expected each code once, found ${quote(text)} again`, row, code);
    owners.set(fold(text), option);
    codes[option] = text;
  });
  catalogue.close(codes);
  const groupColumn = table.columns.find((column) => HEADINGS.group.test(draft.wordsOf(column)));
  const more = [
    !draft.has("capacity") && `Each has ${counted(capacity ?? 1, "place")} (--capacity changes that).`,
    !groups &&
      groupColumn !== undefined &&
      `${table.columnName(groupColumn)} sets no limit, unless a table of them is given as --groups.`,
  ];
  reader.report(
    draft,
    `${counted(catalogue.list.length, "option")}${draft.has("slot") ? ` in ${counted(options.length, "session")} and ${counted(catalogue.slots.list.length, "slot")}` : ""}`,
    (k) => sentenceOf(options[k]),
    more.filter((line) => line !== false),
  );
  return { options, groups };
}
