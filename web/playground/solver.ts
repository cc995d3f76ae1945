import { startWorker } from "../shared/start-worker.js";
import type { Reply, Request } from "./protocol.js";

/** The page's side of the worker. Replies come in the order of the requests. */
export class Solver {
  private worker: Worker | undefined;
  private waiting: ((reply: Reply | undefined) => void)[] = [];

  constructor(private readonly onProgress: (stage: string) => void) {}

  /** Resolves to undefined if the request is cancelled. */
  ask<T extends Reply>(request: Request): Promise<T | undefined> {
    if (!this.worker) {
      this.worker = startWorker("worker.js");
      this.worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.kind === "progress" ? this.onProgress(data.stage) : this.waiting.shift()?.(data);
      this.worker.onerror = () => {
        this.waiting.shift()?.({
          kind: "failed",
          message: "The solver stopped. The input may be too large for this browser.",
          notes: [],
        });
        this.stop();
      };
    }
    this.worker.postMessage(request);
    return new Promise((resolve) => this.waiting.push(resolve as (reply: Reply | undefined) => void));
  }

  /** A solve cannot be interrupted, so a busy worker is replaced. */
  cancel(): void {
    if (this.waiting.length > 0) this.stop();
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}
