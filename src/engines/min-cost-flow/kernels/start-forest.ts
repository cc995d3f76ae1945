import { type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { greatest, type i32, int32s } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";
import { NONE } from "./spanning-tree.js";

/**
 * Shortest paths from the supplies, by Dijkstra's method with negative costs taken as zero. Writes each node's last arc,
 * or NONE, and lists the nodes that were reached, each after its parent. Returns their number.
 */
export function growForest(
  tail: Int32Array,
  head: Int32Array,
  cost: Amounts,
  supply: Amounts,
  lastArc: Int32Array,
  order: Int32Array,
): i32 {
  const nodeCount = supply.length;
  const first = int32s(nodeCount + 2);
  const leaving = int32s(tail.length);
  for (let arc = 0, count = tail.length; arc < count; arc++) first[tail[arc] + 2] += 1;
  for (let node = 0; node < nodeCount; node++) first[node + 2] += first[node + 1];
  for (let arc = 0, count = tail.length; arc < count; arc++) {
    leaving[first[tail[arc] + 1]] = arc;
    first[tail[arc] + 1] += 1;
  }
  const distance = amounts(nodeCount);
  const heap = new Heap(distance);
  for (let node = 0; node < nodeCount; node++) if (supply[node] > 0) heap.raise(node);
  let reached = 0;
  while (heap.size > 0) {
    const node = heap.take();
    order[reached++] = node;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      const other = head[leaving[i]];
      const length = distance[node] + greatest(ZERO, cost[leaving[i]]);
      if (supply[other] > 0 || (lastArc[other] !== NONE && length >= distance[other])) continue;
      distance[other] = length;
      lastArc[other] = leaving[i];
      heap.raise(other);
    }
  }
  return reached;
}
