import type { ProgressMonitor } from "../../core/progress.js";
import type { Builds } from "./back-ends.js";
import { type Memory, plainMemory } from "./memory.js";

/** Stands in for back-ends.ts in a contest bundle, which is plain JavaScript. */
export function runKernel<Kernel, T>(
  builds: Builds<Kernel>,
  _choice: unknown,
  _monitor: ProgressMonitor,
  _stage: string,
  job: (kernel: Kernel, memory: Memory) => T,
): T {
  return job(builds.javascript.float64, plainMemory("float64"));
}
