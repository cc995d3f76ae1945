import type { Place } from "../../core/errors.js";
import type { Progress } from "../../core/progress.js";

export interface Job {
  solver: string;
  /** The arguments before the options. */
  inputs: unknown[];
  options: object;
  /** HiGHS, for a solver that may search. */
  binary?: string;
}

export type Reply =
  { progress: Progress } | { result: unknown } | { error: { name: string; message: string; place?: Place } };

/** Node's module for threads, got in a way that no bundler follows. */
export function nodeThreads(): typeof import("node:worker_threads") | undefined {
  return (globalThis as Partial<typeof globalThis>).process?.getBuiltinModule?.("node:worker_threads");
}
