import { singletons } from "../../core/disjoint-sets.js";
import { SINK } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import { tabulate } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { FlowNetwork } from "../../engines/shared/network.js";

export interface SplitNetwork extends FlowNetwork {
  /** The node that each original node's arcs leave from. */
  exit: Int32Array;
}

/**
 * Gives each node of finite capacity a separate exit, behind an arc of that capacity. The original arcs come first;
 * then, if they have reverse capacities, the opposite of each; then the arcs within nodes.
 */
export function splitNodes(
  { nodeCount, from, to, capacity, reverse, role, supply, demand }: FlowNetwork,
  nodeCapacity: Numbers,
): SplitNetwork {
  const limited = positionsWhere(nodeCount, (node) => nodeCapacity[node] !== Infinity);
  const exit = singletons(nodeCount);
  limited.forEach((node, k) => (exit[node] = nodeCount + k));
  const total = nodeCount + limited.length;
  const arcCount = from.length;
  const outer = reverse ? 2 * arcCount : arcCount;
  const each =
    <T>(forth: (arc: number) => T, back: (arc: number) => T, within: (node: number) => T) =>
    (arc: number): T => {
      if (arc < arcCount) return forth(arc);
      return arc < outer ? back(arc - arcCount) : within(limited[arc - outer]);
    };
  const ends = (endOf: (arc: number) => number): Int32Array =>
    new Int32Array(outer + limited.length).map((_, arc) => endOf(arc));
  const original = (node: number): number => (node < nodeCount ? node : limited[node - nodeCount]);
  const isExit = (node: number): boolean => exit[original(node)] === node;
  return {
    nodeCount: total,
    from: ends(
      each(
        (arc) => exit[from[arc]],
        (arc) => exit[to[arc]],
        (node) => node,
      ),
    ),
    to: ends(
      each(
        (arc) => to[arc],
        (arc) => from[arc],
        (node) => exit[node],
      ),
    ),
    capacity: tabulate(
      outer + limited.length,
      each(
        (arc) => capacity[arc],
        (arc) => reverse?.[arc] ?? 0,
        (node) => nodeCapacity[node],
      ),
    ),
    role: new Uint8Array(total).map((_, node) =>
      (role[original(node)] === SINK ? isExit(node) : node < nodeCount) ? role[original(node)] : 0,
    ),
    supply: supply && tabulate(total, (node) => (node < nodeCount ? supply[node] : 0)),
    demand: demand && tabulate(total, (node) => (isExit(node) ? demand[original(node)] : 0)),
    exit,
  };
}
