import { readFileSync } from "fs";
import { InputError, locate } from "../core/errors.js";
import { type ProgressMonitor, noMonitor } from "../core/progress.js";
import type { Report } from "../core/report.js";
import { type Source, chunksOf } from "../formats/bytes.js";
import type { Notes } from "../formats/records.js";

function reporting(status: number, job: () => void): void {
  try {
    job();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(locate(error, "<stdin>"));
    process.exitCode = status;
  }
}

/** The main program of a bundled solution: standard input to standard output. */
export function answerJudge<Instance, Result extends Report>(
  read: (source: Source, notes: Notes) => Instance,
  solve: (instance: Instance, monitor: ProgressMonitor) => Result,
  answerLine?: (result: Result) => string,
): void {
  reporting(2, () => {
    const source = { name: "<stdin>", chunks: chunksOf(readFileSync(0)) };
    const result = solve(read(source, { note: console.error }), noMonitor);
    console.log(answerLine ? answerLine(result) : String(result.answer));
  });
}

/** The main program of a Kattis input validator, which exits with 42 to accept and 43 to reject. */
export function validateForJudge(validate: (text: string) => void): void {
  process.exitCode = 42;
  reporting(43, () => validate(readFileSync(0, "utf8")));
}
