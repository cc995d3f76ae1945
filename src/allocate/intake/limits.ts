// Reads the options and their groups by their plans.
import { quote } from "../../core/errors.js";
import { counted, nearestHint } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings } from "../../formats/tables/names.js";
import { columnWith, usedColumns } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { UNLIMITED, says } from "../../formats/tables/vocabulary.js";
import { type AllocateInput, MAX_PLACES } from "../model/instance.js";
import type { Catalogue } from "./catalogue.js";
import { GROUP_TABLE, OPTION_TABLE, limitsFrame, planLimits } from "./limits-plan.js";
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

/** Adds each row's name to `names`, and returns it with its capacity. */
function readCapacities(
  { table, plan }: Draft,
  names: Spellings,
  noun: string,
  absent?: number,
): { name: string; capacity: number }[] {
  const [nameColumn, capacityColumn] = [columnWith(plan, "name"), columnWith(plan, "capacity")];
  table.frame(plan);
  table.refuseErrors(usedColumns(plan));
  return table.rows.map((row, k) => {
    const name = table.text(row, nameColumn, `the ${noun}'s name`);
    if (names.add(name) < k) table.fail(`expected each ${noun} once, found ${quote(name)} again`, row, nameColumn);
    const isUnlimited = says(UNLIMITED, row.cells[capacityColumn] ?? "");
    return { name, capacity: isUnlimited ? Infinity : placesIn(table, row, capacityColumn, "a capacity", absent) };
  });
}

function sentenceOf([first]: Limits["options"]): string | undefined {
  if (!first) return undefined;
  const { name, capacity, minimum, group } = first;
  const places = capacity === Infinity ? "no limit" : counted(capacity, "place");
  return `${name} has ${places}${minimum ? `, needs at least ${minimum}` : ""}${group ? `, and belongs to ${group}` : ""}`;
}

function readGroups(reader: TableReader, table: Table, names: Spellings): Limits["options"] {
  const draft = reader.draft(table, "groups", GROUP_TABLE, () => limitsFrame(table));
  planLimits(draft);
  const groups = readCapacities(draft, names, "group");
  reader.report(draft, counted(groups.length, "group"), sentenceOf(groups));
  return groups;
}

/** Reads the options into the catalogue, and the groups with them. `capacity` is that of `--capacity`. */
export function readLimits(
  reader: TableReader,
  tables: Tables,
  catalogue: Catalogue,
  capacity: number | undefined,
): Limits | undefined {
  const table = tables.options;
  if (!table) return undefined;
  const groupNames = new Spellings();
  const groups = tables.groups && readGroups(reader, tables.groups, groupNames);
  const draft = reader.draft(table, "options", OPTION_TABLE, () => limitsFrame(table));
  const plan = planLimits(draft, tables.main, groups && groupNames);
  const [code, minimum, group] = ["code", "minimum", "group"].map((role) => columnWith(plan, role));
  const groupIn = (row: Row): string | undefined => {
    const name = row.cells[group];
    if (!name || !groups) return undefined;
    const position =
      groupNames.find(name) ??
      table.fail(`expected one of the groups, found ${quote(name)}${nearestHint(name, groupNames.list)}`, row, group);
    return groupNames.list[position];
  };
  const options = readCapacities(draft, catalogue, "option", draft.has("capacity") ? capacity : (capacity ?? 1)).map(
    (option, k) => ({
      ...option,
      minimum: placesIn(table, table.rows[k], minimum, "a minimum", 0, Math.min(option.capacity, MAX_PLACES)),
      group: groupIn(table.rows[k]),
    }),
  );
  const codes = table.rows.map(({ cells }) => cells[code] ?? "");
  const seen = new Spellings();
  codes.forEach((text, k) => {
    if (text && seen.find(text) !== undefined)
      table.fail(`expected each code once, found ${quote(text)} again`, table.rows[k], code);
    seen.add(text);
  });
  catalogue.close(codes);
  const more = [
    !draft.has("capacity") && `Each has ${counted(capacity ?? 1, "place")} (--capacity changes that).`,
    !groups &&
      table.columns.some((column) => HEADINGS.group.test(draft.wordsOf(column))) &&
      "Groups have no limit without --groups.",
  ];
  reader.report(
    draft,
    counted(options.length, "option"),
    sentenceOf(options),
    ...more.filter((line) => line !== false),
  );
  return { options, groups };
}
