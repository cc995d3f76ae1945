// The least cost of every amount between two nodes.
import * as bigint from "../../../generated/bigint/cheapest-paths.js";
import { webassembly } from "../../../generated/wasm/cheapest-paths.js";
import * as float64 from "./kernels/cheapest-paths.js";
import { type Int, type Ints, absolute, add, largestFinite, subtract, tabulate } from "../../core/integers.js";
import { runKernel } from "../shared/back-ends.js";
import type { Memory } from "../shared/memory.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { choice } from "../shared/choice.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { type BoundedNetwork, withoutLowerBounds } from "./min-cost-flow.js";

/** A stretch of the curve, along which each unit costs the same. */
export interface Stretch {
  length: Int;
  slope: Int;
  /** For the proof: how the flows change along it, and potentials that fit them all the way. */
  changes?: Map<number, Int>;
  potentials?: Ints;
}

function follow(
  kernel: typeof float64,
  memory: Memory,
  { nodeCount, from, to, capacity, cost }: CostNetwork,
  idle: PricedFlow,
  [source, sink]: number[],
  [amount, limit]: Int[],
  needsProof: boolean,
): Stretch[] {
  const [potentials, found, sizes] = [nodeCount, 2, from.length].map((length) => memory.amounts(length));
  const arcs = memory.int32s(from.length);
  memory.setAmounts(potentials, idle.potentials);
  const paths = kernel.startPaths(
    memory.fromInt32s(from),
    memory.fromInt32s(to),
    memory.fromAmounts(capacity, limit),
    memory.fromAmounts(cost),
    memory.fromAmounts(idle.flows),
    potentials,
    memory.amount(limit),
  );
  const stretches: Stretch[] = [];
  for (let left = amount; left > 0;) {
    kernel.sendOnce(paths, source, sink, memory.amount(left), found);
    const [length, slope] = Array.from(memory.amountsUpTo(found, 2));
    if (stretches.at(-1)?.slope !== slope) {
      const proof = needsProof && {
        changes: new Map<number, Int>(),
        potentials: memory.amountsUpTo(potentials, nodeCount),
      };
      stretches.push({ length: 0, slope, ...proof });
    }
    const last = stretches[stretches.length - 1];
    const { changes } = last;
    last.length = add(last.length, length);
    left = subtract(left, length);
    if (!changes) continue;
    const own = memory.amountsUpTo(sizes, kernel.takeChanges(paths, arcs, sizes));
    memory
      .view(arcs, Int32Array)
      .subarray(0, own.length)
      .forEach((arc, k) => changes.set(arc, add(changes.get(arc) ?? 0, own[k])));
  }
  return stretches;
}

/** From a cheapest flow that sends nothing, up to `amount`, which some flow must reach. */
export function stretchesUpTo(
  network: BoundedNetwork,
  { flows: given, potentials }: PricedFlow,
  ends: number[],
  amount: Int,
  needsProof: boolean,
  monitor: ProgressMonitor,
): Stretch[] {
  const { nodeCount, lower, cost } = network;
  const flows = lower ? tabulate(lower.length, (arc) => subtract(given[arc], lower[arc])) : given;
  const limit = add(
    Array.from(flows).reduce<Int>((most, own) => (own > most ? own : most), 0),
    add(absolute(amount), 1),
  );
  const longest = 8 * (nodeCount * largestFinite(cost) + largestFinite(potentials));
  const picked = choice("cheapest-paths", "dijkstra", Math.max(longest, 4 * Number(limit), 2 ** 31), cost.length);
  return runKernel({ javascript: { float64, bigint }, webassembly }, picked, monitor, "augmenting", (kernel, memory) =>
    follow(kernel, memory, withoutLowerBounds(network), { flows, potentials }, ends, [amount, limit], needsProof),
  );
}
