import { quote } from "../../core/errors.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import type { Settings } from "../../formats/settings.js";
import { type Row, type Table, filledCount, fold } from "../../formats/tables/table.js";
import { Spellings } from "../../formats/tables/tables.js";
import { type AllocateInput, MAX_PLACES } from "../model/instance.js";
import type { Catalogue } from "./catalogue.js";
import { Columns } from "./columns.js";
import { HEADINGS } from "./vocabulary.js";

export function placesIn(
  table: Table,
  row: Row,
  column: number,
  what: string,
  absent?: number,
  most = MAX_PLACES,
): number {
  return Number(
    table.number(
      row,
      column,
      `${what} (a whole number${most < MAX_PLACES ? ` up to ${most}` : ""})`,
      (value) => Number.isInteger(value) && value >= 0 && value <= most,
      absent,
    ),
  );
}

/** A table of names with capacities: the options, or the groups. */
class LimitTable {
  readonly columns: Columns;
  readonly name: number;
  readonly capacity: number;
  readonly minimum: number;

  constructor(
    readonly table: Table,
    readonly names: Spellings,
    noun: string,
    nameHeading: RegExp,
  ) {
    const isNumber = (row: Row, column: number): boolean =>
      table.tryNumber(row, column) !== undefined || /^(unlimited|no limit)$/i.test(row.cells[column] ?? "");
    const isWords = (row: Row): boolean =>
      filledCount(row) > 1 && !row.cells.some((_, column) => isNumber(row, column));
    const isLabel = ({ cells }: Row): boolean =>
      /^(name|title|(option|project|workshop|choice|course|activity|club|shift|topic|item|product|group|supervisor)s?( name| title)?)$/.test(
        fold(cells[0]),
      );
    if (!table.takeHeader((row) => isWords(row) && row.cells.some((cell) => HEADINGS.capacity.test(fold(cell))))) {
      table.takeHeader((row, index) =>
        table.width === 1
          ? index < 2 && isLabel(row)
          : isWords(row) && table.rows.slice(0, index).every((above) => filledCount(above) < 2),
      );
    }
    if (table.rows[0] && !table.rows.slice(1).some((row) => filledCount(row) < 2)) table.skipTitle();
    const columns = (this.columns = new Columns(table));
    this.minimum = columns.claimHeaded(HEADINGS.minimum, "minimum");
    const headed = columns.headed(/^capacity$/)[0] ?? columns.claimHeaded(HEADINGS.capacity, "capacity");
    const isNumeric = (column: number): boolean =>
      table.values(column).length > 0 && table.rows.every((row) => !row.cells[column] || isNumber(row, column));
    [this.name] = columns.claim(
      [
        [
          ...columns.headed(/^(name|title)$/),
          ...columns.headed(nameHeading).sort((a, b) => Number(isNumeric(a)) - Number(isNumeric(b))),
          ...columns.free,
        ][0] ?? table.fail(`expected a column with each ${noun}'s name, found none`),
      ],
      "name",
    );
    const numeric =
      headed >= 0
        ? [headed]
        : table.header
          ? columns.free.filter(
              (column) =>
                isNumeric(column) &&
                !HEADINGS.aside.test(fold(table.heading(column))) &&
                !HEADINGS.group.test(fold(table.heading(column))),
            )
          : columns.free;
    if (numeric.length > 1)
      table.fail(
        `expected one column of capacities, found ${listed(numeric, (column) => table.columnName(column))}; head the right one "Capacity"`,
      );
    this.capacity = columns.claim(numeric, "capacity")[0] ?? -1;
    table.rows.forEach((row, k) => {
      const name = table.text(row, this.name, `the ${noun}'s name`);
      if (names.add(name) < k) table.fail(`expected each ${noun} once, found ${quote(name)} again`, row, this.name);
    });
  }

  capacityIn(row: Row, absent?: number): number {
    return /^(inf|∞|unlimited|no limit)$/i.test(row.cells[this.capacity] ?? "")
      ? Infinity
      : placesIn(this.table, row, this.capacity, "a capacity", absent);
  }

  report(settings: Settings, noun: string, more = ""): void {
    const { table, columns } = this;
    const used = [...columns.roles]
      .sort(([a], [b]) => a - b)
      .map(([column, role]) => `${role} in ${table.columnName(column)}`);
    settings.note(
      `${table.describe()}: ${counted(table.rows.length, noun)}, with ${listed(used)}.${columns.free.length > 0 ? ` Not used: ${listed(columns.free, (column) => table.columnName(column))}.` : ""}${more}`,
    );
  }
}

/** Reads the options into the catalogue, and the groups with them. `capacity` is that of `--capacity`. */
export function readLimits(
  optionTable: Table,
  groupTable: Table | undefined,
  catalogue: Catalogue,
  capacity: number | undefined,
  settings: Settings,
): Pick<AllocateInput, "options" | "groups"> {
  const own = new LimitTable(optionTable, catalogue, "option", HEADINGS.option);
  catalogue.close();
  const limits = groupTable && new LimitTable(groupTable, new Spellings(), "group", HEADINGS.group);
  if (limits && limits.capacity < 0) limits.table.fail('expected a column headed "Capacity", found none');
  const fits = (column: number): number =>
    optionTable.values(column).filter((cell) => limits?.names.find(cell) !== undefined).length;
  const headed = own.columns.headed(HEADINGS.group);
  const [group] = limits
    ? own.columns.claim(
        [...headed, ...own.columns.free.filter(fits)].sort((a, b) => fits(b) - fits(a)).slice(0, 1),
        "group",
      )
    : [];
  if (limits && group === undefined)
    optionTable.fail('expected a column headed "Group" that names the groups, found none');
  const options = optionTable.rows.map((row, k) => {
    const most = own.capacityIn(row, own.capacity < 0 ? (capacity ?? 1) : capacity);
    const name = row.cells[group];
    const position =
      name && limits
        ? (limits.names.find(name) ??
          optionTable.fail(
            `expected one of the groups, found ${quote(name)}${nearestHint(name, limits.names.list)}`,
            row,
            group,
          ))
        : -1;
    return {
      name: catalogue.list[k],
      capacity: most,
      minimum: placesIn(optionTable, row, own.minimum, "a minimum", 0, Math.min(most, MAX_PLACES)),
      group: limits?.names.list[position],
    };
  });
  own.report(
    settings,
    "option",
    `${own.capacity < 0 ? ` Each has ${counted(capacity ?? 1, "place")} (--capacity changes that).` : ""}${!limits && headed.length > 0 ? " Groups have no limit without --groups." : ""}`,
  );
  limits?.report(settings, "group");
  return {
    options,
    groups: limits?.table.rows.map((row, k) => ({ name: limits.names.list[k], capacity: limits.capacityIn(row) })),
  };
}
