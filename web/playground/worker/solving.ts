// A job's outcome, by the run that the commands use, and the downloads that are made from it.
import { zipSync } from "fflate";
import { type Input, checkResult, reportJson, solveInput } from "../../../src/commands/run.js";
import { InputError } from "../../../src/core/errors.js";
import { startMonitor } from "../../../src/core/progress.js";
import type { Report, Rows } from "../../../src/core/report.js";
import { lists } from "../../../src/core/words.js";
import { writeWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Board, BoardReport } from "../../../src/problems/contest/boards/board.js";
import type { Problem } from "../../../src/problems/shared/problem.js";
import { faultOf } from "../../shared/fault.js";
import { XLSX_TYPE } from "../../shared/files.js";
import { type Job, type NamedBlob, blobOf } from "../job.js";
import type { BoardView, Download, Outcome } from "../protocol.js";
import { readJob, tablesInUse } from "./reading.js";

/** What lessons and downloads are made from. */
export interface Run {
  problem: Problem;
  job: Job;
  input: Input;
  report: Report;
  svg: string;
}

function boardView(board: Board, { solution, certificate }: BoardReport<Record<string, Rows>>): BoardView {
  const [pieces] = Object.values(solution);
  return {
    ...board,
    pieces: pieces.values as Int32Array,
    pieceWidth: pieces.width,
    marks: certificate.cells.values as Int32Array,
  };
}

export async function solveJob(
  problem: Problem,
  job: Job,
  progress: (stage: string) => void,
): Promise<{ outcome: Outcome; run?: Run }> {
  progress("reading");
  const { input, outcome } = await readJob(problem, job, (count) =>
    progress(`reading row ${count.toLocaleString("en")}`),
  );
  if (!input) return { outcome };
  try {
    const { instance } = input;
    const monitor = startMonitor({ onProgress: ({ stage }) => progress(stage) });
    const { report, line } = await solveInput(problem, input, monitor);
    progress("checking the proof");
    const { reason } = await checkResult(problem, instance, report);
    progress("drawing");
    const explanation = (await problem.explain()).explain(instance, report).join("\n");
    const svg = (await problem.draw()).draw(instance, report);
    const isBoard = "cells" in report.certificate;
    const board = isBoard ? boardView(instance as Board, report as BoardReport<Record<string, Rows>>) : undefined;
    const solved = { line, rejection: reason, explanation, svg, board };
    return { outcome: { ...outcome, solved }, run: { problem, job, input, report, svg } };
  } catch (error) {
    return { outcome: { ...outcome, fault: { file: job.input.name, ...faultOf(error) } } };
  }
}

/** A result that rests on further tables comes in one archive with them and the input, so that `check` finds them. */
export async function makeFile({ problem, job, input, report, svg }: Run, kind: Download): Promise<NamedBlob> {
  const name = `${problem.name}-result.${kind}`;
  if (kind === "svg") return { name, data: new Blob([svg], { type: "image/svg+xml" }) };
  if (kind === "xlsx") {
    const sheets = (await problem.sheets?.())?.sheets(input.instance, report) ?? [];
    if (sheets.length === 0) throw new InputError("There is no solution to write.");
    const [[, bytes]] = await writeWorkbook(name, sheets);
    return { name, data: new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }) };
  }
  const json = { name, data: new Blob([...(await reportJson(problem, input, report))], { type: "application/json" }) };
  const sides = tablesInUse(job).map(([, table]) => table);
  if (sides.length === 0) return json;
  const main = job.input;
  const isTaken = sides.some((side) => side.name === main.name);
  const entries: Record<string, Uint8Array> = { [name]: new Uint8Array(await json.data.arrayBuffer()) };
  for (const file of [{ ...main, name: `${isTaken ? "input-" : ""}${main.name}` }, ...sides])
    entries[file.name] = new Uint8Array(await blobOf(file).arrayBuffer());
  return { name: `${problem.name}-result.zip`, data: new Blob([zipSync(entries)], { type: "application/zip" }) };
}

export async function wholeExplanation({ problem, input, report }: Run): Promise<string> {
  const { explain } = await problem.explain();
  const { shown } = lists;
  lists.shown = Infinity;
  try {
    return explain(input.instance, report).join("\n");
  } finally {
    lists.shown = shown;
  }
}
