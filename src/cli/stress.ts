import { existsSync, mkdtempSync, rmSync } from "fs";
import { tmpdir } from "os";
import { join } from "path";
import type { Flags } from "../core/options.js";
import { counted } from "../core/words.js";
import { parseFlag } from "../formats/options.js";
import { type Judge, sizeNamed } from "../judge/judge.js";
import { type Failure, findFailure, planTrials, shrinkFailure } from "../judge/stress.js";
import { outputPath, writeFiles } from "./files.js";
import { prepareProgram } from "./prepare-program.js";
import { runProgram } from "./run-program.js";
import { secondsFlag } from "./solve.js";
import { STDERR, STDOUT, isTerminal, note, printLines, progressLine } from "./terminal.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function excerpt(text: string): string[] {
  const lines = text.trimEnd().split(/\r?\n/);
  const shown = lines.slice(0, 20).map((line) => `  ${line.length > 120 ? `${line.slice(0, 117)}...` : line}`);
  if (text.trim() === "") return ["  (nothing)"];
  return lines.length > 20 ? [...shown, `  ... and ${lines.length - 20} more lines`] : shown;
}

function headline({ fault, run }: Failure, seconds: number): string {
  if (fault === "timeout") return `TIMEOUT: no answer within ${seconds} s`;
  return fault === "crash"
    ? `CRASH: the program ended with ${run.status}`
    : `WRONG ANSWER${run.ending === "flood" ? ": the program printed over a megabyte" : ""}`;
}

function freeName(problem: string): string {
  for (let count = 1; ; count++) {
    const name = `${problem}-failing${count > 1 ? `-${count}` : ""}.in`;
    if (!existsSync(name)) return name;
  }
}

async function stress(judge: Judge, words: string[], flags: Flags, folder: string, signal: AbortSignal): Promise<void> {
  const { problem, contest } = judge;
  const seconds = secondsFlag(flags) ?? 2 * contest.seconds;
  const trials = planTrials(
    judge,
    sizeNamed(contest, "--max-size", flags.maxSize as string),
    parseFlag("seed", { kind: "whole" }, flags.seed) ?? 1,
  );
  if (flags.save !== undefined) outputPath(flags.save as string);
  const program = prepareProgram(words, folder);
  // A log gets a line every few seconds, in place of one that is overwritten.
  let loggedAt = -Infinity;
  const log = (text: string): void => {
    if (Date.now() < loggedAt + 5000) return;
    loggedAt = Date.now();
    note(text);
  };
  const settings = {
    run: (input: string) => runProgram(program, input, seconds * 1000, folder, signal),
    progress: isTerminal(STDERR) ? progressLine(0) : log,
  };
  const found = await findFailure(judge, trials, settings);
  if (!found)
    return printLines(STDOUT, [
      `OK: the program passed all ${trials.length} tests, up to size ${trials[trials.length - 1].size}.`,
    ]);
  process.exitCode = 1;
  const path = (flags.save as string | undefined) ?? freeName(problem.name);
  let failure: Failure = found;
  const keep = (smaller: Failure): void => {
    failure = smaller;
    writeFiles([[path, smaller.input]]);
  };
  keep(found);
  const isMinimal = await shrinkFailure(judge, found, settings, keep).catch((error: Error) =>
    signal.aborted ? false : Promise.reject(error),
  );
  const { input, run } = failure;
  const { line, report } = judge.solve(input);
  const { shape, size, seed } = found.trial;
  const cutShort = signal.aborted ? " until it was stopped" : " in the time allowed";
  printLines(STDOUT, [
    headline(failure, seconds),
    `Found with: tightcut generate ${problem.name} --shape ${shape} --size ${size} --seed ${seed}`,
    "",
    `Input, shrunk to ${counted(input.split("\n").length - 1, "line")}${isMinimal ? "" : cutShort} and saved as ${path}:`,
    ...excerpt(input),
    "Your program printed:",
    ...excerpt(run.output),
    ...(run.errors ? ["And on standard error:", ...excerpt(run.errors)] : []),
    "The right answer:",
    `  ${line}`,
    "",
    ...(await problem.explain()).explain(judge.read(input), report),
  ]);
}

/** Ctrl-C ends the program under test. If it has failed by then, the smallest failing input so far is still shown. */
export async function stressCommand(judge: Judge, words: string[], flags: Flags): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "tightcut-"));
  const stopping = new AbortController();
  const stop = (signal: NodeJS.Signals): void => stopping.abort(signal);
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await stress(judge, words, flags, folder, stopping.signal);
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
  if (stopping.signal.aborted && !process.exitCode) process.kill(process.pid, stopping.signal.reason as NodeJS.Signals);
}
