import { SINK, SOURCE } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";
import { type Int, type Ints, add, sum } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { FlowNetwork } from "../shared/network.js";

/** The addition for capacities: exact, unless the caller has floating ones. */
type Plus = (a: Int, b: Int) => Int;

/** The capacity of the cut whose source side is the nodes with `side[node] === inside`, or else all the others. */
function cutAround(
  { from, to, capacity, reverse, supply, demand }: FlowNetwork,
  side: Uint8Array,
  inside: number,
  flipped: boolean,
  plus: Plus,
): Int {
  let total: Int = 0;
  for (let arc = 0; arc < from.length; arc++) {
    const tailInside = side[from[arc]] === inside;
    if (tailInside === (side[to[arc]] === inside)) continue;
    if (tailInside !== flipped) total = plus(total, capacity[arc]);
    else if (reverse) total = plus(total, reverse[arc]);
  }
  for (let node = 0; (supply || demand) && node < side.length; node++) {
    const crossing: Ints | undefined = (side[node] === inside) !== flipped ? demand : supply;
    if (crossing) total = plus(total, crossing[node]);
  }
  return total;
}

export function cutCapacity(network: FlowNetwork, sourceSide: Uint8Array, plus: Plus = add): Int {
  return cutAround(network, sourceSide, 1, false, plus);
}

/** All that the sources and supplies could send, which also bounds every node's excess. */
export function sourceCapacity(network: FlowNetwork, plus: Plus = add): Int {
  return cutAround(network, network.role, SOURCE, false, plus);
}

function sumAtSources(ends: Int32Array, capacity: Int32Array, role: Uint8Array): number {
  let total = 0;
  for (let arc = 0; arc < ends.length; arc++) if (role[ends[arc]] === SOURCE) total += capacity[arc];
  return total;
}

/** No less than `sourceCapacity`, and quicker to find for small integers. */
export function boundAtSources(network: FlowNetwork): Int {
  const { from, capacity, reverse, role, supply, demand } = network;
  const quick = capacity instanceof Int32Array && !reverse ? sumAtSources(from, capacity, role) : Infinity;
  if (quick >= MAX_SAFE) return sourceCapacity(network);
  let total = add(quick, sum(supply ?? []));
  for (let node = 0; demand && node < role.length; node++) if (role[node] === SOURCE) total = add(total, demand[node]);
  return total;
}

/** Arcs of infinite capacity from a source to a sink. They are none if one node has infinite supply and demand. */
export type UnboundedPath = number[];

/** The capacity of some finite cut, or the path that shows that there is none. */
export function boundFlow(network: FlowNetwork, plus: Plus = add): Int | UnboundedPath {
  const { nodeCount, from, to, capacity, reverse, role, supply, demand } = network;
  const atSinks = cutAround(network, role, SINK, true, plus);
  if (atSinks !== Infinity) return atSinks;
  const leaving = groupBy(from, nodeCount);
  const entering = groupBy(to, nodeCount);
  const reached = new Uint8Array(nodeCount);
  const reachedBy = new Int32Array(nodeCount);
  const queue: number[] = [];
  const visit = (node: number, arc: number): void => {
    if (reached[node]) return;
    reached[node] = 1;
    reachedBy[node] = arc;
    queue.push(node);
  };
  for (let node = 0; node < nodeCount; node++)
    if (role[node] === SOURCE || supply?.[node] === Infinity) visit(node, -1);
  for (const node of queue) {
    if (role[node] === SINK || demand?.[node] === Infinity) {
      const path = [];
      for (let start = node; reachedBy[start] >= 0; start = from[reachedBy[start]] + to[reachedBy[start]] - start)
        path.push(reachedBy[start]);
      return path.reverse();
    }
    for (let i = leaving.first[node]; i < leaving.first[node + 1]; i++) {
      if (capacity[leaving.items[i]] === Infinity) visit(to[leaving.items[i]], leaving.items[i]);
    }
    for (let i = entering.first[node]; reverse && i < entering.first[node + 1]; i++) {
      if (reverse[entering.items[i]] === Infinity) visit(from[entering.items[i]], entering.items[i]);
    }
  }
  return cutCapacity(network, reached, plus);
}
