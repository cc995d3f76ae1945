// Numbers the tree and orders its paths so that a greedy matching leaves little to do.
import { leaderOf, singletons } from "../../../core/disjoint-sets.js";
import { groupBy, positionsWhere } from "../../../core/groups.js";
import type { SpannedGraph } from "./instance.js";

export interface Arranged {
  /** Each node's number in preorder. Node k > 0 hangs by the link k - 1. */
  number: Int32Array;
  /** Per link: its place in the input, and the number of its upper node. */
  linkEdge: Int32Array;
  linkParent: Int32Array;
  /** The other edges, those whose cycles turn lowest first. */
  pathEdge: Int32Array;
}

type Rooted = Pick<SpannedGraph, "order" | "parent" | "parentEdge">;

/** The same tree, hung from an end of its longest path, so that few cycles go up and down again. */
function hangFromDeepest({ order, parent, parentEdge }: Rooted): Rooted {
  const depth = new Int32Array(order.length);
  let deepest = 0;
  for (let k = 1; k < order.length; k++) {
    depth[order[k]] = depth[parent[order[k]]] + 1;
    if (depth[order[k]] > depth[deepest]) deepest = order[k];
  }
  const hung = {
    order: new Int32Array(order.length).fill(deepest),
    parent: parent.slice(),
    parentEdge: parentEdge.slice(),
  };
  let count = 1;
  for (let node = deepest; node !== 0; node = parent[node]) {
    hung.order[count++] = parent[node];
    hung.parent[parent[node]] = node;
    hung.parentEdge[parent[node]] = parentEdge[node];
    depth[node] = 0;
  }
  for (let k = 1; k < order.length; k++) if (depth[order[k]] > 0) hung.order[count++] = order[k];
  return hung;
}

/** The largest child comes first. A path takes its free edge of highest number, and so spares the trunk that many need. */
function numberInPreorder({ order, parent, parentEdge }: Rooted): Omit<Arranged, "pathEdge"> {
  const count = order.length;
  const number = new Int32Array(count);
  const size = new Int32Array(count).fill(1);
  const linkEdge = new Int32Array(count - 1);
  const linkParent = new Int32Array(count - 1);
  for (let k = count - 1; k > 0; k--) size[parent[order[k]]] += size[order[k]];
  const heavy = new Int32Array(count).fill(-1);
  for (let k = 1; k < count; k++) {
    const above = parent[order[k]];
    if (heavy[above] < 0 || size[order[k]] > size[heavy[above]]) heavy[above] = order[k];
  }
  // The offset of each node's next light child.
  const next = heavy.map((child) => 1 + (size[child] ?? 0));
  for (let k = 1; k < count; k++) {
    const node = order[k];
    const above = parent[order[k]];
    number[node] = number[above] + (heavy[above] === node ? 1 : next[above]);
    if (heavy[above] !== node) next[above] += size[node];
    linkEdge[number[node] - 1] = parentEdge[node];
    linkParent[number[node] - 1] = number[parent[node]];
  }
  return { number, linkEdge, linkParent };
}

/** Tarjan's offline lowest common ancestors: once all later nodes are merged into their parents, the later end lies in the ancestor. */
export function arrange(graph: SpannedGraph): Arranged {
  const { nodeCount, from, to, parentEdge } = graph;
  const { number, linkEdge, linkParent } = numberInPreorder(hangFromDeepest(graph));
  const edges = positionsWhere(from.length, (edge) => parentEdge[from[edge]] !== edge && parentEdge[to[edge]] !== edge);
  const earlier = new Int32Array(edges.length);
  const later = new Int32Array(edges.length);
  for (let k = 0; k < edges.length; k++) {
    earlier[k] = Math.min(number[from[edges[k]]], number[to[edges[k]]]);
    later[k] = Math.max(number[from[edges[k]]], number[to[edges[k]]]);
  }
  const { first, items } = groupBy(earlier, nodeCount);
  const link = singletons(nodeCount);
  const height = earlier;
  for (let node = nodeCount - 1; node >= 0; node--) {
    for (let i = first[node]; i < first[node + 1]; i++)
      height[items[i]] = nodeCount - 1 - leaderOf(link, later[items[i]]);
    if (node > 0) link[node] = linkParent[node - 1];
  }
  return { number, linkEdge, linkParent, pathEdge: groupBy(height, nodeCount, edges).items };
}
