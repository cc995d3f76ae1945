import { statSync } from "fs";
import { basename, dirname, join } from "path";
import type { Problem } from "../commands/command.js";
import { flagOf, keyOf } from "../commands/flags.js";
import { recordOf, shapingFlags } from "../commands/record.js";
import { checkResult, readInput } from "../commands/run.js";
import { InputError, quote } from "../core/errors.js";
import { readJson } from "../formats/json-reader.js";
import { type Flags, type Settings, flagsText } from "../formats/settings.js";
import { unpacked } from "../formats/unpack.js";
import { giveVerdict } from "./exit-status.js";
import { openSource } from "./files.js";
import { settingsOf } from "./solve.js";
import { STDERR, printLines, progressLine } from "./terminal.js";

function isPlainFile(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The flags, with each file where it is now: under its recorded name, or else beside the input. */
function withFilesFound(problem: Problem, flags: Flags, input: string, solution: string): Flags {
  const found = { ...flags };
  for (const flag of problem.flags ?? []) {
    const path = flags[keyOf(flag)] as string | undefined;
    if (flag.kind !== "file" || path === undefined) continue;
    found[keyOf(flag)] = [path, join(dirname(input), basename(path))].find(isPlainFile);
    if (!found[keyOf(flag)])
      throw new InputError(
        `it records ${flagOf(flag)} ${quote(path)}, but there is no such file; give the flags of the solve`,
        { file: solution },
      );
  }
  return found;
}

function recordedSettings(
  problem: Problem,
  result: unknown,
  input: string,
  solution: string,
  note: Settings["note"],
): Settings | undefined {
  const { flags, plan } = recordOf(problem, result, solution);
  if (!flags && !plan) return undefined;
  const found = withFilesFound(problem, flags ?? {}, input, solution);
  const parts = [plan && "plan", flags && "flags"].filter(Boolean).join(" and the ");
  note(`Using the ${parts} that ${solution} records${flags ? `: ${flagsText(found)}` : "."}`);
  return { ...settingsOf(problem, found), savedPlan: plan, note };
}

export async function checkCommand(problem: Problem, input: string, solution: string, flags: Flags): Promise<void> {
  if (input === "-" && solution === "-")
    throw new InputError("only one of the input and the solution can come from standard input", { file: "check" });
  const progress = progressLine(2);
  const source = openSource(input, `the input of ${problem.name}`, progress);
  const json = openSource(solution, "the solution as JSON", progress);
  const result = readJson(await unpacked(json));
  // The user has not chosen a recorded reading, so it is shown, below the verdict.
  const notes: string[] = [];
  const recorded = shapingFlags(problem, flags)
    ? undefined
    : recordedSettings(problem, result, input, json.name, (text) => void notes.push(text));
  try {
    const { instance } = await readInput(problem, source, {
      ...(recorded ?? { ...settingsOf(problem, flags), note: () => undefined }),
      isChecking: true,
    });
    const verdict = await checkResult(problem, instance, result, json.name);
    giveVerdict(verdict.reason, verdict.established);
  } finally {
    if (notes.length > 0) printLines(STDERR, notes);
  }
}
