import { quote } from "../../core/errors.js";
import { listed, nearestHint } from "../../core/words.js";
import type { Source } from "../bytes.js";
import { type Settings, refuseFlag, wholeFlag } from "../settings.js";
import { type Row, type Sheet, type Table, fold } from "./table.js";
import { readWorkbook } from "./workbook.js";

/** Numbers names as they appear. Those that differ only in case or spacing are one name. */
export class Spellings {
  readonly list: string[] = [];
  /** Each other spelling that was met, with the first. */
  readonly merged = new Map<string, string>();
  private readonly index = new Map<string, number>();

  find(name: string): number | undefined {
    return this.index.get(fold(name));
  }

  add(name: string): number {
    const known = this.find(name);
    if (known === undefined) this.index.set(fold(name), this.list.push(name) - 1);
    else if (this.list[known] !== name) this.merged.set(name, this.list[known]);
    return known ?? this.list.length - 1;
  }

  report({ note }: Settings): void {
    if (this.merged.size > 0)
      note(
        `Taken as one name: ${listed([...this.merged], ([other, first]) => `${quote(other)} as ${quote(first)}`, 5)}.`,
      );
  }
}

/** `--header` and `--delimiter` speak of the main table only. */
export function openTables(source: Source, settings: Settings, main: boolean): Promise<Table[]> {
  const { delimiter, decimal } = settings as Record<string, string | undefined>;
  return readWorkbook(source, main ? { delimiter, decimal, header: wholeFlag(settings, "header") } : { decimal });
}

export function sheetNamed(tables: Table[], pattern: RegExp): Table | undefined {
  return tables.find(({ sheet }) => sheet !== undefined && pattern.test(fold(sheet)));
}

/** The sheet that `--sheet` names, or else the first of `likely`. The others lose the main table's `--header`. */
export function mainTable(tables: Table[], settings: Settings, likely = tables): Table {
  const wanted = settings.sheet as string | undefined;
  const names = tables.flatMap(({ sheet }) => sheet ?? []);
  const table =
    wanted === undefined
      ? (likely[0] ?? tables[0])
      : tables.find(({ sheet }) => sheet !== undefined && fold(sheet) === fold(wanted));
  if (!table)
    refuseFlag(
      "--sheet",
      `expected a sheet of ${tables[0].file} that holds something, found ${quote(wanted)}${nearestHint(wanted ?? "", names)}`,
    );
  if (wanted === undefined && likely.length > 1)
    settings.note(
      `${table.file} has the sheets ${listed(names, quote)}. The choice of ${quote(table.sheet)} can be changed with --sheet.`,
    );
  for (const other of tables) if (other !== table) other.settings = { decimal: other.settings.decimal };
  return table;
}

/** A table with more cells on each row. Plain numerals become numbers again, except in the columns that hold names. */
export function besideRows(
  table: Table,
  headings: string[],
  more: (index: number) => (string | number)[],
  isName: (column: number) => boolean,
  fallback: string[] = [],
): Sheet["rows"] {
  const { columns } = table;
  const carried = ({ cells }: Row): (string | number)[] =>
    columns.map((column, _, __, cell = cells[column] ?? "") =>
      !isName(column) && /^-?[\d.]{1,15}$/.test(cell) && String(Number(cell)) === cell ? Number(cell) : cell,
    );
  return [
    [...columns.map((column) => table.heading(column) || (fallback[column] ?? "")), ...headings],
    ...table.rows.map((row, index) => [...carried(row), ...more(index)]),
  ];
}
