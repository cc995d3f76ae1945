import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { highsBinary } from "../../src/allocate/program/binary.ts";
import { searchHere } from "../../src/allocate/program/job.ts";
import { checkResult, readInput, solveInput } from "../../src/commands/run.ts";
import { findProblem } from "../../src/commands/list.ts";
import { InputError, locate } from "../../src/core/errors.ts";
import { noMonitor } from "../../src/core/progress.ts";
import { chunksOf } from "../../src/formats/bytes.ts";

export const BIN = resolve("dist/cli/tightcut.cjs");

/** Runs the built command. */
export function tightcut(args, { input = "", ...options } = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { input, encoding: "utf8", maxBuffer: 1e9, ...options });
}

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tightcut-"));
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const source = (data, name = "input") => ({ name, chunks: chunksOf(Buffer.from(data)) });

/** The answer line, or else the error with its place. */
export function outcome(...args) {
  return solveText(...args).then(
    ({ line }) => `answered ${line}`,
    (error) => (error instanceof InputError ? locate(error, "?") : Promise.reject(error)),
  );
}

/** What a command does, without a process: read, solve, check and explain. */
export async function solveText(
  command,
  data,
  { savedPlan, isChecking, listsAll, searcher = searchHere(highsBinary), ...flags } = {},
  name = undefined,
) {
  const hooks = { savedPlan, isChecking, listsAll };
  const problem = findProblem(command);
  const notes = [];
  const input = await readInput(problem, source(data, name), flags, { ...hooks, note: (text) => notes.push(text) });
  const { instance, plan } = input;
  const { report, line } = await solveInput(problem, input, noMonitor, searcher);
  const verdict = await checkResult(problem, instance, report);
  if (!verdict.ok) throw new Error(`the checker rejects the result: ${verdict.reason}`);
  return {
    problem,
    instance,
    plan,
    report,
    line,
    notes: notes.join("\n"),
    explanation: (await problem.explain()).explain(instance, report).join("\n"),
  };
}
