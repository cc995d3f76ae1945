// The caller's side: each solve has a worker to itself, and a few run at once.
import { InputError, TimeLimitError, refuse } from "../../core/errors.js";
import { validateOptions } from "../../core/keys.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Job, Reply } from "./protocol.js";
import { snapshot } from "./snapshot.js";
import { type Thread, startThread } from "./thread.js";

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

interface Task {
  job: Job;
  options: AsyncOptions;
  /** False while a part of the job is still loading. */
  isReady: boolean;
  runner?: Runner;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Runner {
  thread: Thread;
  task?: Task;
  idleTimer?: ReturnType<typeof setTimeout>;
}

/** In the order of the calls, both the running ones and those that wait. */
const tasks = new Set<Task>();
const runners = new Set<Runner>();
let nextStart: ReturnType<typeof setTimeout> | undefined;

function retire(runner: Runner): void {
  runner.task = undefined;
  runners.delete(runner);
  runner.thread.stop();
}

/** A thread that `isReusable` goes back to the pool. Any other may still be at work, and is terminated. */
function finish(task: Task, isReusable: boolean): void {
  const { runner, options } = task;
  tasks.delete(task);
  if (options.signal && ![...tasks].some((other) => other.options.signal === options.signal))
    options.signal.removeEventListener("abort", dropAborted);
  if (!runner) return;
  if (!isReusable) {
    retire(runner);
    // Those that wait may be about to be aborted too, and a thread for each would keep the caller busy.
    clearTimeout(nextStart);
    nextStart = setTimeout(startWaiting);
    return;
  }
  runner.task = undefined;
  runner.thread.setBusy(false);
  runner.idleTimer = setTimeout(() => retire(runner), IDLE_MS);
  (runner.idleTimer as { unref?: () => void }).unref?.();
  startWaiting();
}

function fail(task: Task, error: unknown, isReusable = false): void {
  if (tasks.has(task)) finish(task, isReusable);
  task.reject(error);
}

function dropAborted(): void {
  for (const task of tasks) if (task.options.signal?.aborted) fail(task, task.options.signal.reason);
}

function onReply(task: Task, reply: Reply): void {
  if ("error" in reply) return fail(task, errorOf(reply.error, task.options), true);
  if ("result" in reply) {
    finish(task, true);
    return task.resolve(reply.result);
  }
  try {
    task.options.onProgress?.(reply.progress);
  } catch (error) {
    fail(task, error);
  }
}

function addRunner(): Runner {
  const runner: Runner = {
    thread: startThread(
      (reply) => runner.task && onReply(runner.task, reply),
      (error) => (runner.task ? fail(runner.task, error) : retire(runner)),
    ),
  };
  runners.add(runner);
  return runner;
}

function startWaiting(): void {
  for (const task of tasks) {
    if (task.runner || !task.isReady) continue;
    const idle = [...runners].find((runner) => !runner.task);
    if (!idle && runners.size >= MOST_THREADS) return;
    try {
      task.runner = idle ?? addRunner();
      task.runner.task = task;
      clearTimeout(task.runner.idleTimer);
      task.runner.thread.setBusy(true);
      task.runner.thread.send(task.job);
    } catch (error) {
      fail(task, error);
    }
  }
}

function errorOf(
  { name, message, place }: Extract<Reply, { error: unknown }>["error"],
  { timeLimitMs = 0 }: SolveOptions,
): Error {
  if (name === "InputError") return new InputError(message, place);
  return name === "TimeLimitError" ? new TimeLimitError(timeLimitMs) : Object.assign(new Error(message), { name });
}

/** The inputs are copied at once, so the caller may change them. A solver that may search gets its `binary`. */
export function inWorker(
  solver: string,
  inputs: unknown[],
  options: AsyncOptions = {},
  binary?: () => Promise<string>,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    // The solver itself refuses unknown keys.
    validateOptions(options, Object.keys(options ?? {}));
    const { signal, onProgress } = options;
    if (onProgress !== undefined && typeof onProgress !== "function") refuse("onProgress", "a function", onProgress);
    if (signal !== undefined && typeof signal?.addEventListener !== "function")
      refuse("signal", "an AbortSignal", signal);
    const own = { ...snapshot(options), signal: undefined, onProgress: undefined };
    const job: Job = { solver, inputs: inputs.map(snapshot), options: own };
    const task: Task = { job, options: { ...own, signal, onProgress }, isReady: !binary, resolve, reject };
    if (signal?.aborted) return task.reject(signal.reason);
    tasks.add(task);
    signal?.addEventListener("abort", dropAborted);
    const start = (loaded?: string): void => {
      job.binary = loaded;
      task.isReady = true;
      startWaiting();
    };
    if (binary) binary().then(start, (error) => fail(task, error));
    else start();
  });
}
