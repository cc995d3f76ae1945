// The worker's side.
import type { InputError } from "../../core/errors.js";
import type { SolveOptions } from "../../core/progress.js";
import {
  type CostMatrix,
  type Progress,
  allocate,
  assign,
  bestAssignments as allAssignments,
  costflow,
  dominoes,
  gridCut,
  maxFlow,
  maxMatching,
  maxWeightMatching,
  minCostFlow,
  party,
  processors,
  sensitivity,
  tree,
} from "../../index.js";
import type { Job, Reply } from "./protocol.js";

function bestAssignments(input: CostMatrix, count: number, options: SolveOptions): unknown[] {
  const found = [];
  for (const each of count >= 1 ? allAssignments(input, options) : []) if (found.push(each) >= count) break;
  return found;
}

const SOLVERS: Record<string, unknown> = {
  allocate,
  assign,
  bestAssignments,
  costflow,
  dominoes,
  gridCut,
  maxFlow,
  maxMatching,
  maxWeightMatching,
  minCostFlow,
  party,
  processors,
  sensitivity,
  tree,
};

export function serve({ solver, inputs, options }: Job, reply: (message: Reply) => void): void {
  try {
    const solve = SOLVERS[solver] as (...all: unknown[]) => unknown;
    reply({ result: solve(...inputs, { ...options, onProgress: (progress: Progress) => reply({ progress }) }) });
  } catch (error) {
    const { name, message, place } = error as InputError;
    reply({ error: { name, message, place } });
  }
}
