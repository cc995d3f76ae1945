import { basename, dirname, join } from "path";
import { recordOf, shapingFlags } from "../commands/record.js";
import { checkResult, readInput } from "../commands/run.js";
import { InputError, quote } from "../core/errors.js";
import { type Flags, flagName, flagsText, isFile, refuseFlag } from "../core/options.js";
import type { ShownReading } from "../core/reading.js";
import { readJson } from "../formats/json-reader.js";
import { unpacked } from "../formats/unpack.js";
import type { Problem } from "../problems/shared/problem.js";
import { giveVerdict } from "./exit-status.js";
import { isPlainFile, openSource } from "./files.js";
import { optionsOf } from "./solve.js";
import { STDERR, printLines, progressLine } from "./terminal.js";

/** The flags, with each file where it is now: under its recorded name, or else beside the input. */
function withFilesFound({ options = {} }: Problem, flags: Flags, input: string, solution: string): Flags {
  const found = { ...flags };
  for (const [key, recorded] of Object.entries(flags)) {
    if (!isFile(options[key])) continue;
    const find = (path: string): string =>
      [path, join(dirname(input), basename(path))].find(isPlainFile) ??
      refuseFlag(
        solution,
        `it records ${flagName(key)} ${quote(path)}, but there is no such file; give the flags of the solve`,
      );
    found[key] = Array.isArray(recorded) ? recorded.map(find) : find(recorded as string);
  }
  return found;
}

export async function checkCommand(problem: Problem, input: string, solution: string, flags: Flags): Promise<void> {
  if (input === "-" && solution === "-")
    throw new InputError("only one of the input and the solution can come from standard input", { file: "check" });
  const progress = progressLine(2);
  const source = openSource(input, `the input of ${problem.name}`, progress);
  const json = openSource(solution, "the solution as JSON", progress);
  const result = readJson(await unpacked(json));
  // The user has not chosen a recorded or a proposed reading, so it is shown, below the verdict.
  const notes: string[] = [];
  const recorded = shapingFlags(problem, flags) ? {} : await recordOf(problem, result, json.name);
  const used = recorded.flags ? withFilesFound(problem, recorded.flags, input, json.name) : flags;
  const parts = [recorded.plan && "plan", recorded.flags && "flags"].filter(Boolean).join(" and the ");
  if (parts) notes.push(`Using the ${parts} that ${json.name} records${recorded.flags ? `: ${flagsText(used)}` : "."}`);
  let isShown = parts !== "";
  try {
    const hooks = {
      savedPlan: recorded.plan,
      isChecking: true,
      note: (text: string) => void notes.push(text),
      onReading: ({ doubts }: ShownReading) => {
        isShown ||= doubts.length > 0;
      },
    };
    const { instance } = await readInput(problem, source, optionsOf(problem, used), hooks);
    const verdict = await checkResult(problem, instance, result, json.name);
    giveVerdict(verdict.reason, verdict.established);
  } finally {
    if (isShown) printLines(STDERR, notes);
  }
}
