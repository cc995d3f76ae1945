import { existsSync } from "fs";
import { counted } from "../core/words.js";
import { type Flags, wholeFlag } from "../formats/settings.js";
import { type Judge, sizeNamed } from "../judge/judge.js";
import { type Failure, findFailure, planTrials, shrinkFailure } from "../judge/stress.js";
import { outputPath, writeFiles } from "./files.js";
import { runProgram } from "./run-program.js";
import { secondsFlag } from "./solve.js";
import { STDERR, STDOUT, isTerminal, note, printLines, progressLine } from "./terminal.js";

function excerpt(text: string): string[] {
  const lines = text.trimEnd().split(/\r?\n/);
  const shown = lines.slice(0, 20).map((line) => `  ${line.length > 120 ? `${line.slice(0, 117)}...` : line}`);
  return text.trim() === ""
    ? ["  (nothing)"]
    : lines.length > 20
      ? [...shown, `  ... and ${lines.length - 20} more lines`]
      : shown;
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

export async function stressCommand(judge: Judge, program: string[], flags: Flags): Promise<void> {
  const { problem, contest } = judge;
  const seconds = secondsFlag(flags) ?? 2 * contest.seconds;
  const trials = planTrials(
    judge,
    sizeNamed(contest, "--max-size", flags.maxSize as string),
    wholeFlag(flags, "seed") ?? 1,
  );
  if (flags.save !== undefined) outputPath(flags.save as string);
  // A log gets a line every few seconds, in place of one that is overwritten.
  let loggedAt = -Infinity;
  const log = (text: string): void => {
    if (Date.now() < loggedAt + 5000) return;
    loggedAt = Date.now();
    note(text);
  };
  const settings = {
    run: (input: string) => runProgram(program, input, seconds * 1000),
    progress: isTerminal(STDERR) ? progressLine(0) : log,
  };
  const found = await findFailure(judge, trials, settings);
  if (!found)
    return printLines(STDOUT, [
      `OK: the program passed all ${trials.length} tests, up to size ${trials[trials.length - 1].size}.`,
    ]);
  process.exitCode = 1;
  const failure = await shrinkFailure(judge, found, settings);
  const { input, run } = failure;
  const path = (flags.save as string | undefined) ?? freeName(problem.name);
  writeFiles([[path, input]]);
  const { line, report } = judge.solve(input);
  const { shape, size, seed } = found.trial;
  printLines(STDOUT, [
    headline(failure, seconds),
    `Found with: tightcut generate ${problem.name} --shape ${shape} --size ${size} --seed ${seed}`,
    "",
    `Input, shrunk to ${counted(input.split("\n").length - 1, "line")}${failure.minimal ? "" : " in the time allowed"} and saved as ${path}:`,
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
