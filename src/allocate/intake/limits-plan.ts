// Finds the plan of a table of names with capacities: the options, or the groups.
import { quote } from "../../core/errors.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { TOP_ROWS, frameAt } from "../../formats/tables/frames.js";
import { type Spellings, fold } from "../../formats/tables/names.js";
import type { Frame, TablePlan } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { IDENTIFIER, UNLIMITED, plainWords, says } from "../../formats/tables/vocabulary.js";
import { subject } from "./questions.js";
import { HEADINGS } from "./vocabulary.js";

export const OPTION_TABLE: TableKind = {
  layouts: ["options"],
  roles: ["name", "code", "capacity", "minimum", "group", "slot", "rule"],
  shared: ["slot", "rule"],
};
export const GROUP_TABLE: TableKind = { layouts: ["groups"], roles: ["name", "capacity", "minimum"] };

const NAME = /^(name|title|titel|nom|titre|nombre|nome|titulo|名前|名称)$/;
const LABEL =
  /^(name|title|(option|project|workshop|choice|course|activity|club|shift|topic|item|product|group|supervisor|paper|submission|session|seminar|module|elective|placement|slot|room|job|task)s?( name| title)?)$/;

function isAmount(table: Table, row: Row, column: number): boolean {
  return table.isNumber(row, column) || says(UNLIMITED, row.cells[column] ?? "");
}

export function limitsFrame(table: Table): Frame {
  const top = table.all.slice(0, TOP_ROWS);
  const isLabel = ({ cells }: Row): boolean =>
    says(LABEL, cells[0]) || says(NAME, cells[0]) || says(LABEL, plainWords(cells[0]).replace(IDENTIFIER, ""));
  if (table.width === 1) return { header: top.slice(0, 2).find(isLabel)?.line ?? 0 };
  const isWords = (row: Row): boolean =>
    filledCount(row) > 1 && !row.cells.some((_, column) => isAmount(table, row, column));
  const first = top.findIndex((row) => filledCount(row) > 1);
  const isOverAmounts = (column: number): boolean => top.slice(first + 1).some((row) => isAmount(table, row, column));
  const isKnown = (cell: string): boolean =>
    [LABEL, NAME, IDENTIFIER, HEADINGS.group].some((pattern) => says(pattern, cell));
  const header =
    top.find((row) => isWords(row) && row.cells.some((cell) => says(HEADINGS.capacity, cell))) ??
    [top[first]].find(
      (row) =>
        row && isWords(row) && row.cells.some((cell, column) => cell && (isKnown(cell) || isOverAmounts(column))),
    );
  // Without headings, a name alone in its row may be an option that has the usual capacity.
  return header || !table.all.slice(first).some((row) => filledCount(row) < 2) ? frameAt(table, header) : { header: 0 };
}

function holdsAmounts(draft: Draft, column: number): boolean {
  return draft.holdsNumbers(column) || draft.shareOf(column, (cell) => says(UNLIMITED, cell)) === 1;
}

/** Everything in the choices that might name an option. */
function mentionsIn({ all }: Table): Set<string> {
  const cells = all.slice(0, 500).flatMap((row) => row.cells);
  return new Set(cells.flatMap((cell) => [cell, subject(cell), ...cell.split(/[;,|>\n=/:]/)]).map(fold));
}

/** People may have chosen by an id or a short title. Numbers are codes only if the names were not used, since ranks are numbers too. */
function claimCode(draft: Draft, choices: Table): void {
  const { table } = draft;
  const mentions = mentionsIn(choices);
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
function claimSlots(draft: Draft, choices: Table): void {
  if (draft.has("slot")) return;
  const mentions = mentionsIn(choices);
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

function claimName(draft: Draft, heading: RegExp): void {
  const textFirst = (columns: number[]): number[] =>
    columns.sort((a, b) => Number(holdsAmounts(draft, a)) - Number(holdsAmounts(draft, b)));
  const named = draft.headed(HEADINGS.name).filter((column) => !HEADINGS.others.test(draft.wordsOf(column)));
  const free = draft.table.header || draft.free.length > 2 ? textFirst(draft.free.slice(0, 2)) : draft.free;
  draft.claimOne("name", [...draft.headed(NAME), ...textFirst(draft.headed(heading)), ...named, ...free].slice(0, 1));
}

/** Whether the answers have a column with this one's heading and some of its values, as they do for who may come. */
function describesPeople({ table }: Draft, column: number, { all }: Table): boolean {
  const heading = fold(table.heading(column));
  const [twin] = all
    .slice(0, TOP_ROWS)
    .map(({ cells }) => cells.findIndex((cell) => cell && fold(cell) === heading))
    .filter((found) => found >= 0);
  const listed = new Set(table.values(column).flatMap((cell) => cell.split(/[;,+–-]/).map(fold)));
  return twin !== undefined && all.some(({ cells }) => cells[twin] && listed.has(fold(cells[twin])));
}

/** A list of names whose first alone is chosen by nobody, and does not look like the others, may have a heading. */
function askOfHeading(draft: Draft, choices: Table): void {
  const { rows, width } = draft.table;
  const mentions = mentionsIn(choices);
  const [first, ...rest] = rows.map(({ cells }) => fold(cells[0]));
  const isOdd = rest.length > 1 && (/_/.test(first) || (!/\d/.test(first) && rest.every((name) => /\d/.test(name))));
  if (width === 1 && isOdd && !mentions.has(first) && !draft.given.has(0))
    draft.ask(
      `${quote(rows[0].cells[0])} may be a heading, which you can write as Name, or an option`,
      [{ says: "as an option", flags: draft.flagFor([0, "name"]) }],
      rows[0],
      0,
    );
}

/** `choices` and `groups` are for a table of options. */
export function planLimits(draft: Draft, choices?: Table, groups?: Spellings): TablePlan {
  if (!draft.isSaved) {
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
    claimName(draft, choices ? HEADINGS.option : HEADINGS.group);
    if (groups) claimGroup(draft, groups);
    if (choices && draft.has("name")) claimCode(draft, choices);
    const isAside = (column: number): boolean =>
      [HEADINGS.aside, HEADINGS.group, IDENTIFIER].some((pattern) => pattern.test(draft.wordsOf(column)));
    const numbers = (): number[] => draft.free.filter((column) => holdsAmounts(draft, column) && !isAside(column));
    const isMinimum = (column: number): boolean => /^min/.test(draft.wordsOf(column));
    draft.claimOne(
      "capacity",
      numbers().filter((column) => !isOtherLimit(column) && !isMinimum(column)),
    );
    const rules = draft.free.filter((column) => choices && describesPeople(draft, column, choices));
    for (const column of rules)
      draft.ask(
        `the answers have ${draft.table.columnName(column)} too, so it may say who may come`,
        [
          { says: "as who may come", flags: { require: [draft.table.heading(column)] } },
          { says: "as something to carry along", flags: draft.flagFor([column, "other"]) },
        ],
        draft.table.header,
        column,
      );
    for (const column of numbers().filter((each) => !rules.includes(each))) {
      if (!draft.has("minimum") && !isOtherLimit(column) && (isMinimum(column) || !draft.table.header))
        draft.askRole(
          column,
          ["minimum"],
          `${draft.table.columnName(column)} may be the least number of people that ${choices ? "an option" : "a group"} needs`,
        );
    }
  }
  draft.need("name");
  if (!choices && !draft.has("minimum")) draft.need("capacity");
  if (groups) draft.need("group");
  const plan = draft.finish("capacity", "minimum");
  if (choices && !draft.isSaved && !draft.table.header) askOfHeading(draft, choices);
  return plan;
}
