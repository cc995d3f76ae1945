// Floating supplies that were meant to balance seldom do to the last digit, so each may be moved a little.
import { singletons } from "../../core/disjoint-sets.js";
import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, absolute, multiply, quotient, subtract, sum, tabulate } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { transship } from "../../engines/max-flow/transship.js";
import { type BoundedNetwork, withoutLowerBounds } from "../../engines/min-cost-flow/min-cost-flow.js";

/** A supply may move by one part in this many either way, which is eight roundings. */
export const ROUNDING_PARTS = 2 ** 49;

/** If the supplies do not sum to zero, each may also give up one part in this many towards that. */
export function mismatchParts({ nodeCount, from }: Graph): number {
  return Math.ceil(4 / tolerance(nodeCount + from.length));
}

function leftOver(network: BoundedNetwork, monitor: ProgressMonitor): Ints {
  const plain = withoutLowerBounds(network);
  return transship(plain, plain.capacity, plain.supply, monitor).left;
}

function lessBy(supply: Ints, left: Ints): Ints {
  return tabulate(supply.length, (node) => subtract(supply[node], left[node]));
}

/** Supplies that can be met, if they lie near these in sum. It does not matter here which of them move. */
export function roughlyBalanced(network: BoundedNetwork, monitor: ProgressMonitor): Ints | undefined {
  const left = leftOver(network, monitor);
  const [missed, total] = [left, network.supply].map((values) => sum(Array.from(values, absolute)));
  return multiply(missed, mismatchParts(network)) > total ? undefined : lessBy(network.supply, left);
}

/** Supplies that can be met, if each lies near its own given one. */
export function finelyBalanced(network: BoundedNetwork, monitor: ProgressMonitor): Ints | undefined {
  const { nodeCount, from, to, supply } = network;
  const mismatch = sum(supply);
  const leeway = (node: number, isSurplus: boolean): Int =>
    quotient(
      absolute(supply[node]),
      (isSurplus ? mismatch > 0 : mismatch < 0) ? mismatchParts(network) : ROUNDING_PARTS,
    );
  const left = leftOver(network, monitor);
  if (Array.from(left).every((amount, node) => absolute(amount) <= leeway(node, amount > 0)))
    return lessBy(supply, left);

  // One more node takes up the difference, over two arcs to each node that are as wide as its leeway.
  const plain = withoutLowerBounds(network);
  const nodes = singletons(nodeCount);
  const hub = new Int32Array(nodeCount).fill(nodeCount);
  const leeways = [true, false].flatMap((isSurplus) => Array.from(nodes, (node) => leeway(node, isSurplus)));
  const graph = {
    nodeCount: nodeCount + 1,
    from: Int32Array.from([...from, ...nodes, ...hub]),
    to: Int32Array.from([...to, ...hub, ...nodes]),
  };
  const { flows, sourceSide } = transship(
    graph,
    [...Array.from(plain.capacity), ...leeways],
    [...Array.from(plain.supply), subtract(0, mismatch)],
    monitor,
  );
  if (sourceSide.includes(1)) return undefined;
  return lessBy(
    supply,
    tabulate(nodeCount, (node) => subtract(flows[from.length + node], flows[from.length + nodeCount + node])),
  );
}
