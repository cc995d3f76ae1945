import { zipSync } from "fflate";
import { type Input, checkResult, reportJson, solveInput } from "../../../src/commands/run.js";
import type { Draft as TableDraft } from "../../../src/formats/tables/draft.js";
import { type Draft, MAIN, type Upload, mainTable } from "../draft.js";
import type { BoardView, Calls, Download, News, Outcome, Solved } from "../protocol.js";
import { serve } from "../../shared/worker.js";
import { place, readDraft, settle, sheetText, tablesInUse } from "./reading.js";
import { findProblem } from "../../../src/commands/list.js";
import { InputError } from "../../../src/core/errors.js";
import { startMonitor } from "../../../src/core/progress.js";
import type { Report, Rows } from "../../../src/core/report.js";
import { lists } from "../../../src/core/words.js";
import type { Hooks } from "../../../src/formats/tables/options.js";
import { writeWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Board, BoardReport } from "../../../src/problems/contest/boards/board.js";
import type { Problem } from "../../../src/problems/shared/problem.js";
import { faultOf } from "../../shared/fault.js";
import { XLSX_TYPE } from "../../shared/files.js";
import { tableInfo } from "../../shared/table-info.js";
import { PhotoCutter } from "./photo.js";

/** The last solve, from which lessons and downloads are made. */
let last: { problem: Problem; draft: Draft; input: Input; report: Report; svg: string };
let cutter: PhotoCutter;

function boardView(board: Board, { solution, certificate }: BoardReport<Record<string, Rows>>): BoardView {
  const [pieces] = Object.values(solution);
  return {
    ...board,
    pieces: pieces.values as Int32Array,
    pieceWidth: pieces.width,
    marks: certificate.cells.values as Int32Array,
  };
}

async function solve(problem: Problem, draft: Draft, hooks: Hooks): Promise<Solved> {
  const progress = (stage: string): void => void page.stage(stage);
  progress("reading");
  const onRows = (count: number): void => progress(`reading row ${count.toLocaleString("en")}`);
  const input = await readDraft(problem, draft, { onRows, ...hooks });
  const { instance } = input;
  const { report, line } = await solveInput(
    problem,
    input,
    startMonitor({ onProgress: ({ stage }) => progress(stage) }),
  );
  progress("checking the proof");
  const { reason } = await checkResult(problem, instance, report);
  progress("drawing");
  const explanation = (await problem.explain()).explain(instance, report).join("\n");
  const svg = (await problem.draw()).draw(instance, report);
  last = { problem, draft, input, report, svg };
  const board =
    "cells" in report.certificate
      ? boardView(instance as Board, report as BoardReport<Record<string, Rows>>)
      : undefined;
  return { line, rejection: reason, explanation, svg, board };
}

/** A result that rests on further tables comes in one archive with them and the input, so that `check` finds them. */
async function makeFile(kind: Download): Promise<Upload> {
  const { problem, draft, input, report, svg } = last;
  const name = `${problem.name}-result.${kind}`;
  if (kind === "svg") return { name, data: new Blob([svg], { type: "image/svg+xml" }) };
  if (kind === "xlsx") {
    const sheets = (await problem.sheets?.())?.sheets(input.instance, report) ?? [];
    if (sheets.length === 0) throw new InputError("There is no solution to write.");
    const [[, bytes]] = await writeWorkbook(name, sheets);
    return { name, data: new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }) };
  }
  const json = { name, data: new Blob([...(await reportJson(problem, input, report))], { type: "application/json" }) };
  const sides = tablesInUse(draft).map(([, table]) => table);
  if (sides.length === 0) return json;
  const main = mainTable(draft);
  const isTaken = sides.some((side) => side.name === main.name);
  const entries: Record<string, Uint8Array> = {};
  for (const file of [json, { ...main, name: `${isTaken ? "input-" : ""}${main.name}` }, ...sides])
    entries[file.name] = new Uint8Array(await file.data.arrayBuffer());
  return { name: `${problem.name}-result.zip`, data: new Blob([zipSync(entries)], { type: "application/zip" }) };
}

async function wholeExplanation(): Promise<string> {
  const { explain } = await last.problem.explain();
  const { shown } = lists;
  lists.shown = Infinity;
  try {
    return explain(last.input.instance, last.report).join("\n");
  } finally {
    lists.shown = shown;
  }
}

async function outcomeOf(problem: Problem, draft: Draft): Promise<Outcome> {
  const notes: string[] = [];
  const seen: TableDraft[] = [];
  const hooks: Hooks = { note: (text) => void notes.push(text), onDraft: (table) => void seen.push(table) };
  const outcome = await solve(problem, draft, hooks).then(
    (solved) => ({ solved }),
    (error) => ({ fault: { file: mainTable(draft).name, ...faultOf(error) } }),
  );
  const mainFirst = seen.sort((a, b) => Number(b.key === MAIN) - Number(a.key === MAIN));
  return { ...outcome, notes, tables: mainFirst.map(tableInfo) };
}

const CALLS: Calls = {
  place: (name, draft, files) => place(findProblem(name) as Problem, draft, files),
  settle: (name, draft) => settle(findProblem(name) as Problem, draft),
  sheetText,
  solve: (name, draft) => outcomeOf(findProblem(name) as Problem, draft),
  lesson: async () => (await last.problem.teach?.())?.teach(last.input.instance),
  explanation: wholeExplanation,
  file: makeFile,
  openPhoto: (photo) => {
    cutter = new PhotoCutter(photo);
  },
  cutPhoto: (seeds, checks) => cutter.cut(seeds, checks),
};

const page = serve<News>(CALLS, ["stage"]);
