// The least cost of every amount between two nodes.
import * as bigint from "../../../generated/bigint/cheapest-paths.js";
import { webassembly } from "../../../generated/wasm/cheapest-paths.js";
import * as float64 from "./kernels/cheapest-paths.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  largestFinite,
  multiply,
  narrow,
  subtract,
  tabulate,
} from "../../core/integers.js";
import { transship } from "../max-flow/transship.js";
import { runKernel } from "../shared/back-ends.js";
import type { Amounts } from "../shared/float64.js";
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

/** Raises the amount of a cheapest flow from the source to the sink, one slope after another. */
class CurveTracer {
  private readonly paths: float64.Paths;
  private readonly potentials: Amounts;
  /** Room for the lists that the kernel writes, with an entry for each half-arc. */
  private readonly arcs: Int32Array;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private readonly sizes: Amounts;

  /** No capacity counts as more than `limit`. */
  constructor(
    private readonly kernel: typeof float64,
    private readonly memory: Memory,
    private readonly network: CostNetwork & { source: number; sink: number },
    idle: PricedFlow,
    limit: Int,
    private readonly monitor: ProgressMonitor,
  ) {
    const { nodeCount, from, to, capacity, cost, source, sink } = network;
    this.potentials = memory.amounts(nodeCount);
    this.arcs = memory.int32s(2 * from.length);
    this.tails = memory.int32s(2 * from.length);
    this.heads = memory.int32s(2 * from.length);
    this.sizes = memory.amounts(2 * from.length);
    memory.setAmounts(this.potentials, idle.potentials);
    this.paths = kernel.startPaths(
      memory.fromInt32s(from),
      memory.fromInt32s(to),
      memory.fromAmounts(capacity, limit),
      memory.fromAmounts(cost),
      memory.fromAmounts(idle.flows),
      this.potentials,
      source,
      sink,
    );
  }

  /**
   * Sends up to `most` over all cheapest paths at once, by a maximum flow on the admissible arcs: the primal-dual method of
   * Ford and Fulkerson. Returns how much that was.
   */
  private fillCheapestPaths(most: Int): Int {
    const { kernel, memory, paths, arcs, tails, heads, sizes } = this;
    const { nodeCount, source, sink } = this.network;
    const count = kernel.listAdmissible(paths, arcs, tails, heads, sizes);
    const admissible = {
      nodeCount,
      from: memory.view(tails, Int32Array).slice(0, count),
      to: memory.view(heads, Int32Array).slice(0, count),
    };
    const balance = tabulate(nodeCount, (node) => multiply(most, Number(node === source) - Number(node === sink)));
    const { flows, left } = transship(admissible, memory.amountsUpTo(sizes, count), balance, this.monitor);
    memory.briefly(() => kernel.pushAll(paths, arcs, memory.fromAmounts(flows)));
    return subtract(most, left[source]);
  }

  private takeChanges(): Map<number, Int> {
    const { kernel, memory, paths, arcs, sizes } = this;
    const changes = memory.amountsUpTo(sizes, kernel.takeChanges(paths, arcs, sizes));
    const changed = memory.view(arcs, Int32Array);
    return new Map(Array.from(changes, (change, k) => [changed[k], change]));
  }

  /** Paths of one cost are taken singly until their searches have cost as much as a pass over the network. */
  trace(amount: Int, needsProof: boolean): Stretch[] {
    const { kernel, memory, paths } = this;
    const { nodeCount, from } = this.network;
    const stretches: Stretch[] = [];
    let left = amount;
    if (left > 0) kernel.findPath(paths);
    while (left > 0) {
      const slope = narrow(kernel.slopeOf(paths));
      const potentials = needsProof ? memory.amountsUpTo(this.potentials, nodeCount) : undefined;
      const before = left;
      for (let work = 0; left > 0 && narrow(kernel.slopeOf(paths)) === slope;) {
        const tiesAreMany = work > nodeCount + from.length;
        const sent = tiesAreMany ? this.fillCheapestPaths(left) : narrow(kernel.augment(paths, memory.amount(left)));
        left = subtract(left, sent);
        if (left > 0) work += kernel.findPath(paths);
      }
      stretches.push({ length: subtract(before, left), slope, potentials, changes: potentials && this.takeChanges() });
    }
    return stretches;
  }
}

/** From a cheapest flow that sends nothing, up to `amount`, which some flow must reach. */
export function stretchesUpTo(
  network: BoundedNetwork,
  { flows: given, potentials }: PricedFlow,
  [source, sink]: number[],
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
  const shifted = { ...withoutLowerBounds(network), source, sink };
  return runKernel({ javascript: { float64, bigint }, webassembly }, picked, monitor, "augmenting", (kernel, memory) =>
    new CurveTracer(kernel, memory, shifted, { flows, potentials }, limit, monitor).trace(amount, needsProof),
  );
}
