import { type Row, type Table, fold } from "../../formats/tables/table.js";
import type { Columns } from "./columns.js";
import { ANONYMOUS, HEADINGS } from "./vocabulary.js";

/** `key` tells people apart. `name` is for people to read. */
export interface Identity {
  key: string;
  name: string;
  email: string;
}

/** Where a table says who someone is. `email` is -1 if no column has usable addresses. */
export interface PersonColumns {
  email: number;
  names: number[];
}

function emailColumn(columns: Columns): number {
  const { table } = columns;
  const holdsAddresses = (column: number, values = table.values(column)): boolean =>
    values.length > 0 && values.every((value) => /^\S+@\S+$/.test(value));
  const headed = columns.headed(HEADINGS.email);
  const usable = (headed.length > 0 ? headed : columns.free.filter((column) => holdsAddresses(column))).find(
    (column) => {
      const addresses = new Set(
        table
          .values(column)
          .filter((value) => value.includes("@"))
          .map(fold),
      );
      // One address on every row is that of whoever typed the answers in.
      return !HEADINGS.notOwnName.test(fold(table.heading(column))) && addresses.size > (table.rows.length > 2 ? 1 : 0);
    },
  );
  columns.claim(headed, "other");
  return usable === undefined ? -1 : columns.claim([usable], "person")[0];
}

/** Finds people by e-mail and by name. `fallback` picks a column if no heading tells. */
export function findPersonColumns(
  columns: Columns,
  flagged: number[],
  fallback: () => number | undefined,
): PersonColumns {
  if (flagged.length > 0) return { email: -1, names: flagged };
  const { table } = columns;
  const email = emailColumn(columns);
  const filled = (column: number): number => table.values(column).filter((value) => !ANONYMOUS.test(value)).length;
  const best = (pattern: RegExp): number[] =>
    columns
      .headed(pattern)
      .filter((column) => filled(column) > 0 && !HEADINGS.notOwnName.test(fold(table.heading(column))))
      .sort((a, b) => filled(b) - filled(a))
      .slice(0, 1);
  const firstName = columns.claim(best(HEADINGS.firstName), "person");
  const lastName = best(HEADINGS.lastName);
  const wholeName = best(HEADINGS.name).filter((column) => !lastName.includes(column));
  const byName =
    firstName.length > 0
      ? [...firstName, ...(lastName.length > 0 ? lastName : wholeName)]
      : [...wholeName, ...lastName];
  const names = columns.claim(byName.length > 0 ? byName : best(HEADINGS.person), "person");
  columns.claim(columns.headed(/^name\d*$/), "other");
  return { email, names: names.length > 0 || email >= 0 ? names : columns.claim([fallback() ?? []].flat(), "person") };
}

export function identify(table: Table, row: Row, { email, names }: PersonColumns): Identity {
  const address = row.cells[email]?.includes("@") ? row.cells[email] : "";
  const name = names
    .map((column) => row.cells[column] ?? "")
    .filter((part) => !ANONYMOUS.test(part))
    .join(" ")
    .replace(/\s+/g, " ");
  if (!address && !name)
    table.fail(
      "expected a person's name or e-mail, found none; fill it in, or name another column with --person",
      row,
      names[0] ?? Math.max(0, email),
    );
  return { key: fold(address || name), name: name || address, email: address };
}

/** The moments that a form's timestamp can mean, day first and month first. NaN where it cannot be read so. */
function readings(stamp: string): number[] {
  const [a, b, c, hour = 0, minute = 0, second = 0] = (stamp.replace(/\b(GMT|UTC).*/, "").match(/\d+/g) ?? []).map(
    Number,
  );
  const clock =
    (/[ap]\.?m/i.test(stamp) ? (hour % 12) + (/p\.?m/i.test(stamp) ? 12 : 0) : hour) * 3600 + minute * 60 + second;
  return (
    a > 31
      ? [
          [a, b, c],
          [a, b, c],
        ]
      : [
          [c, b, a],
          [c, a, b],
        ]
  ).map(([year, month, day]) => (month > 12 ? NaN : Date.UTC(year, month - 1, day) / 1000 + clock));
}

/** Whether a row's answer came before that of a row above it. Where the timestamps leave doubt, the lower row is later. */
export function isEarlier(stamp = "", stampAbove = ""): boolean {
  const gaps = readings(stamp)
    .map((moment, k) => moment - readings(stampAbove)[k])
    .filter((gap) => !Number.isNaN(gap));
  return gaps.length > 0 && gaps.every((gap) => gap < 0);
}
