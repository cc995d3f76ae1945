import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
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

export function isResultHeader({ cells }: Row): boolean {
  return cells.some((cell) => ASSIGNED.test(fold(cell)));
}

export interface Published {
  person: number;
  option: string;
  units: number;
  slots?: string[];
  rank: string | number;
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

  constructor(
    private readonly answers: Answers,
    private readonly settings: Settings,
  ) {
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

  /** Matches each row of another table with a person, and adds those who are new; or, without `adds`, gives -1 for them. */
  private match(draft: Draft, adds = true): number[] {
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
    if (adds) this.tables.push(table);
    const personOf = (identity: Identity, row: Row): number => {
      const byName = (this.index.get(fold(identity.name)) ?? []).filter(
        (person) => !identity.email || !this.people[person].email,
      );
      const matches = (identity.email ? this.index.get(identity.key) : undefined) ?? byName;
      const person = matches.find((each) => !taken.has(each));
      if (matches.length > 0 && person === undefined)
        table.fail(`${quote(identity.name)} is listed twice; if they are two people, give each an e-mail`, row);
      if (person === undefined && !adds) return -1;
      if (person === undefined) this.absent.add(this.people.length);
      return person ?? this.add({ ...identity, rows: [], picks: [] });
    };
    return table.rows.map((row) => {
      const person = personOf(identify(table, row, found), row);
      taken.add(person);
      if (adds) addToList(this.elsewhere, person, [table, row]);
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

  /** The places of a result that `--out` wrote. When revising, people and options that are gone are left out. */
  readPublished(tables: Table[], catalogue: Catalogue, use: "keep" | "revise"): Published[] {
    const headerOf = ({ all }: Table): number => all.slice(0, TOP_ROWS).find(isResultHeader)?.line ?? 0;
    const table =
      tables.find(headerOf) ??
      tables[0].fail('expected a result that --out wrote, with a column "Assigned option", found no such column');
    const draft = new Draft(table, use, PEOPLE, { header: headerOf(table) });
    const before = this.people.length;
    const columns = table.columns.filter((column) => ASSIGNED.test(fold(table.heading(column))));
    draft.claim(draft.headed(HEADINGS.result), "other");
    table.refuseErrors(columns);
    const people = this.match(draft, use === "keep");
    const placesOf = (row: Row, person: number): Published[] =>
      columns
        .filter((column) => row.cells[column])
        .map((column) => {
          const beside = (field: string): number =>
            table.header?.cells.indexOf(table.heading(column).replace("option", field)) ?? -1;
          const [name, rank, slots] = [column, beside("rank"), beside("slot")].map((each) => row.cells[each]);
          return {
            person,
            option:
              use === "keep"
                ? catalogue.list[catalogue.option(name, table, row, column)]
                : (catalogue.list[catalogue.find(name) ?? -1] ?? name),
            units: placesIn(table, row, beside("units"), "a number of units", 1),
            slots: slots
              ?.split(";")
              .map((slot) => catalogue.slots.list[catalogue.slots.find(slot) ?? -1] ?? slot.trim()),
            rank: /^\d+$/.test(rank) ? Number(rank) : rank || "kept",
          };
        });
    const places = people.flatMap((person, k) => (person < 0 ? [] : placesOf(table.rows[k], person)));
    const noteColumn = table.header?.cells.indexOf("Allocation note") ?? -1;
    people.forEach(
      (person, k) =>
        person >= before && !/did not answer/.test(table.rows[k].cells[noteColumn] ?? "") && this.absent.delete(person),
    );
    const [added, gone] = [this.people.slice(before), people.filter((person) => person < 0).length];
    if (use === "revise" && gone === people.length)
      table.fail(
        "expected the people who answered, found none of them; to add late answers alone, keep the result with --keep",
      );
    const others =
      use === "keep"
        ? added.length > 0 && ` In it, but not among the answers: ${listed(added, ({ name }) => name)}.`
        : gone > 0 && ` Left out, since they are no longer among the answers: ${counted(gone, "person", "people")}.`;
    this.settings.note(`${table.describe()}: ${counted(places.length, "place")} to ${use}.${others || ""}`);
    return places;
  }
}
