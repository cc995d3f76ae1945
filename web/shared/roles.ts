// A user's word on how to read a table, as flags.
import type { Flags } from "../../src/core/options.js";
import type { ColumnInfo, TableInfo } from "./table-info.js";

const addressOf = (edit: string): string => edit.slice(0, edit.lastIndexOf("="));
const roleOf = (edit: string): string => edit.slice(edit.lastIndexOf("=") + 1);
const editsOf = ({ column = [] }: Flags): string[] => [column].flat().map(String);

/** The flags with those of a reading. Roles are added to those that the user gave before. */
export function withReading(flags: Flags, reading: Flags): Flags {
  const edits = editsOf(reading);
  const kept = editsOf(flags).filter((old) => !edits.some((edit) => addressOf(edit) === addressOf(old)));
  return { ...flags, ...reading, ...(edits.length > 0 && { column: [...kept, ...edits] }) };
}

/** A role that only one column may have is taken back from any other that the user gave it to. */
export function withRole(flags: Flags, table: TableInfo, { address }: ColumnInfo, role: string): Flags {
  const isShared = role === "other" || table.shared.includes(role);
  const isRival = (edit: string): boolean =>
    roleOf(edit) === role && table.columns.some((column) => column.address === addressOf(edit));
  return withReading(
    { ...flags, column: editsOf(flags).filter((edit) => isShared || !isRival(edit)) },
    { column: [`${address}=${role}`] },
  );
}
