import { sheets } from "../../../src/allocate/explain/sheets.js";
import { whyNotBetter } from "../../../src/allocate/explain/why.js";
import type { AllocateReport } from "../../../src/allocate/flow/report.js";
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
import { writeWorkbook } from "../../../src/formats/tables/workbook.js";
import { faultOf } from "../../shared/fault.js";
import { tableInfo } from "../../shared/table-info.js";
import { serve } from "../../shared/worker.js";
import type { Calls, News, Request } from "../protocol.js";
import { sortFile } from "./sort-files.js";
import { faultyRow, gridOfOptions, gridOfTable, resultOf } from "./views.js";

/** The last solve, from which reasons and downloads are made. */
let last: { problem: AllocateProblem; report: AllocateReport };

/** The page keeps the findings, since it can stop a search only by ending this worker. */
function searcherAfter(stopped: Findings | undefined): Searcher {
  return async (job) => {
    if (stopped) return stopped;
    void page.findings(job.findings, job.deadline);
    return runJob(job, highsBinary, { onNews: (findings) => void page.findings(findings) });
  };
}

async function read({ project, searchesOn }: Request): Promise<Input | undefined> {
  const { flags } = project;
  const notes: string[] = [];
  const drafts: Draft[] = [];
  const hooks = {
    note: (text: string) => void notes.push(text),
    onDraft: (draft: Draft) => void drafts.push(draft),
    onRows: (count: number) => void page.stage(`Reading row ${count.toLocaleString("en")}`),
  };
  const given = { searchSeconds: searchesOn ? (flags.searchSeconds ?? SEARCH_SECONDS) : undefined };
  const outcome = await readInput(ALLOCATE, textSource("the project", writeProject(project)), given, hooks).catch(
    faultOf,
  );
  const input = "instance" in outcome ? outcome : undefined;
  const problem = input?.instance as AllocateProblem | undefined;
  const options = drafts.find(({ key }) => key === "options");
  void page.read({
    tables: drafts.map(tableInfo),
    notes,
    plan: input?.plan,
    grid: options ? gridOfTable(options, String(flags.capacity ?? 1)) : problem && gridOfOptions(problem),
    peopleCount: problem?.people.length,
    ...("instance" in outcome ? {} : { fault: outcome, faultyRow: faultyRow(outcome, drafts, project) }),
  });
  return input;
}

const CALLS: Calls = {
  sort: (files) => Promise.all(files.map(sortFile)),
  async solve(request) {
    const input = await read(request);
    if (!input) return undefined;
    void page.stage("Sharing out");
    const { report } = await solveInput(ALLOCATE, input, noMonitor, searcherAfter(request.stopped));
    last = { problem: input.instance as AllocateProblem, report: report as AllocateReport };
    return resultOf(last.problem, last.report, (await checkResult(ALLOCATE, input.instance, report)).reason);
  },
  why: (person) => whyNotBetter(last.problem, last.report, person),
  async file(format) {
    const [[, bytes]] = await writeWorkbook(`result.${format}`, sheets(last.problem, last.report));
    return bytes as Uint8Array<ArrayBuffer>;
  },
};

const page = serve<News>(CALLS, ["read", "stage", "findings"]);
