import { InputError, locate } from "../core/errors.js";
import { type ProgressMonitor, noMonitor } from "../core/progress.js";
import type { Report } from "../core/report.js";
import { type Source, chunksOf } from "../formats/bytes.js";
import type { Notes } from "../formats/records.js";

/** It needs neither `require` nor `import`, so a bundle runs as either kind of module. Bad input gives this exit status. */
function withInput(status: number, job: (input: Buffer) => void): void {
  const pieces: Buffer[] = [];
  process.stdin.on("data", (piece: Buffer) => pieces.push(piece));
  process.stdin.on("end", () => {
    try {
      job(Buffer.concat(pieces));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(locate(error, "<stdin>"));
      process.exitCode = status;
    }
  });
}

/** The main program of a bundled solution: standard input to standard output. */
export function answerJudge<Instance, Result extends Pick<Report, "answer">>(
  read: (source: Source, notes: Notes) => Instance,
  solve: (instance: Instance, monitor: ProgressMonitor) => Result,
  answerLine?: (result: Result) => string,
): void {
  withInput(2, (input) => {
    const source = { name: "<stdin>", chunks: chunksOf(input) };
    const result = solve(read(source, { note: console.error }), noMonitor);
    console.log(answerLine ? answerLine(result) : String(result.answer));
  });
}

/** The main program of a Kattis input validator, which exits with 42 to accept and 43 to reject. */
export function validateForJudge(validate: (text: string) => void): void {
  process.exitCode = 42;
  withInput(43, (input) => validate(input.toString()));
}
