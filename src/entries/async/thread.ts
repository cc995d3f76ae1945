// The worker's program is a text inside the package, so no bundler has to find a file for it.
import program from "../../../generated/data/worker.cjs";
import { type Job, type Reply, nodeThreads } from "./protocol.js";

/** A worker of either kind. */
export interface Thread {
  send(job: Job): void;
  /** An idle thread must not keep a program alive. */
  setBusy(isBusy: boolean): void;
  stop(): void;
}

let address: string | undefined;

export function startThread(onReply: (reply: Reply) => void, onFailure: (error: Error) => void): Thread {
  const threads = nodeThreads();
  if (threads) {
    // The program's own flags, such as --input-type, would not suit the worker.
    const worker = new threads.Worker(program, { eval: true, execArgv: [] })
      .on("message", onReply)
      .on("error", onFailure);
    return {
      send: (job) => worker.postMessage(job),
      setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  }
  address ??= URL.createObjectURL(new Blob([program], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = ({ message }) => onFailure(new Error(message || "tightcut's worker could not be started"));
  return { send: (job) => worker.postMessage(job), setBusy() {}, stop: () => worker.terminate() };
}
