// HiGHS blocks its thread, so it gets one of its own, and Ctrl-C can end it with the best allocation so far.
import { Worker } from "worker_threads";
import { type Findings, GRACE_MS, type Job } from "../allocate/program/program.js";
import { builtPath } from "./files.js";
import { note } from "./terminal.js";

const TICK_MS = 100;

export async function searchInWorker(job: Job, tick: () => void): Promise<Findings> {
  let { findings } = job;
  const worker = new Worker(builtPath("cjs", "search-worker.cjs"), { workerData: job });
  const stop = (): void => void worker.terminate();
  let timer: NodeJS.Timeout | undefined;
  process.once("SIGINT", stop);
  note(
    `These rules need a search, of at most ${Math.ceil((job.deadline - Date.now()) / 1000)} s more. Ctrl-C takes the best allocation so far.`,
  );
  try {
    await new Promise((resolve, reject) => {
      worker
        .on("message", (latest: Findings) => (findings = latest))
        .on("error", reject)
        .on("exit", resolve);
      timer = setInterval(() => {
        if (Date.now() > job.deadline + GRACE_MS) stop();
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
