// The kernel of cheapest paths, with a flow loaded.
import * as bigint from "../../../generated/bigint/cheapest-paths.js";
import { webassembly } from "../../../generated/wasm/cheapest-paths.js";
import type { Amounts } from "../shared/float64.js";
import type { Memory } from "../shared/memory.js";
import * as float64 from "./kernels/cheapest-paths.js";
import { type Int, type Ints, largestFinite, multiply } from "../../core/integers.js";
import { runKernel } from "../shared/back-ends.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { choice } from "../shared/choice.js";
import type { PricedFlow, CostNetwork } from "../shared/network.js";

export interface PathStart extends PricedFlow {
  /** No capacity counts as more. */
  limit: Int;
  /** How far the potentials may move, in units of cost. */
  reach: Int;
  /** With a toll on the first arcs, a unit of cost counts as `scale` of those. */
  scale: number;
  tolledCount: number;
}

export class PathSession {
  private readonly paths: float64.Paths;
  private readonly potentials: Amounts;
  private readonly found: Amounts;

  constructor(
    private readonly kernel: typeof float64,
    private readonly memory: Memory,
    { from, to, capacity, cost, supply }: CostNetwork,
    { flows, potentials, limit, reach, scale, tolledCount }: PathStart,
    private readonly changed = { arcs: memory.int32s(from.length), sizes: memory.amounts(from.length) },
  ) {
    this.potentials = memory.fromAmounts(
      Array.isArray(potentials) ? [...(potentials as Int[])] : new Float64Array(potentials as ArrayLike<number>),
    );
    this.found = memory.amounts(2);
    this.paths = kernel.startPaths(
      memory.fromInt32s(from),
      memory.fromInt32s(to),
      memory.fromAmounts(capacity, limit),
      memory.fromAmounts(cost),
      memory.fromAmounts(supply),
      memory.fromAmounts(flows),
      this.potentials,
      memory.amount(scale),
      tolledCount,
      memory.amount(limit),
      memory.amount(multiply(reach, scale)),
    );
  }

  mend(mostUpset: number, budget: number): boolean {
    return Boolean(this.kernel.mend(this.paths, mostUpset, budget));
  }

  sendOnce(source: number, sink: number, most: Int): [amount: Int, slope: Int] {
    this.kernel.sendOnce(this.paths, source, sink, this.memory.amount(most), this.found);
    const found = this.memory.amountsUpTo(this.found, 2);
    return [found[0], found[1]];
  }

  takeChanges(): { arcs: Int32Array; changes: Ints } {
    const { kernel, memory, changed } = this;
    const count = kernel.takeChanges(this.paths, changed.arcs, changed.sizes);
    return {
      arcs: memory.view(changed.arcs, Int32Array).slice(0, count),
      changes: memory.amountsUpTo(changed.sizes, count),
    };
  }

  readPotentials(nodeCount: number): Ints {
    return this.memory.amountsUpTo(this.potentials, nodeCount);
  }
}

export function withPaths<T>(
  network: CostNetwork,
  start: PathStart,
  monitor: ProgressMonitor,
  job: (session: PathSession) => T,
): T {
  const { potentials, limit, reach, scale } = start;
  const longest = 8 * scale * (largestFinite(potentials) + largestFinite(network.cost) + Number(reach) + 1);
  // An excess can come of all the arcs at one node.
  const largest = Math.max(longest, Number(limit) * (network.from.length + 2), 2 ** 31);
  const picked = choice("cheapest-paths", "dijkstra", largest, network.from.length);
  return runKernel({ javascript: { float64, bigint }, webassembly }, picked, monitor, "augmenting", (kernel, memory) =>
    job(new PathSession(kernel, memory, network, start)),
  );
}
