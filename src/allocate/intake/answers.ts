// Reads the table of answers by its plan.
import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, columnsWith, usedColumns } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { type Answer, type Answers, TRAITS } from "./answer.js";
import { ANSWER_TABLE, planAnswers, scaleOf } from "./answers-plan.js";
import { auditAnswers } from "./audit.js";
import type { Catalogue } from "./catalogue.js";
import { answersFrame } from "./frame.js";
import { type PersonColumns, identify, isEarlier, personColumns } from "./identity.js";
import { Marks } from "./marks.js";
import { findMeaning } from "./meaning.js";
import type { AllocateSettings } from "./options.js";
import { PICK_READERS, type Pick, hasMarks } from "./picks.js";
import { isConflict, rankPicks } from "./ranking.js";

const LAYOUTS: Record<string, string> = {
  columns: "a column per rank",
  list: "a list in one cell",
  weights: "a list with a number for each option",
  rows: "a row per choice",
  grid: "a column per option",
};

function askOfRepeat(draft: Draft, earlier: Answer, row: Row): never {
  const tellsApart = (column: number): boolean => new Set(draft.table.values(column)).size === draft.table.rows.length;
  const [other] = columnsWith(draft.plan, "other", "person").filter(tellsApart);
  const person =
    other === undefined ? [] : [...new Set([...draft.with("person"), other])].map((column) => draft.address(column));
  return draft.ask(
    `${quote(earlier.email || earlier.name)} answered twice, in rows ${earlier.rows[0].line} and ${row.line}${other === undefined ? " (if they are two people, tell them apart in a column, and name it with --person)" : ""}`,
    [
      { says: "as one person, whose last answer counts", flags: { keepLast: true } },
      ...(other === undefined ? [] : [{ says: "as two people", flags: { person } }]),
    ],
    row,
  );
}

/** One answer per person, or per person and slot. In the layout with a row per choice, an answer has several rows. */
function gather(draft: Draft, who: PersonColumns, note: (text: string) => void): Answer[] {
  const { table, plan } = draft;
  const timeColumn = columnWith(plan, "time");
  const slotColumn = columnWith(plan, "slot");
  const answers = new Map<string, Answer>();
  const dropped: string[] = [];
  for (const row of table.rows) {
    const { key, name, email } = identify(table, row, who);
    const answer = { key, name, email, rows: [row], picks: [] };
    const slot = slotColumn < 0 ? "" : table.text(row, slotColumn, "a slot");
    const place = slot ? JSON.stringify([key, fold(slot)]) : key;
    const earlier = answers.get(place);
    const stamp = row.cells[timeColumn];
    const stampAbove = earlier?.rows[0].cells[timeColumn];
    if (!earlier) answers.set(place, answer);
    else if (plan.layout === "rows" && (stamp === stampAbove || hasMarks(plan))) earlier.rows.push(row);
    else if (!plan.keepLast) askOfRepeat(draft, earlier, row);
    else {
      const [kept, left] = isEarlier(stamp, stampAbove) ? [earlier, answer] : [answer, earlier];
      answers.set(place, kept);
      dropped.push(...left.rows.map(({ line }) => `${left.name} in row ${line}`));
    }
  }
  if (dropped.length > 0)
    note(`Left out ${counted(dropped.length, "earlier answer")}: ${listed(dropped, String, 50)}.`);
  return [...answers.values()];
}

/** Joins the lists that one person gave for several slots. */
function byPerson(answers: Answer[]): Answer[] {
  const people = new Map<string, Answer>();
  for (const answer of answers) {
    const first = people.get(answer.key);
    if (!first) people.set(answer.key, answer);
    else
      for (const field of ["rows", "picks", "conflicts"] as const)
        Object.assign(first, { [field]: [...(first[field] ?? []), ...(answer[field] ?? [])] });
  }
  return [...people.values()];
}

/** Where an absent row is a neutral bid, everyone has a bid on everything. */
function addNeutralBids(answers: Answer[], lists: Pick[][], column: number, catalogue: Catalogue): void {
  lists.forEach((picks, person) => {
    const known = new Set(picks.map(({ option }) => option));
    for (const option of catalogue.list.keys())
      if (!known.has(option)) picks.push({ option, rank: 0, row: answers[person].rows[0], column, form: "number" });
  });
}

function meaningText(plan: TablePlan, people: Answer[]): string {
  const { marks, layout, scale, firstRank = 1, separator } = plan;
  if (marks === "ticks")
    return `all equally good${layout === "rows" && !hasMarks(plan) ? " (--ranked goes by the order of the rows)" : ""}`;
  if (!hasMarks(plan))
    return `best first${separator === "," ? ", cut at every comma (give --options if a name holds one)" : ""}`;
  if (marks !== "ranks")
    return `as scores, where higher is better${marks === "bids" ? " and -100 is a conflict" : ""}${plan.absent ? ", and an absent row is 0" : ""}`;
  if (scale) return `in the order ${scale.join("; ")}`;
  const isGraded = people.some(({ picks }) => picks.some(({ form }) => form === "grade"));
  return isGraded ? "yes before maybe" : `as ranks, where ${firstRank} is best (--scores if higher is better)`;
}

/** "Ada wants Chess, then Drama or Choir". */
function sentenceOf({ name, picks }: Answer, catalogue: Catalogue): string {
  const ranks = [...new Set(picks.map(({ rank }) => rank))].sort((a, b) => a - b);
  const nameOf = ({ option, score }: Pick): string =>
    `${catalogue.list[option]}${score === undefined ? "" : ` (${score})`}`;
  const tied = (rank: number): string =>
    listed(
      picks.filter((pick) => pick.rank === rank),
      nameOf,
      3,
    ).replace(/ and (?!.* and )/, " or ");
  const steps = [...ranks.slice(0, 4).map(tied), ...(ranks.length > 4 ? [`${ranks.length - 4} more`] : [])];
  return steps.length > 0 ? `${name} wants ${steps.join(", then ")}` : `${name} chose nothing`;
}

function firstListOf(answer: Answer, { columns }: TablePlan): Answer {
  const list = columns[answer.picks[0]?.column]?.list;
  return list
    ? {
        ...answer,
        name: `for ${list}, ${answer.name}`,
        picks: answer.picks.filter(({ column }) => columns[column].list === list),
      }
    : answer;
}

export function readAnswers(reader: TableReader<AllocateSettings>, table: Table, catalogue: Catalogue): Answers {
  const { settings } = reader;
  const draft = reader.draft(table, "main", ANSWER_TABLE, (header) =>
    answersFrame(table, catalogue, new Marks(scaleOf(settings)), header),
  );
  const plan = planAnswers(draft, catalogue, settings);
  table.frame(plan);
  table.refuseErrors(usedColumns(plan));
  const who = personColumns(plan);
  const answers = gather(draft, who, settings.note);
  const picksIn = PICK_READERS[plan.layout](table, plan, catalogue);
  const lists = answers.map(({ rows }) => (rows.length === 1 ? picksIn(rows[0]) : rows.flatMap(picksIn)));
  if (plan.absent && plan.marks === "bids") addNeutralBids(answers, lists, columnWith(plan, "choices"), catalogue);
  plan.marks ??= findMeaning(draft, lists);
  rankPicks(table, plan, lists).forEach((picks, k) => {
    const conflicts = lists[k].filter((pick) => isConflict(pick, plan));
    answers[k].picks = picks;
    if (conflicts.length > 0) answers[k].conflicts = conflicts.map(({ option }) => option);
  });
  const sentence = sentenceOf(firstListOf(answers[0], plan), catalogue);
  const people = draft.has("slot") ? byPerson(answers) : answers;
  auditAnswers(draft, people, catalogue);
  const traits = Object.fromEntries(TRAITS.map((trait) => [trait, columnWith(plan, trait)])) as Answers["traits"];
  const order =
    plan.priorityOrder === "high"
      ? "highest priority is served first"
      : "lowest priority is served first (--priority-order high turns that round)";
  reader.report(
    draft,
    `${counted(people.length, "person", "people")}, with ${LAYOUTS[plan.layout]}, ${meaningText(plan, people)}`,
    sentence,
    ...(traits.priority >= 0 ? [`The ${order}.`] : []),
  );
  const hasLists = plan.columns.some(({ list, role }) => list || role === "slot");
  const repeating = people.filter(
    ({ picks }) => !hasLists && new Set(picks.map(({ option }) => option)).size < picks.length,
  );
  if (repeating.length > 0)
    settings.note(`Chose an option twice, and its better rank counts: ${listed(repeating, ({ name }) => name)}.`);
  return {
    table,
    plan,
    who,
    people,
    traits,
    isScored: hasMarks(plan) && (plan.marks === "scores" || plan.marks === "bids"),
  };
}
