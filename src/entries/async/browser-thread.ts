import type { Reply, Thread } from "./protocol.js";

export function startThread(): Thread {
  // Bundlers look for exactly this form.
  const worker = new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" });
  return {
    send: (job) => worker.postMessage(job),
    listen(onReply, onFailure) {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
      worker.onerror = ({ message }) => onFailure(new Error(message || "tightcut's worker could not be loaded"));
    },
    setBusy() {},
    stop: () => worker.terminate(),
  };
}
