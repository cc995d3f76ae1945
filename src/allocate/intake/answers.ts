import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import { type Settings, refuseFlag } from "../../formats/settings.js";
import { type Row, type Table, filledCount, fold } from "../../formats/tables/table.js";
import type { Catalogue } from "./catalogue.js";
import { Columns } from "./columns.js";
import { type Identity, type PersonColumns, findPersonColumns, identify, isEarlier } from "./identity.js";
import { type Layout, LayoutFinder } from "./layouts.js";
import { type Pick, followOneOrder, isMark, settleMarks } from "./marks.js";
import { HEADINGS, rankInWords } from "./vocabulary.js";

export interface Answer extends Identity {
  rows: Row[];
  picks: Pick[];
}

export type Trait = "places" | "units" | "priority" | "fixed" | "forbidden";

export interface Answers {
  columns: Columns;
  who: PersonColumns;
  layout: Layout;
  people: Answer[];
  traits: Record<Trait, number>;
}

/** The headings are the first row that is about as wide as those below it, unless that row is an answer itself. */
function takeHeader(table: Table, catalogue: Catalogue): void {
  const namesPerson = ({ cells }: Row): boolean =>
    cells.some(
      (cell) =>
        cell.length < 40 &&
        [HEADINGS.name, HEADINGS.person, HEADINGS.email, HEADINGS.time].some((pattern) => pattern.test(fold(cell))) &&
        !cell.includes("@"),
    );
  const isWide = (row: Row, index: number): boolean =>
    filledCount(row) * 2 > Math.max(...table.rows.slice(index, index + 10).map(filledCount));
  const [named, wide] = [
    table.rows.slice(0, 20).findIndex((row) => filledCount(row) > 1 && namesPerson(row)),
    table.rows.slice(0, 20).findIndex((row, index) => filledCount(row) > 1 && isWide(row, index)),
  ];
  const top = table.rows[named >= 0 && (wide < 0 || named <= wide + 2) ? named : wide];
  const below = new Set(
    table.rows
      .slice(table.rows.indexOf(top) + 1, 200)
      .flatMap(({ cells }) => cells.slice(1).flatMap((cell) => cell.split(/[;,]/)))
      .filter((cell) => !isMark(cell.trim()))
      .map(fold),
  );
  const isData = (cell: string): boolean =>
    cell
      .split(/[;,]/)
      .some(
        (piece) =>
          below.has(fold(piece)) ||
          (catalogue.find(piece) !== undefined && [...below].some((other) => catalogue.find(other) !== undefined)),
      );
  table.takeHeader(
    (row) =>
      row === top &&
      (namesPerson(row) || !row.cells.slice(1).some((cell) => isData(cell) && rankInWords(cell) === undefined)),
  );
  table.skipTitle();
  if (table.rows.length === 0) table.fail("expected a row per person below the headings, found none");
}

/** With no telling heading, people are in the first column that holds no choices, or else they go by a number. */
function unnamedPersonColumn(columns: Columns, catalogue: Catalogue): number | undefined {
  const { table } = columns;
  const asides = [HEADINGS.aside, HEADINGS.remarks].flatMap((pattern) => columns.headed(pattern));
  const [first, second] = columns.free.filter((column) => !asides.includes(column) && table.values(column).length > 0);
  const isChoice = (cell: string): unknown => cell.includes(";") || (catalogue.known && catalogue.tryList(cell));
  const holdsChoices =
    rankInWords(table.heading(first)) !== undefined ||
    HEADINGS.option.test(fold(table.heading(first))) ||
    table.values(first).every(isChoice);
  return (
    (second === undefined || (table.header && holdsChoices) ? columns.headed(/\b(id|number|no)\b/)[0] : undefined) ??
    (table.header && holdsChoices ? undefined : first)
  );
}

/** One answer per person. In the layout with a row per choice, an answer has several rows. */
function gather(
  table: Table,
  identities: Identity[],
  layout: Layout,
  timeColumn: number,
  settings: Settings,
): Answer[] {
  const answers = new Map<string, Answer>();
  const dropped: Row[] = [];
  table.rows.forEach((row, k) => {
    const earlier = answers.get(identities[k].key);
    if (!earlier) return void answers.set(identities[k].key, { ...identities[k], rows: [row], picks: [] });
    const [stamp, stampAbove] = [row, earlier.rows[0]].map(({ cells }) => cells[timeColumn]);
    if (layout.kind === "rows" && (layout.marked || stamp === stampAbove)) return void earlier.rows.push(row);
    if (!settings.keepLast) {
      table.fail(
        `${quote(earlier.email || earlier.name)} answered twice, in rows ${earlier.rows[0].line} and ${row.line}; keep the last answer with --keep-last, or if they are two people, tell them apart with --person COLUMN`,
        row,
      );
    }
    dropped.push(...(isEarlier(stamp, stampAbove) ? [row] : earlier.rows));
    if (!isEarlier(stamp, stampAbove)) Object.assign(earlier, identities[k], { rows: [row] });
  });
  if (dropped.length > 0)
    settings.note(
      `Left out ${counted(dropped.length, "earlier answer")}: ${listed(dropped, (row) => `${identities[table.rows.indexOf(row)].name} in row ${row.line}`, 50)}.`,
    );
  return [...answers.values()].map((answer) => ({ ...answer, picks: answer.rows.flatMap(layout.picks) }));
}

/** Gives every pick its rank, and says how. */
function settleRanks(table: Table, people: Answer[], layout: Layout, settings: Settings): string {
  const lists = people.map(({ picks }) => picks);
  if (settings.scores && !layout.marked)
    refuseFlag("--scores", `the table has ${layout.about}, and no numbers to read as scores`);
  let how = layout.marked ? settleMarks(table, lists, settings) : "best first";
  if (layout.kind === "list" && !settings.ranked && !settings.unranked && followOneOrder(lists)) {
    const { row, column } = (lists.find((picks) => picks.length > 1) as Pick[])[0];
    table.fail(
      "every list follows one order, so the lists may be ticks and not rankings; settle it with --ranked or --unranked",
      row,
      column,
    );
  }
  if (layout.kind === "rows" && !layout.marked) {
    if (settings.ranked) for (const picks of lists) picks.forEach((pick, k) => (pick.rank = k + 1));
    else how = "all equally good (--ranked goes by the order of the rows)";
  }
  for (const person of people)
    person.picks = person.picks
      .filter(({ rank }) => rank > 0)
      .map((pick) => (settings.unranked ? { ...pick, rank: 1 } : pick));
  return settings.unranked ? "all equally good" : how;
}

export function readAnswers(table: Table, catalogue: Catalogue, settings: Settings): Answers {
  const readings = ["ranked", "unranked", "scores"].filter((key) => settings[key]);
  if (readings.length > 1) refuseFlag(`--${readings[0]}`, `expected this flag or --${readings[1]}, found both`);
  takeHeader(table, catalogue);
  const columns = new Columns(table);
  // The page shows how each column was read, even when reading fails further on.
  (settings.onColumns as ((columns: Columns) => void) | undefined)?.(columns);
  columns.claimFlagged(settings, "ignore", "other");
  columns.claim(columns.headed(HEADINGS.result), "other");
  const [flaggedPerson, flaggedChoices, [flaggedPriority]] = ["person", "choices", "priority"].map((key) =>
    columns.claimFlagged(settings, key, key),
  );
  const [timeColumn] = columns.claim(
    columns.headed(HEADINGS.time).filter((column) => table.values(column).every((cell) => /\d[-/.:]\d/.test(cell))),
    "other",
  );
  const who = findPersonColumns(columns, flaggedPerson, () => unnamedPersonColumn(columns, catalogue));
  if (who.email < 0 && who.names.length === 0)
    table.fail("expected a column of names or e-mails, found none; name it with --person COLUMN");
  const identities = table.rows.map((row) => identify(table, row, who));
  const trait = (name: Trait): number => columns.claimHeaded(HEADINGS[name], name);
  const traits = {
    places: trait("places"),
    units: trait("units"),
    fixed: trait("fixed"),
    forbidden: trait("forbidden"),
    priority: flaggedPriority ?? -1,
  };
  const firstRows = new Map(identities.map(({ key }, k) => [key, table.rows[k]]));
  // A "Priority" that differs among one person's rows is a rank.
  const [priority] = columns
    .headed(HEADINGS.priority)
    .filter(
      (column) =>
        rankInWords(table.heading(column)) === undefined &&
        table.rows.every(
          ({ cells }, k) =>
            timeColumn >= 0 ||
            !cells[column] ||
            [cells[column], "", undefined].includes(firstRows.get(identities[k].key)?.cells[column]),
        ),
    );
  if (traits.priority < 0 && priority !== undefined) [traits.priority] = columns.claim([priority], "priority");
  const layout = new LayoutFinder(columns, catalogue, settings, firstRows.size < identities.length).find(
    flaggedChoices,
  );
  const people = gather(table, identities, layout, timeColumn, settings);
  const how = settleRanks(table, people, layout, settings);

  const names = (list: number[]): string => listed(list, (column) => table.columnName(column), 6);
  const others = table.columns.filter(
    (column) => (columns.roles.get(column) ?? "other") === "other" && table.values(column).length > 0,
  );
  const uses = Object.entries(traits)
    .filter(([, column]) => column >= 0)
    .map(
      ([name, column]) =>
        ` ${name[0].toUpperCase()}${name.slice(1)} from ${names([column])}${name === "priority" ? `, ${settings.priorityOrder === "high" ? "highest first" : "lowest first (--priority-order high turns that round)"}` : ""}.`,
    );
  settings.note(
    `${table.describe()}: ${counted(people.length, "person", "people")}, known by ${names(who.email >= 0 ? [who.email] : who.names)}. Choices: ${layout.about}, ${how}.${uses.join("")}${others.length > 0 ? ` Not used: ${names(others)}.` : ""}`,
  );
  const repeating = people.filter(({ picks }) => new Set(picks.map(({ option }) => option)).size < picks.length);
  if (repeating.length > 0)
    settings.note(`Chose an option twice, and its better rank counts: ${listed(repeating, ({ name }) => name)}.`);
  return { columns, who, layout, people, traits };
}
