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
  const tails = new Int32Array(outer + limited.length);
  const heads = new Int32Array(tails.length);
  for (let arc = 0; arc < outer; arc++) {
    tails[arc] = exit[arc < arcCount ? from[arc] : to[arc - arcCount]];
    heads[arc] = arc < arcCount ? to[arc] : from[arc - arcCount];
  }
  tails.set(limited, outer);
  heads.set(
    limited.map((node) => exit[node]),
    outer,
  );
  const original = (node: number): number => (node < nodeCount ? node : limited[node - nodeCount]);
  const isExit = (node: number): boolean => exit[original(node)] === node;
  return {
    nodeCount: total,
    from: tails,
    to: heads,
    capacity: tabulate(tails.length, (arc) => {
      if (arc < arcCount) return capacity[arc];
      return reverse && arc < outer ? reverse[arc - arcCount] : nodeCapacity[tails[arc]];
    }),
    role: new Uint8Array(total).map((_, node) =>
      (role[original(node)] === SINK ? isExit(node) : node < nodeCount) ? role[original(node)] : 0,
    ),
    supply: supply && tabulate(total, (node) => (node < nodeCount ? supply[node] : 0)),
    demand: demand && tabulate(total, (node) => (isExit(node) ? demand[original(node)] : 0)),
    exit,
  };
}
