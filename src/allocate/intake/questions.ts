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

/** A dash separates a question from its subject only if another heading has the same question, and that is no day. Qualtrics always writes it so. */
export function questionsOf({ table, plan }: Draft): Question[] {
  const dashed = table.columns.map((column) => DASHED.exec(table.heading(column)));
  const counts = new Map<string | undefined, number>();
  for (const parts of dashed) counts.set(parts?.[1], (counts.get(parts?.[1]) ?? 0) + 1);
  const isAsked = (text: string): boolean =>
    (counts.get(text) ?? 0) > 1 &&
    (plan.exporter === "Qualtrics" || (/\S \S.* \S|[?:]$|^rank/i.test(text) && !/\d[:./]\d/.test(text)));
  return table.columns.map((column) => {
    const own = dashed[column];
    const parts = BRACKETED.exec(table.heading(column)) ?? (own && isAsked(own[1]) ? own : undefined);
    return parts ? { question: parts[1].trim(), subject: parts[2].trim() } : { subject: table.heading(column) };
  });
}
