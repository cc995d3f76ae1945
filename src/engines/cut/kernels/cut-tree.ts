import { type Amounts, ZERO, amounts, toAmount } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";
import { NONE, type Puller } from "./puller.js";

/** The nodes by falling degree, by a merge sort. */
function sortedBy(degree: Amounts): Int32Array {
  const count = degree.length;
  let from = int32s(count);
  let into = int32s(count);
  for (let node = 0; node < count; node++) from[node] = node;
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = start + run < count ? start + run : count;
      const end = middle + run < count ? middle + run : count;
      for (let at = start, left = start, right = middle; at < end; at++) {
        const isLeft = right === end || (left < middle && degree[from[left]] >= degree[from[right]]);
        into[at] = isLeft ? from[left++] : from[right++];
      }
    }
    const merged = into;
    into = from;
    from = merged;
  }
  return from;
}

/** The nodes that the failed pull reached lie on the side of `node`. Those next to its parent move over to it. */
function split(puller: Puller, node: i32, parent: Int32Array, weight: Amounts): void {
  const target = parent[node];
  const above = parent[target];
  let holdsAbove = false;
  for (let k = 1; k < puller.reachedCount; k++) {
    const other = puller.reached[k];
    if (parent[other] === target) parent[other] = node;
    if (other === above) holdsAbove = true;
  }
  if (!holdsAbove) return;
  const own = weight[node];
  parent[node] = above;
  weight[node] = weight[target];
  parent[target] = node;
  weight[target] = own;
}

/**
 * Gusfield's method (1990): a minimum cut between each node and its parent. No cut that is lighter than the node's own
 * degree parts the parent from a neighbour in the tree whose edge is as heavy as that. So all of those give flow too, and
 * if the nodes go by falling degree, most flows come from close by. `order` and `ends` say whose flow stands where in the log.
 */
export function growTree(
  puller: Puller,
  keepsLog: boolean,
  parent: Int32Array,
  weight: Amounts,
  order: Int32Array,
  ends: Int32Array,
  values: Amounts,
): void {
  const { nodeCount, firstArc, residual, excess } = puller.graph;
  const degree = amounts(nodeCount);
  for (let node = 0; node < nodeCount; node++)
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) degree[node] += residual[arc];
  order.set(sortedBy(degree));
  parent.fill(order[0]);
  parent[order[0]] = NONE;
  weight.fill(toAmount(-1));
  puller.group = parent;
  puller.strength = weight;
  puller.isLogging = true;
  for (let k = 1; k < nodeCount; k++) {
    const node = order[k];
    const target = parent[node];
    const above = weight[target] >= degree[node] ? parent[target] : target;
    const since = puller.logLength;
    puller.wantedGroup = target;
    excess[target] = degree[node] + degree[node];
    excess[above] = excess[target];
    const isAlone = puller.pull(node, degree[node]);
    values[k] = excess[node];
    weight[node] = excess[node];
    puller.undo(since);
    excess[target] = ZERO;
    excess[above] = ZERO;
    if (!isAlone) split(puller, node, parent, weight);
    if (!keepsLog) puller.logLength = 0;
    ends[k] = puller.logLength;
  }
}
