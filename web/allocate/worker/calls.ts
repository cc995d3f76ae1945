// What the worker does for the page. It reads and solves a project just as the command does.
import { obstaclesToMoving } from "../../../src/allocate/explain/moves.js";
import { sheets } from "../../../src/allocate/explain/sheets.js";
import { whyNotBetter } from "../../../src/allocate/explain/why.js";
import type { AllocateReport } from "../../../src/allocate/flow/report.js";
import { TYPED_OPTIONS } from "../../../src/allocate/intake/offer.js";
import { writeProject } from "../../../src/allocate/intake/project.js";
import type { AllocateProblem } from "../../../src/allocate/intake/read.js";
import { ALLOCATE } from "../../../src/allocate/problem.js";
import { highsBinary } from "../../../src/allocate/program/binary.js";
import { runJob } from "../../../src/allocate/program/job.js";
import type { Findings, Searcher } from "../../../src/allocate/program/program.js";
import { SEARCH_SECONDS } from "../../../src/allocate/program/solve.js";
import { type Input, checkResult, readInput, solveInput } from "../../../src/commands/run.js";
import { noMonitor } from "../../../src/core/progress.js";
import { textSource } from "../../../src/formats/bytes.js";
import type { Draft } from "../../../src/formats/tables/draft.js";
import { Proposal } from "../../../src/formats/tables/proposal.js";
import type { ShownReading } from "../../../src/formats/tables/shown.js";
import { writeWorkbook } from "../../../src/formats/tables/workbook.js";
import { guessesOf } from "../../shared/acceptance.js";
import { faultOf } from "../../shared/fault.js";
import type { Calls, PageCallbacks, Read, Request } from "../protocol.js";
import { sortFiles } from "./sort-files.js";
import { faultyRow, offerOfOptions, offerOfTable, resultOf } from "./views.js";

/** The page keeps the findings, since it can stop a search only by ending this worker. */
function searcherAfter(page: PageCallbacks, stopped: Findings[] | undefined): Searcher {
  const finished: Findings[] = [];
  return async (job) => {
    const tell = (findings: Findings, deadline?: number): void => page.findings([...finished, findings], deadline);
    if (!stopped) tell(job.findings, job.deadline);
    const found = stopped
      ? (stopped.at(finished.length) ?? job.findings)
      : await runJob(job, highsBinary, { onUpdate: (findings) => tell(findings) });
    finished.push(found);
    return found;
  };
}

/**
 * The guesses of each table that is in doubt. The typed options have none, since the user sees all of them. That a rule
 * has come to use a column is no new guess.
 */
function guessesByTable({ doubts, tables }: ShownReading): string[] {
  const doubted = tables.filter(({ key, file }) => file !== TYPED_OPTIONS && doubts.some(({ table }) => table === key));
  return doubted.flatMap((table) => {
    const columns = table.columns.map((column) => (column.role === "rule" ? { ...column, role: "other" } : column));
    const own = doubts.filter((doubt) => doubt.table === table.key);
    return own.map((doubt) => guessesOf({ doubts: [doubt], tables: [{ ...table, columns }] }));
  });
}

async function readOnce(page: PageCallbacks, request: Request, asShown?: true): Promise<{ input?: Input; read: Read }> {
  const { project, searchesOn } = request;
  const { flags } = project;
  const read: Read = { notes: [] };
  const drafts: Draft[] = [];
  const hooks = {
    note: (text: string) => void read.notes.push(text),
    onDraft: (draft: Draft) => void drafts.push(draft),
    onReading: (reading: ShownReading) => {
      read.reading = reading;
    },
    onRows: (count: number) => page.stage(`Reading row ${count.toLocaleString("en")}`),
  };
  const text = writeProject({ ...project, flags: { ...flags, ...(asShown && { asShown }) } });
  const given = { searchSeconds: searchesOn ? (flags.searchSeconds ?? SEARCH_SECONDS) : undefined };
  const input = await readInput(ALLOCATE, textSource("the project", text), given, hooks).catch((error: unknown) => {
    if (error instanceof Proposal) read.guesses = guessesByTable(error.reading);
    read.fault = faultOf(error);
    return undefined;
  });
  const problem = input?.instance as AllocateProblem | undefined;
  const options = drafts.find(({ key }) => key === "options");
  read.plan = input?.plan;
  if (!read.guesses)
    read.offer = options ? offerOfTable(options, String(flags.capacity ?? 1)) : problem && offerOfOptions(problem);
  return { input, read };
}

/** A proposal is read "as shown" only if the user has accepted each of its guesses. */
async function readProject(page: PageCallbacks, request: Request): Promise<Input | undefined> {
  const first = await readOnce(page, request);
  const isAccepted = first.read.guesses?.every((guess) => request.accepted.includes(guess));
  const { input, read } = isAccepted ? await readOnce(page, request, true) : first;
  page.read({ ...read, faultyRow: await faultyRow(read, request.project) });
  return input;
}

/** `pageOf` gives the functions of the page, once the worker is connected to it. */
export function createCalls(pageOf: () => PageCallbacks): Calls {
  let last: { problem: AllocateProblem; report: AllocateReport };
  return {
    sort: sortFiles,
    async solve(request) {
      const page = pageOf();
      const input = await readProject(page, request);
      if (!input) return undefined;
      page.stage("Sharing out");
      const { report } = await solveInput(ALLOCATE, input, noMonitor, searcherAfter(page, request.stopped));
      last = { problem: input.instance as AllocateProblem, report: report as AllocateReport };
      return resultOf(last.problem, last.report, (await checkResult(ALLOCATE, input.instance, report)).reason);
    },
    details(person, lifted) {
      const isLifted = (member: number, session: number): boolean =>
        lifted.some((pair) => pair[0] === member && pair[1] === session);
      return {
        reasons: whyNotBetter(last.problem, last.report, person),
        obstacles: obstaclesToMoving(last.problem, person, isLifted),
      };
    },
    async file(format) {
      const [[, bytes]] = await writeWorkbook(`result.${format}`, sheets(last.problem, last.report));
      return bytes as Uint8Array<ArrayBuffer>;
    },
  };
}
