// What a careful person would notice in a reading of the answers, whatever the guess was. Each finding is a stop.
import { quote } from "../../core/errors.js";
import type { Reading } from "../../formats/tables/ambiguity.js";
import { filledCount } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { IDENTIFIER, REMARKS } from "../../formats/tables/vocabulary.js";
import type { Answer } from "./answer.js";
import { Catalogue } from "./catalogue.js";
import { Evidence } from "./evidence.js";
import type { Pick } from "./picks.js";
import { hasRankWord } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

function asPeople(draft: Draft, columns: number[]): Reading {
  return {
    says: `people by ${draft.names(columns)}`,
    flags: { person: columns.map((column) => draft.address(column)) },
  };
}

/** People who were taken by position alone: could another column name them? */
export function askOfGuessedPerson(evidence: Evidence): void {
  const { draft } = evidence;
  const { table } = draft;
  const [guess] = draft.guessed;
  if (guess === undefined) return;
  draft.guessed.delete(guess);
  const variety = (column: number): number => new Set(table.values(column).map(fold)).size;
  const isKnown = (column: number): boolean =>
    [HEADINGS.aside, HEADINGS.option, HEADINGS.others, REMARKS].some((words) => words.test(draft.wordsOf(column))) ||
    hasRankWord(table.heading(column)) ||
    (evidence.catalogue.known && evidence.holdsOptions(column));
  const texts = draft.free.filter(
    (column) => table.values(column).length === table.rows.length && !evidence.holdsMarks(column) && !isKnown(column),
  );
  // Choices come again in other rows and columns, and names do not.
  const isOwn = (column: number): boolean =>
    !table.values(column).some((cell) => /[;,|>]/.test(cell)) &&
    !evidence.sharesValues(
      column,
      draft.free.filter((other) => other !== column),
    );
  const isBetter = (column: number): boolean =>
    variety(column) === table.rows.length &&
    (draft.holdsNumbers(guess) || variety(guess) === 1 || draft.free.some((other) => evidence.holdsMarks(other)));
  const rivals =
    table.rows.length > 1 && draft.free.length > 1 ? texts.filter((column) => isOwn(column) && isBetter(column)) : [];
  if (rivals.length > 0)
    draft.ask(
      `no heading says which of ${draft.names([guess, ...rivals])} names the people`,
      [guess, ...rivals].slice(0, 6).map((column) => asPeople(draft, [column])),
      table.header ?? table.rows[0],
      guess,
    );
}

/** Does a column that is not used tell apart people, or options, that were taken for one? */
function askOfMerged(draft: Draft, people: Answer[]): void {
  const { table, plan } = draft;
  const who = draft.with("email").length > 0 ? draft.with("email") : draft.with("person");
  const choices = draft.with("choices");
  for (const column of draft.unused) {
    const words = draft.wordsOf(column);
    const isOfPerson =
      HEADINGS.personId.test(words) ||
      (IDENTIFIER.test(words) && !table.tellsApart(who[0], [column]) && draft.repeats(column));
    const hasSeveral = plan.keepLast || people.some(({ rows }) => rows.length > 1);
    if (isOfPerson && hasSeveral && !draft.given.has(who[0]) && table.tellsApart(column, who))
      draft.ask(
        `${table.columnName(column)} tells apart people whom ${draft.names(who)} does not`,
        [
          asPeople(draft, [...draft.with("person"), column]),
          { says: `people by ${draft.names(who)} alone`, flags: draft.flagFor([column, "other"]) },
        ],
        table.header,
        column,
      );
    const isOfOption =
      plan.layout === "rows" &&
      (HEADINGS.submission.test(words) || HEADINGS.option.test(words)) &&
      (IDENTIFIER.test(words) || words === "paper");
    if (
      isOfOption &&
      !draft.given.has(choices[0]) &&
      table.tellsApart(column, choices) &&
      !table.tellsApart(choices[0], [column])
    )
      draft.ask(
        `${table.columnName(column)} tells apart options that have one name in ${draft.names(choices)}`,
        [column, choices[0]].map((each) => ({
          says: `options by ${table.columnName(each)}`,
          flags: { choices: [draft.address(each)] },
        })),
        table.header,
        column,
      );
  }
}

/** Could a column that is not used be one more choice? */
function askOfSpare(draft: Draft, catalogue: Catalogue): void {
  const { table, plan } = draft;
  if (plan.layout !== "columns" || draft.with("choices").some((column) => draft.given.has(column))) return;
  const isOption = (cell: string): boolean => catalogue.find(cell) !== undefined;
  const spare = draft.unclaimed.find((column) => !draft.holdsNumbers(column) && draft.shareOf(column, isOption) >= 0.5);
  const next = 1 + Math.max(...plan.columns.map(({ rank = 0 }) => rank));
  if (spare !== undefined)
    draft.askRole(
      spare,
      [`choice ${next}`],
      `${table.columnName(spare)} holds options too, but its heading names no rank`,
    );
}

/** Is an option's name a role's word, a heading, a person's name or a bare score? */
function askOfOptions(draft: Draft, people: Answer[], catalogue: Catalogue): void {
  const { table, plan } = draft;
  const choices = draft.with("choices").filter((column) => !draft.given.has(column));
  if (catalogue.known || choices.length === 0 || draft.exporter === "PrefLib") return;
  if (plan.layout === "grid") {
    const counts = choices.filter((column) => HEADINGS.count.test(draft.wordsOf(column)) && draft.holdsNumbers(column));
    if (counts.length > 0)
      draft.askRole(
        counts[0],
        ["places", "choices"],
        `${table.columnName(counts[0])} may be an option, or how many places each person needs`,
      );
    return;
  }
  const names = new Set(people.map(({ name }) => fold(name)).filter((name) => /\p{L}{3}/u.test(name)));
  const headings = new Set(table.header?.cells.filter((cell) => /\p{L}{3}/u.test(cell)).map(fold));
  const arePeople = 2 * catalogue.list.filter((name) => names.has(fold(name))).length >= catalogue.list.length;
  const doubtOf = (name: string): string | undefined => {
    if (headings.has(fold(name))) return "a heading";
    if (names.has(fold(name)) && !arePeople) return "a person's name";
    return /^(-\d+|-?\d+[.,]\d+)$/.test(name) && !catalogue.list.every((each) => /^\d+\.\d+$/.test(each))
      ? "a score"
      : undefined;
  };
  const option = catalogue.list.findIndex(doubtOf);
  const pick = people.flatMap(({ picks }) => picks).find((each) => each.option === option) as Pick;
  if (!pick) return;
  const name = catalogue.list[option];
  const all = draft.with("choices").sort((a, b) => (plan.columns[a].rank ?? 0) - (plan.columns[b].rank ?? 0));
  draft.ask(
    `${quote(name)} would be an option, but is ${doubtOf(name)}; if the cell is a slip, correct it`,
    [
      {
        says: "as an option",
        flags: {
          column: all.map(
            (column) =>
              `${draft.address(column)}=${plan.columns[column].rank ? `choice ${plan.columns[column].rank}` : "choices"}`,
          ),
        },
      },
    ],
    pick.row,
    pick.column,
  );
}

/** Did a row add nothing? Someone may have chosen nothing, but a sentence is nobody. */
function refuseRemarks({ table }: Draft, people: Answer[]): void {
  const isRemark = ({ rows, name }: Answer): boolean =>
    filledCount(rows[0]) === 1 && /:$|^\p{L}+( \p{Ll}+){3}|^(\/\/|\*|--)/u.test(name);
  const remark = people.find(isRemark);
  if (remark)
    table.fail(
      `expected a person, found what reads as a remark: ${quote(remark.name)}. Put "# " before a remark, or "-" among the choices of a person`,
      remark.rows[0],
      0,
    );
}

export function auditAnswers(draft: Draft, people: Answer[], catalogue: Catalogue): void {
  if (draft.isSaved) return;
  askOfMerged(draft, people);
  askOfSpare(draft, catalogue);
  askOfOptions(draft, people, catalogue);
  refuseRemarks(draft, people);
}
