// What the real reader makes of a job, and of a file that has no place yet.
import Papa from "papaparse";
import { type Input, readInput } from "../../../src/commands/run.js";
import { type Source, chunksOf } from "../../../src/formats/bytes.js";
import { sniff } from "../../../src/formats/sniff.js";
import type { Draft } from "../../../src/formats/tables/draft.js";
import type { Hooks } from "../../../src/formats/tables/options.js";
import { Proposal } from "../../../src/formats/tables/proposal.js";
import { readWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Problem } from "../../../src/problems/shared/problem.js";
import { guessesOf } from "../../shared/acceptance.js";
import { faultOf } from "../../shared/fault.js";
import {
  type Job,
  MAIN,
  TYPED,
  type Table,
  isBlank,
  newJob,
  optionOf,
  tableOptions,
  withFile,
  withFlags,
  withoutTable,
} from "../job.js";
import type { Outcome } from "../protocol.js";

/** A longer menu would be slow to draw, and useless to scroll. */
const MOST_LISTED_NODES = 2000;
/** A table's headings, which say what it is, lie within this many bytes. */
const HEAD_BYTES = 1 << 16;
/** The network beside which a file is tried as a table of nodes. */
const TRIAL_NETWORK = "From,To,Capacity,Cost\na,b,1,1\n";

async function open(table: Table): Promise<Source> {
  const bytes =
    table.text === undefined ? new Uint8Array(await table.data.arrayBuffer()) : new TextEncoder().encode(table.text);
  return { name: table.name, chunks: chunksOf(bytes) };
}

function isTable(table: Table): Promise<boolean> {
  return open(table)
    .then((source) => sniff(source, "dimacs"))
    .then(
      ([, format]) => format === "table",
      () => false,
    );
}

/** An empty table is one that has yet to be typed. */
export function tablesInUse({ tables }: Job): [string, Table][] {
  return Object.entries(tables).filter(([, table]) => !isBlank(table));
}

/** The table gives the names even where the reading stops for lack of a source or a sink. */
function nodesOf(input: Input | undefined, arcs: Draft | undefined): string[] | undefined {
  const { names, nodeCount = 0 } = (input?.instance ?? {}) as { names?: string[]; nodeCount?: number };
  if (nodeCount > MOST_LISTED_NODES) return undefined;
  if (input) return names ?? Array.from({ length: nodeCount }, (_, node) => String(node + 1));
  const ends = new Set(arcs?.with("from", "to").flatMap((column) => arcs.table.values(column)));
  return ends.size > 0 && ends.size <= MOST_LISTED_NODES ? [...ends] : undefined;
}

interface Read {
  /** Undefined if the reading stops, or is a proposal. */
  input?: Input;
  outcome: Outcome;
}

async function readOnce(problem: Problem, job: Job, onRows: Hooks["onRows"]): Promise<Read> {
  const given: Record<string, unknown> = { ...job.flags };
  for (const [key, table] of tablesInUse(job)) {
    const option = optionOf(key);
    const source = await open(table);
    given[option] = problem.options?.[option].kind === "tables" ? [given[option] ?? [], source].flat() : source;
  }
  const outcome: Outcome = { notes: [] };
  let arcs: Draft | undefined;
  const hooks: Hooks = {
    onRows,
    note: (text) => void outcome.notes.push(text),
    onDraft: (draft) => {
      if (draft.key === MAIN) arcs = draft;
    },
    onReading: (reading) => {
      outcome.reading = reading;
    },
  };
  const input = await readInput(problem, await open(job.input), given, hooks).catch((error) => {
    const fault = { file: job.input.name, ...faultOf(error) };
    outcome.isProposal = error instanceof Proposal;
    // A proposal's own message is the whole reading, as text for a script.
    const message = outcome.isProposal ? outcome.reading?.fault : fault.message;
    if (message) outcome.fault = { ...fault, message };
    return undefined;
  });
  if (problem.options?.source) outcome.nodes = nodesOf(input, arcs);
  return { input, outcome };
}

/** A proposal is read "as shown" only if it is the very one that the user accepted. */
export async function readJob(problem: Problem, job: Job, onRows?: Hooks["onRows"]): Promise<Read> {
  const read = await readOnce(problem, job, onRows);
  const { isProposal, reading } = read.outcome;
  const isAccepted = isProposal && reading && guessesOf(reading) === job.accepted;
  return isAccepted ? readOnce(problem, withFlags(job, { ...job.flags, asShown: true }), onRows) : read;
}

/** A missing option or a bad cell of data does not speak against the columns' roles. */
function hasAllRoles({ fault }: Outcome): boolean {
  return !fault || Boolean(fault.file?.startsWith("--")) || (fault.line ?? 0) > 1;
}

function isCertain(outcome: Outcome): boolean {
  return !outcome.isProposal && hasAllRoles(outcome);
}

/** Whether a proposal's doubts are about something other than the columns of the arcs' ends. */
function hasCertainEnds({ reading }: Outcome): boolean {
  const roles = reading?.tables.find(({ key }) => key === MAIN)?.columns.map(({ role }) => role) ?? [];
  const doubted = reading?.doubts.flatMap(({ table, columns = [] }) => (table === MAIN ? columns : [])) ?? [];
  return ["from", "to"].every((role) => roles.includes(role) && !doubted.includes(roles.indexOf(role)));
}

/** Whole rows from the start of a long text. A workbook or an archive cannot be cut. */
async function headOf(file: Table): Promise<Table> {
  if (file.text !== undefined) return file;
  const head = await file.data.slice(0, HEAD_BYTES).text();
  return head.includes("\0") ? file : { name: file.name, text: head.replace(/\n[^\n]*$/, "\n") };
}

/** A file is judged alone, so its place does not depend on the job that is open. */
export async function placeOf(problem: Problem, file: Table): Promise<string | undefined> {
  const [option] = tableOptions(problem);
  if (!option || !(await isTable(file))) return MAIN;
  const table = await headOf(file);
  const asInput = (await readJob(problem, newJob(table))).outcome;
  if (isCertain(asInput)) return MAIN;
  const ends = problem.name === "maxflow" ? { source: "a", sink: "b" } : {};
  const trial = withFlags(newJob({ name: TYPED, text: TRIAL_NETWORK }), ends);
  const asNodes = (await readJob(problem, withFile(problem, trial, { use: option }, table))).outcome;
  if (isCertain(asNodes)) return option;
  return hasAllRoles(asInput) && hasCertainEnds(asInput) ? MAIN : undefined;
}

export async function asText(problem: Problem, job: Job, fileName: string): Promise<Job> {
  const [key, file] = Object.entries(job.tables).find(([, { name }]) => name === fileName) ?? [MAIN, job.input];
  const { reading } = (await readJob(problem, job)).outcome;
  const sheets = await readWorkbook(await open(file), { encoding: job.flags.encoding as string | undefined });
  let next =
    key === MAIN
      ? withFlags(job, { ...job.flags, sheet: undefined, encoding: undefined, delimiter: undefined })
      : withoutTable(job, key);
  for (const { key: use, sheet } of reading?.tables.filter((table) => table.file === fileName) ?? []) {
    const { rows } = sheets.find((own) => own.sheet === sheet) ?? sheets[0];
    const cells = rows.map((row) => row.cells);
    const text = `${Papa.unparse(cells, { delimiter: "\t", newline: "\n" })}\n`;
    next =
      use === MAIN
        ? { ...next, input: { name: TYPED, text } }
        : withFile(problem, next, { use: optionOf(use) }, { name: `${sheet ?? use}.txt`, text });
  }
  return next;
}
