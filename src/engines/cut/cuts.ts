// Global cuts for whole weights. Each can also give the pushes of flow that prove it.
import * as bigint from "../../../generated/bigint/cuts.js";
import { webassembly } from "../../../generated/wasm/cuts.js";
import { runKernel } from "../shared/back-ends.js";
import { choice, forced } from "../shared/choice.js";
import type { Memory } from "../shared/memory.js";
import * as float64 from "./kernels/cuts.js";
import type { Puller } from "./kernels/puller.js";
import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, add, sum, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";

export interface CutGraph extends Graph {
  weight: Ints;
  isDirected: boolean;
}

/** Step k visits `order[k]`, and its pushes end at `ends[k]`. */
export interface Pushes {
  order: Int32Array;
  ends: Int32Array;
  arcs: Int32Array;
  amounts: Ints;
}

type Job<T> = (kernel: typeof float64, memory: Memory, puller: Puller) => T;

/** Runs a job, and adds its pushes. `total` is the sum of the weights. */
export function pulling<T extends object>(
  { nodeCount, from, to, weight, isDirected }: CutGraph,
  total: Int,
  isLogging: boolean,
  monitor: ProgressMonitor,
  job: Job<T>,
): T & Pick<Pushes, "arcs" | "amounts"> {
  const chosen = choice("cut", "sweep", 4 * Number(total) + 2, from.length);
  return runKernel({ javascript: { float64, bigint }, webassembly }, chosen, monitor, "cutting", (kernel, memory) => {
    const limit = add(total, 1);
    const capacity = memory.fromAmounts(weight, limit);
    const reverse = isDirected ? memory.amounts(from.length) : capacity;
    const ends = [memory.fromInt32s(from), memory.fromInt32s(to)] as const;
    const puller = kernel.startPuller(nodeCount, ...ends, capacity, reverse, memory.amount(limit), isLogging);
    const found = job(kernel, memory, puller);
    const arcs = memory.int32s(kernel.logLength(puller));
    const amounts = memory.amounts(kernel.logLength(puller));
    kernel.readLog(puller, arcs, amounts);
    return { ...found, arcs: memory.toInt32s(arcs), amounts: memory.toAmounts(amounts) };
  });
}

/** The graph, and if it is directed also its reverse. */
export function bothWays<G extends Graph & { isDirected: boolean }>(graph: G): G[] {
  return graph.isDirected ? [graph, { ...graph, from: graph.to, to: graph.from }] : [graph];
}

/** An order of the nodes that justifies putting them in groups, which are the nodes from then on. */
export interface Contraction {
  order: Int32Array;
  groups: Int32Array;
}

/** Another contraction is tried while the last one left at most this share of the edges. */
const MOST_LEFT = 0.6;

/** A graph that shrinks, and the best cut so far. Its `edges` are those of the given graph that are left. */
class Shrinking {
  value: Int;
  side: Uint8Array = new Uint8Array(0);
  readonly contractions: Contraction[] = [];
  private edges: Int32Array | undefined;

  constructor(
    public graph: CutGraph,
    private readonly total: Int,
    private readonly isLogging: boolean,
    private readonly monitor: ProgressMonitor,
  ) {
    this.value = add(total, 1);
  }

  private run(graph: CutGraph, onlyGroups: boolean): Pushes & { count: number; between: Int32Array } {
    const { nodeCount, from } = graph;
    const { value, side, ...found } = pulling(
      graph,
      this.total,
      this.isLogging,
      this.monitor,
      (kernel, memory, puller) => {
        const best = memory.fromAmounts([this.value]);
        const [order, ends, between] = [nodeCount, nodeCount, onlyGroups ? from.length : 0].map((length) =>
          memory.int32s(length),
        );
        const marks = memory.bytes(nodeCount);
        const count = kernel.sweepEdges(puller, best, marks, order, ends, onlyGroups);
        const betweenCount = onlyGroups ? kernel.arcsBetween(puller, ends, between) : 0;
        return {
          value: memory.toAmounts(best)[0],
          side: memory.toBytes(marks),
          order: memory.toInt32s(order),
          ends: memory.toInt32s(ends),
          count,
          between: memory.view(between, Int32Array).slice(0, betweenCount),
        };
      },
    );
    if (value < this.value) {
      const own = graph === this.graph ? side : side.map((mark) => 1 - mark);
      this.side = this.contractions.reduceRight(
        (marks, { groups }) => picked(marks, groups, new Uint8Array(groups.length)),
        own,
      );
      this.value = value;
    }
    return found;
  }

  /** Returns whether that was worth it. */
  contract(): boolean {
    const { from, to, weight } = this.graph;
    const { order, ends: groups, count, between } = this.run(this.graph, true);
    if (between.length > MOST_LEFT * from.length) return false;
    const ofEdges = (values: Int32Array): Int32Array => picked(values, between, new Int32Array(between.length));
    const [tails, heads] = [from, to].map(ofEdges).map((ends) => picked(groups, ends, ends));
    const weights =
      weight instanceof Int32Array ? ofEdges(weight) : tabulate(between.length, (k) => weight[between[k]]);
    this.graph = { nodeCount: count, from: tails, to: heads, weight: weights, isDirected: false };
    this.edges = this.edges ? ofEdges(this.edges) : between;
    this.contractions.push({ order, groups });
    return true;
  }

  sweep(way: CutGraph): Pushes {
    const { order, ends, arcs, amounts } = this.run(way, false);
    return { order, ends, arcs: this.edges ? picked(this.edges, arcs, arcs) : arcs, amounts };
  }

  get isOpen(): boolean {
    return this.value > 0 && this.graph.nodeCount > 1;
  }
}

function picked<List extends Int32Array | Uint8Array>(values: List, positions: Int32Array, into: List): List {
  for (let k = 0; k < positions.length; k++) into[k] = values[positions[k]];
  return into;
}

/** The side that the lightest cut leaves, in a graph of two nodes or more. Contraction is quick while it works, and a sweep always finishes. */
export function lightestCut(
  graph: CutGraph,
  isLogging: boolean,
  monitor: ProgressMonitor,
): { value: Int; side: Uint8Array; contractions: Contraction[]; sweeps: Pushes[] } {
  const cut = new Shrinking(graph, sum(graph.weight), isLogging, monitor);
  const contracts = !graph.isDirected && forced.cut?.method !== "sweep";
  while (contracts && cut.isOpen && cut.contract());
  const sweeps = cut.isOpen ? bothWays(cut.graph).map((way) => cut.sweep(way)) : [];
  const { value, side, contractions } = cut;
  return value > 0 ? { value, side, contractions, sweeps } : { value, side, contractions: [], sweeps: [] };
}

/** A Gomory-Hu tree of an undirected graph. Step k brings `values[k]` to its node. The first node of the order is the root. */
export function treeOfCuts(
  graph: CutGraph,
  isLogging: boolean,
  monitor: ProgressMonitor,
): Pushes & { parent: Int32Array; weight: Ints; values: Ints } {
  return pulling(graph, sum(graph.weight), isLogging, monitor, (kernel, memory, puller) => {
    const [parent, order, ends] = [0, 1, 2].map(() => memory.int32s(graph.nodeCount));
    const [weight, values] = [0, 1].map(() => memory.amounts(graph.nodeCount));
    kernel.growTree(puller, isLogging, parent, weight, order, ends, values);
    return {
      parent: memory.toInt32s(parent),
      weight: memory.toAmounts(weight),
      values: memory.toAmounts(values),
      order: memory.toInt32s(order),
      ends: memory.toInt32s(ends),
    };
  });
}
