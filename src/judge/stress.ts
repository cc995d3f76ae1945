import type { Decimal } from "../core/numbers.js";
import { type Judge, accepts, faultOf, generate } from "./judge.js";

/** What one run of someone's program came to. */
export interface Run {
  ending: "finished" | "crash" | "timeout" | "flood";
  output: string;
  errors: string;
  /** The exit status or the signal, in words. */
  status: string;
}

export type Fault = "wrong answer" | "crash" | "timeout";

export interface Failure {
  fault: Fault;
  input: string;
  run: Run;
}

export interface Trial {
  shape: string;
  size: number;
  seed: number;
}

export interface StressSettings {
  run: (input: string) => Promise<Run>;
  progress: (text: string) => void;
}

/** Shrinking stops after this long, since every step runs the program. */
const SHRINK_BUDGET_MS = 90_000;
/**
 * Every run that times out costs the whole time limit, and a slow program's input only creeps towards that limit. So for a
 * timeout, only inputs of at most this share of the size are tried, and only among so many candidates.
 */
const TIMEOUT_SHRINKING = { share: 0.9, candidates: 40 };

/** Every shape at sizes from the least to `maxSize`, with more seeds where inputs are small. */
export function planTrials({ contest: { sizes }, shapes }: Judge, maxSize: number, firstSeed: number): Trial[] {
  const sizesAndSeeds = [
    [1, 1],
    [2, 1],
    [sizes.tiny, 4],
    [sizes.tiny + 2, 4],
    [sizes.small, 3],
    [Math.ceil(Math.sqrt(sizes.small * maxSize)), 1],
  ].filter(([size]) => size < maxSize);
  let seed = firstSeed;
  return [...sizesAndSeeds, [maxSize, maxSize > sizes.small ? 2 : 4]].flatMap(([size, seeds]) =>
    Array.from({ length: seeds }).flatMap(() => Object.keys(shapes).map((shape) => ({ shape, size, seed: seed++ }))),
  );
}

async function attempt(judge: Judge, input: string, { run: start }: StressSettings): Promise<Failure | undefined> {
  const run = await start(input);
  if (run.ending === "crash" || run.ending === "timeout") return { fault: run.ending, input, run };
  const { line, report } = judge.solve(input);
  return run.ending === "finished" && accepts(judge, line, run.output, (report.solution as { amount?: Decimal }).amount)
    ? undefined
    : { fault: "wrong answer", input, run };
}

/**
 * Greedy shrinking: takes any smaller valid input that fails in the same way, until none does, and passes each to
 * `keep`. Returns false if time ran out.
 */
export async function shrinkFailure(
  judge: Judge,
  first: Failure,
  settings: StressSettings,
  keep: (smaller: Failure) => void,
): Promise<boolean> {
  const deadline = Date.now() + SHRINK_BUDGET_MS;
  const violation = judge.violation(first.input)
    ? (input: string) => faultOf(() => judge.read(input))
    : judge.violation;
  const tried = new Set([first.input]);
  let failure = first;
  for (let improved = true; improved;) {
    improved = false;
    let candidates = 0;
    for (const input of judge.shrink(failure.input)) {
      if (Date.now() > deadline) return false;
      if (failure.fault === "timeout") {
        if (++candidates > TIMEOUT_SHRINKING.candidates) return true;
        if (input.length > TIMEOUT_SHRINKING.share * failure.input.length) continue;
      }
      if (tried.has(input) || input === failure.input || violation(input)) continue;
      if (input.length < 10_000) tried.add(input);
      settings.progress(`${failure.fault}; shrinking the input, now ${failure.input.length} bytes`);
      const smaller = await attempt(judge, input, settings);
      if (smaller?.fault !== failure.fault) continue;
      failure = smaller;
      improved = true;
      keep(smaller);
      break;
    }
  }
  return true;
}

export async function findFailure(
  judge: Judge,
  trials: Trial[],
  settings: StressSettings,
): Promise<(Failure & { trial: Trial }) | undefined> {
  for (const [index, trial] of trials.entries()) {
    settings.progress(`test ${index + 1} of ${trials.length}: ${trial.shape}, size ${trial.size}`);
    const failure = await attempt(judge, generate(judge, trial.shape, trial.size, trial.seed), settings);
    if (failure) return { ...failure, trial };
  }
  return undefined;
}
