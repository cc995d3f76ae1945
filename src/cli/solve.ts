import { existsSync, readFileSync } from "fs";
import type { Problem } from "../commands/command.js";
import { checkResult, loadSolver, readInstance } from "../commands/run.js";
import { InputError } from "../core/errors.js";
import { startPulse } from "../core/pulse.js";
import type { Source } from "../formats/bytes.js";
import { type Flags, type Settings, flagName, numberFlag, refuseFlag } from "../formats/settings.js";
import { giveVerdict } from "./exit-status.js";
import { openSource, outputPath, writeFiles } from "./files.js";
import { STDERR, STDOUT, note, printLines, progressLine, write } from "./terminal.js";

/** Opens the files that flags name. */
function settingsOf(problem: Problem, flags: Flags): Settings {
  const isFile = (key: string): boolean =>
    Boolean(problem.flags?.some(({ usage, kind }) => kind === "file" && usage.startsWith(`${flagName(key)} `)));
  return {
    ...Object.fromEntries(
      Object.entries(flags).map(([key, value]) => [
        key,
        isFile(key) ? openSource(value as string, `the table for ${flagName(key)}`) : value,
      ]),
    ),
    note,
  };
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
  const { svg, out } = flags as Record<string, string | undefined>;
  if (out !== undefined && !/\.(csv|tsv|xlsx)$/i.test(out))
    refuseFlag("--out", `expected a name that ends in .xlsx, .csv or .tsv, found "${out}"`);
  const seconds = secondsFlag(flags);
  const progress = progressLine(2);
  const source = typeof file === "object" ? file : openSource(file, `the input of ${problem.name}`, progress);
  const settings = settingsOf(problem, flags);
  for (const path of [svg, out]) if (path !== undefined) outputPath(path);

  const [solve] = await Promise.all([loadSolver(problem), problem.read()]);
  const started = process.uptime();
  const instance = await readInstance(problem, source, settings);
  const read = process.uptime();
  const { report, line } = solve(
    instance,
    startPulse({
      timeLimitMs: seconds === undefined ? undefined : seconds * 1000,
      onProgress: ({ stage }) => progress(stage),
    }),
  );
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
  writeFiles(files);
  if (flags.json) {
    for (const piece of (await import("../formats/json-writer.js")).reportJson(problem.name, report))
      write(STDOUT, piece);
    if (explains) printLines(STDERR, explanation);
  } else printLines(STDOUT, problem.explains ? explanation : explains ? [line, "", ...explanation] : [line]);
  if (out !== undefined && files.length > 0) note(`Wrote ${files.map(([path]) => path).join(", ")}.`);
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  if (flags.stats)
    note(
      JSON.stringify({
        readMs: tenths((read - started) * 1000),
        solveMs: tenths((solved - read) * 1000),
        peakMb: tenths(peakKb() / 1024),
      }),
    );
}

export async function checkCommand(problem: Problem, input: string, solution: string, flags: Flags): Promise<void> {
  if (input === "-" && solution === "-")
    throw new InputError("only one of the input and the solution can come from standard input", { file: "check" });
  const progress = progressLine(2);
  const [source, json] = [
    openSource(input, `the input of ${problem.name}`, progress),
    openSource(solution, "the solution as JSON", progress),
  ];
  const instance = await readInstance(problem, source, { ...settingsOf(problem, flags), note: () => undefined });
  const [{ readJson }, { unpacked }] = await Promise.all([
    import("../formats/json-reader.js"),
    import("../formats/unpack.js"),
  ]);
  const verdict = await checkResult(problem, instance, readJson(await unpacked(json)), json.name);
  giveVerdict(verdict.reason, "the solution is valid, and the certificate proves the answer.");
}
