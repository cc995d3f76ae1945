import { quote } from "../../core/errors.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import { type Settings, refuseFlag } from "../../formats/settings.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import { Draft, type TableKind } from "../../formats/tables/draft.js";
import { TOP_ROWS } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import { usedColumns } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { says } from "../../formats/tables/vocabulary.js";
import type { Answer, Answers } from "./answers.js";
import type { Catalogue } from "./catalogue.js";
import { type Identity, claimName, claimPerson, identify, personColumns } from "./identity.js";
import { placesIn } from "./limits.js";
import { HEADINGS } from "./vocabulary.js";

const ASSIGNED = /^assigned option( \d+)?$/;
const PEOPLE: TableKind = { layouts: ["people"], roles: ["person", "email"], shared: ["person"] };

/** Everyone who takes part: those who answered, and those whom a class list or a kept result adds. */
export class Roster {
  readonly people: Answer[] = [];
  /** Those who did not answer. */
  readonly absent = new Set<number>();
  private readonly index = new Map<string, number[]>();

  constructor(
    private readonly answers: Answers,
    private readonly settings: Settings,
  ) {
    for (const person of answers.people) this.add(person);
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
    return found.length === 1
      ? found[0]
      : refuseFlag(flag, `${quote(text)} may be ${listed(found, (person) => this.label(person))}; give the e-mail`);
  }

  /** Matches each row of another table with a person, and adds those who are new. */
  private match(draft: Draft): number[] {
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
    const found = personColumns(draft.finish());
    table.refuseErrors(usedColumns(draft.plan));
    const taken = new Set<number>();
    const personOf = (identity: Identity, row: Row): number => {
      const byName = (this.index.get(fold(identity.name)) ?? []).filter(
        (person) => !identity.email || !this.people[person].email,
      );
      const matches = (identity.email ? this.index.get(identity.key) : undefined) ?? byName;
      const person = matches.find((each) => !taken.has(each));
      if (matches.length > 0 && person === undefined)
        table.fail(`${quote(identity.name)} is listed twice; if they are two people, give each an e-mail`, row);
      if (person === undefined) this.absent.add(this.people.length);
      return person ?? this.add({ ...identity, rows: [], picks: [] });
    };
    return table.rows.map((row) => {
      const person = personOf(identify(table, row, found), row);
      taken.add(person);
      return person;
    });
  }

  readClassList(reader: TableReader, table: Table): void {
    const isHeading = (cell: string): boolean =>
      !this.has(cell) &&
      !cell.includes("@") &&
      [HEADINGS.name, HEADINGS.lastName, HEADINGS.person, HEADINGS.email].some((pattern) => says(pattern, cell));
    const headings = new Set(this.answers.table.header?.cells.filter(Boolean).map(fold));
    const header = table.all
      .slice(0, TOP_ROWS)
      .find(
        (row) =>
          filledCount(row) >= Math.min(2, table.width) &&
          row.cells.some((cell) => isHeading(cell) || headings.has(fold(cell))),
      );
    const draft = reader.draft(table, "people", PEOPLE, () => ({ header: header?.line ?? 0 }));
    const onList = new Set(this.match(draft));
    const strangers = this.answers.people.filter((_, person) => !onList.has(person));
    if (strangers.length === this.answers.people.length)
      table.fail(
        "expected the people who answered, found none of them; the list needs the same kind of names or e-mails as the choices",
      );
    const more =
      strangers.length > 0 ? [`Answered, but not on this list: ${listed(strangers, ({ name }) => name, 20)}.`] : [];
    reader.report(
      draft,
      counted(onList.size, "person", "people"),
      `${this.label([...onList][0])} is on the list`,
      ...more,
    );
  }

  /** The places of a result that `--out` wrote. */
  readKept(tables: Table[], catalogue: Catalogue): { person: number; option: number; units: number }[] {
    const isResult = ({ cells }: Row): boolean => cells.some((cell) => ASSIGNED.test(fold(cell)));
    const headerOf = ({ all }: Table): number => all.slice(0, TOP_ROWS).find(isResult)?.line ?? 0;
    const table =
      tables.find(headerOf) ??
      tables[0].fail('expected a result that --out wrote, with a column "Assigned option", found no such column');
    const draft = new Draft(table, "keep", PEOPLE, { header: headerOf(table) });
    const before = this.people.length;
    const slots = table.columns.filter((column) => ASSIGNED.test(fold(table.heading(column))));
    table.refuseErrors(slots);
    const kept = this.match(draft).flatMap((person, k) => {
      const row = table.rows[k];
      const unitsOf = (column: number): number =>
        placesIn(
          table,
          row,
          table.header?.cells.indexOf(table.heading(column).replace("option", "units")) ?? -1,
          "a number of units",
          1,
        );
      return slots
        .filter((column) => row.cells[column])
        .map((column) => ({
          person,
          option: catalogue.option(row.cells[column], table, row, column),
          units: unitsOf(column),
        }));
    });
    const added = this.people.slice(before);
    this.settings.note(
      `${table.describe()}: ${counted(kept.length, "place")} to keep.${added.length > 0 ? ` In it, but not among the answers: ${listed(added, ({ name }) => name)}.` : ""}`,
    );
    return kept;
  }
}
