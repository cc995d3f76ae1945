// Reads the table of answers by its plan.
import { quote } from "../../core/errors.js";
import { counted, listed } from "../../core/words.js";
import { filledCount } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { type TablePlan, columnWith } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import { type Answer, type Answers, TRAITS } from "./answer.js";
import { ANSWER_TABLE, planAnswers, scaleOf } from "./answers-plan.js";
import type { Catalogue } from "./catalogue.js";
import { answersFrame } from "./frame.js";
import { gather } from "./gather.js";
import { personColumns } from "./identity.js";
import { Marks } from "./marks.js";
import { settleMeaning } from "./meaning.js";
import type { AllocateSettings } from "./options.js";
import { PICK_READERS, type Pick, hasMarks } from "./picks.js";
import { isConflict, rankPicks } from "./ranking.js";
import type { Tables } from "./sheets.js";
import { priorityIn } from "./traits.js";

const LAYOUTS: Record<string, string> = {
  columns: "a column per rank",
  list: "a list in one cell",
  weights: "a list with a number for each option",
  rows: "a row per choice",
  grid: "a column per option",
};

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
  if (marks === "costs") return "as costs, where lower is better";
  if (marks !== "ranks")
    return `as scores, where higher is better${marks === "bids" ? " and -100 is a conflict" : ""}${plan.absent ? ", and an absent row is 0" : ""}`;
  if (scale) return `in the order ${scale.join("; ")}`;
  const isGraded = people.some(({ picks }) => picks.some(({ form }) => form === "grade"));
  return isGraded ? "yes before maybe" : `as ranks, where ${firstRank} is best (--scores if higher is better)`;
}

/** "Ada wants Chess, then Drama or Choir". Of several lists, it gives the first. */
function sentenceOf(
  { name, picks: all, conflicts = [] }: Answer,
  { columns, marks }: TablePlan,
  catalogue: Catalogue,
): string {
  const list = columns[all[0]?.column]?.list;
  const picks = all.filter(({ column }) => columns[column].list === list);
  const ranks = [...new Set(picks.map(({ rank }) => rank))].sort((a, b) => a - b);
  const nameOf = ({ option, score }: Pick): string =>
    `${catalogue.list[option]}${score === undefined ? "" : ` (${marks === "costs" ? 0 - score : score})`}`;
  const tied = (rank: number): string =>
    listed(
      picks.filter((pick) => pick.rank === rank),
      nameOf,
      3,
      "or",
    );
  const steps = [...ranks.slice(0, 4).map(tied), ...(ranks.length > 4 ? [`${ranks.length - 4} more`] : [])];
  const wants = steps.length > 0 ? `wants ${steps.join(", then ")}` : "chose nothing";
  const barred =
    conflicts.length > 0 ? `, and may not have ${listed(conflicts, (option) => catalogue.list[option], 3, "or")}` : "";
  return `${list ? `for ${list}, ` : ""}${name} ${wants}${barred}`;
}

/** The values of the column of priorities, in the order in which they are served. */
function priorityText({ table, plan }: Draft, column: number): string {
  const served = new Map(
    table.filled(column).map((row) => [priorityIn(table, plan, row, column) ?? Infinity, row.cells[column]]),
  );
  const cells = [...served].sort(([a], [b]) => a - b).map(([, cell]) => cell);
  const hint = !plan.priorityOrder && /\d/.test(cells[0]) ? " (--priority-order high turns that round)" : "";
  return `Priority ${cells[0]} is served first, and ${cells[cells.length - 1]} last${hint}.`;
}

/** Gives each word of a grid its meaning for the reading. One that has none can only be asked for. */
function explainWords(draft: Draft): void {
  const { table, plan } = draft;
  const marks = new Marks(plan.scale);
  const options = new Set(plan.columns.map(({ option }) => option));
  draft.meaningOf = (cell) => {
    const { form, value = "" } = marks.of(cell) ?? { form: "tick", value: options.has(cell) ? 1 : "" };
    return { none: "empty", conflict: "no" }[form as string] ?? String(value);
  };
  const isUnknown = (cell: string): boolean => !marks.of(cell) && !options.has(cell);
  const unknown = new Set(draft.values.flatMap((column) => table.values(column).filter(isUnknown)));
  if (unknown.size > 0) draft.doubt(`the meaning of ${listed([...unknown], quote)} is not known`);
}

/** What no answer should hold: one option twice, or a sentence in place of a name. Returns what to say of it. */
function doubtAnswers(draft: Draft, answers: Answer[], catalogue: Catalogue): string[] {
  const { table, plan } = draft;
  const twiceIn = ({ picks }: Answer): Pick | undefined => {
    const seen = new Set<string>();
    return picks.find(({ option, column }) => seen.size === seen.add(`${option} ${plan.columns[column].list}`).size);
  };
  const repeating = answers.filter(twiceIn);
  const pick = repeating[0] && twiceIn(repeating[0]);
  const isRemark = ({ rows, name }: Answer): boolean =>
    filledCount(rows[0]) === 1 && /:$|^\p{L}+( \p{Ll}+){3}|^(\/\/|\*|--)/u.test(name);
  const remark = draft.isSaved ? undefined : answers.find(isRemark)?.rows[0];
  if (remark) draft.doubt(`${table.rowName(remark)} may be a remark, and no person`, { row: remark });
  if (!pick) return [];
  const option = catalogue.list[pick.option];
  if (!hasMarks(plan) && !catalogue.known) draft.description.words.push({ text: option, meaning: "option" });
  if (!draft.isSaved) draft.doubt(`${quote(repeating[0].name)} lists ${quote(option)} twice`, { row: pick.row });
  return [`Chose an option twice, and its better rank counts: ${listed(repeating, ({ name }) => name)}.`];
}

export function readAnswers(
  reader: TableReader<AllocateSettings>,
  { main: table, added }: Tables,
  catalogue: Catalogue,
): Answers {
  const { settings } = reader;
  for (const { text, means } of table.words) if (means === "no" || means === "empty") catalogue.blanks.add(fold(text));
  const marks = new Marks(scaleOf(settings));
  const draft = reader.draft(
    table,
    "main",
    ANSWER_TABLE,
    (own, header) => answersFrame(own, catalogue, marks, header),
    added,
  );
  const { plan } = draft;
  planAnswers(draft, catalogue, settings);
  explainWords(draft);
  const who = personColumns(plan);
  const [answers, remarks] = gather(draft, who);
  const picksIn = PICK_READERS[plan.layout](table, plan, catalogue);
  const lists = answers.map(({ rows }) => (rows.length === 1 ? picksIn(rows[0]) : rows.flatMap(picksIn)));
  if (plan.absent && plan.marks === "bids") addNeutralBids(answers, lists, columnWith(plan, "choices"), catalogue);
  settleMeaning(draft, lists);
  rankPicks(table, plan, lists).forEach((picks, k) => {
    const conflicts = lists[k].filter((pick) => isConflict(pick, plan));
    answers[k].picks = picks;
    if (conflicts.length > 0) answers[k].conflicts = conflicts.map(({ option }) => option);
  });
  remarks.push(...doubtAnswers(draft, answers, catalogue));
  const sentences = answers.slice(0, 2).map((answer) => sentenceOf(answer, plan, catalogue));
  const firstRows = answers.slice(0, 2).map(({ rows }) => rows[0]);
  const people = draft.has("slot") ? byPerson(answers) : answers;
  const traits = Object.fromEntries(TRAITS.map((trait) => [trait, columnWith(plan, trait)])) as Answers["traits"];
  if (new Set(table.values(traits.priority)).size > 1) remarks.push(priorityText(draft, traits.priority));
  const summary = `${counted(people.length, "person", "people")}, with ${LAYOUTS[plan.layout]}, ${meaningText(plan, people)}`;
  reader.report(draft, summary, (k) => sentences[k], remarks, firstRows);
  const isScored = hasMarks(plan) && plan.marks !== "ranks" && plan.marks !== "ticks";
  return { table, plan, who, people, traits, isScored };
}
