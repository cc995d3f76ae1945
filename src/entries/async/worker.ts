// The worker's side. It can call every function of the main entry.
import { allocateBySearch } from "../../allocate/program/library.js";
import { InputError } from "../../core/errors.js";
import type { Progress, SolveOptions } from "../../core/progress.js";
import { wholeAt } from "../../input/validate.js";
import type { CostMatrix } from "../../problems/assign/shape.js";
import type { MaxFlowInput } from "../../problems/maxflow/shape.js";
import { type Job, type Reply, nodeThreads } from "./protocol.js";
import * as library from "../index.js";

function bestAssignments(input: CostMatrix, count: unknown, options: SolveOptions): unknown[] {
  const wanted = count === Infinity ? count : wholeAt(count, "count");
  const all = library.bestAssignments(input, options);
  const found = [];
  for (const each of wanted > 0 ? all : []) if (found.push(each) === wanted) break;
  return found;
}

function allMinCuts(input: MaxFlowInput, options: SolveOptions): unknown[] {
  return [...library.allMinCuts(input, options)];
}

const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
const reply = (message: Reply): void => port.postMessage(message);

async function serve({ solver, inputs, options, binary = "" }: Job): Promise<void> {
  const allocate = allocateBySearch.bind(undefined, () => Promise.resolve(binary));
  const solvers: Record<string, unknown> = { ...library, bestAssignments, allMinCuts, allocate };
  const solve = solvers[solver] as (...all: unknown[]) => unknown;
  try {
    reply({ result: await solve(...inputs, { ...options, onProgress: (progress: Progress) => reply({ progress }) }) });
  } catch (error) {
    const { name, message, place } = error as InputError;
    reply({ error: { name, message, place } });
  }
}

port.addEventListener("message", ({ data }: MessageEvent<Job>) => void serve(data));
