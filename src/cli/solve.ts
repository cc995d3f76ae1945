import { existsSync, readFileSync } from "fs";
import type { Searcher } from "../allocate/program/program.js";
import { readInput, reportJson, solveInput } from "../commands/run.js";
import { InputError } from "../core/errors.js";
import { type Flags, flagName, isFile, refuseFlag } from "../core/options.js";
import { type ProgressMonitor, noMonitor, startMonitor } from "../core/progress.js";
import type { ShownReading } from "../core/reading.js";
import { statusOf } from "../core/shape.js";
import type { Source } from "../formats/bytes.js";
import { type GivenOptions, parseFlag } from "../formats/options.js";
import type { Problem } from "../problems/shared/problem.js";
import { isPlainFile, openSource, outputPath, writeFiles } from "./files.js";
import { STDERR, STDIN, STDOUT, isTerminal, note, printLines, progressLine, write } from "./terminal.js";

const searcher: Searcher = async (...job) => (await import("./search.js")).searchInWorker(...job);

/** The flags that every solving command has. */
type OutputFlags = Partial<
  Record<"svg" | "out" | "savePlan" | "timeLimit", string> & Record<"explain" | "json" | "stats", true>
>;

/** The problem's own among the flags, with their files opened. */
export function optionsOf({ options = {} }: Problem, flags: Flags, monitor: ProgressMonitor = noMonitor): GivenOptions {
  const valueOf = (key: string): unknown => {
    const given = flags[key];
    if (given === undefined || !isFile(options[key])) return given;
    const open = (path: string): Source => openSource(path, `the file for ${flagName(key)}`, monitor);
    return Array.isArray(given) ? given.map(open) : open(given as string);
  };
  return Object.fromEntries(Object.keys(options).map((key) => [key, valueOf(key)]));
}

export function secondsFlag({ timeLimit }: Flags): number | undefined {
  const seconds = parseFlag("timeLimit", { kind: "number", least: 0, mayBeInfinite: true }, timeLimit);
  return seconds === undefined ? undefined : Number(seconds);
}

/** On Linux, the usual figure starts from the size of the parent process, so the kernel's own is read there. */
function peakKb(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** Someone at a terminal is asked about a proposal, if the files can be read again. Any other error stands. */
async function askOfProposal(
  problem: Problem,
  file: Source | string | undefined,
  flags: Flags,
  error: unknown,
): Promise<{ settled: Flags }> {
  // No answer to the question would mend a fault in a flag.
  const proposed = error instanceof InputError && !error.place.file?.startsWith("--") ? error.reading : undefined;
  const others = Object.entries(problem.options ?? {}).flatMap(([key, option]) =>
    isFile(option) ? (flags[key] ?? []) : [],
  );
  const mayAsk = typeof file === "string" && [file, ...others].every((path) => isPlainFile(String(path)));
  if (!proposed || !mayAsk || !isTerminal(STDIN) || !isTerminal(STDERR)) throw error;
  const read = async (changed: Flags): Promise<ShownReading> => {
    const readings: ShownReading[] = [];
    const hooks = { note() {}, onReading: (own: ShownReading) => void readings.push(own) };
    await readInput(problem, openSource(file, ""), optionsOf(problem, changed), hooks).catch((fault: unknown) => {
      if (!readings[0]?.tables.length) throw fault;
    });
    return readings[0];
  };
  return { settled: await (await import("./question.js")).confirmReading(flags, proposed, read) };
}

export async function solveCommand(
  problem: Problem,
  file: Source | string | undefined,
  flags: Flags & OutputFlags,
): Promise<void> {
  const { svg, out, savePlan } = flags;
  if (out !== undefined && !/\.(csv|tsv|xlsx)$/i.test(out))
    refuseFlag("--out", `expected a name that ends in .xlsx, .csv or .tsv, found "${out}"`);
  const seconds = secondsFlag(flags);
  const progress = progressLine(2);
  const monitor = startMonitor({
    timeLimitMs: seconds === undefined ? undefined : seconds * 1000,
    onProgress: ({ stage }) => progress(stage),
  });
  const source = typeof file === "object" ? file : openSource(file, `the input of ${problem.name}`, monitor);
  const given = optionsOf(problem, flags, monitor);
  for (const path of [svg, out, savePlan]) if (path !== undefined) outputPath(path);

  await Promise.all([problem.solve(), problem.read()]);
  const started = process.uptime();
  const input = await readInput(problem, source, given, {
    note,
    onRows: (count) => monitor(`reading row ${count}`),
    needsProof: Boolean(flags.json),
    listsAll: flags.explain ?? (out === undefined ? undefined : false),
  }).catch((error: unknown) => askOfProposal(problem, file, flags, error));
  // The time limit starts again once the user has answered.
  if ("settled" in input) return solveCommand(problem, file, input.settled);
  const { instance, plan } = input;
  if (savePlan !== undefined && !plan)
    refuseFlag("--save-plan", `this flag goes with a table, and ${source.name} is none`);
  const read = process.uptime();
  monitor("solving");
  const parts = out === undefined ? undefined : (await problem.sheets?.())?.parts?.(instance);
  const stale = parts ? (await import("./parts.js")).staleParts(out as string, parts) : [];
  const begun = process.uptime();
  const { report, line } = await solveInput(problem, input, monitor, searcher);
  const solved = process.uptime();

  const explains = flags.explain || (problem.explains && (!flags.json || flags.why));
  const explanation = explains ? (await problem.explain()).explain(instance, report) : [];
  const files: [string, string | Uint8Array][] = [];
  if (svg !== undefined) files.push([svg, (await problem.draw()).draw(instance, report)]);
  if (out !== undefined && problem.sheets) {
    const sheets = (await problem.sheets()).sheets(instance, report);
    if (sheets.length > 0)
      files.push(...(await (await import("../formats/tables/workbook.js")).writeWorkbook(out, sheets)));
    else note(`${out} is not written, since there is no solution.`);
  }
  if (savePlan !== undefined) files.push([savePlan, `${JSON.stringify(plan, undefined, 2)}\n`]);
  const removed = files.some(([path]) => path === out) ? stale : [];
  writeFiles(files, removed);
  if (flags.json) {
    for (const piece of await reportJson(problem, input, report)) write(STDOUT, piece);
    if (explains) printLines(STDERR, explanation);
  } else if (problem.explains) printLines(STDOUT, explanation);
  else printLines(STDOUT, explains ? [line, "", ...explanation] : [line]);
  const mayAdvise = problem.explains || statusOf(report) !== "optimal";
  const advice = mayAdvise ? (await problem.explain()).advise?.(instance, report) : undefined;
  if (advice && !explanation.includes(advice)) note(advice);
  if (input.asksMore && !explains && !flags.json && out === undefined)
    note("This is the answer alone. Add --explain, --json or --out to see the rest.");
  if ((out ?? savePlan) !== undefined && files.length > 0) note(`Wrote ${files.map(([path]) => path).join(", ")}.`);
  if (removed.length > 0) note(`Removed ${removed.join(", ")}, which belonged to the earlier result.`);
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  if (flags.stats)
    note(
      JSON.stringify({
        readMs: tenths((read - started) * 1000),
        solveMs: tenths((solved - begun) * 1000),
        peakMb: tenths(peakKb() / 1024),
      }),
    );
}
