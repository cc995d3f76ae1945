// Finds the plan of a table of names with capacities: the options, or the groups.
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { TOP_ROWS, findFrame } from "../../formats/tables/frames.js";
import { type Spellings, fold } from "../../formats/tables/names.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import type { FrameFinder } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { IDENTIFIER, UNLIMITED, says } from "../../formats/tables/vocabulary.js";
import { subject } from "./questions.js";
import { HEADINGS } from "./vocabulary.js";

const ASIDE = [HEADINGS.aside, HEADINGS.group, HEADINGS.otherLimit, HEADINGS.others, IDENTIFIER];

export const OPTION_TABLE: TableKind = {
  layouts: ["options"],
  roles: ["name", "code", "capacity", "minimum", "group", "slot", "rule"],
  shared: ["slot", "rule"],
  aside: ASIDE,
};
export const GROUP_TABLE: TableKind = { layouts: ["groups"], roles: ["name", "capacity", "minimum"], aside: ASIDE };

/** The table of answers, and everything in it that might name an option. */
interface Choices {
  table: Table;
  mentions: Set<string>;
}

const NAME = /^(name|title|titel|nom|titre|nombre|nome|titulo|名前|名称)$/;
const LABEL =
  /^(name|title|(option|project|workshop|choice|course|activity|club|shift|topic|item|product|group|supervisor|paper|submission|session|seminar|module|elective|placement|slot|room|job|task)s?( name| title)?)$/;

/** A first row that names something which people have chosen is an option. So is any first name of a plain list, if it `isHarmless`. */
export function limitsFrame(mentions: Set<string>, isHarmless = false): FrameFinder {
  const patterns = [LABEL, NAME, IDENTIFIER, HEADINGS.group, HEADINGS.capacity, HEADINGS.minimum];
  const isHeading = (cell: string): boolean => patterns.some((pattern) => says(pattern, cell));
  return (table, header) => {
    const frame = findFrame(table, { isHeading }, header);
    return (frame.header === 0 || frame.doubt) &&
      (mentions.has(fold(table.all[0].cells[0])) || (isHarmless && table.width === 1))
      ? { header: 0 }
      : frame;
  };
}

function holdsAmounts(draft: Draft, column: number): boolean {
  return draft.holdsNumbers(column) || draft.shareOf(column, (cell) => says(UNLIMITED, cell)) === 1;
}

export function mentionsIn(tables: Table[]): Set<string> {
  const cells = tables.flatMap(({ all }) => all.slice(0, 500).flatMap((row) => row.cells));
  return new Set(cells.flatMap((cell) => [cell, subject(cell), ...cell.split(/[;,|>\n=/:]/)]).map(fold));
}

/** People may have chosen by an id or a short title. Numbers are codes only if the names were not used, since ranks are numbers too. */
function claimCode(draft: Draft, { mentions }: Choices): void {
  const { table } = draft;
  const mentioned = (column: number): number => table.values(column).filter((cell) => mentions.has(fold(cell))).length;
  const [name] = draft.with("name");
  const isUnique = (column: number): boolean =>
    new Set(table.values(column).map(fold)).size ===
    (draft.has("slot") ? new Set(table.values(name).map(fold)).size : table.rows.length);
  const isCode = (column: number): boolean =>
    mentioned(name) === 0 ||
    (!draft.holdsNumbers(column) && (IDENTIFIER.test(draft.wordsOf(column)) || draft.holdsNumbers(name)));
  const candidates = draft.free.filter((column) => mentioned(column) > 0 && isUnique(column) && isCode(column));
  const most = Math.max(...candidates.map(mentioned));
  draft.claimOne(
    "code",
    candidates.filter((column) => IDENTIFIER.test(draft.wordsOf(column)) && mentioned(column) === most),
    candidates.filter((column) => mentioned(column) === most && (!draft.holdsNumbers(column) || column < name)),
  );
}

/** A column such as "Day" names the options themselves if people chose among its values, or if no other column can. */
function claimSlots(draft: Draft, { mentions }: Choices): void {
  if (draft.has("slot")) return;
  const headed = draft.headed(HEADINGS.slot);
  const isMentioned = (column: number): boolean => draft.table.values(column).some((cell) => mentions.has(fold(cell)));
  const hasName =
    draft.has("name") ||
    draft.free.some(
      (column) =>
        !headed.includes(column) &&
        (!holdsAmounts(draft, column) || HEADINGS.option.test(draft.wordsOf(column))) &&
        isMentioned(column),
    );
  // "Slots" over numbers is a capacity, and "Days" a duration.
  const isCount = (column: number): boolean => /s$/.test(draft.wordsOf(column)) && holdsAmounts(draft, column);
  const isDuration = (column: number): boolean =>
    draft.shareOf(column, (cell) => /^[\d.,]+ ?(min|h(ours?|rs?)?$|days?|weeks?)/i.test(cell)) === 1;
  if (hasName)
    draft.claim(
      headed.filter((column) => !isCount(column) && !isDuration(column)),
      "slot",
    );
}

function claimGroup(draft: Draft, groups: Spellings): void {
  const fits = (column: number): number =>
    draft.table.values(column).filter((cell) => groups.find(cell) !== undefined).length;
  const candidates = [...draft.headed(HEADINGS.group), ...draft.free.filter(fits)];
  draft.claimOne("group", candidates.sort((a, b) => fits(b) - fits(a)).slice(0, 1));
}

/** The names rest on their heading, on agreement with the answers, or on being the only words in the table. */
function claimName(draft: Draft, heading: RegExp, mentions = new Set<string>()): void {
  const words = draft.filled.filter((column) => !holdsAmounts(draft, column));
  const headed = draft.headed(heading);
  const named = draft.headed(HEADINGS.name).filter((column) => !HEADINGS.others.test(draft.wordsOf(column)));
  const chosen = [...words, ...draft.filled.slice(0, 1)].filter(
    (column) => draft.shareOf(column, (cell) => mentions.has(fold(cell))) > 0,
  );
  const known = [
    ...draft.headed(NAME),
    ...headed.filter((column) => words.includes(column)),
    ...headed,
    ...named,
    ...chosen,
  ];
  draft.claimOne("name", known.slice(0, 1), words.length === 1 ? words : []);
  draft.guess("name", words[0] ?? draft.filled[0]);
}

/** The first column that has this heading in one of the table's top rows. */
function columnHeaded({ all }: Table, heading: string): number | undefined {
  const folded = fold(heading);
  return all
    .slice(0, TOP_ROWS)
    .map(({ cells }) => cells.findIndex((cell) => cell && fold(cell) === folded))
    .find((found) => found >= 0);
}

/** Whether the answers have a column with this one's heading and some of its values, as they do for who may come. */
function describesPeople({ table }: Draft, column: number, answers: Table): boolean {
  const twin = columnHeaded(answers, table.heading(column));
  const listed = new Set(table.values(column).flatMap((cell) => cell.split(/[;,+–-]/).map(fold)));
  return twin !== undefined && answers.all.some(({ cells }) => cells[twin] && listed.has(fold(cells[twin])));
}

/** "Min year" beside answers that have a "Year" may be a rule, which only a column of ranges can state. */
function doubtBounds(draft: Draft, answers: Table): void {
  for (const column of draft.free) {
    const fact = /^(?:min|max)(?:imum)?\.? (.+)/.exec(draft.wordsOf(column))?.[1];
    if (fact && columnHeaded(answers, fact) !== undefined)
      draft.doubt(
        `${draft.table.columnName(column)} is not used, but may say who may come. To apply it, write ranges such as 9-13 under the answers' own heading`,
        { columns: [column] },
      );
  }
}

function findRoles(draft: Draft, choices?: Choices, groups?: Spellings): void {
  const { table } = draft;
  const isOtherLimit = (column: number): boolean =>
    HEADINGS.otherLimit.test(draft.wordsOf(column).replace(/ per .*/, ""));
  const headed = (pattern: RegExp): number[] => draft.headed(pattern).filter((column) => !isOtherLimit(column));
  if (choices) claimSlots(draft, choices);
  draft.claimOne("minimum", headed(HEADINGS.minimum));
  const capacities = headed(HEADINGS.capacity);
  draft.claimOne(
    "capacity",
    draft.headed(/^capacity$/),
    capacities.filter((column) => holdsAmounts(draft, column)),
    capacities,
  );
  claimName(draft, choices ? HEADINGS.option : HEADINGS.group, choices?.mentions);
  if (groups) claimGroup(draft, groups);
  const aside = draft.headed(...ASIDE);
  const amounts = (): number[] => draft.free.filter((column) => holdsAmounts(draft, column) && !aside.includes(column));
  if (!table.header && table.width === 2) draft.claimOne("capacity", amounts());
  if (choices && draft.has("name")) claimCode(draft, choices);
  draft.guess(
    "capacity",
    amounts().find((column) => !/^min/.test(draft.wordsOf(column))),
  );
  if (choices) doubtBounds(draft, choices.table);
  for (const column of draft.free.filter(
    (each) => choices && !IDENTIFIER.test(draft.wordsOf(each)) && describesPeople(draft, each, choices.table),
  )) {
    const heading = table.heading(column);
    draft.doubt(`the answers have ${table.columnName(column)} too, so it may say who may come`, {
      columns: [column],
      menu: heading,
    });
    draft.offer(heading, table.columnName(column), [
      { says: "is not used", flags: { column: [`${draft.address(column)}=other`] }, isChosen: true },
      { says: "lists who may come", flags: { require: [heading] }, isChosen: false },
    ]);
  }
}

/** `choices` and `groups` are for a table of options. */
export function planLimits(draft: Draft, choices?: Choices, groups?: Spellings): TablePlan {
  if (!draft.isSaved) findRoles(draft, choices, groups);
  draft.need("name");
  if (!choices && !draft.has("minimum")) draft.need("capacity");
  if (groups) draft.need("group");
  return finishPlan(draft, [], ["capacity", "minimum"]);
}
