import { quote } from "../../core/errors.js";
import { nearestHint } from "../../core/words.js";
import { type Settings, flagName, refuseFlag } from "../../formats/settings.js";
import { type Table, columnLetters, fold } from "../../formats/tables/table.js";

/** The columns of a table that have no meaning yet, and the meaning of each that has. */
export class Columns {
  readonly roles = new Map<number, string>();

  constructor(readonly table: Table) {}

  get free(): number[] {
    return this.table.columns.filter((column) => !this.roles.has(column));
  }

  claim(columns: number[], role: string): number[] {
    for (const column of columns) this.roles.set(column, role);
    return columns;
  }

  headed(pattern: RegExp): number[] {
    return this.free.filter((column) => pattern.test(fold(this.table.heading(column))));
  }

  /** Claims the one free column with such a heading. Returns -1 if there is none. */
  claimHeaded(pattern: RegExp, role: string): number {
    const column = this.table.findColumn(pattern, this.free);
    return column < 0 ? column : this.claim([column], role)[0];
  }

  /** Claims the columns that a flag names by heading, letter or number. */
  claimFlagged(settings: Settings, key: string, role: string): number[] {
    const { table } = this;
    const find = (name: string): number =>
      table.columns.find((column) => fold(table.heading(column)) === fold(name)) ??
      table.columns.find((column) => [columnLetters(column), String(column + 1)].includes(name.toUpperCase())) ??
      refuseFlag(
        flagName(key),
        `expected a column of ${table.file}, found ${quote(name)}${nearestHint(name, table.header?.cells ?? [])}`,
      );
    return this.claim([(settings[key] as string | string[] | undefined) ?? []].flat().map(find), role);
  }
}
