// A reading is certain only if no column is left over that could be part of the problem.
import type { Draft } from "./draft.js";
import { fold } from "./names.js";
import { FACT, IDENTIFIER, KIND, REMARKS, RESULT, STOCK_HEADINGS, TOTAL, containing, fitsClues } from "./vocabulary.js";

/** Headings of what a row is called, or of where it is. */
const LABEL = containing("name|label|title|route|road|link|lane|arc|edge|pipe|line|address|city|town|contact|carrier");

/** Why a column without a role could be part of the problem, if it could. */
function reasonAgainst(draft: Draft, column: number): string | undefined {
  const { table, kind } = draft;
  const words = draft.wordsOf(column);
  const rows = draft.sample(column);
  const values = new Set(rows.map(({ cells }) => fold(cells[column])));
  const numbersRows = rows.length > 1 && rows.every(({ cells }, k) => +cells[column] === +rows[0].cells[column] + k);
  if (words === "") return column === 0 && numbersRows && table.header ? undefined : "has no heading";
  if (fitsClues([REMARKS, RESULT, TOTAL], words)) return undefined;
  if (column < STOCK_HEADINGS.length && STOCK_HEADINGS.every((heading, k) => draft.wordsOf(k) === heading))
    return undefined;
  // A column that is new since the plan may be one more option, whatever it is called.
  if (draft.isSaved && draft.holdsValues(column)) return "holds numbers or marks";
  if (fitsClues(kind.aside ?? [], words)) return undefined;
  if (kind.isOfOneKind && KIND.test(words)) return "may sort the rows into kinds";
  if (IDENTIFIER.test(words)) return undefined;
  const isFact = fitsClues([FACT], words);
  if (draft.holdsValues(column)) return isFact ? undefined : "holds numbers or marks";
  const others = table.columns.filter((other) => other !== column && draft.plan.columns[other].role !== "other");
  const used = others.filter((other) => draft.plan.columns[other].role !== "");
  const headings = new Set(used.map((other) => fold(draft.plan.columns[other].option ?? table.heading(other))));
  const namesHeadings = draft.shareOf(column, (cell) => headings.has(fold(cell))) >= 0.5;
  if (namesHeadings || draft.sharesValues(column, used, 0.25) || (!isFact && draft.sharesValues(column, others)))
    return "holds the same words as other columns";
  // A few rows cannot show whether different words are kinds or names.
  const mayBeKinds = values.size < rows.length || (rows.length < 4 && !LABEL.test(words));
  const sortsRows = kind.isOfOneKind && values.size > 1 && mayBeKinds;
  return sortsRows ? "may sort the rows into kinds" : undefined;
}

export function doubtLeftOvers(draft: Draft): void {
  const doubted = new Set(draft.doubts.flatMap(({ columns = [] }) => columns));
  const byReason = new Map<string, number[]>();
  for (const column of draft.filled.filter((each) => !doubted.has(each))) {
    const reason = reasonAgainst(draft, column);
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []), column]);
  }
  for (const [reason, columns] of byReason) {
    const verb = columns.length > 1 ? "are" : "is";
    const fate = draft.isSaved ? "not in the plan" : "not used";
    draft.doubt(`${draft.names(columns)} ${verb} ${fate}, but ${columns.length > 1 ? "each " : ""}${reason}`, {
      columns,
    });
  }
}
