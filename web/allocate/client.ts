// The page's side of a worker. Answers come in the order of the requests.
import { startWorker } from "../shared/start-worker.js";
import type { Answers, Message, Requests } from "./protocol.js";

export class Client {
  private worker: Worker | undefined;
  private waiting: { resolve: (answer: never) => void; reject: (error: Error) => void }[] = [];

  constructor(private readonly onNews: (message: Message) => void = () => undefined) {}

  /** A request that is cancelled never settles. */
  ask<Kind extends keyof Requests>(kind: Kind, request: Requests[Kind]): Promise<Answers[Kind]> {
    if (!this.worker) {
      this.worker = startWorker("allocate-worker.js");
      this.worker.onmessage = ({ data }: MessageEvent<Message>) => {
        if ("answer" in data) this.waiting.shift()?.resolve(data.answer as never);
        else if ("error" in data) this.waiting.shift()?.reject(new Error(data.error));
        else this.onNews(data);
      };
      this.worker.onerror = () => {
        for (const { reject } of this.waiting)
          reject(new Error("The work stopped. The tables may be too large for this browser."));
        this.cancel();
      };
    }
    this.worker.postMessage([kind, request]);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** Work cannot be interrupted, so a busy worker is replaced. */
  cancel(): void {
    if (this.waiting.length === 0 || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.waiting = [];
  }
}
