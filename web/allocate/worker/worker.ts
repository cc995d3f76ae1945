import { check } from "../../../src/allocate/check/check.js";
import { sheets } from "../../../src/allocate/explain/sheets.js";
import { whyNotBetter } from "../../../src/allocate/explain/why.js";
import type { AllocateReport } from "../../../src/allocate/flow/report.js";

import { type AllocateProblem, read } from "../../../src/allocate/intake/read.js";
import { runJob } from "../../../src/allocate/program/job.js";
import type { Findings, Searcher } from "../../../src/allocate/program/program.js";

import { SEARCH_SECONDS, solve } from "../../../src/allocate/program/solve.js";
import { InputError } from "../../../src/core/errors.js";
import { noMonitor } from "../../../src/core/progress.js";

import type { Ambiguity } from "../../../src/formats/tables/ambiguity.js";
import type { Draft } from "../../../src/formats/tables/draft.js";
import { PLAN_VERSION } from "../../../src/formats/tables/plan.js";
import { writeWorkbook } from "../../../src/formats/tables/workbook.js";
import { Claim, verdictOf } from "../../../src/verify/claim.js";
import { tableInfo } from "../../shared/table-info.js";
import type { Answers, Fault, Message, Requests } from "../protocol.js";
import { sortFile } from "./sort-files.js";
import { gridOfOptions, gridOfTable, resultOf } from "./views.js";

const post = (message: Message): void => postMessage(message);

/** The last solve, from which reasons and downloads are made. */
let last: { problem: AllocateProblem; report: AllocateReport };

/** The page keeps the findings, since it can stop a search only by ending this worker. */
function searcherAfter(stopped: Findings | undefined): Searcher {
  return async (job) => {
    if (stopped) return stopped;
    post({ findings: job.findings, deadline: job.deadline });
    return runJob(job, { onNews: (findings) => post({ findings }) });
  };
}

function faultOf(error: unknown): Fault {
  if (!(error instanceof InputError)) return { message: (error as Error).message };
  const { reason = error.message, readings } = error as Partial<Ambiguity>;
  return { message: reason, readings, origin: error.place.file, line: error.place.line };
}

async function readProject({ project, searchesOn, stopped }: Requests["solve"]): Promise<AllocateProblem | undefined> {
  const { flags } = project;
  const [notes, drafts]: [string[], Draft[]] = [[], []];
  const settings = {
    searchSeconds: searchesOn ? (flags.searchSeconds ?? String(SEARCH_SECONDS)) : undefined,
    searcher: searcherAfter(stopped),
    note: (text: string) => void notes.push(text),
    onDraft: (draft: Draft) => void drafts.push(draft),
    onRows: (count: number) => post({ stage: `Reading row ${count.toLocaleString("en")}` }),
  };
  const outcome = await read(project, settings).catch(faultOf);
  const [problem, options] = ["people" in outcome ? outcome : undefined, drafts.find(({ key }) => key === "options")];
  post({
    read: {
      tables: drafts.map(tableInfo),
      notes,
      plan: problem && {
        version: PLAN_VERSION,
        tables: Object.fromEntries(drafts.map(({ key, plan }) => [key, plan])),
      },
      grid: options
        ? gridOfTable(options, (flags.capacity as string | undefined) ?? "1")
        : problem && gridOfOptions(problem),
      peopleCount: problem?.people.length,
      fault: "people" in outcome ? undefined : outcome,
    },
  });
  return problem;
}

const HANDLERS: { [Kind in keyof Requests]: (request: Requests[Kind]) => Answers[Kind] | Promise<Answers[Kind]> } = {
  sort: ({ files }) => Promise.all(files.map(sortFile)),
  async solve(request) {
    const problem = await readProject(request);
    if (!problem) return undefined;
    post({ stage: "Sharing out" });
    const report = await solve(problem, noMonitor);
    last = { problem, report };
    return resultOf(problem, report, verdictOf(() => void check(problem, new Claim(report, 1))).reason);
  },
  why: ({ person }) => whyNotBetter(last.problem, last.report, person),
  async file({ format }) {
    const [[, bytes]] = await writeWorkbook(`result.${format}`, sheets(last.problem, last.report));
    return bytes as Uint8Array<ArrayBuffer>;
  },
};

let queue = Promise.resolve();
addEventListener("message", ({ data: [kind, request] }: MessageEvent<[keyof Requests, never]>) => {
  queue = queue
    .then(async () => post({ answer: await HANDLERS[kind](request) }))
    .catch((error: Error) => post({ error: error.message }));
});
