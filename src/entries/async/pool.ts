// The caller's side: each solve has a worker to itself, and a few run at once.
import { startThread } from "#thread";
import { InputError, TimeLimitError } from "../../core/errors.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Job, Reply, Thread } from "./protocol.js";

/** The part of an `AbortSignal` that is used, so that these types need neither the DOM's nor Node's. */
interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface AsyncOptions extends SolveOptions {
  /** Ends the solve at once. The promise is then rejected with the signal's reason. */
  signal?: Signal;
}

const MOST_THREADS = 4;
/** An idle worker is kept this long, since starting one takes longer than a small solve. */
const IDLE_MS = 10_000;

const idle = new Map<Thread, ReturnType<typeof setTimeout>>();
const waiting = new Set<() => void>();
let busyCount = 0;

function takeThread(): Thread {
  const [thread = startThread()] = idle.keys();
  clearTimeout(idle.get(thread));
  idle.delete(thread);
  thread.setBusy(true);
  busyCount++;
  return thread;
}

function giveBack(thread: Thread, isSound: boolean): void {
  busyCount--;
  thread.setBusy(false);
  if (isSound) {
    const timer = setTimeout(() => idle.delete(thread) && thread.stop(), IDLE_MS);
    (timer as { unref?: () => void }).unref?.();
    idle.set(thread, timer);
  } else thread.stop();
  const [next] = waiting;
  next?.();
}

function errorOf(
  { name, message, place }: Extract<Reply, { error: unknown }>["error"],
  { timeLimitMs = 0 }: SolveOptions,
): Error {
  if (name === "InputError") return new InputError(message, place);
  return name === "TimeLimitError" ? new TimeLimitError(timeLimitMs) : Object.assign(new Error(message), { name });
}

export function inWorker<T>(
  solver: string,
  given: unknown[],
  { signal, onProgress, ...options }: AsyncOptions = {},
): Promise<T> {
  return new Promise((resolve, reject) => {
    const mustWait = busyCount >= MOST_THREADS;
    // The caller may change the input once this call has returned.
    const job: Job = { solver, inputs: mustWait ? structuredClone(given) : given, options };
    let thread: Thread | undefined;
    const end = (isSound: boolean): void => {
      signal?.removeEventListener("abort", abort);
      waiting.delete(start);
      thread?.listen(
        () => undefined,
        () => undefined,
      );
      if (thread) giveBack(thread, isSound);
      thread = undefined;
    };
    const fail = (error: Error, isSound = false): void => {
      end(isSound);
      reject(error);
    };
    const abort = (): void => fail(signal?.reason as Error);
    const guarded = (step: () => void): void => {
      try {
        step();
      } catch (error) {
        fail(error as Error);
      }
    };
    const onReply = (reply: Reply): void => {
      if ("progress" in reply) return guarded(() => onProgress?.(reply.progress));
      if ("error" in reply) return fail(errorOf(reply.error, options), true);
      end(true);
      resolve(reply.result as T);
    };
    const start = (): void =>
      guarded(() => {
        waiting.delete(start);
        thread = takeThread();
        thread.listen(onReply, fail);
        thread.send(job);
      });
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort);
    if (mustWait) waiting.add(start);
    else start();
  });
}
