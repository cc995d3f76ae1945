// From the rows of the answers to one answer per person.
import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import { type Draft, addressed } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import type { Answer } from "./answer.js";
import { type PersonColumns, identify, identityIn, isEarlier } from "./identity.js";
import { hasMarks } from "./picks.js";

/** A form also saves what people began and left. That is no answer if it holds no choices, or if they came back to finish. */
export function leaveOutAbandoned(draft: Draft, who: PersonColumns, unfinishedRows: Row[]): void {
  const { table } = draft;
  const choices = draft.with("choices");
  const unfinished = new Set(unfinishedRows);
  const keyOf = (row: Row): string => identityIn(row, who).key;
  const finished = new Set(table.rows.filter((row) => !unfinished.has(row)).map(keyOf));
  const isAbandoned = (row: Row): boolean => {
    const isBlank = choices.every((column) => !row.cells[column]);
    return unfinished.has(row)
      ? isBlank || keyOf(row) === "" || finished.has(keyOf(row))
      : isBlank && keyOf(row) === "";
  };
  table.leaveOut(table.rows.filter(isAbandoned), "what was abandoned");
  const [row] = table.rows.filter((own) => unfinished.has(own));
  if (row && !draft.isSaved)
    draft.doubt(`the response in ${table.rowName(row)} holds choices, but was not finished`, { row });
}

/** The last answer is proposed to count. The two may also be namesakes, if another column tells them apart. */
function doubtRepeat(draft: Draft, earlier: Answer, { rows: [row] }: Answer): void {
  const { table } = draft;
  const tellsApart = (column: number): boolean => new Set(table.values(column)).size === table.rows.length;
  const [other] = draft.with("other", "person").filter(tellsApart);
  const person = [...new Set([...draft.with("person"), other ?? 0])].map((column) => draft.address(column));
  const where = `${table.rowName(earlier.rows[0])} and ${table.rowName(row)}`;
  draft.plan.keepLast = true;
  draft.doubt(`${quote(earlier.email || earlier.name)} answered twice, in ${where}`, { row, menu: "repeats" });
  draft.offer("repeats", "Two answers with one name are", [
    { says: "one person's, and the last counts", flags: { keepLast: true }, isChosen: true },
    ...(other === undefined ? [] : [{ says: "two people's", flags: { person }, isChosen: false }]),
  ]);
}

/** A name that has an e-mail in one batch of answers and none in another is proposed as two people, but may be one. */
function doubtMissingEmails(draft: Draft, answers: Answer[]): void {
  const { table } = draft;
  const withEmail = new Map(answers.filter(({ email }) => email).map((answer) => [fold(answer.name), answer]));
  const twinOf = ({ name }: Answer): Answer | undefined => withEmail.get(fold(name));
  const doubled = answers.filter((answer) => {
    const twin = !answer.email && twinOf(answer);
    return twin && twin.rows[0].from !== answer.rows[0].from;
  });
  if (doubled.length === 0) return;
  const [row] = doubled[0].rows;
  const names = listed(doubled, ({ name }) => quote(name));
  const skipRow = doubled.flatMap(({ rows }) => rows.map(({ from, line }) => addressed(from?.key ?? draft.key, line)));
  draft.doubt(`${names} may have answered twice, with an e-mail and without one, as in ${table.rowName(row)}`, {
    menu: "namesakes",
  });
  draft.offer("namesakes", "Answers with and without an e-mail are", [
    { says: "two people's", flags: {}, isChosen: true },
    { says: "one person's, and the one with the e-mail counts", flags: { skipRow }, isChosen: false },
  ]);
}

/** One answer per person, or per person and slot. In the layout with a row per choice, an answer has several rows. */
export function gather(draft: Draft, who: PersonColumns): [answers: Answer[], remarks: string[]] {
  const { table, plan } = draft;
  const timeColumn = columnWith(plan, "time");
  const slotColumn = columnWith(plan, "slot");
  const stampOf = ({ rows }: Answer): string => rows[0].cells[timeColumn];
  const submitted = new Map<string, Answer[]>();
  table.rows.forEach((row, k) => {
    const number = String(k + 1);
    const { key, name, email } = plan.noNames ? { key: number, name: number, email: "" } : identify(table, row, who);
    const place = slotColumn < 0 ? key : JSON.stringify([key, fold(table.text(row, slotColumn, "a slot"))]);
    const own = submitted.get(place);
    const answer = { key, name, email, rows: [row], picks: [] };
    const goesOn = (earlier: Answer): boolean =>
      earlier.rows[0].from === row.from && (hasMarks(plan) || stampOf(earlier) === stampOf(answer));
    const begun = plan.layout === "rows" ? own?.find(goesOn) : undefined;
    if (begun) begun.rows.push(row);
    else if (own) own.push(answer);
    else submitted.set(place, [answer]);
  });
  const dropped: string[] = [];
  const textOf = ({ rows }: Answer): string => JSON.stringify(rows.map(({ cells }) => cells));
  const lastOf = (own: Answer[]): Answer => {
    // A later export repeats the answers of an earlier one.
    const isCopy = (answer: Answer, k: number): boolean =>
      own.slice(0, k).some((other) => other.rows[0].from !== answer.rows[0].from && textOf(other) === textOf(answer));
    return own
      .filter((answer, k) => !isCopy(answer, k))
      .reduce((earlier, answer) => {
        if (!plan.keepLast) doubtRepeat(draft, earlier, answer);
        const left = isEarlier(stampOf(answer), stampOf(earlier)) ? answer : earlier;
        dropped.push(`${left.name} in ${table.rowName(left.rows[0])}`);
        return left === answer ? earlier : answer;
      });
  };
  const answers = [...submitted.values()].map((own) => (own.length === 1 ? own[0] : lastOf(own)));
  if (!draft.isSaved && table.rows.some(({ from }) => from)) doubtMissingEmails(draft, answers);
  const remark = `Left out ${counted(dropped.length, "earlier answer")}: ${listed(dropped, String, 50)}.`;
  return [answers, dropped.length > 0 ? [remark] : []];
}
