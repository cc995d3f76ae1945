import type { Problem } from "../../src/commands/command.js";
import type { ReadingRecord } from "../../src/commands/record.js";
import { checkResult, loadSolver, readInput } from "../../src/commands/run.js";
import { findProblem } from "../../src/commands/table.js";
import { InputError } from "../../src/core/errors.js";
import { startMonitor } from "../../src/core/progress.js";
import type { Report, Rows } from "../../src/core/report.js";
import { lists } from "../../src/core/words.js";
import { type Source, chunksOf, textSource } from "../../src/formats/bytes.js";
import { reportJson } from "../../src/formats/json-writer.js";
import type { Ambiguity } from "../../src/formats/tables/ambiguity.js";
import type { Draft as TableDraft } from "../../src/formats/tables/draft.js";
import type { Board, BoardReport } from "../../src/problems/contest/boards/board.js";
import { XLSX_TYPE } from "../shared/files.js";
import { tableInfo } from "../shared/table-info.js";
import type { BoardView, Download, Draft, Failed, Reply, Request, Solved, Upload } from "./protocol.js";

const TYPED = "input";
const reply = (message: Reply): void => postMessage(message);

/** The last solve, from which lessons and downloads are made. */
let last: { problem: Problem; instance: unknown; record: ReadingRecord; report: Report; svg: string };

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
  const progress = (stage: string): void => reply({ kind: "progress", stage });
  const files = await Promise.all(
    Object.entries(draft.files).map(async ([key, upload]): Promise<[string, Source]> => [key, await open(upload)]),
  );
  progress("reading");
  const { instance, ...record } = await readInput(
    problem,
    draft.upload ? await open(draft.upload) : textSource(TYPED, draft.text),
    {
      ...draft.flags,
      ...Object.fromEntries(files),
      onRows: (count) => progress(`reading row ${count.toLocaleString("en")}`),
      ...hooks,
    },
  );
  const { report, line } = await (
    await loadSolver(problem)
  )(instance, startMonitor({ onProgress: ({ stage }) => progress(stage) }));
  progress("checking the proof");
  const { reason } = await checkResult(problem, instance, report);
  progress("drawing");
  const [explanation, svg] = [
    (await problem.explain()).explain(instance, report).join("\n"),
    (await problem.draw()).draw(instance, report),
  ];
  last = { problem, instance, record, report, svg };
  const board =
    "cells" in report.certificate
      ? boardView(instance as Board, report as BoardReport<Record<string, Rows>>)
      : undefined;
  return { kind: "solved", line, fault: reason, explanation, svg, board };
}

async function makeFile(kind: Download): Promise<Blob> {
  const { problem, instance, record, report, svg } = last;
  if (kind !== "xlsx")
    return kind === "svg"
      ? new Blob([svg], { type: "image/svg+xml" })
      : new Blob([...reportJson(problem.name, report, record)], { type: "application/json" });
  const sheets = (await problem.sheets?.())?.sheets(instance, report) ?? [];
  if (sheets.length === 0) throw new InputError("There is no solution to write.");
  const [[, bytes]] = await (await import("../../src/formats/tables/workbook.js")).writeWorkbook("result.xlsx", sheets);
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE });
}

async function wholeExplanation(): Promise<string> {
  const [{ explain }, { shown }] = [await last.problem.explain(), lists];
  lists.shown = Infinity;
  try {
    return explain(last.instance, last.report).join("\n");
  } finally {
    lists.shown = shown;
  }
}

async function answer(request: Request): Promise<Reply> {
  if (request.kind === "lesson")
    return { kind: "lesson", steps: (await last.problem.teach?.())?.teach(last.instance)?.steps };
  if (request.kind === "explanation") return { kind: "explanation", text: await wholeExplanation() };
  if (request.kind !== "solve")
    return makeFile(request.kind).then(
      (data) => ({ kind: "file", data }),
      (error: Error) => ({ kind: "file", message: error.message }),
    );
  const [notes, seen] = [[] as string[], [] as TableDraft[]];
  const hooks = {
    note: (text: string): void => void notes.push(text),
    onDraft: (table: TableDraft): void => void seen.push(table),
  };
  const outcome = await solve(findProblem(request.problem) as Problem, request.draft, hooks).catch((error) =>
    failure(error, request.draft.upload?.name ?? TYPED),
  );
  const mainFirst = seen.sort((a, b) => Number(b.key === "main") - Number(a.key === "main"));
  return { ...outcome, notes, tables: mainFirst.map(tableInfo) };
}

let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(() => answer(data)).then(reply);
});
