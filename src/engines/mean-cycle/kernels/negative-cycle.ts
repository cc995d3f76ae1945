// The Bellman-Ford method with subtree disassembly (Tarjan 1981). When a node's distance falls, all below it in the tree of
// shortest paths leave the tree and the queue, since their distances will fall too. If the edge that lowers it comes from
// among those, it closes a negative cycle.
import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, toAmount, toDouble } from "../../shared/float64.js";
import { bytes, type f64, type i32, int32s, reportProgress } from "../../shared/kernel.js";

/** The depth of a node that has left the tree. The root, which has an edge of length 0 to every node, is at depth 0. */
const OUTSIDE = -1;

/**
 * Looks for a cycle whose mean weight is below total / length, so edge i counts as length × weight[i] − total. The edges of
 * node v are those from first[v] up to first[v + 1]. After the first such cycle the search goes on for as long again, and
 * keeps the lightest. Returns that cycle's length, with its edges in `cycle`; or 0, and then the distances prove that there is none.
 */
export function findLighterCycle(
  first: Int32Array,
  head: Int32Array,
  weight: Amounts,
  total: Amount,
  length: i32,
  distance: Amounts,
  cycle: Int32Array,
): i32 {
  const root = distance.length;
  const scale = toAmount(length);
  // The tree is a doubly linked ring in preorder, so a subtree is the run of deeper nodes that follows its top.
  const next = int32s(root + 1);
  const previous = int32s(root + 1);
  const depth = int32s(root + 1);
  const parent = int32s(root);
  const edgeInto = int32s(root);
  const queue = int32s(root + 1);
  const isQueued = bytes(root);
  for (let node = 0; node < root; node++) {
    next[node] = node + 1;
    previous[node + 1] = node;
    depth[node] = 1;
    distance[node] = ZERO;
    queue[node] = node;
    isQueued[node] = 1;
  }
  previous[0] = root;
  let found = 0;
  let foundMean: f64 = 0;
  let work: f64 = 0;
  let reportAt: f64 = 0;
  let stopAt: f64 = 0;
  for (
    let front = 0, back = root;
    front !== back && (found === 0 || work < stopAt);
    front = front === root ? 0 : front + 1
  ) {
    const tail = queue[front];
    isQueued[tail] = 0;
    if (depth[tail] === OUTSIDE) continue;
    work += 1 + first[tail + 1] - first[tail];
    if (work > reportAt) {
      reportAt = work + WORK_PER_REPORT;
      reportProgress();
    }
    const base = distance[tail] - total;
    for (let edge = first[tail], end = first[tail + 1]; edge < end; edge++) {
      const reached = base + scale * weight[edge];
      // No distance is above 0, and this test reads no far memory.
      if (reached >= ZERO) continue;
      const node = head[edge];
      if (reached >= distance[node]) continue;
      if (depth[node] !== OUTSIDE) {
        let after = next[node];
        let isCycle = node === tail;
        for (; !isCycle && depth[after] > depth[node]; after = next[after]) {
          isCycle = after === tail;
          work++;
        }
        if (isCycle) {
          const size = depth[tail] - depth[node] + 1;
          const mean = toDouble(reached - distance[node]) / size;
          if (found === 0) stopAt = 2 * work + head.length;
          else if (mean >= foundMean) continue;
          cycle[size - 1] = edge;
          for (let k = size - 2, at = tail; k >= 0; k--, at = parent[at]) cycle[k] = edgeInto[at];
          found = size;
          foundMean = mean;
          continue;
        }
        for (let below = next[node]; below !== after; below = next[below]) depth[below] = OUTSIDE;
        next[previous[node]] = after;
        previous[after] = previous[node];
      }
      distance[node] = reached;
      parent[node] = tail;
      edgeInto[node] = edge;
      depth[node] = depth[tail] + 1;
      next[node] = next[tail];
      previous[next[tail]] = node;
      next[tail] = node;
      previous[node] = tail;
      if (isQueued[node] !== 0) continue;
      isQueued[node] = 1;
      queue[back] = node;
      back = back === root ? 0 : back + 1;
    }
  }
  return found;
}
