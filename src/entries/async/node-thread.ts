import { Worker } from "node:worker_threads";
import type { Thread } from "./protocol.js";

export function startThread(): Thread {
  // The program's own flags, such as --input-type, would not suit the worker.
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
  return {
    send: (job) => worker.postMessage(job),
    listen: (onReply, onFailure) =>
      void worker
        .removeAllListeners("message")
        .removeAllListeners("error")
        .on("message", onReply)
        .on("error", onFailure),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
