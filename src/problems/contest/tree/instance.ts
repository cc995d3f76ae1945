import { join, singletons } from "../../../core/disjoint-sets.js";
import type { WeightedEdges } from "../../../formats/records.js";

/** A graph with its spanning tree rooted at node 0. */
export interface SpannedGraph {
  nodeCount: number;
  from: Int32Array;
  to: Int32Array;
  weight: ArrayLike<number>;
  /** The two ends of each tree edge, as they were given. */
  treeEnds: Int32Array;
  /** The nodes, each after its parent. */
  order: Int32Array;
  parent: Int32Array;
  /** The edge from each node to its parent; -1 for the root. */
  parentEdge: Int32Array;
}

/** Peels leaves off. A leaf's one neighbour is the XOR of those that it has left, so no lists are needed. */
function root(nodeCount: number, ends: Int32Array): Pick<SpannedGraph, "order" | "parent"> {
  const degree = new Int32Array(nodeCount);
  const parent = new Int32Array(nodeCount);
  const order = new Int32Array(nodeCount);
  for (let i = 0; i < ends.length; i++) {
    degree[ends[i]]++;
    parent[ends[i]] ^= ends[i ^ 1];
  }
  for (let start = 1, left = nodeCount; start < nodeCount; start++) {
    for (let node = start; node !== 0 && degree[node] === 1; node = parent[node]) {
      order[--left] = node;
      degree[node] = 0;
      degree[parent[node]]--;
      parent[parent[node]] ^= node;
    }
  }
  return { order, parent };
}

/** Finds each tree edge, given by its two `ends`, in the graph. Messages count nodes from `base`. */
export function spanGraph(
  nodeCount: number,
  { from, to, amounts: weight }: WeightedEdges,
  ends: Int32Array,
  base: number,
  fail: (treeEdge: number, message: string) => never,
): SpannedGraph {
  const name = (k: number): string => `${ends[2 * k] + base} and ${ends[2 * k + 1] + base}`;
  const link = singletons(nodeCount);
  for (let k = 0; k < nodeCount - 1; k++) {
    if (!join(link, ends[2 * k], ends[2 * k + 1]))
      fail(k, `expected the edges of a tree, found one between ${name(k)} that closes a cycle`);
  }
  const { order, parent } = root(nodeCount, ends);
  const childOf = (u: number, v: number): number => {
    if (u !== 0 && parent[u] === v) return u;
    return v !== 0 && parent[v] === u ? v : 0;
  };
  const parentEdge = new Int32Array(nodeCount).fill(-1);
  const rival = link.fill(-1);
  for (let edge = 0; edge < from.length; edge++) {
    const child = childOf(from[edge], to[edge]);
    if (child === 0) continue;
    if (parentEdge[child] >= 0 && weight[parentEdge[child]] !== weight[edge]) rival[child] = parentEdge[child];
    parentEdge[child] = edge;
  }
  for (let k = 0; k < nodeCount - 1; k++) {
    const child = childOf(ends[2 * k], ends[2 * k + 1]);
    if (parentEdge[child] < 0) fail(k, `expected an edge of the graph, but it has none between ${name(k)}`);
    if (rival[child] >= 0)
      fail(
        k,
        `expected one edge between ${name(k)}, but the graph has two, with weights ${weight[rival[child]]} and ${weight[parentEdge[child]]}`,
      );
  }
  return { nodeCount, from, to, weight, treeEnds: ends, order, parent, parentEdge };
}
