import { existsSync, readFileSync } from "fs";
import type { Searcher } from "../allocate/program/program.js";
import type { Problem } from "../commands/command.js";
import { flagOf, keyOf } from "../commands/flags.js";
import { loadSolver, readInput } from "../commands/run.js";
import { type ProgressMonitor, noMonitor, startMonitor } from "../core/progress.js";
import type { Source } from "../formats/bytes.js";
import { type Flags, type Settings, numberFlag, refuseFlag } from "../formats/settings.js";
import { openSource, outputPath, writeFiles } from "./files.js";
import { STDERR, STDOUT, note, printLines, progressLine, write } from "./terminal.js";

const searcher: Searcher = async (...job) => (await import("./search.js")).searchInWorker(...job);

/** Opens the files that flags name. */
export function settingsOf(problem: Problem, flags: Flags, monitor: ProgressMonitor = noMonitor): Settings {
  const onRows = (count: number): void => monitor(`reading row ${count}`);
  const settings: Settings = { ...flags, note, onRows, searcher };
  for (const flag of problem.flags ?? []) {
    const path = flags[keyOf(flag)] as string | undefined;
    if (flag.kind === "file" && path !== undefined)
      settings[keyOf(flag)] = openSource(path, `the file for ${flagOf(flag)}`, monitor);
  }
  return settings;
}

export function secondsFlag(flags: Flags): number | undefined {
  const seconds = numberFlag(flags, "timeLimit", "a number of seconds, 0 or more", (value) => value >= 0);
  return seconds === undefined ? undefined : Number(seconds);
}

/** On Linux, the usual figure starts from the size of the parent process, so the kernel's own is read there. */
function peakKb(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

export async function solveCommand(problem: Problem, file: Source | string | undefined, flags: Flags): Promise<void> {
  const { svg, out, savePlan } = flags as Record<string, string | undefined>;
  if (out !== undefined && !/\.(csv|tsv|xlsx)$/i.test(out))
    refuseFlag("--out", `expected a name that ends in .xlsx, .csv or .tsv, found "${out}"`);
  const seconds = secondsFlag(flags);
  const progress = progressLine(2);
  const monitor = startMonitor({
    timeLimitMs: seconds === undefined ? undefined : seconds * 1000,
    onProgress: ({ stage }) => progress(stage),
  });
  const source = typeof file === "object" ? file : openSource(file, `the input of ${problem.name}`, monitor);
  const settings = settingsOf(problem, flags, monitor);
  for (const path of [svg, out, savePlan]) if (path !== undefined) outputPath(path);

  const [solve] = await Promise.all([loadSolver(problem), problem.read()]);
  const started = process.uptime();
  const { instance, ...record } = await readInput(problem, source, settings);
  const read = process.uptime();
  monitor("solving");
  const parts = out === undefined ? undefined : (await problem.sheets?.())?.parts?.(instance);
  const stale = parts ? (await import("./parts.js")).staleParts(out as string, parts) : [];
  const begun = process.uptime();
  const { report, line } = await solve(instance, monitor);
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
  if (savePlan !== undefined) files.push([savePlan, `${JSON.stringify(record.plan, undefined, 2)}\n`]);
  const removed = files.some(([path]) => path === out) ? stale : [];
  writeFiles(files, removed);
  if (flags.json) {
    for (const piece of (await import("../formats/json-writer.js")).reportJson(problem.name, report, record))
      write(STDOUT, piece);
    if (explains) printLines(STDERR, explanation);
  } else printLines(STDOUT, problem.explains ? explanation : explains ? [line, "", ...explanation] : [line]);
  if (report.advice && !explains) note(report.advice);
  if ((flags.sensitivity ?? flags.sensitivityOf ?? flags.best) && !explains && !flags.json && out === undefined)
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
