// Runs a kernel as WebAssembly or as JavaScript. Both come from one source; scripts/kernels.js makes them.
import type { ProgressMonitor } from "../../core/progress.js";
import type { KernelChoice, Width } from "./choice.js";
import { listener } from "./kernel.js";
import { type Exported, type Memory, plainMemory } from "./memory.js";
import { type Binary, LinearMemory, OutOfMemory } from "./webassembly.js";

/** The copies of one kernel. A width that has none takes the next wider. All have the type of the one for doubles. */
export interface Builds<Kernel> {
  javascript: { float64: Kernel; bigint?: unknown };
  webassembly: { int32?: Binary; wide?: Binary };
}

/** A kernel with a memory of its own. */
export interface Session<Kernel> {
  kernel: Exported<Kernel>;
  memory: Memory;
}

/** In JavaScript, an address is the array or the object itself. */
export function plainSession<Kernel>(kernel: Kernel, width: Width): Session<Kernel> {
  return { kernel, memory: plainMemory(width) } as unknown as Session<Kernel>;
}

export function openSession<Kernel>(
  { javascript, webassembly }: Builds<Kernel>,
  { width, backEnd }: KernelChoice,
): Session<Kernel> {
  const binary =
    backEnd === "javascript" ? undefined : ((width === "int32" ? webassembly.int32 : undefined) ?? webassembly.wide);
  const memory = binary && LinearMemory.open(binary, width);
  if (memory) return { kernel: memory.exports as Exported<Kernel>, memory };
  const own = width === "int64" || width === "bigint" ? javascript.bigint : undefined;
  return plainSession((own ?? javascript.float64) as Kernel, width);
}

/** Tells `monitor` of the kernels' progress while `job` runs. */
export function reporting<T>(monitor: ProgressMonitor, stage: string, job: () => T): T {
  const outer = listener.report;
  listener.report = () => monitor(stage);
  try {
    return job();
  } finally {
    listener.report = outer;
  }
}

/** Tries a job as it was chosen, and again in JavaScript if it outgrows WebAssembly's memory. */
export function withFallback<T>(choice: KernelChoice, job: (choice: KernelChoice) => T): T {
  try {
    return job(choice);
  } catch (error) {
    if (error instanceof OutOfMemory) return job({ width: choice.width, backEnd: "javascript" });
    throw error;
  }
}

export function runKernel<Kernel, T>(
  builds: Builds<Kernel>,
  choice: KernelChoice,
  monitor: ProgressMonitor,
  stage: string,
  job: (kernel: Exported<Kernel>, memory: Memory) => T,
): T {
  return withFallback(choice, (possible) => {
    const { kernel, memory } = openSession(builds, possible);
    const result = reporting(monitor, stage, () => job(kernel, memory));
    memory.close();
    return result;
  });
}
