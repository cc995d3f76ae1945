import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { rankInWords } from "./ranks.js";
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

export function personColumns(plan: TablePlan): PersonColumns {
  const partOf = (column: number): number => plan.columns[column].part ?? 0;
  return { email: columnWith(plan, "email"), names: columnsWith(plan, "person").sort((a, b) => partOf(a) - partOf(b)) };
}

/** Gives the parts of a name in this order. */
export function claimName(draft: Draft, columns: number[]): void {
  columns.forEach((column, k) => draft.claim([column], "person", { part: columns.length > 1 ? k + 1 : undefined }));
}

function claimEmail(draft: Draft): void {
  const headed = draft.headed(HEADINGS.email);
  const candidates =
    headed.length > 0
      ? headed
      : draft.free.filter((column) => draft.shareOf(column, (cell) => /^\S+@\S+$/.test(cell)) === 1);
  const isOwn = (column: number): boolean => {
    const addresses = new Set(
      draft.table
        .values(column)
        .filter((value) => value.includes("@"))
        .map(fold),
    );
    // One address on every row is that of whoever typed the answers in.
    return !HEADINGS.notOwnName.test(draft.wordsOf(column)) && addresses.size > (draft.table.rows.length > 2 ? 1 : 0);
  };
  draft.claimOne("email", candidates.filter(isOwn).slice(0, 1));
}

/** Finds people by e-mail and by name, unless the user has said where they are. `fallback` picks a column if no heading tells. */
export function claimPerson(draft: Draft, fallback: () => number | undefined): void {
  if (draft.has("person")) return;
  claimEmail(draft);
  const filled = (column: number): number =>
    draft.table.rows.filter(({ cells }) => !ANONYMOUS.test(cells[column] ?? "")).length;
  const best = (pattern: RegExp, besides: number[] = []): number[] =>
    draft
      .headed(pattern)
      .filter((column) => !HEADINGS.email.test(draft.wordsOf(column)))
      .filter(
        (column) => !besides.includes(column) && filled(column) > 0 && !HEADINGS.notOwnName.test(draft.wordsOf(column)),
      )
      // A form that knows who is logged in, and still asks for a name, means that one.
      .sort((a, b) => filled(b) - filled(a) || (draft.plan.exporter ? b - a : a - b))
      .slice(0, 1);
  const hasBoth =
    draft.headed(/^first$/).length === draft.headed(/^last$/).length && draft.headed(/^second$/).length === 0;
  const bare = hasBoth ? [] : draft.headed(/^(first|last)$/);
  const first = best(HEADINGS.firstName, bare);
  const last = best(HEADINGS.lastName, [...first, ...bare]);
  const whole = best(HEADINGS.name, [...first, ...last]);
  const isWholeBetter = first.length > 0 && last.length > 0 && whole.length > 0 && filled(whole[0]) > filled(first[0]);
  const surname = last.length > 0 ? last : whole;
  const split = first.length > 0 ? [...first, ...surname] : [...whole, ...last];
  const parts = isWholeBetter ? whole : split;
  claimName(draft, parts.length > 0 ? parts : best(HEADINGS.person));
  const wordsIn = (cell = ""): string[] => fold(cell).split(/[ ,]+/);
  const namesSomeoneElse = (column: number): boolean =>
    draft.sample(column).filter(({ cells }) => {
      const own = draft.with("person").flatMap((part) => wordsIn(cells[part]));
      return (
        !ANONYMOUS.test(cells[column]) &&
        own.join("") !== "" &&
        !wordsIn(cells[column]).some((word) => own.includes(word))
      );
    }).length >
    draft.sample(column).length / 2;
  const spare = draft
    .headed(HEADINGS.name, HEADINGS.firstName, HEADINGS.lastName, HEADINGS.person)
    .filter((column) => !bare.includes(column) && rankInWords(draft.table.heading(column)) === undefined)
    .filter(
      (column) =>
        filled(column) === 0 || (!HEADINGS.notOwnName.test(draft.wordsOf(column)) && !draft.holdsValues(column)),
    )
    .filter(
      (column) =>
        !HEADINGS.email.test(draft.wordsOf(column)) &&
        !/\b(team|shop|store|branch|who|middle|nick)/.test(draft.wordsOf(column)),
    );
  const rivals = spare.filter(namesSomeoneElse);
  if (rivals.length > 0 && draft.key === "main")
    draft.doubt(`${draft.names(rivals)} could name the people too`, { columns: [...rivals, ...draft.with("person")] });
  draft.claim(spare, "other");
  const logins = draft
    .headed(HEADINGS.email)
    .filter((column) => HEADINGS.personId.test(draft.wordsOf(column)) && filled(column) > 0);
  draft.claim(draft.headed(HEADINGS.email), "other");
  if (draft.with("person", "email").length === 0)
    claimName(draft, logins.length > 0 ? [logins[0]] : [fallback() ?? []].flat());
}

/** All its parts are empty if the row names nobody. */
export function identityIn(row: Row, { email, names }: PersonColumns): Identity {
  const address = row.cells[email]?.includes("@") ? row.cells[email] : "";
  const name = names
    .map((column) => row.cells[column] ?? "")
    .filter((part) => !ANONYMOUS.test(part))
    .join(" ")
    .replace(/\s+/g, " ");
  return { key: fold(address || name), name: name || address, email: address };
}

export function identify(table: Table, row: Row, who: PersonColumns): Identity {
  const identity = identityIn(row, who);
  if (identity.key !== "") return identity;
  return table.fail(
    "expected a person's name or e-mail, found none; fill it in, or name another column with --person",
    row,
    who.names[0] ?? Math.max(0, who.email),
  );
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
