// Successive shortest paths: the method for a flow of few paths, and the one that traces a cost curve.
import * as bigint from "../../../generated/bigint/cheapest-paths.js";
import { webassembly } from "../../../generated/wasm/cheapest-paths.js";
import { positionsWhere } from "../../core/groups.js";
import { type Int, narrow, subtract, sum } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import type { Amounts } from "../shared/float64.js";
import type { Address, Exported, Memory } from "../shared/memory.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import * as float64 from "./kernels/cheapest-paths.js";

/** This share of the budget may be spent before anything is sent. */
const ADVANCE = 0.1;

export interface LoadedPaths {
  kernel: Exported<typeof float64>;
  memory: Memory;
  paths: Address<float64.Paths>;
  flows: Address<Amounts>;
  potentials: Address<Amounts>;
}

/** Runs a job from a cheapest flow. No capacity counts as more than `limit`, and `longest` bounds every label of a search. */
export function withPaths<T>(
  { nodeCount, from, to, capacity, cost }: CostNetwork,
  start: PricedFlow,
  limit: Int,
  longest: number,
  monitor: ProgressMonitor,
  job: (loaded: LoadedPaths) => T,
): T {
  const picked = choice("cheapest-paths", "dijkstra", Math.max(longest, 4 * Number(limit), 2 ** 31), from.length);
  return runKernel(
    { javascript: { float64, bigint }, webassembly },
    picked,
    monitor,
    "augmenting",
    (kernel, memory) => {
      const flows = memory.amounts(from.length);
      const potentials = memory.amounts(nodeCount);
      memory.setAmounts(flows, start.flows);
      memory.setAmounts(potentials, start.potentials);
      const paths = kernel.startPaths(
        memory.fromInt32s(from),
        memory.fromInt32s(to),
        memory.fromAmounts(capacity, limit),
        memory.fromAmounts(cost),
        flows,
        potentials,
      );
      return job({ kernel, memory, paths, flows, potentials });
    },
  );
}

/**
 * For costs of 0 or more. It sends each supply to the first demand that is still open, and later paths undo what that
 * gets wrong. Undefined if one of those pairs has no path, or the searches look at more nodes and arcs than
 * `budget` allows for the share of the supply that is sent so far.
 */
export function bySuccessivePaths(
  network: CostNetwork,
  limit: Int,
  largestCost: Int,
  budget: number,
  monitor: ProgressMonitor,
): PricedFlow | undefined {
  const { nodeCount, supply } = network;
  const sources = positionsWhere(nodeCount, (node) => supply[node] > 0);
  const sinks = positionsWhere(nodeCount, (node) => supply[node] < 0);
  // Each new pair can double the spread of the potentials.
  const longest = 2 ** (sources.length + sinks.length + 2) * nodeCount * Number(largestCost);
  return withPaths(network, { flows: [], potentials: [] }, limit, longest, monitor, (loaded) => {
    const { kernel, memory, paths, flows, potentials } = loaded;
    const lacking = Array.from(sinks, (sink) => subtract(0, supply[sink]));
    let open = 0;
    let work = 0;
    let allowed = ADVANCE * budget;
    const perUnit = budget / Number(sum(lacking));
    for (const source of sources) {
      for (let left = supply[source]; left > 0;) {
        work += kernel.findPath(paths, source, sinks[open]);
        if (work > allowed) return undefined;
        const sent = narrow(kernel.augment(paths, memory.amount(left < lacking[open] ? left : lacking[open])));
        allowed += perUnit * Number(sent);
        left = subtract(left, sent);
        lacking[open] = subtract(lacking[open], sent);
        if (lacking[open] === 0) open++;
      }
    }
    kernel.readFlows(paths, flows);
    return { flows: memory.toAmounts(flows), potentials: memory.toAmounts(potentials) };
  });
}
