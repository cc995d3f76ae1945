import * as bigint from "../../../generated/bigint/weighted.js";
import { webassembly as cardinalityBinaries } from "../../../generated/wasm/cardinality.js";
import { webassembly } from "../../../generated/wasm/weighted.js";
import type { Graph } from "../../core/graph.js";
import type { Int, Ints } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import { choose, treeBudget } from "./choose.js";
import * as cardinality from "./kernels/cardinality.js";
import * as float64 from "./kernels/weighted.js";

/** Prices that prove a matching heaviest, each doubled. Outer sets come first. */
export interface DoubledPrices {
  nodePrice: Ints;
  setPrice: Ints;
  /** For the nodes and then the sets: the set that each lies directly in, or -1. */
  owner: Int32Array;
}

export interface GeneralMatching extends DoubledPrices {
  /** Each node's partner, or -1. */
  mate: Int32Array;
}

/** The prices of Gallai and Edmonds' decomposition, for edges that weigh 1. */
function unitPrices(part: Int32Array): DoubledPrices {
  const nodePrice = new Int32Array(part.length);
  const owner = new Int32Array(2 * part.length).fill(-1);
  let count = 0;
  for (let node = 0; node < part.length; node++) {
    if (part[node] < 0) nodePrice[node] = part[node] === -1 ? 2 : 1;
    if (part[node] < 0 || part[node] === node) continue;
    if (owner[part[node]] < 0) owner[part[node]] = count++;
    owner[node] = owner[part[node]];
  }
  return { nodePrice, setPrice: new Int32Array(count).fill(2), owner };
}

/** A largest matching. The nodes whose doubled price is 2 are a Tutte-Berge barrier. */
export function mostPairs({ nodeCount, from, to }: Graph, monitor: ProgressMonitor): GeneralMatching {
  const builds = { javascript: { float64: cardinality }, webassembly: cardinalityBinaries };
  return runKernel(builds, choose(0, from.length), monitor, "growing trees", (kernel, memory) => {
    const mate = memory.int32s(nodeCount);
    const part = memory.int32s(nodeCount);
    kernel.matchMost(memory.fromInt32s(from), memory.fromInt32s(to), mate, part);
    return { mate: memory.toInt32s(mate), ...unitPrices(memory.toInt32s(part)) };
  });
}

/** A heaviest matching when each edge counts `bonus` more than its weight. `largest` bounds the sizes of the weights. */
export function heaviestPairs(
  { nodeCount, from, to }: Graph,
  weight: Ints,
  largest: Int,
  bonus: Int,
  monitor: ProgressMonitor,
): GeneralMatching {
  const choice = choose(Number(largest) + Math.abs(Number(bonus)), from.length);
  return runKernel(
    { javascript: { float64, bigint }, webassembly },
    choice,
    monitor,
    "growing trees",
    (kernel, memory) => {
      const edgeOf = memory.int32s(nodeCount);
      const owner = memory.int32s(2 * nodeCount);
      const nodePrice = memory.amounts(nodeCount);
      const setPrice = memory.amounts(nodeCount >> 1);
      const graph = [memory.fromInt32s(from), memory.fromInt32s(to), memory.fromAmounts(weight)] as const;
      const count = kernel.matchHeaviest(
        ...graph,
        memory.amount(bonus),
        treeBudget(from.length),
        edgeOf,
        nodePrice,
        setPrice,
        owner,
      );
      return {
        mate: memory.toInt32s(edgeOf).map((edge, node) => (edge < 0 ? -1 : from[edge] + to[edge] - node)),
        nodePrice: memory.toAmounts(nodePrice),
        setPrice: (memory.toAmounts(setPrice) as Int[]).slice(0, count),
        owner: memory.toInt32s(owner),
      };
    },
  );
}
