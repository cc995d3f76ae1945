// Form tools put a question and one of its parts in a heading: "Rank the clubs [Chess]", or "Rank the clubs - Chess".
import type { Draft } from "../../formats/tables/draft.js";

const BRACKETED = /^([^[]*)\[(.+)\]$/s;
const DASHED = /^(.+?) - (.+)$/s;

/** The part in brackets or after a dash, or else the whole. */
export function subject(heading: string): string {
  return (BRACKETED.exec(heading) ?? DASHED.exec(heading))?.[2].trim() ?? heading;
}

export interface Question {
  /** Absent if the heading has no such parts. */
  question?: string;
  subject: string;
}

/** A dash parts a question from its subject only if another heading has the same question, and that is no day. */
export function questionsOf({ table }: Draft): Question[] {
  const dashed = table.columns.map((column) => DASHED.exec(table.heading(column)));
  const counts = new Map<string | undefined, number>();
  for (const parts of dashed) counts.set(parts?.[1], (counts.get(parts?.[1]) ?? 0) + 1);
  const isAsked = (text: string): boolean =>
    (counts.get(text) ?? 0) > 1 && /\S \S.* \S|[?:]$|^rank/i.test(text) && !/\d[:./]\d/.test(text);
  return table.columns.map((column) => {
    const own = dashed[column];
    const parts = BRACKETED.exec(table.heading(column)) ?? (own && isAsked(own[1]) ? own : undefined);
    return parts ? { question: parts[1].trim(), subject: parts[2].trim() } : { subject: table.heading(column) };
  });
}

/** Columns that a tool adds beside another, such as Google's "1st choice [Feedback]" and Moodle's "Chess - Allocation". */
export function setAsideCompanions(draft: Draft, holdsMarks: (column: number) => boolean): void {
  const { table } = draft;
  const columnOf = new Map(table.columns.map((column) => [table.heading(column), column]));
  for (const column of draft.free) {
    const [, owner, kind] =
      /^(.*?) ?(?:\[(?:Score|Feedback)\]|- (Text|Allocation))$/s.exec(table.heading(column)) ?? [];
    const beside = owner ? columnOf.get(owner) : undefined;
    if (beside === undefined) continue;
    // Moodle gives each rating as points, and in words. Where the words are known, they say which way round it is.
    const texts = table.columns.filter((other) => table.heading(other).endsWith(" - Text"));
    if (
      kind === "Text" &&
      draft.free.includes(beside) &&
      texts.every((other) => holdsMarks(other) && !draft.holdsNumbers(other))
    ) {
      draft.claim([beside], "other");
      draft.claim([column], "choices", { option: owner });
    } else {
      draft.claim([column], "other");
      if (kind === "Text") draft.plan.marks ??= "scores";
    }
  }
}
