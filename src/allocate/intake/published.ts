// Reads a result that `--out` wrote, and finds its people among those who answered.
import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import { Draft } from "../../formats/tables/draft.js";
import { TOP_ROWS } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import type { Table } from "../../formats/tables/table.js";
import type { Catalogue } from "./catalogue.js";
import type { Identity } from "./identity.js";
import { type Ids, NO_IDS, presentSession } from "./ids.js";
import { placesIn } from "./limits.js";
import type { AllocateSettings } from "./options.js";
import { slotsIn } from "./offer.js";
import { type Recalled, recall } from "./recall.js";
import { type Match, PEOPLE, type Roster } from "./roster.js";
import { HEADINGS } from "./vocabulary.js";

const ASSIGNED = /^assigned option( \d+)?$/;

export interface Published {
  person: number;
  option: string;
  units: number;
  /** Absent if the result had no slots. */
  slots?: string[];
  rank: string | number;
  /** Whether it is held, and not only preferred: all are with `--keep`, and else those of people whose choices are not known. */
  isHeld: boolean;
}

export function isResultHeader({ cells }: Row): boolean {
  return cells.some((cell) => ASSIGNED.test(fold(cell)));
}

/** Siblings share a parent's e-mail, and people change how they write their name. Only the organiser knows which it is. */
function askOfSharedEmail(draft: Draft, roster: Roster, { identity, row, person }: Match): void {
  const answer: Identity | undefined = roster.people[person ?? -1];
  const wordsOf = ({ name }: Identity): string => fold(name).split(/[ ,]+/).sort().join(" ");
  const hasName = (own: Identity): boolean => own.email !== "" && own.name !== own.email;
  if (!answer || !hasName(answer) || !hasName(identity) || wordsOf(answer) === wordsOf(identity)) return;
  const { email, names } = roster.personHeadings();
  const all = [...roster.people.map(({ name }) => fold(name)), fold(identity.name)];
  draft.ask(
    `${quote(identity.name)} was published with the e-mail ${quote(identity.email)}, which ${quote(answer.name)} has among the answers`,
    [
      { says: "as two people", flags: { person: new Set(all).size === all.length ? names : [...names, email] } },
      { says: "as one person", flags: { person: [email] } },
    ],
    row,
  );
}

type Place = Omit<Published, "person" | "isHeld"> & { column: number };

/** A row's places, under the names that their sessions have now. */
function placesOf(table: Table, row: Row, catalogue: Catalogue, ids: Ids): Place[] {
  const columns = table.columns.filter((column) => ASSIGNED.test(fold(table.heading(column))) && row.cells[column]);
  const slotNamed = (slot: string): string => catalogue.slots.list[catalogue.slots.find(slot) ?? -1] ?? slot;
  return columns.map((column) => {
    const beside = (field: string): number =>
      table.columns.findIndex(
        (other) => fold(table.heading(other)) === fold(table.heading(column)).replace("option", field),
      );
    const rank = row.cells[beside("rank")];
    const written = { option: row.cells[column], slots: slotsIn(row.cells[beside("slot")] ?? "") };
    const { option, slots } = presentSession(ids, written);
    return {
      option: catalogue.list[catalogue.find(option) ?? -1] ?? option,
      units: placesIn(table, row, beside("units"), "a number of units", 1),
      slots: beside("slot") < 0 ? undefined : slots.map(slotNamed),
      rank: /^\d+$/.test(rank) ? Number(rank) : rank || "kept",
      column,
    };
  });
}

/** Choices that do not give the published ranks were read otherwise then, and so are not the ones that people made. */
function agreesWithResult({ picks }: Recalled, places: Place[], { list }: Catalogue): boolean {
  return places.every(
    ({ option, rank }) =>
      typeof rank !== "number" || picks.some((pick) => list[pick.option] === option && pick.rank === rank),
  );
}

export function readPublished(
  tables: Table[],
  roster: Roster,
  catalogue: Catalogue,
  settings: AllocateSettings,
): Published[] {
  const use = settings.keep ? "keep" : "revise";
  const headerOf = ({ all }: Table): number => all.slice(0, TOP_ROWS).find(isResultHeader)?.line ?? 0;
  const table =
    tables.find(headerOf) ??
    tables[0].fail('expected a result that --out wrote, with a column "Assigned option", found no such column');
  const draft = new Draft(table, use, PEOPLE, { header: headerOf(table) });
  table.refuseErrors(draft.claim(draft.headed(HEADINGS.result), "other"));
  const matches = roster.match(draft);
  for (const match of matches) askOfSharedEmail(draft, roster, match);

  const noteColumn = table.header?.cells.indexOf("Allocation note") ?? -1;
  const hadAnswered = ({ row }: Match): boolean => !/did not answer/.test(row.cells[noteColumn] ?? "");
  const isMissing = (match: Match): boolean =>
    match.person === undefined || (roster.absent.has(match.person) && hadAnswered(match));
  const missing = matches.filter(isMissing);
  const names = listed(missing, ({ identity }) => identity.name, 50);
  // To keep a result is to say that its people stay.
  const fate = settings.missing ?? (use === "keep" ? "stay" : undefined);
  if (missing.length > 0 && !fate)
    draft.ask(
      `${counted(missing.length, "published person is", "published people are")} not among the answers: ${names}`,
      [
        { says: "they stay, and keep their places", flags: { missing: "stay" } },
        { says: "they have withdrawn", flags: { missing: "withdrawn" } },
      ],
    );

  const staying = fate === "stay" ? missing.filter(hadAnswered).map(({ row }) => row) : [];
  const recalled = recall(roster.answers, catalogue, table, staying);
  const placesOfRow = (row: Row): Place[] => placesOf(table, row, catalogue, settings.ids ?? NO_IDS);
  if (![...recalled].every(([row, answer]) => agreesWithResult(answer, placesOfRow(row), catalogue))) recalled.clear();
  if (recalled.size < staying.length)
    settings.note(
      `${table.file} does not hold the choices of ${counted(staying.length - recalled.size, "person", "people")}, who can only stay where they are. To use their choices, give the earlier answers and add the late ones with --add.`,
    );

  const places = matches.flatMap((match) => {
    const isAway = isMissing(match);
    if (isAway && fate === "withdrawn") return [];
    const answer = recalled.get(match.row);
    const isHeld = use === "keep" || (isAway && !answer);
    const person = isAway || isHeld ? roster.enrol(table, match) : (match.person as number);
    if (isAway && hadAnswered(match)) roster.absent.delete(person);
    Object.assign(roster.people[person], answer);
    return placesOfRow(match.row).map(({ column, ...place }) => {
      const option = isHeld ? catalogue.list[catalogue.option(place.option, table, match.row, column)] : place.option;
      return { ...place, option, person, isHeld };
    });
  });
  const gone = new Set(
    places.flatMap(({ slots = [] }) => slots.filter((slot) => catalogue.slots.find(slot) === undefined)),
  );
  if (gone.size > 0 && catalogue.slots.list.length > 0)
    settings.note(
      `The options no longer have the published slot ${listed([...gone], quote)}. If only a name has changed, --renamed says so, and nobody counts as moved.`,
    );
  const others = fate === "stay" ? "In it, but not among the answers" : "Withdrawn";
  settings.note(
    `${table.describe()}: ${counted(places.length, "place")} to ${use}.${missing.length > 0 ? ` ${others}: ${names}.` : ""}`,
  );
  return places;
}
