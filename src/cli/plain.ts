import { setFlagsFromString } from "v8";
import { type ProgressMonitor, startMonitor } from "../core/progress.js";
import type { Report } from "../core/report.js";
import { type Source, isGzip, lookAhead } from "../formats/bytes.js";
import type { Notes } from "../formats/records.js";
import { reportFailure } from "./exit-status.js";
import { openSource } from "./files.js";
import { STDOUT, note, progressLine, write } from "./terminal.js";

const SMALL_INPUT = 1 << 15;

/** A contest problem called without flags. Gzipped input is handed on to the `whole` command line. */
export function answerPlainly<Instance, Result extends Report>(
  name: string,
  file: string | undefined,
  whole: (input: Source) => void,
  read: (source: Source, notes: Notes) => Instance,
  solve: (instance: Instance, monitor: ProgressMonitor) => Result,
  answerLine?: (result: Result) => string,
): void {
  try {
    const progress = progressLine(2);
    const opened = openSource(file, `the input of ${name}`, progress);
    const [start, chunks] = lookAhead(opened.chunks, SMALL_INPUT);
    if (isGzip(start)) return whole({ name: opened.name, chunks });
    // A small input is solved before the optimiser has finished, and Node would wait for it at the exit.
    if (start.length < SMALL_INPUT) setFlagsFromString("--no-opt");
    const result = solve(
      read({ name: opened.name, chunks }, { note }),
      startMonitor({ onProgress: ({ stage }) => progress(stage) }),
    );
    write(STDOUT, `${answerLine ? answerLine(result) : result.answer}\n`);
  } catch (error) {
    reportFailure(error);
  }
}
