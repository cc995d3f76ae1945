import type { Place } from "../../core/errors.js";
import type { Progress } from "../../core/progress.js";

export interface Job {
  solver: string;
  /** The arguments before the options. */
  inputs: unknown[];
  options: object;
}

export type Reply =
  { progress: Progress } | { result: unknown } | { error: { name: string; message: string; place?: Place } };

/** A worker of either kind. */
export interface Thread {
  send(job: Job): void;
  listen(onReply: (reply: Reply) => void, onFailure: (error: Error) => void): void;
  /** An idle thread must not keep a program alive. */
  setBusy(isBusy: boolean): void;
  stop(): void;
}
