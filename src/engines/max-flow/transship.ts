import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { listedMaxFlow } from "./max-flow.js";

export interface Transshipment {
  flows: Ints;
  /** The part of each node's supply (positive) or demand (negative) that found no partner. */
  left: Ints;
  /** The nodes that unsent supply can reach. */
  sourceSide: Uint8Array;
}

/** Moves as much as possible from nodes of positive balance to nodes of negative balance. */
export function transship(
  { nodeCount, from, to }: Graph,
  capacity: Ints,
  balance: Ints,
  monitor: ProgressMonitor,
): Transshipment {
  const supply = tabulate(nodeCount, (node) => (balance[node] > 0 ? balance[node] : 0));
  const demand = tabulate(nodeCount, (node) => (balance[node] < 0 ? -balance[node] : 0));
  const flow = listedMaxFlow(
    { nodeCount, from, to, capacity, role: new Uint8Array(nodeCount), supply, demand },
    monitor,
  );
  const sent = (node: number): Int => subtract(flow.supplied[node], flow.delivered[node]);
  return {
    flows: flow.flows,
    left: tabulate(nodeCount, (node) => subtract(balance[node], sent(node))),
    sourceSide: flow.sourceSide,
  };
}
