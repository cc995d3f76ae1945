import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { refuseFlag } from "../../core/options.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import { type Row, columnLetters } from "../../formats/tables/cells.js";
import { findColumn } from "../../formats/tables/column-edits.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { findFrame } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { says } from "../../formats/tables/vocabulary.js";
import type { Answer, Answers } from "./answer.js";
import { type Identity, claimName, claimPerson, identify, personColumns } from "./identity.js";
import type { AllocateSettings } from "./options.js";
import { HEADINGS } from "./vocabulary.js";

export const PEOPLE: TableKind = { layouts: ["people"], roles: ["person", "email"], shared: ["person"] };

/** A row of another table, with its person if they are known. */
export interface Match {
  row: Row;
  identity: Identity;
  person: number | undefined;
}

/** Everyone who takes part: those who answered, and those whom a class list or a kept result adds. */
export class Roster {
  readonly people: Answer[] = [];
  /** Those who did not answer. */
  readonly absent = new Set<number>();
  /** The answers, and then the other tables that have a row for people. */
  readonly tables: Table[];
  private readonly elsewhere = new Map<number, [Table, Row][]>();
  private readonly index = new Map<string, number[]>();

  constructor(readonly answers: Answers) {
    this.tables = [answers.table];
    for (const person of answers.people) this.add(person);
  }

  /** A person's rows in all those tables. */
  rowsOf(person: number): [Table, Row][] {
    return [
      ...this.people[person].rows.map((row): [Table, Row] => [this.answers.table, row]),
      ...(this.elsewhere.get(person) ?? []),
    ];
  }

  /** Stops at a person's cell under this heading. */
  failAt(person: number, message: string, heading: string): never {
    const rows = this.rowsOf(person);
    const [table, row] = rows.find(([own]) => findColumn(own, heading) !== undefined) ?? rows[0];
    return table.fail(message, row, findColumn(table, heading));
  }

  private add(person: Answer): number {
    for (const alias of new Set([person.key, fold(person.name), fold(`${person.name} (${person.email})`)]))
      this.index.set(alias, [...(this.index.get(alias) ?? []), this.people.length]);
    return this.people.push(person) - 1;
  }

  /** Namesakes are told apart by their e-mail. */
  label(person: number): string {
    const { name, email } = this.people[person];
    return email && email !== name && (this.index.get(fold(name))?.length ?? 0) > 1 ? `${name} (${email})` : name;
  }

  has(text: string): boolean {
    return this.index.has(fold(text));
  }

  /** Those whom a text names in full. */
  allNamed(text: string): number[] {
    return this.index.get(fold(text)) ?? [];
  }

  /** The answers' columns that tell who someone is, as `--person` names them. */
  personHeadings(): { email: string; names: string[] } {
    const { table, who } = this.answers;
    const headingOf = (column: number): string => table.heading(column) || columnLetters(column);
    return { email: headingOf(who.email), names: who.names.map(headingOf) };
  }

  named(text: string, flag: string): number {
    const found =
      this.index.get(fold(text)) ??
      refuseFlag(
        flag,
        `expected one of the people, found ${quote(text)}${nearestHint(
          text,
          this.people.map(({ name }) => name),
        )}`,
      );
    return (
      (found.length === 1 ? found[0] : found.find((person) => this.people[person].key === fold(text))) ??
      refuseFlag(flag, `${quote(text)} may be ${listed(found, (person) => this.label(person))}; give the e-mail`)
    );
  }

  /** Finds the person of each row of another table. */
  match(draft: Draft): Match[] {
    const { table } = draft;
    const { table: own, who } = this.answers;
    const twinOf = (column: number): number =>
      table.columns.find(
        (other) => table.heading(other) !== "" && fold(table.heading(other)) === fold(own.heading(column)),
      ) ?? -1;
    const twins = who.email < 0 ? who.names.map(twinOf) : [];
    if (draft.with("person", "email").length === 0) {
      if (!twins.includes(-1)) claimName(draft, twins);
      claimPerson(draft, () => draft.free[0]);
    }
    draft.claim(draft.free, "other");
    const found = personColumns(finishPlan(draft));
    const taken = new Set<number>();
    const strangers = new Set<string>();
    return table.rows.map((row) => {
      const identity = identify(table, row, found);
      const byName = this.allNamed(identity.name).filter((person) => !identity.email || !this.people[person].email);
      const matches = (identity.email ? this.index.get(identity.key) : undefined) ?? byName;
      const person = matches.find((each) => !taken.has(each));
      if (person === undefined && (matches.length > 0 || strangers.has(identity.key)))
        table.fail(
          `${quote(identity.name)} is listed twice; if they are two people, give each an e-mail of their own, or name the column that tells them apart with --person`,
          row,
        );
      if (person === undefined) strangers.add(identity.key);
      else taken.add(person);
      return { row, identity, person };
    });
  }

  /** Notes a row as its person's. Someone new is added, as one who did not answer. */
  enrol(table: Table, { row, identity, person: known }: Match): number {
    const person = known ?? this.add({ ...identity, rows: [], picks: [] });
    if (known === undefined) this.absent.add(person);
    if (!this.tables.includes(table)) this.tables.push(table);
    addToList(this.elsewhere, person, [table, row]);
    return person;
  }

  readClassList(reader: TableReader<AllocateSettings>, table: Table): void {
    const isHeading = (cell: string): boolean =>
      !this.has(cell) &&
      !cell.includes("@") &&
      [HEADINGS.name, HEADINGS.lastName, HEADINGS.person, HEADINGS.email].some((pattern) => says(pattern, cell));
    const headings = new Set(this.answers.table.header?.cells.filter(Boolean).map(fold));
    const draft = reader.draft(table, "people", PEOPLE, (own, header) => {
      const frame = findFrame(own, { isHeading: (cell) => isHeading(cell) || headings.has(fold(cell)) }, header);
      const isPerson =
        own.all[0].cells.some((cell) => this.has(cell) || cell.includes("@")) || this.has(own.all[0].cells.join(" "));
      // A heading that is taken for a person gets nothing, unless leftover places are given.
      return (frame.header === 0 || frame.doubt) && (isPerson || !reader.settings.placeEveryone)
        ? { header: 0 }
        : frame;
    });
    const onList = new Set(this.match(draft).map((match) => this.enrol(table, match)));
    const strangers = this.answers.people.filter((_, person) => !onList.has(person));
    if (strangers.length === this.answers.people.length)
      table.fail(
        "expected the people who answered, found none of them; the list needs the same kind of names or e-mails as the choices",
      );
    const more =
      strangers.length > 0 ? [`Answered, but not on this list: ${listed(strangers, ({ name }) => name, 20)}.`] : [];
    const listedPeople = [...onList];
    reader.report(
      draft,
      counted(onList.size, "person", "people"),
      (k) => `${this.label(listedPeople[k])} is on the list`,
      more,
    );
  }
}
