// What the page shows, as plain data.
import { headline, optionLoads, rankBars, reasons } from "../../../src/allocate/explain/explain.js";
import { rankOf } from "../../../src/allocate/explain/why.js";
import { proofLines, revisionLines, revisionOf } from "../../../src/allocate/explain/rules.js";
import type { AllocateReport } from "../../../src/allocate/flow/report.js";
import { type Project, PROJECT_TABLES } from "../../../src/allocate/intake/project.js";
import type { AllocateProblem } from "../../../src/allocate/intake/read.js";
import { choicesOf, sessionName } from "../../../src/allocate/model/allocation.js";
import type { StoredResult } from "../../../src/allocate/model/result.js";
import { quote } from "../../../src/core/errors.js";
import { jsonPieces } from "../../../src/formats/json-writer.js";
import type { Draft } from "../../../src/formats/tables/draft.js";
import type { Fault } from "../../shared/fault.js";
import { keyOfTable } from "../edits.js";
import { GRID_HEADINGS } from "../grid.js";
import type { FaultyRow, Result } from "../protocol.js";

/** The table of options under the standard headings, with its other columns after them. `capacity` is for a table without any. */
export function gridOfTable(draft: Draft, capacity: string): string[][] | undefined {
  const { table, plan } = draft;
  if (!draft.has("name")) return undefined;
  const slots = draft.with("slot");
  const code = draft.with("code");
  const others = [...draft.with("group"), ...code, ...draft.with("rule", "other", "")].filter(
    (column) => table.heading(column) && !GRID_HEADINGS.includes(table.heading(column)),
  );
  const rows = table.rows.map((row) => {
    const number = ([column]: number[]): string | undefined =>
      row.cells[column]
        ? String(table.numberWith(row, column, plan.decimal ?? "point") ?? row.cells[column])
        : undefined;
    const parts = slots
      .map((column) => (row.cells[column] ?? "").split(";").map((part) => part.trim()))
      .filter(([first]) => first);
    const slot = parts
      .reduce((starts, own) => starts.flatMap((start) => own.map((part) => `${start} ${part}`.trim())), [""])
      .join("; ");
    return [
      row.cells[draft.with("name")[0]] ?? "",
      slot,
      number(draft.with("capacity")) ?? (draft.has("capacity") ? "" : capacity),
      number(draft.with("minimum")) ?? "",
      ...others.map((column) => row.cells[column] ?? ""),
    ];
  });
  return [
    [...GRID_HEADINGS, ...others.map((column) => (code.includes(column) ? "Code" : table.heading(column)))],
    ...rows,
  ];
}

export function faultyRow(
  { file, line, message }: Fault,
  drafts: Draft[],
  { tables, flags }: Project,
): FaultyRow | undefined {
  const role = PROJECT_TABLES.find((own) => tables[own]?.name === file);
  const own = drafts.filter(({ table }) => table.file === file);
  const draft = own.find(({ table }) => message.startsWith(`sheet ${quote(table.sheet)}`)) ?? own.at(0);
  const row = draft?.table.all.find((each) => each.line === line);
  if (!role || !draft || !row) return undefined;
  const { table, kind } = draft;
  const lacksEmails = kind.roles.includes("email") && !draft.has("email") && row !== table.header;
  return {
    key: role === "published" ? String(flags.published) : keyOfTable(role),
    sheet: table.sheet,
    line: row.line,
    headings: table.columns.map((column) => table.heading(column) || table.columnName(column)),
    cells: table.columns.map((column) => row.cells[column] ?? ""),
    emailLine: lacksEmails ? table.header?.line : undefined,
  };
}

export function gridOfOptions({ options }: AllocateProblem): string[][] {
  return [GRID_HEADINGS, ...options.map(({ name, slots, capacity }) => [name, slots.join("; "), String(capacity), ""])];
}

function verdictOf({ answer, certificate: { proof } }: AllocateReport): string {
  if (answer === "INFEASIBLE") return proof === "flow" ? "Proved impossible" : "A search found no way";
  if (proof === "flow") return "Checked: proved best";
  return proof === "search"
    ? "Checked: every rule is obeyed, and none better was found"
    : "Checked: every rule is obeyed";
}

export function resultOf(problem: AllocateProblem, report: AllocateReport, rejection: string | undefined): Result {
  const { people, options, choices, absent, keptRanks, mayCancel } = problem;
  const loads = optionLoads(problem, report);
  const moved = new Set(revisionOf(problem, report)?.moved.map(({ person }) => person));
  const noteOf = (person: number): string => {
    if (moved.has(people[person].name)) return "moved";
    if (absent?.has(person)) return "did not answer";
    return keptRanks?.has(person) ? "kept" : "";
  };
  const own = people.map(({ name, need }, person): Result["people"][0] => ({
    name,
    need,
    places: [],
    barred: new Map(),
    choices: choicesOf(choices, person)
      .filter((k) => choices.rank[k] > 0)
      .sort((a, b) => choices.rank[a] - choices.rank[b])
      .map((k) => choices.option[k]),
    note: noteOf(person),
  }));
  for (const { person, option, rule, reason } of problem.ruledOut)
    if (rule === "require") own[person].barred.set(option, reason);
  for (const share of report.shares)
    own[share.person].places.push({ session: share.option, rank: rankOf(problem, share), units: share.units });
  const isFeasible = report.answer !== "INFEASIBLE";
  const { answer, solution, certificate } = report;
  return {
    report: JSON.parse([...jsonPieces({ answer, solution, certificate })].join("")) as StoredResult,
    isFeasible,
    headline: isFeasible
      ? headline(problem, report)
      : "The minimums, the fixed places and the rules cannot all be met.",
    verdict: rejection ? `The checker rejects this result: ${rejection}` : verdictOf(report),
    isRejected: Boolean(rejection),
    ranks: rankBars(problem, report),
    reasons: [
      ...revisionLines(problem, report, Infinity),
      ...(report.certificate.proof === "stopped" ? proofLines(report) : []),
      ...reasons(problem, report, Infinity),
    ].filter(Boolean),
    people: own,
    sessions: options.map((session, k) => ({
      option: session.name,
      label: sessionName(session),
      slots: session.slots,
      capacity: session.capacity,
      size: loads[k],
      isCancelled: mayCancel && loads[k] === 0,
    })),
  };
}
