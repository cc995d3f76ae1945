import { type Answered, answerText } from "../commands/run.js";
import { InputError, quote } from "../core/errors.js";
import type { Decimal } from "../core/numbers.js";
import { refuseFlag } from "../core/options.js";
import { noMonitor } from "../core/progress.js";
import { Random } from "../core/random.js";
import type { Report } from "../core/report.js";
import { nearestHint } from "../core/words.js";
import { textSource } from "../formats/bytes.js";
import type { InputShape, Testing } from "../problems/contest/shared/contest.js";
import type { Problem } from "../problems/shared/problem.js";

/** A problem that judges set, with all its parts loaded. */
export interface Judge {
  problem: Problem;
  contest: Testing;
  shapes: Record<string, InputShape>;
  read: (input: string) => unknown;
  solve: (input: string) => Answered;
  /** The first violation of the contest's layout and limits, if there is one. */
  violation: (input: string) => InputError | undefined;
  shrink: (input: string) => Iterable<string>;
}

export async function loadJudge(problem: Problem): Promise<Judge> {
  const tests = await ((problem.contest ?? problem.generator) as NonNullable<Problem["generator"]>)();
  const { validate, shrink, contest, shapes } = tests;
  const reader = tests.read ?? (await problem.read()).read;
  const { solve, answerLine } = await problem.solve();
  const read = (input: string): unknown => reader(textSource("input", input), { note: noMonitor });
  const violation = (input: string): InputError | undefined => faultOf(() => validate(input));
  return {
    problem,
    contest,
    shapes,
    read,
    violation,
    solve(input) {
      const report = solve(read(input), noMonitor, undefined as never) as Report;
      return { report, line: answerText(report, answerLine) };
    },
    shrink: (input) => shrink(read(input)),
  };
}

export function faultOf(attempt: () => unknown): InputError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function sizeNamed({ sizes, largest }: Testing, flag: string, text: string): number {
  const size = Object.hasOwn(sizes, text) ? sizes[text as keyof typeof sizes] : Number(/^\d+$/.exec(text)?.[0]);
  return size >= 1 && size <= largest
    ? size
    : refuseFlag(flag, `expected tiny, small, max or a number from 1 to ${largest}, found ${quote(text)}`);
}

export function generate({ shapes }: Judge, shape: string, size: number, seed: number): string {
  if (!Object.hasOwn(shapes, shape))
    refuseFlag(
      "--shape",
      `expected one of the shapes that --list names, found ${quote(shape)}${nearestHint(shape, Object.keys(shapes))}`,
    );
  return shapes[shape].make(new Random(seed), size);
}

/** Compares tokens, as a judge does. Many ask for a flow's `amount` before its cost, so that may stand there. */
export function accepts(
  { contest: { tolerance } }: Judge,
  expected: string,
  output: string,
  amount?: Decimal,
): boolean {
  const tokens = output.split(/\s+/).filter(Boolean);
  if (tokens.length === 2 && amount !== undefined) return tokens.join(" ") === `${amount} ${expected}`;
  if (tokens.length !== 1) return false;
  if (tolerance === undefined) return tokens[0] === expected;
  return (
    /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(tokens[0]) &&
    Math.abs(Number(tokens[0]) - Number(expected)) <= tolerance * (1 + 1e-6)
  );
}
