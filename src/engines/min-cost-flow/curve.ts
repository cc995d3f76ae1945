// The least cost of every amount between two nodes.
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
import type { ProgressMonitor } from "../../core/progress.js";
import { transship } from "../max-flow/transship.js";
import type { Amounts } from "../shared/float64.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import type { Address } from "../shared/memory.js";
import { type BoundedNetwork, withoutLowerBounds } from "./min-cost-flow.js";
import { type LoadedPaths, withPaths } from "./successive-paths.js";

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
  /** Room for the lists that the kernel writes, with an entry for each half-arc. */
  private readonly arcs: Address<Int32Array>;
  private readonly tails: Address<Int32Array>;
  private readonly heads: Address<Int32Array>;
  private readonly sizes: Address<Amounts>;

  constructor(
    private readonly loaded: LoadedPaths,
    private readonly network: CostNetwork,
    private readonly source: number,
    private readonly sink: number,
    private readonly monitor: ProgressMonitor,
  ) {
    const { memory } = loaded;
    const halfCount = 2 * network.from.length;
    this.arcs = memory.int32s(halfCount);
    this.tails = memory.int32s(halfCount);
    this.heads = memory.int32s(halfCount);
    this.sizes = memory.amounts(halfCount);
  }

  /**
   * Sends up to `most` over all cheapest paths at once, by a maximum flow on the admissible arcs: the primal-dual method of
   * Ford and Fulkerson. Returns how much that was.
   */
  private fillCheapestPaths(most: Int): Int {
    const { source, sink, arcs, tails, heads, sizes } = this;
    const { kernel, memory, paths } = this.loaded;
    const { nodeCount } = this.network;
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
    const { arcs, sizes } = this;
    const { kernel, memory, paths } = this.loaded;
    const changes = memory.amountsUpTo(sizes, kernel.takeChanges(paths, arcs, sizes));
    const changed = memory.view(arcs, Int32Array);
    return new Map(Array.from(changes, (change, k) => [changed[k], change]));
  }

  /** Paths of one cost are taken singly until their searches have cost as much as a pass over the network. */
  trace(amount: Int, needsProof: boolean): Stretch[] {
    const { source, sink } = this;
    const { kernel, memory, paths, potentials: prices } = this.loaded;
    const { nodeCount, from } = this.network;
    const slopeNow = (): Int => narrow(kernel.slopeOf(prices, source, sink));
    const stretches: Stretch[] = [];
    let left = amount;
    if (left > 0) kernel.findPath(paths, source, sink);
    while (left > 0) {
      const slope = slopeNow();
      const potentials = needsProof ? memory.amountsUpTo(prices, nodeCount) : undefined;
      const before = left;
      for (let work = 0; left > 0 && slopeNow() === slope;) {
        const tiesAreMany = work > nodeCount + from.length;
        const sent = tiesAreMany ? this.fillCheapestPaths(left) : narrow(kernel.augment(paths, memory.amount(left)));
        left = subtract(left, sent);
        if (left > 0) work += kernel.findPath(paths, source, sink);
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
  const shifted = withoutLowerBounds(network);
  return withPaths(shifted, { flows, potentials }, limit, longest, monitor, (loaded) =>
    new CurveTracer(loaded, shifted, source, sink, monitor).trace(amount, needsProof),
  );
}
