// HiGHS holds its thread, so it gets one of its own, and Ctrl-C can end it with the best allocation so far.
import { Worker } from "worker_threads";
import { type Findings, GRACE_SECONDS, type Program } from "../allocate/program/program.js";
import { builtPath } from "./files.js";
import { note } from "./terminal.js";

const TICK_MS = 100;

export async function searchInWorker(program: Program, seconds: number, tick: () => void): Promise<Findings> {
  let findings: Findings = { bounds: program.objectives.map(({ least }) => least), isFinished: false };
  const worker = new Worker(builtPath("cli", "search-worker.cjs"), { workerData: { program, seconds } });
  const stop = (): void => void worker.terminate();
  const deadline = Date.now() + 1000 * (seconds + GRACE_SECONDS);
  let timer: NodeJS.Timeout | undefined;
  process.once("SIGINT", stop);
  note(`These rules need a search, of at most ${seconds} s. Ctrl-C takes the best allocation so far.`);
  try {
    await new Promise((resolve, reject) => {
      worker
        .on("message", (latest: Findings) => (findings = latest))
        .on("error", reject)
        .on("exit", resolve);
      timer = setInterval(() => {
        if (Date.now() > deadline) stop();
        void Promise.resolve().then(tick).catch(reject);
      }, TICK_MS);
    });
    return findings;
  } finally {
    clearInterval(timer);
    process.off("SIGINT", stop);
    stop();
  }
}
