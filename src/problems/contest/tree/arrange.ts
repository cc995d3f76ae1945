// Numbers the tree and orders its paths so that a greedy matching leaves little to do.
import { findRoot, singletons } from "../../../core/disjoint-sets.js";
import { groupBy, positionsWhere } from "../../../core/groups.js";
import type { SpannedGraph } from "./instance.js";

export interface Arranged {
  /** Each node's number in preorder. A link is a tree edge, and link k − 1 joins node k to its parent. */
  number: Int32Array;
  /** Per link: its place in the input, and the number of its upper node. */
  linkEdge: Int32Array;
  linkParent: Int32Array;
  /** The non-tree edges, in decreasing preorder of their ends' lowest common ancestor. */
  pathEdge: Int32Array;
}

type Rooted = Pick<SpannedGraph, "order" | "parent" | "parentEdge">;

/** The same tree, rooted at an end of its longest path, so that few cycles go up and down again. */
function rerootAtDeepest({ order, parent, parentEdge }: Rooted): Rooted {
  const depth = new Int32Array(order.length);
  let deepest = 0;
  for (let k = 1; k < order.length; k++) {
    depth[order[k]] = depth[parent[order[k]]] + 1;
    if (depth[order[k]] > depth[deepest]) deepest = order[k];
  }
  const rerooted = {
    order: new Int32Array(order.length).fill(deepest),
    parent: parent.slice(),
    parentEdge: parentEdge.slice(),
  };
  let count = 1;
  for (let node = deepest; node !== 0; node = parent[node]) {
    rerooted.order[count++] = parent[node];
    rerooted.parent[parent[node]] = node;
    rerooted.parentEdge[parent[node]] = parentEdge[node];
    depth[node] = 0;
  }
  for (let k = 1; k < order.length; k++) if (depth[order[k]] > 0) rerooted.order[count++] = order[k];
  return rerooted;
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
  const { number, linkEdge, linkParent } = numberInPreorder(rerootAtDeepest(graph));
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
      height[items[i]] = nodeCount - 1 - findRoot(link, later[items[i]]);
    if (node > 0) link[node] = linkParent[node - 1];
  }
  return { number, linkEdge, linkParent, pathEdge: groupBy(height, nodeCount, edges).items };
}
