import { TimeLimitError, refuse } from "./errors.js";

export interface Progress {
  /** What the solver is doing, in a few words for people. The wording may change between releases. */
  stage: string;
  elapsedMs: number;
}

export interface SolveOptions {
  /** Past this many milliseconds the solve throws a `TimeLimitError`. */
  timeLimitMs?: number;
  /** Called at most ten times a second during a long solve. An error that it throws ends the solve. */
  onProgress?: (progress: Progress) => void;
}

/** Kernels call this between batches of work, so that a solve can report progress and be stopped. */
export type ProgressMonitor = (stage: string) => void;

/** About how many arcs a kernel looks at between two calls of the monitor. */
export const WORK_PER_REPORT = 500_000;

export function noMonitor(): void {}

export function startMonitor({ timeLimitMs, onProgress }: SolveOptions = {}): ProgressMonitor {
  if (timeLimitMs === undefined && !onProgress) return noMonitor;
  if (timeLimitMs !== undefined && !(timeLimitMs >= 0)) refuse("timeLimitMs", "a number of 0 or more", timeLimitMs);
  if (onProgress !== undefined && typeof onProgress !== "function") refuse("onProgress", "a function", onProgress);
  const start = Date.now();
  let reportedMs = 0;
  return (stage) => {
    const elapsedMs = Date.now() - start;
    if (timeLimitMs !== undefined && elapsedMs >= timeLimitMs) throw new TimeLimitError(timeLimitMs);
    if (!onProgress || elapsedMs < reportedMs + 100) return;
    reportedMs = elapsedMs;
    onProgress({ stage, elapsedMs });
  };
}
