// Global cuts for whole weights. Each can also give the pushes of flow that prove it.
import * as bigint from "../../../generated/bigint/cuts.js";
import { webassembly } from "../../../generated/wasm/cuts.js";
import { runKernel } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import type { Memory } from "../shared/memory.js";
import * as float64 from "./kernels/cuts.js";
import type { Puller } from "./kernels/puller.js";
import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, add, sum } from "../../core/integers.js";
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
  const picked = choice("cut", "sweep", 4 * Number(total) + 2, from.length);
  return runKernel({ javascript: { float64, bigint }, webassembly }, picked, monitor, "cutting", (kernel, memory) => {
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

/** The side that the lightest cut leaves, in a graph of two nodes or more. */
export function lightestCut(
  graph: CutGraph,
  isLogging: boolean,
  monitor: ProgressMonitor,
): { value: Int; side: Uint8Array; sweeps: Pushes[] } {
  const { nodeCount } = graph;
  const total = sum(graph.weight);
  const cut = { value: add(total, 1), side: new Uint8Array(0) as Uint8Array };
  const sweeps = bothWays(graph).map((way, isReversed) => {
    const { value, side, ...pushes } = pulling(way, total, isLogging, monitor, (kernel, memory, puller) => {
      const best = memory.fromAmounts([cut.value]);
      const [order, ends] = [memory.int32s(nodeCount), memory.int32s(nodeCount)];
      const marks = memory.bytes(nodeCount);
      kernel.sweepEdges(puller, best, marks, order, ends);
      const steps = { order: memory.toInt32s(order), ends: memory.toInt32s(ends) };
      return { value: memory.toAmounts(best)[0], side: memory.toBytes(marks), ...steps };
    });
    if (value < cut.value) Object.assign(cut, { value, side: isReversed ? side.map((mark) => 1 - mark) : side });
    return pushes;
  });
  return { ...cut, sweeps };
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
