// What the page shows, as plain data.
import { headline, optionLoads, rankBars, reasons } from "../../../src/allocate/explain/explain.js";
import { rankOf } from "../../../src/allocate/explain/why.js";
import { proofLines, revisionLines, revisionOf } from "../../../src/allocate/explain/rules.js";
import type { AllocateReport } from "../../../src/allocate/flow/report.js";
import { readSlots } from "../../../src/allocate/intake/limits.js";
import { OFFER_HEADINGS, type Offer } from "../../../src/allocate/intake/offer.js";
import type { Project, TableFile } from "../../../src/allocate/intake/project.js";
import type { AllocateProblem } from "../../../src/allocate/intake/read.js";
import { choicesOf, partiesOf, sessionName } from "../../../src/allocate/model/allocation.js";
import type { StoredResult } from "../../../src/allocate/model/result.js";
import { quote } from "../../../src/core/errors.js";
import type { Flags, ShownReading } from "../../../src/core/reading.js";
import { chunksOf } from "../../../src/formats/bytes.js";
import { jsonPieces } from "../../../src/formats/json-writer.js";
import { corrected } from "../../../src/formats/tables/corrections.js";
import type { Draft } from "../../../src/formats/tables/draft.js";
import { Spellings, fold } from "../../../src/formats/tables/names.js";
import { Table } from "../../../src/formats/tables/table.js";
import { readWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Fault } from "../../shared/fault.js";
import { listOf } from "../job.js";
import { offerOf } from "../offer.js";
import type { FaultyRow, Person, Read, Result } from "../protocol.js";
import { batchKey, splitKey } from "../tables.js";
import { headerOf } from "./sort-files.js";

/** The table of options under the standard headings, with its other columns after them. `capacity` is for a table without any. */
export function offerOfTable(draft: Draft, capacity: string): Offer | undefined {
  const { table, plan } = draft;
  if (!draft.has("name")) return undefined;
  const slots = readSlots(draft, new Spellings());
  const others = [...draft.with("group"), ...draft.with("code"), ...draft.with("rule", "other", "")];
  const headingOf = (column: number): string => {
    const heading = { group: "Group", code: "Code" }[plan.columns[column].role] ?? table.heading(column);
    return OFFER_HEADINGS.includes(heading) ? "" : heading;
  };
  const carried = others.filter(headingOf);
  const rows = table.rows.map((row, k) => {
    const numberIn = (role: string): string => {
      const [column] = draft.with(role);
      const cell = row.cells[column] ?? "";
      return cell && String(table.numberWith(row, column, plan.decimal ?? "point") ?? cell);
    };
    return [
      row.cells[draft.with("name")[0]] ?? "",
      slots[k].join("; "),
      draft.has("capacity") ? numberIn("capacity") : capacity,
      numberIn("minimum"),
      ...carried.map((column) => row.cells[column] ?? ""),
    ];
  });
  return offerOf([...OFFER_HEADINGS, ...carried.map(headingOf)], rows);
}

/** The options that were found among the answers, closed ones too. */
export function offerOfOptions({ offered = [] }: AllocateProblem): Offer {
  return offerOf(
    OFFER_HEADINGS,
    offered.map(({ name, slots = [], capacity }) => [name, slots.join("; "), String(capacity), ""]),
  );
}

/** Someone who seems to have answered twice may be a namesake, whom a correction of the row would tell apart. */
function placeOfRepeat({ doubts, tables }: ShownReading, late: TableFile[]): Fault | undefined {
  const doubt = doubts.find(({ menu }) => menu === "repeats");
  const file = late.find(({ name }) => doubt?.says.endsWith(` of ${name}`))?.name ?? tables[0].file;
  return doubt && { file, line: doubt.line, message: `sheet ${quote(tables[0].sheet)}` };
}

/** The sheets of one of a project's files, with their corrections. None if the file cannot be read. */
async function correctedSheets({ name, bytes }: TableFile, key: string, flags: Flags): Promise<Table[]> {
  const { encoding, delimiter } = flags as Record<string, string | undefined>;
  const form = { encoding, delimiter: key === "main" ? delimiter : undefined };
  const book = await readWorkbook({ name, chunks: chunksOf(bytes) }, form).catch(() => undefined);
  const entries = listOf({ flags }, "cell").map(splitKey);
  const corrections = entries.flatMap(([own, correction]) => (own === key ? correction : []));
  return book ? corrections.reduce(corrected, book).map((cells) => new Table(cells)) : [];
}

/** The row of its own file that stops the reading. */
export async function faultyRow({ fault, reading, guesses }: Read, project: Project): Promise<FaultyRow | undefined> {
  const { tables, late = [], flags } = project;
  const { answers, published, ...sides } = tables;
  const place = guesses && reading && !reading.fault ? placeOfRepeat(reading, late) : fault;
  const files = [
    ...[answers, ...late].map((file, k) => [batchKey(k), file] as const),
    ...Object.entries({ ...sides, [String(flags.published)]: published }),
  ];
  const [key, file] = files.find(([, own]) => own && own.name === place?.file) ?? [];
  if (!place?.line || !key || !file) return undefined;
  const sheets = await correctedSheets(file, key, flags);
  const table = sheets.find(({ sheet }) => place.message.startsWith(`sheet ${quote(sheet)}`)) ?? sheets.at(0);
  const row = table?.all.find(({ line }) => line === place.line);
  if (!table || !row) return undefined;
  const header = headerOf(table);
  const shown = reading?.tables.find((own) => own.key === (key.startsWith("add") ? "main" : key));
  const hasEmails = shown?.columns.some(({ role, heading }) => role === "email" && header.cells.includes(heading));
  const mayGetEmails = shown?.roles.includes("email") && !hasEmails && row.line > header.line;
  return {
    key,
    sheet: table.sheet,
    line: row.line,
    headings: table.columns.map((column) => header.cells[column] || table.columnName(column)),
    cells: table.columns.map((column) => row.cells[column] ?? ""),
    faultyColumn: place.column && /\bcell [A-Z]+\d+: /.test(place.message) ? place.column - 1 : undefined,
    emailLine: mayGetEmails ? header.line : undefined,
  };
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
  const parties: number[][] = [];
  for (const party of partiesOf(problem)) for (const person of party) parties[person] = party;
  const chosenBy = (person: number): number[] =>
    choicesOf(choices, person)
      .filter((k) => choices.rank[k] > 0)
      .sort((a, b) => choices.rank[a] - choices.rank[b])
      .map((k) => choices.option[k]);
  const own = people.map(({ id, name, need }, person): Person => ({
    id: fold(name) === id ? name : id,
    name,
    need,
    places: [],
    choices: problem.unknownChoices?.has(person) ? undefined : chosenBy(person),
    party: parties[person],
    note: noteOf(person),
  }));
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
      id: session.id,
      option: session.name,
      label: sessionName(session),
      slots: session.slots,
      capacity: session.capacity,
      minimum: session.minimum,
      size: loads[k],
      isCancelled: mayCancel && loads[k] === 0,
    })),
  };
}
