import * as bigint from "../../../generated/bigint/negative-cycle.js";
import { webassembly } from "../../../generated/wasm/negative-cycle.js";
import { topologicalOrder } from "../../core/directed.js";
import type { Graph } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";
import { type Int, type Ints, largestFinite, multiply, narrow, sum, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import * as float64 from "./kernels/negative-cycle.js";

/** Newton's method takes a handful of steps in practice. After this many, every other step is one of bisection. */
const PLAIN_STEPS = 8;

/** With L edges and the total weight C in `cycle`, every edge has L × weight + potential[from] − potential[to] ≥ C. */
export type MeanCycle =
  { cycle: number[]; potentials: Ints; order?: undefined } | { cycle?: undefined; order: Int32Array };

/**
 * A cycle of least mean weight, or a topological order if there is no cycle. This is Newton's method: while some cycle
 * is lighter than the best so far, take that one. Bisection in steps of 1 / n bounds the number of steps, since no more
 * than n means of cycles lie within one such step.
 */
export function leastMeanCycle(graph: Graph, weights: Ints, monitor: ProgressMonitor): MeanCycle {
  const { nodeCount, from, to } = graph;
  const leaving = groupBy(from, nodeCount);
  const start = topologicalOrder(graph, leaving);
  if (!start.cycle) return start;
  const { first, items } = leaving;
  const heads = new Int32Array(items.length);
  for (let k = 0; k < items.length; k++) heads[k] = to[items[k]];
  const sorted = tabulate(items.length, (k) => weights[items[k]]);
  const largest = largestFinite(weights);

  const lighterThan = (total: Int, length: number): { cycle: number[]; potentials: Ints } => {
    const picked = choice("mean-cycle", "newton", 2 * (largest + 1) * length * (nodeCount + 1), items.length);
    return runKernel(
      { javascript: { float64, bigint }, webassembly },
      picked,
      monitor,
      "looking for a lighter cycle",
      (kernel, memory) => {
        const distance = memory.amounts(nodeCount);
        const found = memory.int32s(nodeCount);
        const size = kernel.findLighterCycle(
          memory.fromInt32s(first),
          memory.fromInt32s(heads),
          memory.fromAmounts(sorted),
          memory.amount(total),
          length,
          distance,
          found,
        );
        const cycle = Array.from(memory.toInt32s(found).subarray(0, size), (k) => items[k]);
        return { cycle, potentials: size === 0 ? memory.toAmounts(distance) : [] };
      },
    );
  };

  let { cycle } = start;
  let lightest = weights[0];
  for (let edge = 1; edge < weights.length; edge++) if (weights[edge] < lightest) lightest = weights[edge];
  // No cycle's mean is below lower / n.
  let lower = BigInt(lightest) * BigInt(nodeCount);
  for (let step = 0; ; step++) {
    const total = sum(cycle.map((edge) => weights[edge]));
    const upper = BigInt(multiply(total, nodeCount)) / BigInt(cycle.length);
    const bisects = step >= PLAIN_STEPS && step % 2 === 1 && upper - lower > 2n;
    const middle = (lower + upper) / 2n;
    const found = bisects ? lighterThan(narrow(middle), nodeCount) : lighterThan(total, cycle.length);
    if (found.cycle.length > 0) cycle = found.cycle;
    else if (bisects) lower = middle;
    else return { cycle, potentials: found.potentials };
  }
}
