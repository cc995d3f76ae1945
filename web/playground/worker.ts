import { findProblem } from "../../src/commands/list.js";
import { type Input, checkResult, readInput, reportJson, solveInput } from "../../src/commands/run.js";
import { InputError } from "../../src/core/errors.js";
import { startMonitor } from "../../src/core/progress.js";
import type { Report, Rows } from "../../src/core/report.js";
import { lists } from "../../src/core/words.js";
import { type Source, chunksOf, textSource } from "../../src/formats/bytes.js";
import type { Ambiguity } from "../../src/formats/tables/ambiguity.js";
import type { Draft as TableDraft } from "../../src/formats/tables/draft.js";
import type { Board, BoardReport } from "../../src/problems/contest/boards/board.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { XLSX_TYPE } from "../shared/files.js";
import { tableInfo } from "../shared/table-info.js";
import { serve } from "../shared/worker.js";
import type { BoardView, Calls, Download, Draft, Failed, News, Outcome, Solved, Upload } from "./protocol.js";

const TYPED = "input";

/** The last solve, from which lessons and downloads are made. */
let last: { problem: Problem; instance: unknown; input: Input; report: Report; svg: string };

async function open({ name, data }: Upload): Promise<Source> {
  return { name, chunks: chunksOf(new Uint8Array(await data.arrayBuffer())) };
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

function failure(error: unknown, inputName: string): Failed {
  if (!(error instanceof InputError)) return { kind: "failed", message: `The solve failed: ${String(error)}` };
  const { file = inputName, line, column } = error.place;
  const place = [file !== TYPED && file, line && `line ${line}`, line && column && `column ${column}`]
    .filter(Boolean)
    .join(", ");
  const { reason = error.message, readings } = error as Partial<Ambiguity>;
  return {
    kind: "failed",
    message: place ? `${place}: ${reason}` : reason,
    readings,
    line: file === TYPED ? line : undefined,
  };
}

async function solve(
  problem: Problem,
  draft: Draft,
  hooks: { note: (text: string) => void; onDraft: (table: TableDraft) => void },
): Promise<Solved> {
  const progress = (stage: string): void => void page.stage(stage);
  const files = await Promise.all(
    Object.entries(draft.files).map(async ([key, upload]): Promise<[string, Source]> => [key, await open(upload)]),
  );
  progress("reading");
  const input = await readInput(
    problem,
    draft.upload ? await open(draft.upload) : textSource(TYPED, draft.text),
    { ...draft.flags, ...Object.fromEntries(files) },
    { onRows: (count) => progress(`reading row ${count.toLocaleString("en")}`), ...hooks },
  );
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
  last = { problem, instance, input, report, svg };
  const board =
    "cells" in report.certificate
      ? boardView(instance as Board, report as BoardReport<Record<string, Rows>>)
      : undefined;
  return { kind: "solved", line, fault: reason, explanation, svg, board };
}

async function makeFile(kind: Download): Promise<Blob> {
  const { problem, instance, input, report, svg } = last;
  if (kind !== "xlsx")
    return kind === "svg"
      ? new Blob([svg], { type: "image/svg+xml" })
      : new Blob([...(await reportJson(problem, input, report))], { type: "application/json" });
  const sheets = (await problem.sheets?.())?.sheets(instance, report) ?? [];
  if (sheets.length === 0) throw new InputError("There is no solution to write.");
  const [[, bytes]] = await (await import("../../src/formats/tables/workbook.js")).writeWorkbook("result.xlsx", sheets);
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE });
}

async function wholeExplanation(): Promise<string> {
  const { explain } = await last.problem.explain();
  const { shown } = lists;
  lists.shown = Infinity;
  try {
    return explain(last.instance, last.report).join("\n");
  } finally {
    lists.shown = shown;
  }
}

async function outcomeOf(name: string, draft: Draft): Promise<Outcome> {
  const notes: string[] = [];
  const seen: TableDraft[] = [];
  const hooks = {
    note: (text: string): void => void notes.push(text),
    onDraft: (table: TableDraft): void => void seen.push(table),
  };
  const outcome = await solve(findProblem(name) as Problem, draft, hooks).catch((error) =>
    failure(error, draft.upload?.name ?? TYPED),
  );
  const mainFirst = seen.sort((a, b) => Number(b.key === "main") - Number(a.key === "main"));
  return { ...outcome, notes, tables: mainFirst.map(tableInfo) };
}

const CALLS: Calls = {
  solve: outcomeOf,
  lesson: async () => (await last.problem.teach?.())?.teach(last.instance)?.steps,
  explanation: wholeExplanation,
  file: makeFile,
};

const page = serve<News>(CALLS, ["stage"]);
