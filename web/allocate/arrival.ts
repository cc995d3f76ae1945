// Files that arrive on the page. One that would take another's place, or add to the answers, waits for the user to
// confirm.
import type { TableRole } from "../../src/allocate/intake/project.js";
import { counted, listed } from "../../src/core/words.js";
import { type Job, listOf, newJob } from "./job.js";
import type { Arrived } from "./protocol.js";
import { isSameForm, withBatch, withTable } from "./tables.js";
import { TABLE_NAMES } from "./wording.js";

/** "add" adds answers to the earlier ones, and for any other table means "replace". */
export type Decision = "add" | "replace" | "new";

export function hasRole({ answers, tables, offer }: Job, role: TableRole): boolean {
  if (role === "answers") return answers.length > 0;
  return Boolean(tables[role] ?? (role === "options" && offer));
}

/** The job with these files in it, and what the user should know of that. */
export function withFiles(given: Job, files: Arrived[], decision: Decision): { job: Job; notices: string[] } {
  let job = decision === "new" ? newJob() : given;
  const notices: string[] = [];
  const taken: Arrived[] = [];
  for (const file of files) {
    const { table, role } = file;
    const rival = taken.find((other) => other.role === role);
    if (rival && !(role === "answers" && isSameForm(rival.table, table))) {
      const noun = TABLE_NAMES[role].toLowerCase();
      notices.push(`${table.name} is not used, since it looks like ${noun} too. Choose it under the table that it is.`);
      continue;
    }
    const isBatch = role === "answers" && (rival !== undefined || decision === "add");
    if (!isBatch && role === "answers" && job.answers.length > 0)
      notices.push(
        isSameForm(job.answers[0], table)
          ? "These are new answers to the same form, so the settings stay."
          : "These answers have other headings, so they are read afresh. The rules, the pins and any published result stay.",
      );
    job = isBatch ? withBatch(job, table) : withTable(job, role, table);
    taken.push(file);
  }
  const describe = ({ table, role }: Arrived): string => {
    const isLate = role === "answers" && decision === "add" && given.answers.length > 0;
    return `${table.name} as ${isLate ? "late " : ""}${TABLE_NAMES[role].toLowerCase()}`;
  };
  if (taken.length > 0) notices.unshift(`Taken: ${listed(taken, describe)}.`);
  const lost = decision === "new" ? 0 : listOf(given, "cell").length - listOf(job, "cell").length;
  if (lost > 0) notices.push(`Dropped ${counted(lost, "corrected cell")}, whose row the new table does not have.`);
  return { job, notices };
}
