import type { Contest } from "../problems/contest/shared/contest.js";
import { type Judge, generate } from "./judge.js";

/** Judges limit the address space, and Node cannot start in much less than this. */
const MEMORY_MB = 2048;

function settingsFile({ problem, contest: { tolerance } }: Judge, uuid: string): string {
  const comparison = tolerance === undefined ? "case_sensitive" : `float_absolute_tolerance ${tolerance}`;
  return `problem_format_version: legacy\nname: ${problem.title}\nuuid: ${uuid}\nvalidation: default\nvalidator_flags: ${comparison}\nlimits:\n  memory: ${MEMORY_MB}\n  validation_memory: ${MEMORY_MB}\n`;
}

function statementFile({ problem, contest }: Judge): string {
  const { statement } = contest as Contest;
  return `${[`\\problemname{${problem.title}}`, ...statement.task, "\\section*{Input}", statement.input, "\\section*{Output}", statement.output].join("\n\n")}\n`;
}

/** The files of a Kattis problem package in the legacy format, by their paths. */
export function packageFiles(
  judge: Judge,
  programs: Record<"solution" | "wrong" | "slow" | "validator", string>,
  uuid: string,
): [path: string, text: string][] {
  const { problem, contest, shapes } = judge;
  const { tiny, small, max } = contest.sizes;
  const secret = [tiny, small, max, max].flatMap((size) => Object.keys(shapes).map((shape) => ({ shape, size })));
  const tests = [
    ["sample/1", problem.example],
    ["sample/2", generate(judge, "random", tiny, 0)],
    ...secret.map(({ shape, size }, index) => [
      `secret/${String(index + 1).padStart(2, "0")}-${shape}-${size}`,
      generate(judge, shape, size, index + 1),
    ]),
  ];
  // Some shapes have only one input of a size.
  const seen = new Set<string>();
  return [
    ["problem.yaml", settingsFile(judge, uuid)],
    ["problem_statement/problem.en.tex", statementFile(judge)],
    ["input_validators/validate.js", programs.validator],
    [`submissions/accepted/${problem.name}.js`, programs.solution],
    ["submissions/wrong_answer/tempting.js", programs.wrong],
    ["submissions/time_limit_exceeded/exhaustive.js", programs.slow],
    ...tests
      .filter(([, input]) => seen.size < seen.add(input).size)
      .flatMap(([name, input]): [string, string][] => [
        [`data/${name}.in`, input],
        [`data/${name}.ans`, `${judge.solve(input).line}\n`],
      ]),
  ];
}
