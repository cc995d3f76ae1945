import { findProblem } from "../../../src/commands/list.js";
import type { Problem } from "../../../src/problems/shared/problem.js";
import { serve } from "../../shared/worker.js";
import type { Calls, PageCallbacks } from "../protocol.js";
import { PhotoCutter } from "./photo.js";
import { asText, placeOf } from "./reading.js";
import { type Run, makeFile, solveJob, wholeExplanation } from "./solving.js";

/** The last run that was solved. */
let last: Run;
let cutter: PhotoCutter;

const CALLS: Calls = {
  placeOf: (name, file) => placeOf(findProblem(name) as Problem, file),
  asText: (name, job, fileName) => asText(findProblem(name) as Problem, job, fileName),
  solve: async (name, job) => {
    const { outcome, run } = await solveJob(findProblem(name) as Problem, job, (stage) => void page.stage(stage));
    last = run ?? last;
    return outcome;
  },
  lesson: async () => (await last.problem.teach?.())?.teach(last.input.instance),
  explanation: () => wholeExplanation(last),
  file: (kind) => makeFile(last, kind),
  openPhoto: (photo) => {
    cutter = new PhotoCutter(photo);
  },
  cutPhoto: (seeds, checks) => cutter.cut(seeds, checks),
};

const page = serve<PageCallbacks>(CALLS, ["stage"]);
